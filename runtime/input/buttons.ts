import type { Time } from '../app/time.ts';
import { InputAccumulator } from './input-accumulator.ts';

/**
 * The state of a set of buttons, which is constant during a frame. In `FixedUpdate`, "since the last frame" means since
 * the last step, so exactly one step sees each press.
 */
export class Buttons<Name extends string> {
  readonly #down = new Set<Name>();
  readonly #pressed = new InputAccumulator(() => new Set<Name>());
  readonly #released = new InputAccumulator(() => new Set<Name>());
  /** A name that a device has pressed is valid, even if `expectName` would reject it. */
  readonly #seen = new Set<Name>();
  #queued: [name: Name, down: boolean][] = [];

  /** Whether any of these buttons is held. */
  isDown(...names: Name[]): boolean {
    return this.#anyIn(this.#down, names);
  }

  /** Whether any of these buttons was pressed since the last frame, even if it has been released again. */
  justPressed(...names: Name[]): boolean {
    return this.#anyIn(this.#pressed.value, names);
  }

  /** Whether any of these buttons was released since the last frame, even if it has been pressed again. */
  justReleased(...names: Name[]): boolean {
    return this.#anyIn(this.#released.value, names);
  }

  /** Holds a button from the next frame on. The page's listeners call this, and so can a test. */
  press(name: Name): void {
    this.#seen.add(name);
    this.#queued.push([name, true]);
  }

  /** Releases a button in the next frame. */
  release(name: Name): void {
    this.#queued.push([name, false]);
  }

  /** Releases all buttons in the next frame. */
  releaseAll(): void {
    for (const name of [...this.#down, ...this.#queued.map(([queued]) => queued)]) this.release(name);
  }

  /** @internal Applies the presses and releases that were queued since the last frame. */
  beginFrame(time: Time): void {
    this.#pressed.beginFrame(time);
    this.#released.beginFrame(time);
    for (const [name, down] of this.#queued) {
      if (down === this.#down.has(name)) continue;
      if (down) this.#down.add(name);
      else this.#down.delete(name);
      (down ? this.#pressed : this.#released).record((names) => names.add(name));
    }
    this.#queued = [];
  }

  /** @internal Throws for an invalid button name. */
  protected expectName(_name: Name): void {}

  #anyIn(set: ReadonlySet<Name>, names: readonly Name[]): boolean {
    for (const name of names) if (!this.#seen.has(name)) this.expectName(name);
    return names.some((name) => set.has(name));
  }
}
