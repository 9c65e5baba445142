import { Buttons } from './buttons.ts';
import { expectKey } from './control-names.ts';

/**
 * The resource with the state of the keyboard. Keys are named by `KeyboardEvent.code`, such as `KeyW`, `Space` or
 * `ArrowLeft`, which is a physical position in any layout. Querying an unknown code throws `unknown-key-code`.
 *
 * @example
 * ```ts
 * const cheat = system({ keys: Keyboard, score: Score }, ({ keys, score }) => {
 *   if (keys.isDown('ShiftLeft', 'ShiftRight') && keys.justPressed('KeyP')) score.points += 100;
 * });
 * ```
 */
export class Keyboard extends Buttons<string> {
  /**
   * Returns -1, 0 or 1, as in `axis(['KeyA', 'ArrowLeft'], ['KeyD', 'ArrowRight'])`. A tap shorter than a frame counts
   * for that frame.
   */
  axis(negative: string | readonly string[], positive: string | readonly string[]): number {
    return Number(this.#isActive(positive)) - Number(this.#isActive(negative));
  }

  /** @internal */
  protected override expectName(code: string): void {
    expectKey(code);
  }

  #isActive(given: string | readonly string[]): boolean {
    const codes = typeof given === 'string' ? [given] : given;
    return this.isDown(...codes) || this.justPressed(...codes);
  }
}
