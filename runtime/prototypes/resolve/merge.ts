// Structs and maps merge key by key; everything else is replaced. Inputs are never edited, so results share with them.
import type { Field } from '../../reflect/field.ts';
import {
  getKey,
  isList,
  isMap,
  onlyEntry,
  type Plain,
  type PlainMap,
  samePlain,
  setKey,
  type ValuePath,
} from '../../reflect/plain.ts';
import { isFinished } from '../../reflect/read-operators.ts';
import type { TypeRegistry } from '../../reflect/registry.ts';
import { STOPWATCH_FORM, TIMER_FORM } from '../../reflect/timer-form.ts';
import { fromPlain, toPlain } from '../../reflect/values.ts';
import { suggest } from '../../reflect/wording.ts';

/** What a merge needs to know beyond its values. */
export interface Merging {
  readonly registry: TypeRegistry;
  /** Told of a `$remove` of what is not there, or an operator on the wrong kind of value. */
  complain(path: ValuePath, complaint: string): void;
}

/** `over` applied to `under`. Nothing inherited is `undefined`; then list and map edits start from `initial`, the default. */
export function merge(
  field: Field,
  under: Plain | undefined,
  over: Plain,
  path: ValuePath,
  merging: Merging,
  initial = field.initial,
): Plain {
  if (isMap(over) && '$replace' in over) {
    const blank = field.kind === 'option' ? field.item : field;
    const nothing = blank.kind === 'map' ? {} : blank.kind === 'list' ? [] : undefined;
    return merge(field, nothing, over.$replace!, [...path, '$replace'], merging, initial);
  }
  switch (field.kind) {
    case 'struct': {
      const merged: Record<string, Plain> = { ...(under as PlainMap | undefined) };
      for (const [name, value] of Object.entries(over as PlainMap)) {
        const usual = (initial as Record<string, unknown>)[name];
        merged[name] = merge(field.fields.get(name)!, getKey(merged, name), value, [...path, name], merging, usual);
      }
      return merged;
    }
    case 'timer':
    case 'stopwatch':
      return merge(field.kind === 'timer' ? TIMER_FORM : STOPWATCH_FORM, under, over, path, merging);
    case 'option':
      return over === null ? null : merge(field.item, under ?? undefined, over, path, merging, initial ?? undefined);
    case 'enum': {
      const [name, payload] = onlyEntry(over) ?? [over as string];
      const inherited = isMap(under) ? getKey(under, name) : undefined;
      if (payload === undefined) return inherited === undefined ? name : under!;
      const usual = isMap(initial) ? getKey(initial, name) : undefined;
      return { [name]: merge(field.variants.get(name)!, inherited, payload, [...path, name], merging, usual) };
    }
    case 'tuple':
      return (over as Plain[]).map((item, i) => merge(field.items[i]!, undefined, item, [...path, i], merging));
    case 'list':
      return mergeList(
        field.item,
        isList(over) ? [] : (under ?? toPlain(field, initial, merging.registry)),
        over,
        path,
        merging,
      );
    case 'map':
      return mergeMap(
        field.item,
        (under ?? toPlain(field, initial, merging.registry)) as PlainMap,
        over as PlainMap,
        path,
        merging,
      );
    case 'data':
      if (under === undefined && isFinished(over)) return over;
      if (!isMap(over)) return isList(over) ? mergeList(field, [], over, path, merging) : over;
      if ('$append' in over || ('$remove' in over && isList(under)))
        return mergeList(field, under ?? [], over, path, merging);
      return mergeMap(field, isMap(under) ? under : undefined, over, path, merging);
    default:
      return over;
  }
}

function mergeList(item: Field, under: Plain, over: Plain, path: ValuePath, merging: Merging): Plain {
  const settle = (items: Plain | undefined, at: ValuePath): readonly Plain[] =>
    ((items ?? []) as Plain[]).map((each, i) =>
      typeof each === 'object' ? merge(item, undefined, each, [...at, i], merging) : each,
    );
  if (isList(over)) return settle(over, path);
  const { $append, $remove } = over as PlainMap;
  if (!isList(under)) merging.complain([...path, '$append'], 'has no inherited list for $append to add to.');
  // With defaults filled in, `{ kind: Sword }` matches the same item written out in full.
  const complete = (each: Plain): Plain => toPlain(item, fromPlain(item, each, merging.registry), merging.registry);
  let items = isList(under) ? under : [];
  const present = $remove === undefined ? [] : items.map(complete);
  const unwanted = settle($remove, [...path, '$remove']).map(complete);
  for (const [i, each] of unwanted.entries()) {
    if (present.some((other) => samePlain(other, each))) continue;
    const hint =
      typeof each === 'string'
        ? suggest(
            each,
            items.filter((other) => typeof other === 'string'),
          )
        : '';
    merging.complain([...path, '$remove', i], `inherits no item ${JSON.stringify(each)} to remove.${hint}`);
  }
  if (unwanted.length > 0) items = items.filter((_, i) => !unwanted.some((each) => samePlain(present[i], each)));
  return [...items, ...settle($append, [...path, '$append'])];
}

/** In untyped data, what is to be removed may have been written for a list. */
function keyOf(written: Plain): string {
  return typeof written === 'object' ? JSON.stringify(written) : String(written);
}

function mergeMap(item: Field, under: PlainMap | undefined, over: PlainMap, path: ValuePath, merging: Merging): Plain {
  const merged: Record<string, Plain> = { ...under };
  for (const [i, key] of ((over.$remove ?? []) as Plain[]).map(keyOf).entries()) {
    if (under && Object.hasOwn(under, key)) delete merged[key];
    else
      merging.complain(
        [...path, '$remove', i],
        `inherits no key "${key}" to remove.${suggest(key, Object.keys(under ?? {}))}`,
      );
  }
  for (const key of Object.keys(over)) {
    if (key === '$remove') continue;
    const value = over[key]!;
    const isSettled = item.kind === 'data' && typeof value !== 'object';
    setKey(merged, key, isSettled ? value : merge(item, getKey(merged, key), value, [...path, key], merging));
  }
  return merged;
}
