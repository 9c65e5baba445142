import type { Time } from '../app/time.ts';

/**
 * Accumulates input since the last frame or, when read in `FixedUpdate`, since the last step. A frame can have no step
 * or several, so the two are recorded separately.
 */
export class InputAccumulator<T> {
  readonly #create: () => T;
  readonly #empty: T;
  #time: Time | undefined;
  #frame: T | undefined;
  #step: T | undefined;
  /** The fixed step that `#step` is for. */
  #due = 0;
  #transitions = 0;

  constructor(create: () => T) {
    this.#create = create;
    this.#empty = create();
  }

  get value(): T {
    const time = this.#time;
    if (!time?.fixedStep) return this.#frame ?? this.#empty;
    this.#handleStateChange(time);
    return (time.fixedStep === this.#due ? this.#step : undefined) ?? this.#empty;
  }

  beginFrame(time: Time): void {
    this.#handleStateChange(time);
    this.#time = time;
    this.#frame = undefined;
    if (this.#due !== time.fixedSteps + 1) this.#step = undefined;
    this.#due = time.fixedSteps + 1;
  }

  record(add: (record: T) => void): void {
    this.#frame ??= this.#create();
    add(this.#frame);
    // Input while the game is paused is for a menu, so no fixed step sees it.
    if (this.#time!.isStopped) return;
    this.#step ??= this.#create();
    add(this.#step);
  }

  /** The key that closed a menu must not also make the player jump, so a new state sees only its own frame's input. */
  #handleStateChange(time: Time): void {
    if (this.#transitions !== time.stateTransitions) this.#step = time.isStopped ? undefined : this.#frame;
    this.#transitions = time.stateTransitions;
  }
}
