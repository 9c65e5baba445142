import type { Assets } from '../assets/assets.ts';
import { CountedCache, type Handle, hold, type OnFree } from '../assets/counted-cache.ts';
import { resolveUri } from '../assets/paths.ts';
import { type GltfContainer, parseGltf } from './container.ts';
import { decodeMeshopt, MESHOPT_EXTENSIONS, type MeshoptView } from './meshopt.ts';
import { validateGltfJson } from './validate.ts';

/** An open glTF file, with access to its embedded and external data. */
export class GltfFile {
  readonly path: string;
  readonly container: Promise<GltfContainer>;
  /** The paths of the other files that it has read so far. */
  readonly sideFiles = new Set<string>();
  readonly #assets: Assets;
  readonly #onFree: OnFree;
  readonly #uris = new Map<string, Promise<Uint8Array>>();
  readonly #unpacked = new Map<number, Promise<Uint8Array>>();

  /** The file and the side files that it reads stay loaded until the callbacks given to `onFree` run. */
  constructor(assets: Assets, path: string, onFree: OnFree) {
    const bytes = hold(assets.load(path), onFree);
    this.path = path;
    const parse = async (): Promise<GltfContainer> => {
      const container = parseGltf(await bytes);
      validateGltfJson(container.json);
      return container;
    };
    this.container = assets.track(path, parse, onFree);
    this.#assets = assets;
    this.#onFree = onFree;
  }

  /** Returns the bytes of a data URI, or of the file at a relative URI. */
  async readUri(uri: string): Promise<Uint8Array> {
    if (!this.#uris.has(uri)) {
      const bytes = /^data:/i.test(uri)
        ? fetch(uri).then(async (response) => new Uint8Array(await response.arrayBuffer()))
        : this.#readSideFile(resolveUri(this.path, uri));
      this.#uris.set(uri, bytes);
    }
    return this.#uris.get(uri)!;
  }

  /** Returns the decompressed bytes of a buffer view. They are shared: do not modify them. */
  async readBufferView(index: number): Promise<Uint8Array> {
    const view = itemAt((await this.container).json.bufferViews, index, 'buffer view');
    const packed = MESHOPT_EXTENSIONS.map((name) => view.extensions?.[name] as MeshoptView | undefined).find(Boolean);
    if (!packed) return this.#readRange(view);
    if (!this.#unpacked.has(index)) {
      this.#unpacked.set(
        index,
        this.#readRange(packed).then((bytes) => decodeMeshopt(bytes, packed, index)),
      );
    }
    return this.#unpacked.get(index)!;
  }

  /** Returns the encoded image and the sampler of a texture. */
  async readTexture(index: number): Promise<{ bytes: Uint8Array; sampler: GltfSampler }> {
    const { json } = await this.container;
    const texture = itemAt(json.textures, index, 'texture');
    const { EXT_texture_webp, EXT_texture_avif, KHR_texture_basisu } = texture.extensions ?? {};
    const source = [EXT_texture_webp, EXT_texture_avif, texture, KHR_texture_basisu]
      .map((holder) => (holder as { source?: number } | undefined)?.source)
      .find((found) => found !== undefined);
    if (source === undefined) throw new Error(`Texture ${index} has no image.`);
    const { uri, bufferView = -1 } = itemAt(json.images, source, 'image');
    const { samplers } = json as { samplers?: readonly GltfSampler[] };
    return {
      bytes: await (uri === undefined ? this.readBufferView(bufferView) : this.readUri(uri)),
      sampler: samplers?.[texture.sampler ?? -1] ?? {},
    };
  }

  async #readRange(range: { buffer: number; byteOffset?: number; byteLength: number }): Promise<Uint8Array> {
    const { buffer, byteOffset = 0, byteLength } = range;
    const { json, binary } = await this.container;
    const { uri } = itemAt(json.buffers, buffer, 'buffer');
    const bytes = uri !== undefined ? await this.readUri(uri) : buffer === 0 ? binary : undefined;
    if (!bytes || !(byteOffset >= 0 && byteOffset + byteLength <= bytes.length)) {
      throw new Error(`Buffer ${buffer} is cut short.`);
    }
    return bytes.subarray(byteOffset, byteOffset + byteLength);
  }

  #readSideFile(path: string): Promise<Uint8Array> {
    this.sideFiles.add(path);
    return hold(this.#assets.load(path), this.#onFree);
  }
}

/** How a texture is filtered and repeated, in WebGL's constants. */
export interface GltfSampler {
  readonly magFilter?: number;
  readonly minFilter?: number;
  readonly wrapS?: number;
  readonly wrapT?: number;
}

/** Returns an item of one of the file's lists. Throws if it is missing. */
export function itemAt<T>(list: readonly T[] | undefined, index: number, kind: string): T {
  const item = list?.[index];
  if (!item) throw new Error(`The file has no ${kind} ${index}.`);
  return item;
}

/** The glTF files in use, each parsed once. */
class GltfCache {
  readonly #assets: Assets;
  readonly #open = new CountedCache<GltfFile>();

  constructor(assets: Assets) {
    this.#assets = assets;
  }

  open(path: string): Handle<GltfFile> {
    return this.#open.acquire(
      path,
      (onFree) => new GltfFile(this.#assets, path, onFree),
      () => [path],
    );
  }

  /** Evicts the files that changed, or whose side files did. Returns `changed` plus the latter. */
  forget(changed: ReadonlySet<string>): Set<string> {
    const stale = new Set(changed);
    for (const { path, sideFiles } of this.#open.values()) {
      if ([...sideFiles].some((file) => changed.has(file))) stale.add(path);
    }
    this.#open.forget(stale);
    return stale;
  }
}

const caches = new WeakMap<Assets, GltfCache>();

/** Returns a handle to a glTF file. Meshes, textures and animations share one parse of it. */
export function openGltf(assets: Assets, path: string): Handle<GltfFile> {
  let cache = caches.get(assets);
  if (!cache) {
    cache = new GltfCache(assets);
    caches.set(assets, cache);
    assets.dependentCaches.push(cache.forget.bind(cache));
  }
  return cache.open(path);
}
