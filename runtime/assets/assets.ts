import { SpawnwrightError } from '../core/error.ts';
import { suggest } from '../core/suggest.ts';
import { CountedCache, type Handle, type OnFree } from './counted-cache.ts';
import { download } from './download.ts';
import { LoadTracker } from './load-tracker.ts';
import { spellingsOf, splitSource } from './paths.ts';

/** Gives the bytes of the file at a path from its root. The signal says that nobody wants them any more. */
export type AssetSource = (path: string, signal: AbortSignal) => Promise<Uint8Array>;

/** The files of a game: each is read once, however many use it, and forgotten when the last of them lets go. */
export class Assets {
  /** Where the assets root is served. A relative address starts from the page's. */
  baseUrl = './';
  /** Where bytes come from. By default they are fetched from under `baseUrl`, with accents composed as a build has them. */
  source: AssetSource = (path, signal) => download(urlUnder(this.baseUrl, path.normalize()), signal);
  /** @internal Caches of parsed files. Each drops what the changed paths outdate, and adds the files that depend on them. */
  readonly dependentCaches: ((changed: ReadonlySet<string>) => Set<string>)[] = [];
  /** @internal */
  readonly loadTracker = new LoadTracker();
  /** @internal */
  readonly namedSources = new Map<string, AssetSource>();
  readonly #files = new CountedCache<Promise<Uint8Array>>();
  readonly #listeners: ((paths: ReadonlySet<string>) => void)[] = [];

  /** How many pieces of work have begun and not ended. */
  get pending(): number {
    return this.loadTracker.pending.size;
  }

  /** For a loading screen: rises from 0 while work is pending, and is 1 when none is. */
  get progress(): number {
    return this.loadTracker.progress;
  }

  /** What failed to load and is still wanted. Each error names its file, and the entity or prototype that wants it. */
  get failures(): SpawnwrightError[] {
    return this.loadTracker.failures;
  }

  /** Makes `mods://a.png` name a file of a source of its own: one under an address, or what a function gives. */
  addSource(name: string, from: string | AssetSource): void {
    if (splitSource(`${name}://`).source !== name || /^(https?|file)$/.test(name)) {
      throw new SpawnwrightError(
        'bad-parameter',
        `A source needs a name of its own in lower case, such as "mods", not ${JSON.stringify(name)}.`,
      );
    }
    this.namedSources.set(
      name,
      typeof from === 'string' ? (path, signal) => download(urlUnder(from, path), signal) : from,
    );
  }

  /** Starts a use of a file's bytes, which are shared: do not change them. Release the handle when you are done. */
  load(path: string): Handle<Promise<Uint8Array>> {
    return this.#files.acquire(
      path,
      (onFree) => this.track(path, (signal) => this.#read(path, signal), onFree),
      () => [path],
    );
  }

  /** @internal Says that these files have changed, so `load` reads them again. Handles given out keep their bytes. */
  invalidate(paths: Iterable<string>): void {
    let changed = new Set([...paths].flatMap(spellingsOf));
    for (const invalidate of this.dependentCaches) changed = invalidate(changed);
    this.#files.forget(changed);
    for (const listener of this.#listeners) listener(changed);
  }

  /** @internal Tells `listener` of each `invalidate`, so that it can renew what it made from the files. */
  onInvalidate(listener: (paths: ReadonlySet<string>) => void): void {
    this.#listeners.push(listener);
  }

  /**
   * Runs work that `ready` must wait for, such as decoding a file. If `name` is the path of one, so must the instances
   * that use it. A failure is recorded under `name`, so the promise need not be awaited.
   */
  track<T>(name: string, work: (signal: AbortSignal) => Promise<T>): Promise<T>;
  /** @internal `onFree` is handed the function that gives the work up and forgets its failure. */
  track<T>(name: string, work: (signal: AbortSignal) => Promise<T>, onFree: OnFree | undefined): Promise<T>;
  track<T>(name: string, work: (signal: AbortSignal) => Promise<T>, onFree?: OnFree): Promise<T> {
    return this.loadTracker.run(name, work, onFree);
  }

  /** Resolves once nothing is pending, work begun meanwhile included. Rejects with the first of `failures`. */
  async ready(): Promise<void> {
    while (this.pending > 0) await Promise.all(this.loadTracker.pending);
    const [failure] = this.failures;
    if (failure) throw failure;
  }

  #read(file: string, signal: AbortSignal): Promise<Uint8Array> {
    const { source, path } = splitSource(file);
    if (path.split(/[/\\]/).includes('..')) throw new Error('A path may not climb with "..".');
    if (source === undefined) return this.source(path, signal);
    const named = this.namedSources.get(source);
    if (named) return named(path, signal);
    throw new Error(
      `There is no source "${source}".${suggest(source, this.namedSources.keys()) || ' Add it with addSource.'}`,
    );
  }
}

function urlUnder(base: string, path: string): string {
  return base.replace(/[^/]$/, '$&/') + path.split('/').map(encodeURIComponent).join('/');
}
