import { getKey, isList, isMap, type Plain, type PlainMap, type ValuePath } from '../../core/plain.ts';
import type { Field } from '../../reflect/fields/field.ts';
import { mapWrittenReferences } from '../compile/references.ts';
import type { ValuePatch } from '../definition.ts';
import { anchoredPath, UNKNOWN_DEPTH } from './anchors.ts';
import { itemOrigins } from './keyed-lists.ts';
import type { Merged } from './node.ts';

/** The patch that set a part of a value, and the path to that part within the patch. */
export interface Setter {
  readonly patch: ValuePatch;
  readonly path: ValuePath;
}

/** Returns the patch that set the part of a merged value at this path, or undefined for a default. */
export function setterOf(merged: Merged, path: ValuePath): Setter | undefined {
  let wanted = path;
  for (let layer: Merged | undefined = merged; layer; layer = layer.under) {
    const { found, inherited } = search(layer.settled ?? layer.patch.value, layer.value, wanted);
    // An inherited payload is forgotten when the variant changes, even if it changes back later.
    if (found) return search(merged.value, undefined, path).found && { patch: layer.patch, path: found };
    if (!inherited) return undefined;
    wanted = inherited;
  }
  return undefined;
}

/** Returns the last patch that wrote this name or entity path into one field of a type, at any index of a list. */
export function writerOf(merged: Merged, type: Field, field: Field, reference: string): Setter | undefined {
  for (let layer: Merged | undefined = merged; layer; layer = layer.under) {
    const { patch, settled = patch.value } = layer;
    let path: ValuePath | undefined;
    if (settled !== undefined)
      mapWrittenReferences(type, settled, (kind, written, inside, at) => {
        const name =
          kind === 'entity' && written ? anchoredPath(written as string, patch.depth ?? UNKNOWN_DEPTH) : written;
        if (at === field && name === reference && !inside.includes('$remove')) path ??= inside;
        return written;
      });
    if (path) return { patch, path };
  }
  return undefined;
}

/**
 * Looks for a path in the value of a patch, whose merge gave `result`. Where the patch leaves that part alone,
 * `inherited` is the part's path in the layer below.
 */
function search(
  value: Plain | undefined,
  result: Plain | undefined,
  path: ValuePath,
): { found?: ValuePath; inherited?: ValuePath } {
  const trail: (string | number)[] = [];
  let inherited: ValuePath | undefined = path;
  let [at, part] = [value, result];
  for (const [i, step] of path.entries()) {
    for (; isMap(at) && '$replace' in at; at = at.$replace) {
      trail.push('$replace');
      inherited = undefined;
    }
    const origin = at !== undefined && isList(part) ? itemOrigins.get(part)?.[Number(step)] : undefined;
    if (origin) {
      inherited = origin.inherited === undefined ? undefined : inherited?.with(i, origin.inherited);
      if (origin.written === undefined) return { inherited };
      trail.push(...(isList(at) ? [] : ['$append']), origin.written);
      at = (isList(at) ? at : ((at as PlainMap).$append as Plain[]))[origin.written];
      part = (part as Plain[])[Number(step)];
      continue;
    }
    // Any other list, or an edit of one, sets everything inside it.
    if (isList(at) || (isMap(at) && '$append' in at)) return { found: trail };
    at = isMap(at) ? getKey(at, String(step)) : undefined;
    part = isMap(part) ? getKey(part, String(step)) : undefined;
    trail.push(step);
  }
  return { found: at === undefined ? undefined : trail, inherited };
}
