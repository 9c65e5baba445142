import type { Assets } from '../../assets/assets.ts';
import { CountedCache, type Handle, hold, type OnFree } from '../../assets/counted-cache.ts';
import { splitSource } from '../../assets/paths.ts';
import { type Atlas, readAtlas } from './frames.ts';
import { chequered, decodePicture, type Picture, type Sampling } from './textures.ts';

/** How many pixels of pictures that nothing shows are kept, so that the next bullet finds its own: about 64 MB. */
const SPARE_PIXELS = 16 * 2 ** 20;
/** What a small one counts as, so that their number has a limit too. */
const LEAST_PIXELS = 256 ** 2;

/** What a sprite asks for. */
export interface SheetRequest extends Sampling {
  readonly image: string | null;
  readonly atlas: string | null;
}

export interface SheetContent {
  readonly picture: Picture;
  readonly atlas: Atlas | undefined;
}

/** A picture with its atlas, which follows its files as they change. */
export interface SpriteSheet {
  readonly key: string;
  readonly wish: SheetRequest;
  readonly files: Set<string>;
  /** The mistakes in its use that were reported. */
  readonly warnings: Set<string>;
  content: SheetContent | 'pending' | 'failed';
  users: number;
  /** The reading that `content` came from, and the latest one, which is another while it is under way or broken. */
  shown?: Handle<unknown>;
  latest?: Handle<unknown>;
}

/** The pictures in use, each uploaded once. */
export class SpriteSheets {
  readonly white = chequered(1, [255, 255, 255, 255]);
  readonly placeholder = chequered(32, [255, 0, 255, 255], [32, 0, 32, 255]);
  /** Rises whenever a sheet's content changes. */
  version = 0;
  readonly #assets: Assets;
  readonly #maxSize: number;
  readonly #sheets = new Map<string, SpriteSheet>();
  readonly #readings = new CountedCache<Promise<SheetContent>>();
  /** The longest unused first. */
  readonly #spare = new Set<SpriteSheet>();
  readonly #replaced: (Handle<unknown> | undefined)[] = [];
  #readingCount = 0;
  #mayFree = false;

  constructor(assets: Assets, maxSize: number) {
    this.#assets = assets;
    this.#maxSize = maxSize;
    assets.onInvalidate((paths) => {
      for (const sheet of this.#sheets.values()) {
        if (![...sheet.files].some((file) => paths.has(file))) continue;
        if (sheet.users > 0) this.#read(sheet);
        else this.#free(sheet);
      }
    });
  }

  acquire(wish: SheetRequest): SpriteSheet {
    const key = `${wish.filter} ${wish.resolution} ${wish.repeats} ${wish.image}\n${wish.atlas}`;
    let sheet = this.#sheets.get(key);
    if (!sheet) {
      sheet = { key, wish, files: new Set(), warnings: new Set(), content: 'pending', users: 0 };
      this.#sheets.set(key, sheet);
      this.#read(sheet);
    }
    if (sheet.users++ === 0) this.#spare.delete(sheet);
    return sheet;
  }

  release(sheet: SpriteSheet): void {
    if (--sheet.users > 0) return;
    this.#spare.add(sheet);
    this.#mayFree = true;
  }

  /** Call after drawing, when no sprite shows what was replaced. */
  freeUnused(): void {
    if (!this.#mayFree) return;
    this.#mayFree = false;
    for (const reading of this.#replaced.splice(0)) reading?.release();
    let pixels = 0;
    for (const sheet of [...this.#spare].reverse()) {
      const { content } = sheet;
      // One that is on its way is let arrive, or what lives shorter than a download would never be seen.
      if (content === 'pending') continue;
      const source = content !== 'failed' && sheet.shown === sheet.latest ? content.picture.source : undefined;
      const size = source ? Math.max(LEAST_PIXELS, source.pixelWidth * source.pixelHeight) : Infinity;
      if (pixels + size > SPARE_PIXELS) this.#free(sheet);
      else pixels += size;
    }
  }

  #free(sheet: SpriteSheet): void {
    this.#sheets.delete(sheet.key);
    this.#spare.delete(sheet);
    sheet.shown?.release();
    sheet.latest?.release();
    sheet.latest = undefined;
  }

  /** The old picture stays until the new one is in, and if that is broken. */
  #read(sheet: SpriteSheet): void {
    if (sheet.latest !== sheet.shown) sheet.latest?.release();
    const reading = this.#readings.acquire(`${this.#readingCount++}`, (onFree) => this.#load(sheet, onFree));
    sheet.latest = reading;
    const arrive = (content: SheetContent | 'failed'): void => {
      if (sheet.latest !== reading) return;
      this.#mayFree = true;
      if (content === 'failed' && sheet.content !== 'pending') return;
      this.#replaced.push(sheet.shown);
      Object.assign(sheet, { content, shown: reading });
      sheet.warnings.clear();
      this.version++;
    };
    reading.value.then(arrive, () => arrive('failed'));
  }

  async #load({ wish, files }: SpriteSheet, onFree: OnFree): Promise<SheetContent> {
    const assets = this.#assets;
    const bytesOf = (path: string): Promise<Uint8Array> => {
      files.add(path);
      return hold(assets.load(path), onFree);
    };
    const decode = async (path: string): Promise<Picture> => {
      const picture = await decodePicture(path, await bytesOf(path), wish, this.#maxSize);
      onFree(() => picture.source.destroy());
      return picture;
    };
    const pictureAt = (path: string): Promise<Picture> => assets.track(path, () => decode(path), onFree);
    const { image, atlas: path } = wish;
    const named = image ? pictureAt(image) : undefined;
    if (!path) return { picture: await named!, atlas: undefined };
    const open = async () => {
      const atlas = readAtlas(new TextDecoder().decode(await bytesOf(path)));
      if (!named && !atlas.image) throw new Error('It names no picture in meta.image, so the Sprite needs an image.');
      const picture = named ?? pictureAt(beside(path, atlas.image!));
      // Whoever waits for the atlas waits for its picture, whose failure is its own.
      await picture.catch(() => {});
      return { atlas, picture };
    };
    const { atlas, picture } = await assets.track(path, open, onFree);
    return { atlas, picture: await picture };
  }
}

function beside(file: string, relative: string): string {
  const { source, path } = splitSource(file);
  const parts = path.split('/').slice(0, -1);
  for (const part of relative.split(/[/\\]/)) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.') parts.push(part);
  }
  return (source === undefined ? '' : `${source}://`) + parts.join('/');
}
