// Saved data that this version of the game does not know. It is copied into the next save, and loads once the game
// knows it again.

import { getKey, isMap, type Plain, setKey } from '../../core/plain.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import { toText } from '../format/save-data.ts';
import type { Capture } from './capture.ts';

export interface UnknownEntry {
  /** The entity whose record holds it. It is not an address, since live reload may change that. */
  readonly entity?: Entity;
  /** The key path from that entity's record or, without an entity, from the top of the save. */
  readonly path: readonly string[];
  readonly saved: Plain;
  /** Returns false once the game has removed what the data belongs to. */
  readonly applies: (capture: Capture) => boolean;
  /** True for a name to append to a list, instead of a value to set. */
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

/** Returns undefined when the entry's entity is no longer saved. */
function pathIn(capture: Capture, { entity, path }: UnknownEntry): readonly string[] | undefined {
  if (entity === undefined) return path;
  const address = capture.addressOf(entity);
  return address === null ? undefined : ['entities', address, ...path];
}

export class UnknownData {
  /** Each entry, with the text that a save would have had at its path just after loading. */
  readonly #items: (readonly [UnknownEntry, string | undefined])[];

  constructor(items: readonly UnknownEntry[], loaded: Capture) {
    this.#items = items.map((item) => [item, textAt(loaded, pathIn(loaded, item) ?? [''])]);
  }

  /**
   * Adds each entry whose path the game has not written since loading. Whole entities are dropped if the level changed.
   */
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
