import { SpawnwrightError } from '../core/error.ts';
import { suggest } from '../core/suggest.ts';
import { CountedCache, type Handle, type OnFree } from './counted-cache.ts';
import { download } from './download.ts';
import { LoadTracker } from './load-tracker.ts';
import { spellingsOf, splitSource } from './paths.ts';

/** Loads the bytes of a file, given its path from the source's root. The signal aborts when no handle needs them. */
export type AssetSource = (path: string, signal: AbortSignal) => Promise<Uint8Array>;

/**
 * The resource that loads a game's files, like Bevy's `AssetServer`. Each file is loaded once, however many handles use
 * it, and is freed when the last handle is released.
 *
 * @example
 * ```ts
 * const handle = world.getResource(Assets).load('data/dialogue.json');
 * const dialogue = JSON.parse(new TextDecoder().decode(await handle.value));
 * handle.release();
 * ```
 */
export class Assets {
  /** The URL of the assets root. A relative URL is resolved against the page. Set it before anything loads. */
  baseUrl = './';
  /** Loads a file's bytes. The default fetches from `baseUrl`, with the path in NFC as a build writes it. */
  source: AssetSource = (path, signal) => download(urlUnder(this.baseUrl, path.normalize()), signal);
  /** @internal Caches of parsed files. Each evicts its entries for the changed paths, and adds their dependents. */
  readonly dependentCaches: ((changed: ReadonlySet<string>) => Set<string>)[] = [];
  /** @internal */
  readonly loadTracker = new LoadTracker();
  /** @internal */
  readonly namedSources = new Map<string, AssetSource>();
  readonly #files = new CountedCache<Promise<Uint8Array>>();
  readonly #listeners: ((paths: ReadonlySet<string>) => void)[] = [];

  /** The number of loading and decoding tasks in progress. */
  get pending(): number {
    return this.loadTracker.pending.size;
  }

  /** For a loading screen: rises from 0 while tasks are pending, never falls, and is 1 when none is. */
  get progress(): number {
    return this.loadTracker.progress;
  }

  /**
   * The errors of files that failed and are still in use. Each names the file, and the entity or prototype using it.
   */
  get failures(): SpawnwrightError[] {
    return this.loadTracker.failures;
  }

  /** Adds a named source, so that `mods://a.png` loads from a base URL or a function. `name` must be lower case. */
  addSource(name: string, from: string | AssetSource): void {
    if (splitSource(`${name}://`).source !== name || /^(https?|file)$/.test(name)) {
      throw new SpawnwrightError(
        'bad-parameter',
        `A source needs a lower-case name that is not a URL scheme, such as "mods", not ${JSON.stringify(name)}.`,
      );
    }
    this.namedSources.set(
      name,
      typeof from === 'string' ? (path, signal) => download(urlUnder(from, path), signal) : from,
    );
  }

  /** Loads a file and returns a reference-counted handle. Do not modify the bytes. Release the handle when done. */
  load(path: string): Handle<Promise<Uint8Array>> {
    return this.#files.acquire(
      path,
      (onFree) => this.track(path, (signal) => this.#read(path, signal), onFree),
      () => [path],
    );
  }

  /** @internal Marks these files as changed, so that `load` reads them again. Existing handles keep their bytes. */
  invalidate(paths: Iterable<string>): void {
    let changed = new Set([...paths].flatMap(spellingsOf));
    for (const invalidate of this.dependentCaches) changed = invalidate(changed);
    this.#files.forget(changed);
    for (const listener of this.#listeners) listener(changed);
  }

  /** @internal Calls `listener` on each `invalidate`, so that it can rebuild what it made from the files. */
  onInvalidate(listener: (paths: ReadonlySet<string>) => void): void {
    this.#listeners.push(listener);
  }

  /**
   * Runs a task that `ready` must wait for, such as decoding a file. If `name` is a file's path, the instances that use
   * the file wait too. A failure is recorded in `failures`, so the promise need not be awaited.
   */
  track<T>(name: string, work: (signal: AbortSignal) => Promise<T>): Promise<T>;
  /** @internal `onFree` gets a callback that aborts the task and clears its failure. */
  track<T>(name: string, work: (signal: AbortSignal) => Promise<T>, onFree: OnFree | undefined): Promise<T>;
  track<T>(name: string, work: (signal: AbortSignal) => Promise<T>, onFree?: OnFree): Promise<T> {
    return this.loadTracker.run(name, work, onFree);
  }

  /** Resolves when no task is pending, including those started meanwhile. Rejects with the first of `failures`. */
  async ready(): Promise<void> {
    while (this.pending > 0) await Promise.all(this.loadTracker.pending);
    const [failure] = this.failures;
    if (failure) throw failure;
  }

  #read(file: string, signal: AbortSignal): Promise<Uint8Array> {
    const { source, path } = splitSource(file);
    if (path.split(/[/\\]/).includes('..')) throw new Error('A path may not contain "..".');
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
