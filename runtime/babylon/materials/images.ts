import { Constants } from '@babylonjs/core/Engines/constants.js';
import type { InternalTexture } from '@babylonjs/core/Materials/Textures/internalTexture.js';
import { Texture } from '@babylonjs/core/Materials/Textures/texture.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { Assets } from '../../assets/assets.ts';
import { CountedCache, type Handle, hold, type OnFree } from '../../assets/counted-cache.ts';
import { expectWholeImage, UNDECODABLE } from '../../assets/image-file.ts';
import { splitReference } from '../../assets/paths.ts';
import { type GltfSampler, openGltf } from '../../gltf/file.ts';
import { contextOf } from '../capabilities.ts';
import { type Pending, pendingOf } from '../pending.ts';

/** An image on the GPU, with its glTF sampler. */
export interface Image {
  readonly uploaded: InternalTexture;
  readonly sampler: GltfSampler;
}

/** Colours are stored with the sRGB curve; data, such as normals or roughness, is not. */
export type ColorEncoding = 'color' | 'data';

const [NEAREST, LINEAR, LINEAR_MIPMAP_LINEAR] = [9728, 9729, 9987];

/** By glTF's minification filter: Babylon's mode with nearest magnification, and with linear. */
const SAMPLING: Readonly<Record<number, readonly [number, number]>> = {
  [NEAREST]: [Texture.NEAREST_NEAREST, Texture.LINEAR_NEAREST],
  [LINEAR]: [Texture.NEAREST_LINEAR, Texture.LINEAR_LINEAR],
  9984: [Texture.NEAREST_NEAREST_MIPNEAREST, Texture.LINEAR_NEAREST_MIPNEAREST],
  9985: [Texture.NEAREST_LINEAR_MIPNEAREST, Texture.LINEAR_LINEAR_MIPNEAREST],
  9986: [Texture.NEAREST_NEAREST_MIPLINEAR, Texture.LINEAR_NEAREST_MIPLINEAR],
  [LINEAR_MIPMAP_LINEAR]: [Texture.NEAREST_LINEAR_MIPLINEAR, Texture.LINEAR_LINEAR_MIPLINEAR],
};
const WRAPPING: Readonly<Record<number, number>> = {
  33071: Constants.TEXTURE_CLAMP_ADDRESSMODE,
  33648: Constants.TEXTURE_MIRROR_ADDRESSMODE,
};

/** A reference-counted cache of images. Each is uploaded once, however many materials and files refer to it. */
export class Images {
  readonly #scene: Scene;
  readonly #assets: Assets;
  readonly #images = new CountedCache<Pending<Image>>();
  readonly #uploads = new CountedCache<Promise<InternalTexture>>();
  readonly #bufferIds = new WeakMap<ArrayBufferLike, number>();

  constructor(scene: Scene, assets: Assets) {
    this.#scene = scene;
    this.#assets = assets;
  }

  /** Takes `textures/stone.png` or `models/Rock.glb#Texture3`. */
  acquire(reference: string, encoding: ColorEncoding): Handle<Pending<Image>> {
    const create = (onFree: OnFree): Pending<Image> => {
      const load = async (): Promise<Image> => {
        const { bytes, sampler } = await this.#read(reference, onFree);
        const type = /\.svg$/i.test(reference) ? 'image/svg+xml' : undefined;
        return { uploaded: await hold(this.#share(bytes, type, sampler, encoding), onFree), sampler };
      };
      return pendingOf(this.#assets.track(reference, load, onFree));
    };
    return this.#images.acquire(`${encoding} ${reference}`, create, () => [splitReference(reference).path]);
  }

  /** Invalidates the images from these files, so that the next `acquire` reloads them. */
  forget(files: ReadonlySet<string>): void {
    this.#images.forget(files);
  }

  async #read(reference: string, onFree: OnFree): Promise<{ bytes: Uint8Array; sampler: GltfSampler }> {
    const { path, part = 'Texture0' } = splitReference(reference);
    if (!/\.gl(b|tf)$/i.test(path)) return { bytes: await hold(this.#assets.load(path), onFree), sampler: {} };
    const index = /^Texture(\d+)$/.exec(part)?.[1];
    if (index === undefined) throw new Error(`A texture in a glTF file is named as in "${path}#Texture0".`);
    return hold(openGltf(this.#assets, path), onFree).readTexture(Number(index));
  }

  /**
   * A file is in memory only once, so buffer and offset identify an image, and distinguish it from an older version.
   */
  #share(
    bytes: Uint8Array,
    type: string | undefined,
    sampler: GltfSampler,
    encoding: ColorEncoding,
  ): Handle<Promise<InternalTexture>> {
    const { buffer, byteOffset, length } = bytes;
    if (!this.#bufferIds.has(buffer)) this.#bufferIds.set(buffer, this.#scene.getUniqueId());
    const key = [this.#bufferIds.get(buffer), byteOffset, length, samplingOf(sampler), encoding].join();
    return this.#uploads.acquire(key, async (onFree) => {
      const uploaded = await this.#upload(bytes, type, sampler, encoding);
      onFree(() => uploaded.dispose());
      if (!type) await this.#expectUploaded(bytes);
      return uploaded;
    });
  }

  /**
   * Chrome loads a damaged image and only WebGL rejects it. A GL error may come from another call, so decode to be
   * sure.
   */
  async #expectUploaded(bytes: Uint8Array): Promise<void> {
    const gl = contextOf(this.#scene.getEngine());
    if (gl.getError() === gl.NO_ERROR) return;
    const bitmap = await createImageBitmap(new Blob([bytes as BlobPart])).catch((cause: unknown) => {
      throw new Error(UNDECODABLE, { cause });
    });
    bitmap.close();
  }

  #upload(
    bytes: Uint8Array,
    type: string | undefined,
    sampler: GltfSampler,
    encoding: ColorEncoding,
  ): Promise<InternalTexture> {
    const { minFilter } = sampler;
    if (String.fromCharCode(...bytes.subarray(1, 7)) === 'KTX 20') {
      throw new Error('KTX2 is read only as the density of fog. Export the texture as PNG, JPEG, WebP or AVIF.');
    }
    expectWholeImage(bytes);
    return new Promise((resolve, reject) => {
      // The name has no extension, so Babylon leaves decoding to the browser and fetches no decoder from elsewhere.
      const texture = new Texture(`data:image-${this.#scene.getUniqueId()}`, this.#scene, {
        buffer: bytes,
        mimeType: type,
        invertY: false,
        noMipmap: minFilter === NEAREST || minFilter === LINEAR,
        samplingMode: samplingOf(sampler),
        useSRGBBuffer: encoding === 'color',
        onLoad() {
          const uploaded = texture.getInternalTexture()!;
          uploaded.incrementReferences();
          resolve(uploaded);
          texture.dispose();
        },
        onError() {
          reject(new Error(UNDECODABLE));
          texture.dispose();
        },
      });
    });
  }
}

/** Babylon stores filtering on the GPU texture, and wrapping on each `Texture`. */
function samplingOf({ magFilter, minFilter = LINEAR_MIPMAP_LINEAR }: GltfSampler): number {
  return (SAMPLING[minFilter] ?? SAMPLING[LINEAR_MIPMAP_LINEAR]!)[magFilter === NEAREST ? 0 : 1];
}

/** Creates a material's own `Texture`, with its own UV transform, over a shared GPU texture. */
export function textureOf({ uploaded, sampler }: Image, scene: Scene): Texture {
  uploaded.incrementReferences();
  const texture = new Texture(null, scene, { internalTexture: uploaded, invertY: false });
  texture.wrapU = WRAPPING[sampler.wrapS ?? 0] ?? Constants.TEXTURE_WRAP_ADDRESSMODE;
  texture.wrapV = WRAPPING[sampler.wrapT ?? 0] ?? Constants.TEXTURE_WRAP_ADDRESSMODE;
  // Anisotropic filtering would blur what is meant to stay blocky.
  if (sampler.magFilter === NEAREST) texture.anisotropicFilteringLevel = 1;
  return texture;
}
