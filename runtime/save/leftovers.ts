// Saved data that this version of the game has no place for. It goes into the next save, and loads when its place is back.
import { getKey, isMap, type Plain, setKey } from '../reflect/plain.ts';
import type { Capture } from './capture.ts';
import { toText } from './format.ts';

export interface Leftover {
  /** The keys that lead to it in a save. */
  readonly path: readonly string[];
  readonly saved: Plain;
  /** False once the game has done away with what it belongs to. */
  readonly applies: (capture: Capture) => boolean;
  /** True for names to add to a list, rather than a value to put in place. */
  readonly joins?: boolean;
}

type Tree = Record<string, unknown>;

function valueAt({ contents }: Capture, path: readonly string[]): unknown {
  return path.reduce<unknown>((at, key) => (isMap(at) ? getKey(at, key) : undefined), contents);
}

function textAt(capture: Capture, path: readonly string[]): string | undefined {
  const value = valueAt(capture, path);
  return value === undefined ? undefined : toText(value);
}

export class Leftovers {
  /** Each with what a save would have held in its place just after loading. */
  readonly #items: (readonly [Leftover, string | undefined])[];

  constructor(items: readonly Leftover[], loaded: Capture) {
    this.#items = items.map((item) => [item, textAt(loaded, item.path)]);
  }

  /** Puts back each whose place the game has not written to since. Whole entities belong to the level that was loaded. */
  addTo(capture: Capture, isSameLevel: boolean): void {
    const due = this.#items.filter(([{ path, applies, joins }, loaded]) => {
      if (!isSameLevel && path[0] === 'entities' && path.length === 2) return false;
      return applies(capture) && (joins || textAt(capture, path) === loaded);
    });
    for (const [{ path, saved, joins }] of due) {
      let at = capture.contents as unknown as Tree;
      for (const key of path.slice(0, -1)) {
        if (!Object.hasOwn(at, key)) setKey<unknown>(at, key, {});
        at = at[key] as Tree;
      }
      const others = (valueAt(capture, path) ?? []) as Plain[];
      setKey<unknown>(at, path.at(-1)!, joins ? [...others, saved].sort() : saved);
    }
  }
}
