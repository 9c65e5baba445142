import { SpawnwrightError } from '../core/error.ts';
import { checkSeconds } from '../core/stopwatch.ts';

/** Sixty frames of 1/60 must make sixty fixed steps, despite floating-point rounding. */
const TOLERANCE = 1e-9;

/** The game's clock, in seconds. Every system gets it as `time`. */
export class Time {
  /** While true, `delta` is zero and no fixed steps run. Systems still do, so menus keep working. */
  paused = false;
  /** The time scale: game seconds for each real second. */
  scale = 1;
  /** The longest `delta`. It keeps a hidden tab or a breakpoint from moving things through walls. */
  maxDelta = 0.25;
  /** The length of a step of `FixedUpdate`. */
  fixedDelta = 1 / 60;

  /** Game time since the last frame; in `FixedUpdate`, the length of a step. */
  readonly delta: number = 0;
  /** Game time since the start; in `FixedUpdate`, the sum of the steps. */
  readonly elapsed: number = 0;
  /** Time since the last frame, whatever `paused`, `scale` and `maxDelta` say. */
  readonly realDelta: number = 0;
  /** Time since the start, whatever `paused`, `scale` and `maxDelta` say. */
  readonly realElapsed: number = 0;
  /** How many frames the game has begun. */
  readonly frame: number = 0;

  /** @internal The number of the fixed step that is running, from 1, or 0 outside `FixedUpdate`. */
  fixedStep = 0;
  /** @internal How many fixed steps have begun. */
  fixedSteps = 0;
  /** @internal How many transitions the game's states have made. */
  stateTransitions = 0;

  #isSuspended = false;
  #frameDelta = 0;
  #frameElapsed = 0;
  #fixedElapsed = 0;
  #accumulator = 0;

  /** How far this frame lies between the last fixed step and the next, from 0 to 1: for interpolation. */
  get fixedFraction(): number {
    return Math.min(1, Math.max(0, this.#accumulator / this.fixedDelta));
  }

  /** @internal True when no game time passes in this frame, however long it is. */
  get isStopped(): boolean {
    return this.paused || this.scale === 0 || this.#isSuspended;
  }

  /** @internal Counts real time. Game time stands still until `beginFrame`. */
  passRealTime(seconds: number): void {
    this.#set({ realDelta: checkSeconds(seconds, 'A frame'), realElapsed: this.realElapsed + seconds });
    this.#isSuspended = true;
    this.show('still');
  }

  /** @internal */
  beginFrame(): void {
    if (!(this.scale >= 0 && this.scale < Infinity)) throw badSetting('scale', 'zero or more, and finite', this.scale);
    if (!(this.maxDelta >= 0)) throw badSetting('maxDelta', 'zero or more', this.maxDelta);
    this.#frameDelta = this.paused ? 0 : Math.min(this.realDelta, this.maxDelta) * this.scale;
    this.#isSuspended = false;
    this.#frameElapsed += this.#frameDelta;
    // The steps that a failed frame left undone are dropped, or they would pile up while it keeps failing.
    if (this.#hasPendingSteps) this.#accumulator %= this.fixedDelta;
    this.#accumulator += this.#frameDelta;
    this.#set({ frame: this.frame + 1 });
  }

  /** @internal Uses up one fixed step, if that much time is waiting. */
  takeFixedStep(): boolean {
    if (!(this.fixedDelta > TOLERANCE)) throw badSetting('fixedDelta', 'above zero', this.fixedDelta);
    if (!this.#hasPendingSteps) return false;
    this.#accumulator -= this.fixedDelta;
    this.#fixedElapsed += this.fixedDelta;
    this.fixedSteps++;
    return true;
  }

  /** @internal Chooses which clock `delta` and `elapsed` show. */
  show(clock: 'frame' | 'fixed' | 'still'): void {
    this.fixedStep = clock === 'fixed' ? this.fixedSteps : 0;
    if (clock === 'fixed') this.#set({ delta: this.fixedDelta, elapsed: this.#fixedElapsed });
    else this.#set({ delta: clock === 'frame' ? this.#frameDelta : 0, elapsed: this.#frameElapsed });
  }

  get #hasPendingSteps(): boolean {
    return this.fixedDelta > TOLERANCE && this.#accumulator + TOLERANCE >= this.fixedDelta;
  }

  #set(readings: Partial<Time>): void {
    Object.assign(this, readings);
  }
}

function badSetting(name: string, wanted: string, value: number): SpawnwrightError {
  return new SpawnwrightError('bad-value', `time.${name} must be ${wanted}, not ${value}.`);
}
