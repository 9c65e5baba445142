import { messageOf } from '../../../runtime/core/error.ts';
import { el, setText } from '../dom/elements.ts';

/** Repeats a task while active. Runs never overlap, so a slow game is polled less often. */
export class Poll {
  /** Shows the error of the last run, and is empty otherwise. */
  readonly problem = el('p', 'problem', { role: 'status' });
  readonly #task: () => Promise<void>;
  readonly #interval: number;
  #isActive = false;
  #isRunning = false;
  #isWanted = false;
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** `interval` is the time between the end of a run and the start of the next, in milliseconds. */
  constructor(interval: number, task: () => Promise<void>) {
    this.#interval = interval;
    this.#task = task;
  }

  setActive(active: boolean): void {
    this.#isActive = active;
    this.soon();
  }

  /** Runs now, or as soon as the current run ends. */
  soon(): void {
    clearTimeout(this.#timer);
    this.#isWanted = true;
    if (this.#isActive && !this.#isRunning) this.#run();
  }

  async #run(): Promise<void> {
    this.#isWanted = false;
    this.#isRunning = true;
    try {
      if (!document.hidden) await this.#task();
      setText(this.problem, '');
    } catch (error) {
      setText(this.problem, messageOf(error));
    }
    this.#isRunning = false;
    if (this.#isActive) this.#timer = setTimeout(() => this.soon(), this.#isWanted ? 0 : this.#interval);
  }
}
