// Babylon's own manager uploads every morph target again for each mesh with its own weights. Ours share one texture.
import { VertexBuffer } from '@babylonjs/core/Buffers/buffer.js';
import { Constants } from '@babylonjs/core/Engines/constants.js';
import type { Effect } from '@babylonjs/core/Materials/effect.js';
import { RawTexture2DArray } from '@babylonjs/core/Materials/Textures/rawTexture2DArray.js';
import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import { MorphTargetManager } from '@babylonjs/core/Morph/morphTargetManager.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { Vertices } from '../geometry/vertices.ts';
import { morphedAttribute } from './cpu-skinning.ts';

const { PositionKind, NormalKind, TangentKind } = VertexBuffer;

/** Each active morph target takes two of the 256 uniform vectors that WebGL2 guarantees a vertex shader. */
const MAX_ACTIVE_TARGETS = 64;

function morphedKinds({ attributes, targets }: Vertices): string[] {
  const isMorphed = (kind: string): boolean => attributes.has(kind) && targets.some((target) => target.has(kind));
  return [PositionKind, ...[NormalKind, TangentKind].filter(isMorphed)];
}

/** The fallback for GPUs on which Babylon disables morph target textures. The mesh must not share its geometry. */
export function morphOnCpu(mesh: Mesh, vertices: Vertices, weights: readonly number[]): void {
  for (const kind of morphedKinds(vertices)) {
    const data = morphedAttribute(vertices, kind, weights);
    if (mesh.isVertexBufferUpdatable(kind)) mesh.updateVerticesData(kind, data);
    else mesh.setVerticesData(kind, data, true, vertices.attributes.get(kind)!.size);
  }
}

/** A geometry's morph targets as a texture array: a layer per target, and a texel per vertex attribute. */
export class MorphTargets {
  readonly count: number;
  /** The attributes that they change, in the order in which Babylon's shaders read them. */
  readonly kinds: readonly string[];
  readonly texture: RawTexture2DArray;

  constructor(scene: Scene, vertices: Vertices) {
    const { attributes, targets } = vertices;
    const { maxTextureSize, texture2DArrayMaxLayerCount } = scene.getEngine().getCaps();
    const kinds = morphedKinds(vertices);
    const vertexCount = attributes.get(PositionKind)!.data.length / 3;
    const height = Math.ceil((vertexCount * kinds.length) / maxTextureSize);
    const width = Math.ceil((vertexCount * kinds.length) / height);
    this.count = Math.min(targets.length, texture2DArrayMaxLayerCount);
    this.kinds = kinds;

    const texels = new Float32Array(this.count * width * height * 4);
    for (let layer = 0; layer < this.count; layer++) {
      for (const [k, kind] of kinds.entries()) {
        const { data, size } = attributes.get(kind)!;
        const added = targets[layer]!.get(kind)?.data;
        for (let vertex = 0; vertex < vertexCount; vertex++) {
          const at = 4 * (layer * width * height + vertex * kinds.length + k);
          for (let i = 0; i < 3; i++) texels[at + i] = data[vertex * size + i]! + (added?.[vertex * 3 + i] ?? 0);
        }
      }
    }
    const { TEXTURE_NEAREST_SAMPLINGMODE: nearest, TEXTURETYPE_FLOAT: float } = Constants;
    const { CreateRGBATexture } = RawTexture2DArray;
    this.texture = CreateRGBATexture(texels, width, height, this.count, scene, false, false, nearest, float);
  }
}

/** The morph weights of one mesh. Changing them never recompiles its shader. */
export class SharedMorphManager extends MorphTargetManager {
  readonly #targets: MorphTargets;
  readonly #weights: Float32Array;
  readonly #layers: Float32Array;
  #activeCount = 0;

  constructor(scene: Scene, targets: MorphTargets) {
    super(scene);
    this.#targets = targets;
    this.#weights = new Float32Array(Math.min(targets.count, MAX_ACTIVE_TARGETS));
    this.#layers = new Float32Array(this.#weights.length);
  }

  setWeights(weights: readonly number[]): void {
    const active = [...weights.keys()].filter((layer) => layer < this.#targets.count && weights[layer]);
    if (active.length > MAX_ACTIVE_TARGETS) active.sort((a, b) => Math.abs(weights[b]!) - Math.abs(weights[a]!));
    this.#activeCount = Math.min(active.length, MAX_ACTIVE_TARGETS);
    for (let i = 0; i < this.#activeCount; i++) {
      this.#layers[i] = active[i]!;
      this.#weights[i] = weights[active[i]!]!;
    }
  }

  override get influences(): Float32Array {
    return this.#weights;
  }

  override get numMaxInfluencers(): number {
    return this.#weights.length;
  }

  override get hasPositions(): boolean {
    return true;
  }

  override get hasNormals(): boolean {
    return this.#targets.kinds.includes(NormalKind);
  }

  override get hasTangents(): boolean {
    return this.#targets.kinds.includes(TangentKind);
  }

  override get supportsPositions(): boolean {
    return this.hasPositions;
  }

  override get supportsNormals(): boolean {
    return this.hasNormals;
  }

  override get supportsTangents(): boolean {
    return this.hasTangents;
  }

  /** Internal to Babylon, which calls it for materials, shadows and depth alike. It sets the same four uniforms. */
  override _bind(effect: Effect): void {
    const { kinds, texture } = this.#targets;
    const { width, height } = texture.getSize();
    effect.setFloat3('morphTargetTextureInfo', kinds.length, width, height);
    effect.setFloatArray('morphTargetTextureIndices', this.#layers);
    effect.setFloat('morphTargetCount', this.#activeCount);
    effect.setTexture('morphTargets', texture);
  }
}
