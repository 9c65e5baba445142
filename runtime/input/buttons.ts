import type { Time } from '../app/time.ts';
import { InputAccumulator } from './input-accumulator.ts';

/**
 * Things that are pressed and released. What it answers stays the same for a whole frame. In `FixedUpdate`, "since the last
 * frame" means since the last step, so exactly one step sees each press.
 */
export class Buttons<Name extends string> {
  readonly #down = new Set<Name>();
  readonly #pressed = new InputAccumulator(() => new Set<Name>());
  readonly #released = new InputAccumulator(() => new Set<Name>());
  /** What a device has ever pressed is a real name, whatever `expectName` thinks of it. */
  readonly #seen = new Set<Name>();
  #queued: [name: Name, down: boolean][] = [];

  /** Whether any of these is held. */
  isDown(...names: Name[]): boolean {
    return this.#anyIn(this.#down, names);
  }

  /** Whether any of these went down since the last frame, even if it is up again. */
  justPressed(...names: Name[]): boolean {
    return this.#anyIn(this.#pressed.value, names);
  }

  /** Whether any of these came up since the last frame, even if it is down again. */
  justReleased(...names: Name[]): boolean {
    return this.#anyIn(this.#released.value, names);
  }

  /** Holds it down from the next frame on. The page calls this, and so can a test. */
  press(name: Name): void {
    this.#seen.add(name);
    this.#queued.push([name, true]);
  }

  /** Lets it go in the next frame. */
  release(name: Name): void {
    this.#queued.push([name, false]);
  }

  /** Lets everything go in the next frame. */
  releaseAll(): void {
    for (const name of [...this.#down, ...this.#queued.map(([queued]) => queued)]) this.release(name);
  }

  /** @internal Takes in what happened since the last frame. */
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

  /** @internal Fails on a name that cannot be asked for. */
  protected expectName(_name: Name): void {}

  #anyIn(set: ReadonlySet<Name>, names: readonly Name[]): boolean {
    for (const name of names) if (!this.#seen.has(name)) this.expectName(name);
    return names.some((name) => set.has(name));
  }
}
