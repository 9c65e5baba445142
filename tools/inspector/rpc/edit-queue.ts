import { messageOf } from '../../../runtime/core/error.ts';
import type { Plain } from '../../../runtime/core/plain.ts';

type Mutate = (path: string, value: Plain) => Promise<unknown>;

/** Sends edits in order, one at a time. Queued edits of the same path, as in a drag, are coalesced into the last. */
export class EditQueue {
  readonly #waiting = new Map<string, { value: Plain; report: (error: string) => void }>();
  readonly #mutate: Mutate;
  readonly #onSettled: () => void;
  #sending: Promise<void> | undefined;
  #settledAt = 0;

  constructor(mutate: Mutate, onSettled: () => void) {
    this.#mutate = mutate;
    this.#onSettled = onSettled;
  }

  write(path: string, value: Plain, report: (error: string) => void): void {
    this.#waiting.delete(path);
    this.#waiting.set(path, { value, report });
    this.#sending ??= this.#send();
  }

  /** Whether a value requested at this time may predate an edit, and would make its widget jump back. */
  outdates(askedAt: number): boolean {
    return this.#sending !== undefined || askedAt < this.#settledAt;
  }

  async settled(): Promise<void> {
    await this.#sending;
  }

  async #send(): Promise<void> {
    for (const [path, { value, report }] of this.#waiting) {
      this.#waiting.delete(path);
      report(await this.#mutate(path, value).then(() => '', messageOf));
    }
    this.#sending = undefined;
    this.#settledAt = performance.now();
    this.#onSettled();
  }
}
