import type { ImportContext } from '../../prototypes/format.ts';
import { Camera3d } from '../../scene/3d/camera.ts';
import { MorphWeights, Skin } from '../../scene/3d/deformation.ts';
import { StandardMaterial } from '../../scene/3d/material.ts';
import { Mesh3d } from '../../scene/3d/mesh.ts';
import { AnimatedNode, AnimationClips, nodeReference } from '../../scene/animation/components.ts';
import { Transform } from '../../scene/transform/transform.ts';
import { ComponentReader } from '../bevy/component-reader.ts';
import { findDirective, materialDocumentName } from '../bevy/directives.ts';
import { writtenComponents } from '../bevy/extras.ts';
import { moveEffectsToCameras } from '../bevy/scene-settings.ts';
import { readClips } from './clips.ts';
import { EntityPaths, morphWeightsValue } from './deformation.ts';
import { type Document, EntityDraft, type NodeNames } from './draft.ts';
import { childrenOf, nodeName, sceneRoots } from './hierarchy.ts';
import { materialValue } from './material.ts';
import type { GltfPart } from './part.ts';
import { cameraValue, lightValue, transformValue } from './values.ts';

const LIGHTS = 'KHR_lights_punctual';

/** Converts one glTF file to documents: one for its scene, and abstract ones for shared meshes and materials. */
export class SceneReader {
  readonly #gltf: GltfPart;
  readonly #context: ImportContext;
  readonly #components: ComponentReader;
  readonly #nodes: readonly GltfPart[];
  readonly #lights: readonly GltfPart[];
  readonly #bones: ReadonlySet<GltfPart>;
  /** The abstract documents, by name. */
  readonly #shared = new Map<string, EntityDraft>();
  /** The entity of each node that has one. */
  readonly #drafts = new Map<GltfPart, EntityDraft>();
  /** The skin of each skinned entity. Paths to its joints can be built only when the tree is complete. */
  readonly #skins = new Map<EntityDraft, GltfPart>();
  #hasCamera = false;

  constructor(gltf: GltfPart, context: ImportContext) {
    this.#gltf = gltf;
    this.#context = context;
    this.#components = new ComponentReader(context);
    this.#nodes = gltf.parts('nodes');
    this.#lights = gltf.extension(LIGHTS).parts('lights');
    this.#bones = new Set(gltf.parts('skins').flatMap((skin) => skin.pickAll('joints', this.#nodes)));
  }

  read(): { documents: Document[]; nodeNames: NodeNames } {
    const { path } = this.#context;
    const { nodeNames, settings } = this.#components;
    const scenes = this.#gltf.parts('scenes');
    const scene = this.#gltf.pick('scene', scenes) ?? scenes[0];
    const roots = sceneRoots(scene, this.#nodes, this.#context.report);
    for (const material of this.#gltf.parts('materials')) this.#shareMaterial(material);
    for (const mesh of this.#gltf.parts('meshes')) this.#shareMesh(mesh);

    const root = new EntityDraft(path.replace(/^.*\/|\.[^./]*$/g, '') || path, '(scene)');
    this.#addChildren(root, roots);
    if (scene) this.#components.read(scene, root);
    root.imply(Transform, {});
    if (this.#skins.size > 0) this.#addSkins(new EntityPaths(root));
    this.#addClips(root);
    moveEffectsToCameras(root);
    const shared = [...this.#shared.values()].map((draft) => draft.toDocument(nodeNames, { abstract: true }));
    return { documents: [root.toDocument(nodeNames, { resources: settings.resourcesOf(path) }), ...shared], nodeNames };
  }

  #reference(name: string): string {
    return `${this.#context.path}#${name}`;
  }

  #shareMaterial(material: GltfPart): void {
    const draft = new EntityDraft(`Material${material.index}`, `(material ${material.name ?? material.index})`);
    this.#components.read(material, draft);
    draft.imply(StandardMaterial, materialValue(material, this.#gltf.parts('textures'), this.#context.path));
    this.#shared.set(draft.name, draft);
    if (material.name === undefined) return;
    const byName = new EntityDraft(materialDocumentName(material.name), draft.nodeName);
    byName.sharedTemplates.push(this.#reference(draft.name));
    if (!this.#shared.has(byName.name)) this.#shared.set(byName.name, byName);
  }

  /** Components on a mesh are read once, so that an error in them is reported once. */
  #shareMesh(mesh: GltfPart): void {
    const draft = new EntityDraft(`Mesh${mesh.index}`, `(mesh ${mesh.name ?? mesh.index})`);
    this.#components.read(mesh, draft);
    if (draft.components.size > 0) this.#shared.set(draft.name, draft);
  }

  /** Holder nodes (empties that carry components for their parent) are read first, so that the parent's own win. */
  #addChildren(parent: EntityDraft, nodes: readonly GltfPart[]): void {
    for (const node of nodes) {
      if (this.#isHolder(node)) this.#components.read(node, parent, nodeName(node));
      else parent.children.push(this.#readNode(node));
    }
  }

  #isHolder(node: GltfPart): boolean {
    if (!node.name?.includes('components') || node.pickAll('children', this.#nodes).length > 0) return false;
    const { registry } = this.#context;
    const isInstance = writtenComponents(node, registry, () => {}).some(
      ({ name }) => findDirective(name, registry)?.makesInstance,
    );
    const hasContent = node.hasIndex('mesh') || node.hasIndex('camera') || node.extension(LIGHTS).hasIndex('light');
    return !(isInstance || hasContent || this.#bones.has(node));
  }

  #readNode(node: GltfPart): EntityDraft {
    const draft = new EntityDraft(nodeName(node));
    const camera = node.pick('camera', this.#gltf.parts('cameras'));
    const light = node.extension(LIGHTS).pick('light', this.#lights);
    const mesh = node.pick('mesh', this.#gltf.parts('meshes'));
    this.#drafts.set(node, draft);
    draft.imply(Transform, transformValue(node));
    for (const attached of [camera, light]) if (attached) this.#components.read(attached, draft);
    // Cameras would draw over one another, so only the first is active.
    if (camera) draft.imply(Camera3d, cameraValue(camera, !this.#hasCamera));
    this.#hasCamera ||= camera !== undefined;
    this.#addChildren(draft, childrenOf(node, this.#nodes));
    this.#components.read(node, draft);
    if (light) draft.imply(...lightValue(light, draft.castsShadows));
    if (mesh) this.#addMesh(draft, node, mesh);
    return draft;
  }

  #addMesh(owner: EntityDraft, node: GltfPart, mesh: GltfPart): void {
    const skin = node.pick('skin', this.#gltf.parts('skins'));
    const morphWeights = morphWeightsValue(node, mesh);
    if (morphWeights) owner.imply(MorphWeights, morphWeights);
    const primitives = mesh.parts('primitives');
    const meshName = `Mesh${mesh.index}`;
    for (const primitive of primitives) {
      const draft = primitives.length === 1 ? owner : new EntityDraft(`Primitive${primitive.index}`, owner.nodeName);
      const own = primitive.pick('material', this.#gltf.parts('materials'));
      const material = owner.libraryMaterial(primitive.index) ?? (own && this.#reference(`Material${own.index}`));
      if (this.#shared.has(meshName)) draft.sharedTemplates.push(this.#reference(meshName));
      if (material) draft.sharedTemplates.push(material);
      draft.imply(Transform, {});
      draft.imply(Mesh3d, { Gltf: this.#reference(`${meshName}/Primitive${primitive.index}`) });
      if (skin && primitive.part('attributes').hasIndex('JOINTS_0')) this.#skins.set(draft, skin);
      if (draft !== owner) owner.children.push(draft);
    }
  }

  #addClips(root: EntityDraft): void {
    const { clips, animated } = readClips(this.#gltf, this.#components.clips, this.#context);
    if (clips) root.imply(AnimationClips, clips);
    for (const node of animated)
      this.#drafts.get(node)?.imply(AnimatedNode, nodeReference(this.#context.path, node.index));
  }

  #addSkins(paths: EntityPaths): void {
    const reported = new Set<GltfPart>();
    for (const [draft, skin] of this.#skins) {
      const nodes = skin.pickAll('joints', this.#nodes);
      const joints = nodes.map((node) =>
        this.#drafts.has(node) ? paths.between(draft, this.#drafts.get(node)!) : null,
      );
      draft.imply(Skin, { asset: this.#reference(`Skin${skin.index}`), joints });
      const missing = nodes[joints.indexOf(null)];
      if (!missing || reported.has(skin)) continue;
      reported.add(skin);
      const message = `Its bone "${nodeName(missing)}" is not in the scene. Export the armature along with the mesh.`;
      this.#context.report({ severity: 'warning', code: 'missing-joint', message, node: draft.nodeName });
    }
  }
}
