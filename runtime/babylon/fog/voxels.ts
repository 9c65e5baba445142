import { Constants } from '@babylonjs/core/Engines/constants.js';
import { RawTexture3D } from '@babylonjs/core/Materials/Textures/rawTexture3D.js';
import type { Scene } from '@babylonjs/core/scene.js';

/** A block of densities, with X changing fastest and Z slowest. */
export interface Voxels {
  readonly size: readonly [number, number, number];
  /** Normalized bytes, or half floats. */
  readonly values: Uint8Array | Uint16Array;
  readonly mean: number;
}

/** A 3D texture that is uploaded to the GPU when it is first drawn. */
export class VoxelTexture {
  readonly voxels: Voxels;
  #uploaded: RawTexture3D | undefined;

  constructor(voxels: Voxels) {
    this.voxels = voxels;
  }

  /** The texture always repeats. The shader clamps where needed, so that clamped and repeating volumes can share it. */
  upload(scene: Scene): RawTexture3D {
    const { size, values } = this.voxels;
    const type = values instanceof Uint8Array ? Constants.TEXTURETYPE_UNSIGNED_BYTE : Constants.TEXTURETYPE_HALF_FLOAT;
    const { TEXTUREFORMAT_RED: red, TEXTURE_BILINEAR_SAMPLINGMODE: smooth } = Constants;
    this.#uploaded ??= new RawTexture3D(values, ...size, red, scene, false, false, smooth, type);
    this.#uploaded.anisotropicFilteringLevel = 1;
    return this.#uploaded;
  }

  /** Frees the GPU texture. */
  release(): void {
    this.#uploaded?.dispose();
    this.#uploaded = undefined;
  }
}
