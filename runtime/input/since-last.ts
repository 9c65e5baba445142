import type { Time } from '../app/time.ts';

/**
 * What has happened since the last frame or, asked in `FixedUpdate`, since the last step. A frame may have no step or
 * several, so the two are recorded apart.
 */
export class SinceLast<T> {
  readonly #create: () => T;
  readonly #nothing: T;
  #time: Time | undefined;
  #frame: T | undefined;
  #step: T | undefined;
  /** The fixed step that `#step` is for. */
  #due: number | undefined;

  constructor(create: () => T) {
    this.#create = create;
    this.#nothing = create();
  }

  get value(): T {
    const step = this.#time?.fixedStep;
    return (step ? (step === this.#due ? this.#step : undefined) : this.#frame) ?? this.#nothing;
  }

  beginFrame(time: Time): void {
    this.#time = time;
    this.#frame = undefined;
    if (this.#due !== time.nextFixedStep) this.#step = undefined;
    this.#due = time.nextFixedStep;
  }

  record(add: (record: T) => void): void {
    this.#frame ??= this.#create();
    this.#step ??= this.#create();
    add(this.#frame);
    add(this.#step);
  }
}
