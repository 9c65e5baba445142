import { getKey, isList, isMap, type Plain, type ValuePath } from '../../core/plain.ts';
import type { ValuePatch } from '../definition.ts';
import type { Merged } from './node.ts';

/** The patch that set a part of a value, and the path to that part within the patch. */
export interface Setter {
  readonly patch: ValuePatch;
  readonly path: ValuePath;
}

/** Returns the patch that set the part of a merged value at this path, or undefined for a default. */
export function setterOf(merged: Merged, path: ValuePath): Setter | undefined {
  for (let layer: Merged | undefined = merged; layer; layer = layer.under) {
    const { found, replaces } = search(layer.settled ?? layer.patch.value, path);
    // An inherited payload is forgotten when the variant changes, even if it changes back later.
    if (found) return search(merged.value, path).found && { patch: layer.patch, path: found };
    if (replaces) return undefined;
  }
  return undefined;
}

function search(value: Plain | undefined, path: ValuePath): { found?: ValuePath; replaces: boolean } {
  const trail: (string | number)[] = [];
  let replaces = false;
  let at = value;
  for (const step of path) {
    for (; isMap(at) && '$replace' in at; at = at.$replace) {
      trail.push('$replace');
      replaces = true;
    }
    // A list, or an edit of one, sets everything inside it.
    if (isList(at) || (isMap(at) && '$append' in at)) return { found: trail, replaces };
    at = isMap(at) ? getKey(at, String(step)) : undefined;
    trail.push(step);
  }
  return { found: at === undefined ? undefined : trail, replaces };
}
