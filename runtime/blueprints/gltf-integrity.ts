// Finds what would otherwise fail later and obscurely: in a walk over the nodes, or in a renderer.
import { MESHOPT_EXTENSIONS } from '../assets/gltf-meshopt.ts';
import { resolveUri, spellingIn, splitSource } from '../assets/paths.ts';
import type { FormatContext } from '../prototypes/format.ts';
import { GltfError, type GltfPart } from './gltf-part.ts';

/** How deep the nodes of one file may nest. */
const MAX_DEPTH = 128;

/** What a node is called. Bevy gives the same names to those that have none. */
export const nodeName = (node: GltfPart): string => node.name ?? `GltfNode${node.index}`;

/** Throws unless the nodes form trees, and the scene lists each of its roots once. */
export function checkHierarchy(nodes: readonly GltfPart[], roots: readonly GltfPart[]): void {
  const parents = new Map<GltfPart, GltfPart>();
  for (const node of nodes) {
    for (const child of node.pickAll('children', nodes)) {
      const other = parents.get(child);
      if (other) throw twoPlaces(child, `"${nodeName(other)}"`, `"${nodeName(node)}"`);
      parents.set(child, node);
    }
  }
  for (const node of nodes) {
    const line = [node];
    for (let parent = parents.get(node); parent; parent = parents.get(parent)) {
      if (parent === node) {
        const names = [...line, node].reverse().map(nodeName).join(' > ');
        throw new GltfError(
          'bad-gltf',
          `The file is not valid glTF: its nodes form a cycle, ${names}.`,
          nodeName(node),
        );
      }
      if (line.push(parent) <= MAX_DEPTH) continue;
      // Below a cycle the line never ends. One of the cycle's own nodes will report it.
      if (new Set(line).size < line.length) break;
      throw new GltfError('too-deep', `Nodes nest deeper than the limit of ${MAX_DEPTH}.`, nodeName(node));
    }
  }
  const seen = new Set<GltfPart>();
  for (const root of roots) {
    const parent = parents.get(root);
    if (parent || seen.has(root)) throw twoPlaces(root, 'the scene', parent ? `"${nodeName(parent)}"` : 'the scene');
    seen.add(root);
  }
}

function twoPlaces(node: GltfPart, first: string, second: string): GltfError {
  const places = first === second ? `is listed twice under ${first}` : `has two parents, ${first} and ${second}`;
  return new GltfError('bad-gltf', `The file is not valid glTF: "${nodeName(node)}" ${places}.`, nodeName(node));
}

/** Throws at geometry and images that refer to bytes which the file does not have. */
export function checkBinaryData(gltf: GltfPart, binary: Uint8Array | undefined): void {
  const [buffers, views, accessors] = [gltf.parts('buffers'), gltf.parts('bufferViews'), gltf.parts('accessors')];
  const packed = views.flatMap(meshoptOf);
  for (const buffer of buffers) {
    if (buffer.has('uri') || isFallback(buffer, views)) continue;
    const available = buffer.index === 0 ? (binary?.length ?? 0) : 0;
    const length = buffer.number('byteLength') ?? 0;
    if (length > available)
      throw buffer.fault('byteLength', `is ${length}, but the file holds ${available} bytes for it`);
  }
  for (const view of [...views, ...packed]) {
    const end = (view.number('byteOffset') ?? 0) + (view.number('byteLength') ?? 0);
    const available = view.pick('buffer', buffers)?.number('byteLength') ?? 0;
    if (end > available) throw view.fault('byteLength', 'runs past the end of its buffer');
  }
  for (const user of [...accessors, ...gltf.parts('images')]) user.pick('bufferView', views);
  for (const texture of gltf.parts('textures')) texture.pick('source', gltf.parts('images'));
  for (const primitive of gltf.parts('meshes').flatMap((mesh) => mesh.parts('primitives'))) {
    primitive.pick('indices', accessors);
    primitive.extension('KHR_draco_mesh_compression').pick('bufferView', views);
    for (const attributes of [primitive.part('attributes'), ...primitive.parts('targets')]) {
      for (const name of attributes.keys()) attributes.pick(name, accessors);
    }
  }
  for (const skin of gltf.parts('skins')) skin.pick('inverseBindMatrices', accessors);
}

function meshoptOf(view: GltfPart): GltfPart[] {
  const extensions = view.part('extensions');
  return MESHOPT_EXTENSIONS.filter((name) => extensions.has(name)).map((name) => extensions.part(name));
}

/** Whether a buffer only stands for what compressed views hold once they are unpacked, so that it is never read. */
function isFallback(buffer: GltfPart, views: readonly GltfPart[]): boolean {
  const isOwn = (view: GltfPart): boolean => view.number('buffer') === buffer.index;
  const own = views.filter(isOwn);
  return own.length > 0 && own.every((view) => meshoptOf(view).length > 0) && !views.flatMap(meshoptOf).some(isOwn);
}

/** Reports each buffer or image that lies in another file, which is missing or which a game could not serve. */
export function checkExternalFiles(gltf: GltfPart, context: FormatContext): void {
  const views = gltf.parts('bufferViews');
  const buffers = gltf.parts('buffers').filter((buffer) => !isFallback(buffer, views));
  const uris = new Set([...buffers, ...gltf.parts('images')].map((part) => part.text('uri')));
  // Nobody can list a named source, so a file that is missing there fails when it is loaded.
  const isListed = splitSource(context.path).source === undefined;
  for (const uri of uris) {
    if (uri === undefined || /^data:/i.test(uri)) continue;
    const path = pathBeside(context.path, uri);
    if (path === undefined) {
      const message = `It needs "${uri}", which is outside the assets folder. Export it as one .glb, or with its files beside it.`;
      context.report({ code: 'outside-root', message });
    } else if (isListed && spellingIn(context.files, path) === undefined) {
      const twin = [...context.files].find((file) => file.toLowerCase() === path.toLowerCase());
      const hint = twin ? `There is ${twin}, but letter case counts.` : 'Copy it there, or export as one .glb.';
      context.report({ code: 'missing-asset', message: `It needs ${path}, which does not exist. ${hint}` });
    }
  }
}

/** The path from the assets root of a URI in a file, or undefined when it leads out. */
function pathBeside(file: string, uri: string): string | undefined {
  try {
    return resolveUri(file, uri);
  } catch {
    return undefined;
  }
}
