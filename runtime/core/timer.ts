import { SpawnwrightError } from './error.ts';
import { checkSeconds, STOPWATCH_SLOTS, Stopwatch } from './stopwatch.ts';

/** Whether a timer stops at its end or starts again. */
export type TimerMode = 'Once' | 'Repeating';

/** Thirty ticks of 1/30 must make a second, though their floating-point sum falls just short. */
const TOLERANCE = 1e-9;

/** `timesFinished` of a repeating timer whose duration is zero. */
const UNBOUNDED = 2 ** 32 - 1;

/**
 * A countdown that finishes after a duration, once or repeatedly. It only advances when you call `tick`. As a field it
 * is `t.timer()`.
 *
 * @example
 * ```ts
 * const cooldown = new Timer(0.5, 'Repeating');
 * const fire = system(({ time, commands }) => {
 *   if (cooldown.tick(time.delta).justFinished) commands.spawn('Bullet');
 * });
 * ```
 */
export class Timer extends Stopwatch {
  /** @internal */
  span: number;
  /** @internal */
  repeats: number;
  /** @internal */
  done = 0;
  /** @internal */
  laps = 0;

  /** The duration is in seconds. */
  constructor(duration = 0, mode: TimerMode = 'Once') {
    super();
    this.span = checkSeconds(duration, 'A duration');
    this.repeats = Number(isRepeating(mode));
  }

  /** Seconds from start to finish. */
  get duration(): number {
    return this.span;
  }

  set duration(seconds: number) {
    this.span = checkSeconds(seconds, 'A duration');
  }

  /** Making a finished timer repeat starts it again. */
  get mode(): TimerMode {
    return this.repeats ? 'Repeating' : 'Once';
  }

  set mode(mode: TimerMode) {
    if (isRepeating(mode) && !this.repeats && this.done) {
      this.elapsed = 0;
      this.done = Number(this.justFinished);
    }
    this.repeats = Number(mode === 'Repeating');
  }

  /** True once the timer has ended. For a repeating timer, true only after a tick that reached an end. */
  get finished(): boolean {
    return this.done !== 0;
  }

  /** True when the latest tick reached the end. */
  get justFinished(): boolean {
    return this.laps > 0;
  }

  /** How often the latest tick reached the end. A repeating timer of zero duration reports 2^32 - 1. */
  get timesFinished(): number {
    return this.laps;
  }

  /** Seconds left. */
  get remaining(): number {
    return Math.max(0, this.span - this.seconds);
  }

  /** From 0 at the start to 1 at the end. */
  get fraction(): number {
    return this.span === 0 ? 1 : Math.min(1, this.seconds / this.span);
  }

  /** Advances the timer by `delta` seconds, usually `time.delta`, and returns it. */
  override tick(delta: number): this {
    checkSeconds(delta, 'A tick');
    this.laps = 0;
    if (this.repeats) this.done = 0;
    if (this.halted || this.done) return this;
    super.tick(delta);
    if (this.seconds + TOLERANCE < this.span) return this;
    this.done = 1;
    if (!this.repeats || this.span === 0 || this.seconds === Infinity) {
      this.laps = this.repeats ? UNBOUNDED : 1;
      this.elapsed = this.repeats ? 0 : this.span;
      return this;
    }
    this.laps = Math.max(1, Math.floor((this.seconds + TOLERANCE) / this.span));
    const rest = this.seconds - this.laps * this.span;
    this.seconds = Math.max(0, rest);
    this.carry += Math.min(0, rest);
    return this;
  }

  /** Restarts the timer. A paused timer stays paused. */
  override reset(): void {
    super.reset();
    this.done = 0;
    this.laps = 0;
  }
}

function isRepeating(mode: TimerMode): boolean {
  if (mode === 'Once' || mode === 'Repeating') return mode === 'Repeating';
  throw new SpawnwrightError('bad-value', `A timer's mode is "Once" or "Repeating", not "${mode}".`);
}

/** The numeric fields of a timer, in storage order. */
export const TIMER_SLOTS: readonly string[] = [...STOPWATCH_SLOTS, 'span', 'repeats', 'done', 'laps'];
