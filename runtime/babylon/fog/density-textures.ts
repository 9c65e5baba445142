import type { Scene } from '@babylonjs/core/scene.js';
import type { Assets } from '../../assets/assets.ts';
import { CountedCache, type Handle, hold, type OnFree } from '../../assets/counted-cache.ts';
import { contextOf } from '../capabilities.ts';
import { type Pending, pendingOf } from '../pending.ts';
import { makeNoise } from './noise.ts';
import { VoxelTexture } from './voxels.ts';

/** The 3D textures of fog: one for each file in use, and the built-in noise. */
export class DensityTextures {
  /** Bound to the shader's unused samplers. */
  readonly blank = new VoxelTexture({ size: [1, 1, 1], values: Uint8Array.of(255), mean: 1 });
  readonly #scene: Scene;
  readonly #assets: Assets;
  readonly #files = new CountedCache<Pending<VoxelTexture>>();
  readonly #loaded = new Set<VoxelTexture>();
  #noise: VoxelTexture | undefined;

  constructor(scene: Scene, assets: Assets) {
    this.#scene = scene;
    this.#assets = assets;
  }

  get noise(): VoxelTexture {
    this.#noise ??= new VoxelTexture(makeNoise());
    return this.#noise;
  }

  acquire(path: string): Handle<Pending<VoxelTexture>> {
    const create = (onFree: OnFree) => pendingOf(this.#assets.track(path, () => this.#load(path, onFree), onFree));
    return this.#files.acquire(path, create, () => [path]);
  }

  /** Invalidates these files, so that the next `acquire` reloads them. */
  forget(files: ReadonlySet<string>): void {
    this.#files.forget(files);
  }

  /** Frees the GPU textures. Each is uploaded again when it is next drawn. */
  release(): void {
    for (const texture of [this.blank, this.#noise, ...this.#loaded]) texture?.release();
  }

  async #load(path: string, onFree: OnFree): Promise<VoxelTexture> {
    const [bytes, { readVoxels }] = await Promise.all([hold(this.#assets.load(path), onFree), import('./ktx2.ts')]);
    const gl = contextOf(this.#scene.getEngine());
    // A lost context returns null.
    const texture = new VoxelTexture(readVoxels(bytes, gl.getParameter(gl.MAX_3D_TEXTURE_SIZE) ?? Infinity));
    this.#loaded.add(texture);
    onFree(() => {
      this.#loaded.delete(texture);
      texture.release();
    });
    return texture;
  }
}
