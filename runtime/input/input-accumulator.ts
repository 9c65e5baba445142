import type { Time } from '../app/time.ts';

/**
 * What has happened since the last frame or, asked in `FixedUpdate`, since the last step. A frame may have no step or
 * several, so the two are recorded apart.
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
    // What is pressed while the game stands still is meant for a menu.
    if (this.#time!.isStopped) return;
    this.#step ??= this.#create();
    add(this.#step);
  }

  /** The key that left a menu must not also make the player jump, so a new state starts from its own frame's input. */
  #handleStateChange(time: Time): void {
    if (this.#transitions !== time.stateTransitions) this.#step = time.isStopped ? undefined : this.#frame;
    this.#transitions = time.stateTransitions;
  }
}
