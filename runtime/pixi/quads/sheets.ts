import type { Assets } from '../../assets/assets.ts';
import { CountedCache, type Handle, hold, type OnFree } from '../../assets/counted-cache.ts';
import { splitSource } from '../../assets/paths.ts';
import { type Atlas, readAtlas } from './frames.ts';
import { checkerboard, decodeImage, type LoadedImage, type Sampling } from './textures.ts';

/** The cache budget for unused textures, about 64 MB, so that the next bullet finds its texture loaded. */
const MAX_UNUSED_PIXELS = 16 * 2 ** 20;
/** A small texture counts as this many pixels, which limits the number of entries too. */
const MIN_PIXELS = 256 ** 2;

/** The files and sampling options that identify a sprite sheet. */
export interface SheetRequest extends Sampling {
  readonly image: string | null;
  readonly atlas: string | null;
}

export interface SheetContent {
  readonly image: LoadedImage;
  readonly atlas: Atlas | undefined;
}

/** An image with its optional atlas. It is reloaded when its files change. */
export interface SpriteSheet {
  readonly key: string;
  readonly request: SheetRequest;
  readonly files: Set<string>;
  /** The missing frames that have been reported. */
  readonly warnings: Set<string>;
  content: SheetContent | 'pending' | 'failed';
  refCount: number;
  /** The load that `content` came from, and the latest load. They differ while a reload is pending or has failed. */
  shown?: Handle<unknown>;
  latest?: Handle<unknown>;
}

/** A reference-counted cache of sprite sheets, each uploaded once. */
export class SpriteSheets {
  readonly white = checkerboard(1, [255, 255, 255, 255]);
  readonly placeholder = checkerboard(32, [255, 0, 255, 255], [32, 0, 32, 255]);
  /** Incremented whenever a sheet's content changes. */
  version = 0;
  readonly #assets: Assets;
  readonly #maxSize: number;
  readonly #sheets = new Map<string, SpriteSheet>();
  readonly #loads = new CountedCache<Promise<SheetContent>>();
  /** Least recently used first. */
  readonly #unused = new Set<SpriteSheet>();
  readonly #replaced: (Handle<unknown> | undefined)[] = [];
  #loadCount = 0;
  #mayFree = false;

  constructor(assets: Assets, maxSize: number) {
    this.#assets = assets;
    this.#maxSize = maxSize;
    assets.onInvalidate((paths) => {
      for (const sheet of this.#sheets.values()) {
        if (![...sheet.files].some((file) => paths.has(file))) continue;
        if (sheet.refCount > 0) this.#read(sheet);
        else this.#free(sheet);
      }
    });
  }

  acquire(request: SheetRequest): SpriteSheet {
    const key = `${request.filter} ${request.resolution} ${request.repeats} ${request.image}\n${request.atlas}`;
    let sheet = this.#sheets.get(key);
    if (!sheet) {
      sheet = { key, request, files: new Set(), warnings: new Set(), content: 'pending', refCount: 0 };
      this.#sheets.set(key, sheet);
      this.#read(sheet);
    }
    if (sheet.refCount++ === 0) this.#unused.delete(sheet);
    return sheet;
  }

  release(sheet: SpriteSheet): void {
    if (--sheet.refCount > 0) return;
    this.#unused.add(sheet);
    this.#mayFree = true;
  }

  /** Call after drawing, when no sprite uses a replaced texture any more. */
  freeUnused(): void {
    if (!this.#mayFree) return;
    this.#mayFree = false;
    for (const load of this.#replaced.splice(0)) load?.release();
    let pixels = 0;
    for (const sheet of [...this.#unused].reverse()) {
      const { content } = sheet;
      // Let a pending load finish, or a sprite that lives for less time than the download would never be seen.
      if (content === 'pending') continue;
      const source = content !== 'failed' && sheet.shown === sheet.latest ? content.image.source : undefined;
      const size = source ? Math.max(MIN_PIXELS, source.pixelWidth * source.pixelHeight) : Infinity;
      if (pixels + size > MAX_UNUSED_PIXELS) this.#free(sheet);
      else pixels += size;
    }
  }

  #free(sheet: SpriteSheet): void {
    this.#sheets.delete(sheet.key);
    this.#unused.delete(sheet);
    sheet.shown?.release();
    sheet.latest?.release();
    sheet.latest = undefined;
  }

  /** Loads or reloads a sheet. The old image stays until the new one has loaded, and if that load fails. */
  #read(sheet: SpriteSheet): void {
    if (sheet.latest !== sheet.shown) sheet.latest?.release();
    const load = this.#loads.acquire(`${this.#loadCount++}`, (onFree) => this.#load(sheet, onFree));
    sheet.latest = load;
    const onLoaded = (content: SheetContent | 'failed'): void => {
      if (sheet.latest !== load) return;
      this.#mayFree = true;
      if (content === 'failed' && sheet.content !== 'pending') return;
      this.#replaced.push(sheet.shown);
      Object.assign(sheet, { content, shown: load });
      sheet.warnings.clear();
      this.version++;
    };
    load.value.then(onLoaded, () => onLoaded('failed'));
  }

  async #load({ request, files }: SpriteSheet, onFree: OnFree): Promise<SheetContent> {
    const assets = this.#assets;
    const bytesOf = (path: string): Promise<Uint8Array> => {
      files.add(path);
      return hold(assets.load(path), onFree);
    };
    const decode = async (path: string): Promise<LoadedImage> => {
      const loaded = await decodeImage(path, await bytesOf(path), request, this.#maxSize);
      onFree(() => loaded.source.destroy());
      return loaded;
    };
    const imageAt = (path: string): Promise<LoadedImage> => assets.track(path, () => decode(path), onFree);
    const { image, atlas: path } = request;
    const named = image ? imageAt(image) : undefined;
    if (!path) return { image: await named!, atlas: undefined };
    const open = async () => {
      const atlas = readAtlas(new TextDecoder().decode(await bytesOf(path)));
      if (!named && !atlas.image) throw new Error('It names no image in meta.image, so the Sprite needs an image.');
      const loaded = named ?? imageAt(resolveRelative(path, atlas.image!));
      // The atlas is not ready until its image is, but the image reports its own failure.
      await loaded.catch(() => {});
      return { atlas, loaded };
    };
    const { atlas, loaded } = await assets.track(path, open, onFree);
    return { atlas, image: await loaded };
  }
}

function resolveRelative(file: string, relative: string): string {
  const { source, path } = splitSource(file);
  const parts = path.split('/').slice(0, -1);
  for (const part of relative.split(/[/\\]/)) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.') parts.push(part);
  }
  return (source === undefined ? '' : `${source}://`) + parts.join('/');
}
