import { messageOf, SpawnwrightError } from '../core/error.ts';
import type { OnFree } from './counted-cache.ts';
import { isImageOrSound } from './extensions.ts';
import { splitReference } from './paths.ts';

/** Says who wants a file, as in `"Hand" of "Goblin"`. Undefined when it knows of nobody. */
export type LoadRequester = (file: string) => string | undefined;

const isDispensable = (name: string): boolean => isImageOrSound(name, ['ktx2', 'hdr']) || /#Texture\d+$/i.test(name);

interface Failure {
  /** Of the file, or of the part of it. */
  readonly name: string;
  readonly file: string;
  readonly error: SpawnwrightError;
}

/** The loading and decoding that is under way, and what of it failed, by file. */
export class LoadTracker {
  readonly askers = new Set<LoadRequester>();
  /** Each resolves when its work has ended, in whatever way. */
  readonly pending = new Set<Promise<unknown>>();
  readonly #pendingByFile = new Map<string, number>();
  readonly #failures = new Set<Failure>();
  /** The errors that already say who asked. */
  readonly #attributed = new WeakSet<SpawnwrightError>();
  /** Since nothing was last pending. */
  #ended = 0;
  #progress = 0;

  /** From 0 to 1. Work begets work, so the share that is done can fall; this never does until all has ended. */
  get progress(): number {
    if (this.pending.size === 0) return 1;
    this.#progress = Math.max(this.#progress, this.#ended / (this.#ended + this.pending.size));
    return this.#progress;
  }

  get failures(): SpawnwrightError[] {
    return [...new Set(Array.from(this.#failures, ({ error }) => error))];
  }

  /** Whether something has failed that a game cannot start without. A picture has a stand-in, and a sound has silence. */
  get lacksEssentials(): boolean {
    return [...this.#failures].some(({ name }) => !isDispensable(name));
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
    const wanted = new AbortController();
    const { signal } = wanted;
    let failure: Failure | undefined;
    const result = (async () => work(signal))().catch((thrown: unknown) => {
      if (signal.aborted) throw thrown;
      failure = { name, file, error: this.#attribute(errorOf(name, thrown), file) };
      this.#failures.add(failure);
      throw failure.error;
    });
    const givenUp = new Promise((resolve) => signal.addEventListener('abort', resolve));
    this.#count(file, Promise.race([result.catch(() => {}), givenUp]));
    onFree?.(() => {
      wanted.abort();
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

  /** Nobody asks for a model's side file by name, so its error gets an asker only as it passes through the model's work. */
  #attribute(error: SpawnwrightError, file: string): SpawnwrightError {
    for (const asker of this.#attributed.has(error) ? [] : this.askers) {
      const who = asker(file);
      if (who === undefined) continue;
      error.message = `${error.message.replace(/[^.!?]$/, '$&.')} It is wanted by ${who}.`;
      this.#attributed.add(error);
      break;
    }
    return error;
  }
}

/** Work that fails because a file did passes that error on, so that one cause makes one failure. */
function errorOf(name: string, thrown: unknown): SpawnwrightError {
  if (thrown instanceof SpawnwrightError && thrown.code === 'asset-failed') return thrown;
  return new SpawnwrightError('asset-failed', `Cannot load "${name}": ${messageOf(thrown)}`, { cause: thrown });
}
