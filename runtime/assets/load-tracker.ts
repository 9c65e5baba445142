import { messageOf, SpawnwrightError } from '../core/error.ts';
import type { OnFree } from './counted-cache.ts';
import { isImageOrSound } from './extensions.ts';
import { splitReference } from './paths.ts';

/** Describes what uses a file, as in `"Hand" of "Goblin"`. Returns undefined if it knows of no user. */
export type LoadRequester = (file: string) => string | undefined;

const isOptional = (name: string): boolean => isImageOrSound(name, ['ktx2', 'hdr']) || /#Texture\d+$/i.test(name);

interface Failure {
  /** The file's path, or a reference to a part of the file. */
  readonly name: string;
  readonly file: string;
  readonly error: SpawnwrightError;
}

/** Tracks the pending loading and decoding tasks, and their failures, by file. */
export class LoadTracker {
  readonly requesters = new Set<LoadRequester>();
  /** Each resolves when its task succeeds, fails or is aborted. */
  readonly pending = new Set<Promise<unknown>>();
  readonly #pendingByFile = new Map<string, number>();
  readonly #failures = new Set<Failure>();
  /** The errors that already name their requester. */
  readonly #attributed = new WeakSet<SpawnwrightError>();
  /** The number of tasks that have ended since the tracker was last idle. */
  #ended = 0;
  #progress = 0;

  /**
   * From 0 to 1. Tasks start more tasks, so the finished fraction can fall. This value never falls while any is
   * pending.
   */
  get progress(): number {
    if (this.pending.size === 0) return 1;
    this.#progress = Math.max(this.#progress, this.#ended / (this.#ended + this.pending.size));
    return this.#progress;
  }

  get failures(): SpawnwrightError[] {
    return [...new Set(Array.from(this.#failures, ({ error }) => error))];
  }

  /** Whether a file that the game needs to start has failed. An image has a placeholder, and a sound stays silent. */
  get lacksEssentials(): boolean {
    return [...this.#failures].some(({ name }) => !isOptional(name));
  }

  isBusyWith(file: string): boolean {
    return this.#pendingByFile.has(file);
  }

  failureAmong(files: ReadonlySet<string>): SpawnwrightError | undefined {
    for (const { file, error } of this.#failures) if (files.has(file)) return error;
    return undefined;
  }

  run<T>(name: string, work: (signal: AbortSignal) => Promise<T>, onFree?: OnFree): Promise<T> {
    const file = splitReference(name).path;
    const controller = new AbortController();
    const { signal } = controller;
    let failure: Failure | undefined;
    const result = (async () => work(signal))().catch((thrown: unknown) => {
      if (signal.aborted) throw thrown;
      failure = { name, file, error: this.#attribute(errorOf(name, thrown), file) };
      this.#failures.add(failure);
      throw failure.error;
    });
    const aborted = new Promise((resolve) => signal.addEventListener('abort', resolve));
    this.#count(file, Promise.race([result.catch(() => {}), aborted]));
    onFree?.(() => {
      controller.abort();
      if (failure) this.#failures.delete(failure);
    });
    return result;
  }

  #count(file: string, work: Promise<unknown>): void {
    if (this.pending.size === 0) this.#ended = this.#progress = 0;
    this.#pendingByFile.set(file, (this.#pendingByFile.get(file) ?? 0) + 1);
    const ended: Promise<unknown> = work.then(() => {
      const left = this.#pendingByFile.get(file)! - 1;
      if (left > 0) this.#pendingByFile.set(file, left);
      else this.#pendingByFile.delete(file);
      this.pending.delete(ended);
      this.#ended++;
    });
    this.pending.add(ended);
  }

  /** No entity names a model's side file, so its error gets a requester only when the model's task rethrows it. */
  #attribute(error: SpawnwrightError, file: string): SpawnwrightError {
    for (const requester of this.#attributed.has(error) ? [] : this.requesters) {
      const who = requester(file);
      if (who === undefined) continue;
      error.message = `${error.message.replace(/[^.!?]$/, '$&.')} It is used by ${who}.`;
      this.#attributed.add(error);
      break;
    }
    return error;
  }
}

/** A task that fails because of another file rethrows that file's error, so that one cause gives one failure. */
function errorOf(name: string, thrown: unknown): SpawnwrightError {
  if (thrown instanceof SpawnwrightError && thrown.code === 'asset-failed') return thrown;
  return new SpawnwrightError('asset-failed', `Cannot load "${name}": ${messageOf(thrown)}`, { cause: thrown });
}
