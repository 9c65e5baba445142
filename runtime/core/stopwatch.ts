import { SpawnwrightError } from './error.ts';

/** Counts seconds that it is given. It does not drift: rounding errors are carried to the next tick. */
export class Stopwatch {
  // All state is numbers, so that a table can hold it in a column and put accessors in their place.
  /** @internal */
  seconds = 0;
  /** @internal What rounding has left out of `seconds`. */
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

  /** While true, ticks count nothing. */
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

  /** Goes back to zero. A paused one stays paused. */
  reset(): void {
    this.elapsed = 0;
  }
}

/** The numbers that make up a stopwatch. */
export const STOPWATCH_SLOTS: readonly string[] = ['seconds', 'carry', 'halted'];

/** Refuses negative time and NaN, which would stop a timer for good without a word. */
export function checkSeconds(seconds: number, what: string): number {
  if (seconds >= 0) return seconds;
  throw new SpawnwrightError('bad-value', `${what} must be zero or more seconds, not ${seconds}.`);
}
