// Saved data that this version of the game has no place for. It goes into the next save, and loads when its place is back.

import { getKey, isMap, type Plain, setKey } from '../../core/plain.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import { toText } from '../format/save-data.ts';
import type { Capture } from './capture.ts';

export interface UnknownEntry {
  /** The entity in whose record it lies. Live reload may change that entity's address. */
  readonly entity?: Entity;
  /** The keys that lead to it from that record, or else in a save. */
  readonly path: readonly string[];
  readonly saved: Plain;
  /** False once the game has done away with what it belongs to. */
  readonly applies: (capture: Capture) => boolean;
  /** True for names to add to a list, rather than a value to put in place. */
  readonly joins?: boolean;
  /** What the loaded save had under `inherited` for the components in it. */
  readonly inherited?: Record<string, Plain>;
}

type JsonObject = Record<string, unknown>;

function valueAt({ contents }: Capture, path: readonly string[]): unknown {
  return path.reduce<unknown>((at, key) => (isMap(at) ? getKey(at, key) : undefined), contents);
}

function textAt(capture: Capture, path: readonly string[]): string | undefined {
  const value = valueAt(capture, path);
  return value === undefined ? undefined : toText(value);
}

/** Undefined when its entity is no longer saved. */
function pathIn(capture: Capture, { entity, path }: UnknownEntry): readonly string[] | undefined {
  if (entity === undefined) return path;
  const address = capture.addressOf(entity);
  return address === null ? undefined : ['entities', address, ...path];
}

export class UnknownData {
  /** Each with what a save would have held in its place just after loading. */
  readonly #items: (readonly [UnknownEntry, string | undefined])[];

  constructor(items: readonly UnknownEntry[], loaded: Capture) {
    this.#items = items.map((item) => [item, textAt(loaded, pathIn(loaded, item) ?? [''])]);
  }

  /** Puts back each whose place the game has not written to since. Whole entities belong to the level that was loaded. */
  addTo(capture: Capture, isSameLevel: boolean): void {
    const due = this.#items.flatMap(([item, loaded]) => {
      const path = pathIn(capture, item);
      if (!path || (!isSameLevel && path[0] === 'entities' && path.length === 2)) return [];
      return item.applies(capture) && (item.joins || textAt(capture, path) === loaded) ? [{ ...item, path }] : [];
    });
    for (const { path, saved, joins, inherited } of due) {
      let at = capture.contents as unknown as JsonObject;
      for (const key of path.slice(0, -1)) {
        if (!Object.hasOwn(at, key)) setKey<unknown>(at, key, {});
        at = at[key] as JsonObject;
      }
      const others = (valueAt(capture, path) ?? []) as Plain[];
      setKey<unknown>(at, path.at(-1)!, joins ? [...others, saved].sort() : saved);
      if (inherited) capture.inherited.set(path[1]!, { ...capture.inherited.get(path[1]!), ...inherited });
    }
  }
}
