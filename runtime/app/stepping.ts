import type { ScheduledSystem } from './scheduler.ts';
import type { System } from './system.ts';

/**
 * Pauses the game and steps it a frame or a system at a time, for debugging. It covers `FixedUpdate` and `Update`; the
 * other schedules go on, so a paused game is still drawn. Requests take effect in the next `app.update`.
 */
export class Stepping {
  /** The game pauses just before any of these systems, given as themselves or by name. */
  readonly breakpoints = new Set<System | string>();
  #paused = false;
  #request: 'frame' | 'system' | undefined;
  #frame: Generator<ScheduledSystem> | undefined;
  #held: ScheduledSystem | undefined;

  /** Whether stepping has paused the game. For a pause menu, use `time.paused`. */
  get paused(): boolean {
    return this.#paused;
  }

  /** The name of the system that runs next, while the game is paused in the middle of a frame. */
  get nextSystem(): string | undefined {
    return this.#held?.name;
  }

  /** Pauses the game. */
  pause(): void {
    this.#paused = true;
  }

  /** Continues from where the game was paused, even in the middle of a frame. */
  resume(): void {
    this.#paused = false;
  }

  /** Runs to the end of the frame or to a breakpoint, and pauses there. */
  stepFrame(): void {
    this.#paused = true;
    this.#request = 'frame';
  }

  /** Runs one system, and pauses. */
  stepSystem(): void {
    this.#paused = true;
    this.#request = 'system';
  }

  /** @internal True while a step has been asked for and not yet taken. */
  get isRequested(): boolean {
    return this.#request !== undefined;
  }

  /** @internal True when `advance` would now start a frame of the game. */
  get beginsFrame(): boolean {
    return this.#frame === undefined && (!this.#paused || this.#request !== undefined);
  }

  /** @internal Runs as much of the game's frame as is allowed. Returns true when that completed the frame. */
  advance(begin: () => Generator<ScheduledSystem>, run: (step: ScheduledSystem) => void): boolean {
    const request = this.#request;
    this.#request = undefined;
    if (this.#paused && !request) return false;
    const frame = this.#frame ?? begin();
    let step = this.#held;
    // Cleared first, so that a system that throws abandons its frame.
    this.#frame = this.#held = undefined;
    let ran = step !== undefined;
    if (step) run(step);
    for (step = frame.next().value; step; step = frame.next().value) {
      const atBreakpoint =
        this.breakpoints.size > 0 && (this.breakpoints.has(step.system) || this.breakpoints.has(step.name));
      if (request === 'system' ? ran : atBreakpoint) {
        [this.#frame, this.#held, this.#paused] = [frame, step, true];
        return false;
      }
      run(step);
      ran = true;
    }
    return true;
  }
}
