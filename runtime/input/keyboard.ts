import { Buttons } from './buttons.ts';
import { expectKey } from './control-names.ts';

/** The keys, by `KeyboardEvent.code`: `KeyW`, `Space`, `ArrowLeft`. A code names a place, whatever the layout prints on it. */
export class Keyboard extends Buttons<string> {
  /** -1, 0 or 1: `axis(['KeyA', 'ArrowLeft'], ['KeyD', 'ArrowRight'])`. A tap shorter than a frame counts for that frame. */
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
