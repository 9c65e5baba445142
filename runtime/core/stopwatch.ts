import { SpawnwrightError } from './error.ts';

/** Adds up the seconds given to `tick`. It does not drift: rounding errors are carried to the next tick. */
export class Stopwatch {
  // All state is numeric, so a column can store it and a view can replace each field with an accessor.
  /** @internal */
  seconds = 0;
  /** @internal The rounding error of `seconds`, as in Kahan summation. */
  carry = 0;
  /** @internal */
  halted = 0;

  /** Seconds counted so far. */
  get elapsed(): number {
    return this.seconds;
  }

  set elapsed(seconds: number) {
    this.seconds = checkSeconds(seconds, 'Elapsed time');
    this.carry = 0;
  }

  /** While true, `tick` does nothing. */
  get paused(): boolean {
    return this.halted !== 0;
  }

  set paused(paused: boolean) {
    this.halted = Number(paused);
  }

  /** Counts `delta` seconds, usually `time.delta`. */
  tick(delta: number): this {
    checkSeconds(delta, 'A tick');
    if (this.halted) return this;
    const step = delta + this.carry;
    const sum = Math.max(0, this.seconds + step);
    this.carry = Number.isFinite(sum) ? step - (sum - this.seconds) : 0;
    this.seconds = sum;
    return this;
  }

  /** Sets `elapsed` to zero. A paused stopwatch stays paused. */
  reset(): void {
    this.elapsed = 0;
  }
}

/** The numeric fields of a stopwatch, in storage order. */
export const STOPWATCH_SLOTS: readonly string[] = ['seconds', 'carry', 'halted'];

/** Rejects negative time and NaN, which would silently stop a timer for ever. */
export function checkSeconds(seconds: number, what: string): number {
  if (seconds >= 0) return seconds;
  throw new SpawnwrightError('bad-value', `${what} must be zero or more seconds, not ${seconds}.`);
}
