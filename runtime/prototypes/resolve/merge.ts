// Structs and maps merge key by key; everything else is replaced. Inputs are never edited, so results share with them.

import {
  getKey,
  isList,
  isMap,
  onlyEntry,
  type Plain,
  type PlainMap,
  setKey,
  type ValuePath,
} from '../../core/plain.ts';
import { SuggestionIndex } from '../../core/suggestion-index.ts';
import type { Field, FieldOf } from '../../reflect/fields/field.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';
import { isFinished } from '../../reflect/serialize/read-operators.ts';
import { STOPWATCH_FORM, TIMER_FORM } from '../../reflect/serialize/timers.ts';
import { fromPlain, toPlain } from '../../reflect/serialize/values.ts';
import { type ItemOrigin, itemOrigins } from './keyed-lists.ts';

/** The context of a merge. */
export interface MergeContext {
  readonly registry: TypeRegistry;
  /** Called for a `$remove` of something absent, or an operator on the wrong kind of value. */
  complain(path: ValuePath, complaint: string): void;
}

/** Applies `over` to `under`. If `under` is undefined, list and map edits start from `initial`, the default. */
export function merge(
  field: Field,
  under: Plain | undefined,
  over: Plain,
  path: ValuePath,
  context: MergeContext,
  initial = field.initial,
): Plain {
  if (isMap(over) && '$replace' in over) {
    const blank = field.kind === 'option' ? field.item : field;
    const nothing = blank.kind === 'map' ? {} : blank.kind === 'list' ? [] : undefined;
    return merge(field, nothing, over.$replace!, [...path, '$replace'], context, initial);
  }
  switch (field.kind) {
    case 'struct': {
      const merged: Record<string, Plain> = { ...(under as PlainMap | undefined) };
      for (const [name, value] of Object.entries(over as PlainMap)) {
        const fieldDefault = (initial as Record<string, unknown>)[name];
        merged[name] = merge(
          field.fields.get(name)!,
          getKey(merged, name),
          value,
          [...path, name],
          context,
          fieldDefault,
        );
      }
      return merged;
    }
    case 'timer':
    case 'stopwatch':
      return merge(field.kind === 'timer' ? TIMER_FORM : STOPWATCH_FORM, under, over, path, context);
    case 'option':
      return over === null ? null : merge(field.item, under ?? undefined, over, path, context, initial ?? undefined);
    case 'enum': {
      const [name, payload] = onlyEntry(over) ?? [over as string];
      const inherited = isMap(under) ? getKey(under, name) : undefined;
      if (payload === undefined) return inherited === undefined ? name : under!;
      const fieldDefault = isMap(initial) ? getKey(initial, name) : undefined;
      return { [name]: merge(field.variants.get(name)!, inherited, payload, [...path, name], context, fieldDefault) };
    }
    case 'tuple':
      return (over as Plain[]).map((item, i) => merge(field.items[i]!, undefined, item, [...path, i], context));
    case 'list': {
      const inherited = isList(over) ? [] : (under ?? toPlain(field, initial, context.registry));
      return field.key === undefined
        ? mergeList(field.item, inherited, over, path, context)
        : mergeKeyedList(field, inherited as Plain[], over, path, context);
    }
    case 'map':
      return mergeMap(
        field.item,
        (under ?? toPlain(field, initial, context.registry)) as PlainMap,
        over as PlainMap,
        path,
        context,
      );
    case 'data':
      if (under === undefined && isFinished(over)) return over;
      if (!isMap(over)) return isList(over) ? mergeList(field, [], over, path, context) : over;
      if ('$append' in over || ('$remove' in over && isList(under)))
        return mergeList(field, under ?? [], over, path, context);
      return mergeMap(field, isMap(under) ? under : undefined, over, path, context);
    default:
      return over;
  }
}

function mergeList(item: Field, under: Plain, over: Plain, path: ValuePath, context: MergeContext): Plain {
  const settle = (items: Plain | undefined, at: ValuePath): readonly Plain[] =>
    ((items ?? []) as Plain[]).map((each, i) =>
      typeof each === 'object' ? merge(item, undefined, each, [...at, i], context) : each,
    );
  if (isList(over)) return settle(over, path);
  const { $append, $remove } = over as PlainMap;
  if (!isList(under)) context.complain([...path, '$append'], 'has no inherited list for $append to add to.');
  const items = isList(under) ? under : [];
  const kept =
    $remove === undefined ? items : without(item, items, settle($remove, [...path, '$remove']), path, context);
  return [...kept, ...settle($append, [...path, '$append'])];
}

/** An appended item is merged into the inherited one that has its key, which keeps its place. */
function mergeKeyedList(
  field: FieldOf<'list'>,
  under: readonly Plain[],
  over: Plain,
  path: ValuePath,
  context: MergeContext,
): Plain {
  const [item, key] = [field.item as FieldOf<'struct'>, field.key!];
  const fallback = toPlain(item.fields.get(key)!, (item.initial as PlainMap)[key], context.registry);
  const keyIn = (each: Plain): Plain => getKey(((each as PlainMap).$replace ?? each) as PlainMap, key) ?? fallback;
  const { $append = [], $remove = [] } = (isList(over) ? { $append: over } : over) as Record<string, Plain[]>;
  const present = new Set(under.map((each) => canonicalText(keyIn(each))));
  const suggestions = new SuggestionIndex(() => under.map(keyIn).filter((each) => typeof each === 'string'));
  for (const [i, name] of $remove.map(keyIn).entries()) {
    if (present.has(canonicalText(name))) continue;
    const hint = typeof name === 'string' ? suggestions.suggest(name) : '';
    context.complain([...path, '$remove', i], `inherits no item ${JSON.stringify(name)} to remove.${hint}`);
  }
  const removed = new Set($remove.map((each) => canonicalText(keyIn(each))));
  const origins: ItemOrigin[] = under.flatMap((each, i) =>
    removed.has(canonicalText(keyIn(each))) ? [] : { inherited: i },
  );
  const items: Plain[] = origins.map(({ inherited }) => under[inherited!]!);
  const positions = new Map(items.map((each, i) => [canonicalText(keyIn(each)), i]));
  for (const [i, each] of $append.entries()) {
    const position = positions.get(canonicalText(keyIn(each))) ?? items.length;
    items[position] = merge(item, items[position], each, [...path, ...(isList(over) ? [] : ['$append']), i], context);
    origins[position] = { ...origins[position], written: i };
  }
  itemOrigins.set(items, origins);
  return items;
}

function without(
  item: Field,
  items: readonly Plain[],
  unwanted: readonly Plain[],
  path: ValuePath,
  { registry, complain }: MergeContext,
): readonly Plain[] {
  // With defaults filled in, `{ kind: Sword }` matches the same item written out in full.
  const complete = (each: Plain): Plain => toPlain(item, fromPlain(item, each, registry), registry);
  const texts = items.map((each) => canonicalText(complete(each)));
  const [present, removed] = [new Set(texts), new Set<string>()];
  const suggestions = new SuggestionIndex(() => items.filter((each) => typeof each === 'string'));
  for (const [i, each] of unwanted.map(complete).entries()) {
    // In untyped data 007 arrives as text, since it could have named a key of a map.
    const isNumeral = item.kind === 'data' && typeof each === 'string' && /^[-+.]*\d/.test(each);
    const match = [canonicalText(each), ...(isNumeral ? [String(Number(each))] : [])].find((text) => present.has(text));
    if (match !== undefined) removed.add(match);
    else {
      const hint = typeof each === 'string' ? suggestions.suggest(each) : '';
      complain([...path, '$remove', i], `inherits no item ${JSON.stringify(each)} to remove.${hint}`);
    }
  }
  return items.filter((_, i) => !removed.has(texts[i]!));
}

/** Serializes a value with sorted keys, for comparison. */
function canonicalText(value: Plain): string {
  return JSON.stringify(value, (_, part: unknown) =>
    isMap(part) ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1))) : part,
  );
}

/** In untyped data, the items of `$remove` may have been written for a list. */
function keyOf(written: Plain): string {
  return typeof written === 'object' ? JSON.stringify(written) : String(written);
}

function mergeMap(
  item: Field,
  under: PlainMap | undefined,
  over: PlainMap,
  path: ValuePath,
  context: MergeContext,
): Plain {
  const merged: Record<string, Plain> = { ...under };
  let suggestions: SuggestionIndex | undefined;
  for (const [i, key] of ((over.$remove ?? []) as Plain[]).map(keyOf).entries()) {
    if (under && Object.hasOwn(under, key)) delete merged[key];
    else {
      suggestions ??= new SuggestionIndex(() => Object.keys(under ?? {}));
      context.complain([...path, '$remove', i], `inherits no key "${key}" to remove.${suggestions.suggest(key)}`);
    }
  }
  for (const key of Object.keys(over)) {
    if (key === '$remove') continue;
    const value = over[key]!;
    const isSettled = item.kind === 'data' && typeof value !== 'object';
    setKey(merged, key, isSettled ? value : merge(item, getKey(merged, key), value, [...path, key], context));
  }
  return merged;
}
