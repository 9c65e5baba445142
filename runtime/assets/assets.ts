import { messageOf, SpawnwrightError } from '../reflect/error.ts';
import { CountedCache, type Handle, type OnFree } from './counted-cache.ts';
import { download } from './download.ts';
import { GltfFiles } from './gltf-file.ts';

/** Gives the bytes of the file at a path from the assets root. The signal says that nobody wants them any more. */
export type AssetSource = (path: string, signal: AbortSignal) => Promise<Uint8Array>;

/** The files of a game: each is read once, however many use it, and forgotten when the last of them lets go. */
export class Assets {
  /** Where the assets root is served. A relative address starts from the page's. */
  baseUrl = './';
  /** Where bytes come from. By default they are fetched from under `baseUrl`. */
  source: AssetSource = (path, signal) => download(this.urlOf(path), signal);
  /** @internal Shared, so that meshes, textures and animations parse a file once between them. */
  readonly gltf: GltfFiles = new GltfFiles(this);
  readonly #files = new CountedCache<Promise<Uint8Array>>();
  readonly #pending = new Set<Promise<unknown>>();
  readonly #failures = new Map<AbortSignal, SpawnwrightError>();
  readonly #listeners: ((paths: ReadonlySet<string>) => void)[] = [];

  /** How many pieces of work have begun and not ended. */
  get pending(): number {
    return this.#pending.size;
  }

  /** What failed to load and is still wanted. Each error names its file. */
  get failures(): SpawnwrightError[] {
    return [...new Set(this.#failures.values())];
  }

  urlOf(path: string): string {
    return this.baseUrl.replace(/[^/]$/, '$&/') + path.split('/').map(encodeURIComponent).join('/');
  }

  /** Starts a use of a file's bytes, which are shared: do not change them. Release the handle when you are done. */
  load(path: string): Handle<Promise<Uint8Array>> {
    return this.#files.acquire(
      path,
      (onFree) => this.track(path, (signal) => this.source(path, signal), onFree),
      () => [path],
    );
  }

  /** @internal Says that these files have changed, so `load` reads them again. Handles given out keep their bytes. */
  invalidate(paths: Iterable<string>): void {
    const changed = this.gltf.forget(new Set(paths));
    this.#files.forget(changed);
    for (const listener of this.#listeners) listener(changed);
  }

  /** @internal Tells `listener` of each `invalidate`, so that it can renew what it made from the files. */
  onInvalidate(listener: (paths: ReadonlySet<string>) => void): void {
    this.#listeners.push(listener);
  }

  /**
   * Runs work that `ready` must wait for, such as decoding a file. If it fails, that is recorded under `name`, so the
   * promise need not be awaited. `onFree` is handed the function that gives the work up and forgets its failure.
   */
  track<T>(name: string, work: (signal: AbortSignal) => Promise<T>, onFree?: OnFree): Promise<T> {
    const wanted = new AbortController();
    const { signal } = wanted;
    const result = (async () => work(signal))().catch((thrown: unknown) => {
      if (signal.aborted) throw thrown;
      this.#failures.set(signal, failureOf(name, thrown));
      throw this.#failures.get(signal);
    });
    const givenUp = new Promise((resolve) => signal.addEventListener('abort', resolve));
    const ended: Promise<unknown> = Promise.race([result.catch(() => {}), givenUp]).then(() =>
      this.#pending.delete(ended),
    );
    this.#pending.add(ended);
    onFree?.(() => {
      wanted.abort();
      this.#failures.delete(signal);
    });
    return result;
  }

  /** Resolves once nothing is pending, work begun meanwhile included. Rejects with the first of `failures`. */
  async ready(): Promise<void> {
    while (this.#pending.size > 0) await Promise.all(this.#pending);
    const [failure] = this.failures;
    if (failure) throw failure;
  }
}

/** Work that fails because a file did passes that error on, so that one cause makes one failure. */
function failureOf(name: string, thrown: unknown): SpawnwrightError {
  if (thrown instanceof SpawnwrightError && thrown.code === 'asset-failed') return thrown;
  return new SpawnwrightError('asset-failed', `Cannot load "${name}": ${messageOf(thrown)}`, { cause: thrown });
}
