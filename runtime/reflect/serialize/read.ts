// Validates a value in any accepted notation and normalizes it to the plain form. Defaults are filled in later.

import { describePath } from '../../core/describe.ts';
import { messageOf } from '../../core/error.ts';
import { isList, isMap, onlyEntry, type Plain, type PlainMap, setKey, type ValuePath } from '../../core/plain.ts';
import { Stopwatch } from '../../core/stopwatch.ts';
import { closest, suggest } from '../../core/suggest.ts';
import type { Field, FieldOf } from '../fields/field.ts';
import { mismatch, type Read, type ReadContext, refuse } from './read-context.ts';
import { flowHint, readColor, readNumber, readRotation, readVector } from './read-leaves.ts';
import { readData, readListEdit, readRemovedKeys, readReplace } from './read-operators.ts';
import { STOPWATCH_FORM, stopwatchToPlain, TIMER_FORM } from './timers.ts';

/** Reports each error once. A struct keeps its valid fields, so that one error does not cause others. */
export function readValue(field: Field, input: unknown, path: ValuePath, context: ReadContext): Read {
  if (field.kind === 'data') return readData(input, path, context);
  if (context.file && isMap(input) && '$replace' in input) {
    return readReplace(input, path, context, (inner, at) => readValue(field, inner, at, context));
  }
  switch (field.kind) {
    case 'number':
      return readNumber(field, input, path, context);
    case 'boolean':
      return typeof input === 'boolean' ? input : mismatch(context, path, 'true or false', input, booleanHint(input));
    case 'string':
      if (typeof input === 'string') return input;
      return mismatch(context, path, 'text', input, typeof input === 'object' ? '' : ' Put it in quotes.');
    case 'vector':
      return readVector(field, input, path, context);
    case 'quat':
      return readRotation(input, path, context);
    case 'color':
      return readColor(input, path, context);
    case 'timer':
    case 'stopwatch':
      return readTimer(field.kind, input, path, context);
    case 'entity':
      return readEntity(input, path, context);
    case 'asset':
      if (typeof input !== 'string') return mismatch(context, path, 'the path of a file', input);
      return context.file ? context.file.asset(input, field, path) : input;
    case 'prototype':
      if (typeof input !== 'string') return mismatch(context, path, 'the name of a prototype', input);
      return context.file ? context.file.prototype(input, path) : input;
    case 'struct':
      return readStruct(field, input, path, context);
    case 'enum':
      return readEnum(field, input, path, context);
    case 'option':
      return input === null ? null : readValue(field.item, input, path, context);
    case 'tuple':
      if (!isList(input) || input.length !== field.items.length) {
        return mismatch(context, path, `a list of ${field.items.length}`, input);
      }
      return readItems((i) => field.items[i]!, input, path, context);
    case 'list':
      return readList(field, input, path, context);
    case 'map':
      return readMap(field, input, path, context);
    case 'custom':
      return readCustom(field, input as Plain, path, context);
  }
}

function booleanHint(input: unknown): string {
  if (typeof input === 'object') return '';
  if (/^(yes|y|on|1|true)$/i.test(String(input))) return ' Write true.';
  return /^(no|n|off|0|false)$/i.test(String(input)) ? ' Write false.' : '';
}

function readTimer(kind: 'timer' | 'stopwatch', input: unknown, path: ValuePath, context: ReadContext): Read {
  const [form, short] = kind === 'timer' ? [TIMER_FORM, 'duration'] : [STOPWATCH_FORM, 'elapsed'];
  if (input instanceof Stopwatch) return stopwatchToPlain(input);
  if (isMap(input)) return readStruct(form, input, path, context);
  const seconds = readValue(form.fields.get(short)!, input, path, context);
  return seconds === undefined ? undefined : { [short]: seconds };
}

function readEntity(input: unknown, path: ValuePath, context: ReadContext): Read {
  if (input === null) return null;
  if (context.file) {
    if (typeof input === 'string') return context.file.entity(input, path);
    return mismatch(context, path, 'the path to an entity, such as ../Door', input);
  }
  return Number.isSafeInteger(input) && Number(input) > 0 ? Number(input) : mismatch(context, path, 'an entity', input);
}

function readStruct(field: FieldOf<'struct'>, input: unknown, path: ValuePath, context: ReadContext): Read {
  const names = [...field.fields.keys()];
  if (!isMap(input)) {
    const expected = names.length === 0 ? 'left empty' : `a map of fields such as ${names.slice(0, 3).join(', ')}`;
    const lacksSpace = typeof input === 'string' && /^\w+:\S/.test(input);
    return mismatch(context, path, expected, input, lacksSpace ? ' Put a space after the colon.' : '');
  }
  const result: Record<string, Plain> = {};
  const seen = new Map<string, string>();
  // Code may pass a component that it got from the world, whose fields are accessors on a prototype.
  const isView = !context.registry && Object.getPrototypeOf(input) !== Object.prototype;
  const keys = isView ? names : Object.keys(input);
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i]!;
    if (input[key] === undefined) continue;
    const name = field.spellings.get(key);
    const at = [...path, key];
    if (name === undefined) {
      const message = `${describePath(context.subject, path)} has no field "${key}".${fieldHint(key, keys[i - 1], input, names, context)}`;
      context.report({ code: 'unknown-field', message, path: at, atKey: true });
    } else if (seen.has(name)) {
      const message = `${describePath(context.subject, path)} sets one field twice, as "${seen.get(name)}" and "${key}".`;
      context.report({ code: 'duplicate-key', message, path: at, atKey: true });
    } else {
      seen.set(name, key);
      const value = readValue(field.fields.get(name)!, input[key], at, context);
      if (value !== undefined) result[name] = value;
    }
  }
  return result;
}

function fieldHint(
  key: string,
  previous: string | undefined,
  input: PlainMap,
  names: readonly string[],
  { registry }: ReadContext,
): string {
  const syntaxHint = flowHint(key, input);
  if (syntaxHint) return syntaxHint;
  if (key === '$append' || key === '$remove') return ` ${key} edits a list or a map, so it goes inside such a field.`;
  if (!closest(key, names)) {
    if (closest(key, ['$replace'])) return ' Did you mean "$replace"?';
    const role = registry?.find(key)?.role;
    if (role === 'component' || role === 'resource') return ` It is a ${role}: indent it less.`;
  }
  // This comes before "did you mean", since any word may be close to a field's name, and a misspelt field has a value.
  if (input[key] === null && typeof input[previous ?? ''] === 'string')
    return ' If it is part of the text before it, put that in quotes: inside braces a comma ends a text.';
  return names.length === 0 ? ' It has no fields.' : suggest(key, names);
}

/** A variant named without its payload stays a bare name, so that merging keeps an inherited payload. */
function readEnum(field: FieldOf<'enum'>, input: unknown, path: ValuePath, context: ReadContext): Read {
  const [name, inner] = typeof input === 'string' ? [input, undefined] : (onlyEntry(input) ?? []);
  const variants = [...field.variants.keys()];
  if (name === undefined) {
    const named = isMap(input) ? variants.filter((variant) => Object.hasOwn(input, variant)) : [];
    const hint = named.length === 1 ? ` Indent the fields of ${named[0]} under it.` : '';
    return mismatch(context, path, `one of ${variants.join(', ')}`, input, hint);
  }
  const payload = field.variants.get(name);
  if (payload === undefined) {
    const message = `${describePath(context.subject, path)} has no variant "${name}".${suggest(name, variants)}`;
    const atKey = typeof input !== 'string';
    context.report({ code: 'unknown-variant', message, path: atKey ? [...path, name] : path, atKey });
    return undefined;
  }
  if (inner === undefined || (inner === null && !isNullable(payload))) return name;
  if (payload === null) {
    const isEmpty = isMap(inner) && Object.keys(inner).length === 0;
    return isEmpty ? name : refuse(context, [...path, name], 'bad-value', `takes no value. Write just ${name}.`);
  }
  const value = readValue(payload, inner, [...path, name], context);
  return value === undefined ? name : { [name]: value };
}

/** True when an empty value means something to this field. */
export function isNullable(field: Field | null): boolean {
  return field !== null && ['option', 'entity', 'data', 'custom'].includes(field.kind);
}

function readItems(
  fieldAt: (i: number) => Field,
  input: readonly unknown[],
  path: ValuePath,
  context: ReadContext,
): Read {
  const items = input.map((item, i) => readValue(fieldAt(i), item, [...path, i], context));
  return items.includes(undefined) ? undefined : (items as Plain[]);
}

function readList(field: FieldOf<'list'>, input: unknown, path: ValuePath, context: ReadContext): Read {
  const read = (items: readonly unknown[], at: ValuePath): Read =>
    field.key !== undefined && context.file
      ? readKeyedItems(field, items, at, context)
      : readItems(() => field.item, items, at, context);
  if (isList(input)) return read(input, path);
  if (context.file && isMap(input) && ('$append' in input || '$remove' in input)) {
    return readListEdit(input, path, context, read);
  }
  const operator = isMap(input) && closest(Object.keys(input)[0] ?? '', ['$append', '$remove', '$replace']);
  const hint = operator ? ` Did you mean "${operator}"?` : '';
  return mismatch(context, path, 'a list', input, typeof input === 'object' ? hint : ` Write [${input}].`);
}

/** Each item of a list with a key needs a key of its own. In `$remove`, a key alone stands for its item. */
function readKeyedItems(
  field: FieldOf<'list'>,
  input: readonly unknown[],
  path: ValuePath,
  context: ReadContext,
): Read {
  const [item, key] = [field.item as FieldOf<'struct'>, field.key!];
  const [keyField, operator] = [item.fields.get(key)!, path.at(-1)];
  const seen = new Set<string>();
  const items = input.map((written, i): Read => {
    const at = [...path, i];
    if (operator === '$remove' && !isMap(written)) {
      const name = readValue(keyField, written, at, context);
      return name === undefined ? undefined : { [key]: name };
    }
    const value = readValue(item, written, at, context);
    if (!isMap(value) || !isMap(written)) return value;
    const fields = (value.$replace ?? value) as PlainMap;
    if (!Object.hasOwn(fields, key)) {
      // If a field was dropped, the key may be that one, and has its own error.
      if (Object.keys(value).length < Object.keys(written).length) return undefined;
      if (operator === '$remove' || operator === '$append')
        return refuse(context, at, 'missing-field', `needs its ${key}, which tells the items of this list apart.`);
    }
    const text = JSON.stringify(fields[key]) ?? 'the default';
    if (operator === '$remove' || seen.size < seen.add(text).size) return value;
    return refuse(context, at, 'duplicate-key', `repeats ${text} as its ${key}. Each item of this list needs another.`);
  });
  return items.includes(undefined) ? undefined : (items as Plain[]);
}

function readMap(field: FieldOf<'map'>, input: unknown, path: ValuePath, context: ReadContext): Read {
  if (!isMap(input)) return mismatch(context, path, 'a map of names to values', input);
  const result: Record<string, Plain> = {};
  for (const [key, item] of input instanceof Map ? input : Object.entries(input)) {
    const at = [...path, key];
    let value: Read;
    if (context.file && key === '$remove') value = readRemovedKeys(item, at, context);
    else if (context.file && key === '$append')
      refuse(context, path, 'bad-operator', 'is a map: add its keys without $append.');
    else value = readValue(field.item, item, at, context);
    if (value !== undefined) setKey(result, key, value);
  }
  return result;
}

function readCustom(field: FieldOf<'custom'>, input: Plain, path: ValuePath, context: ReadContext): Read {
  if (!context.registry) return input;
  try {
    return field.hooks.write(field.hooks.read(input, context.registry), context.registry);
  } catch (error) {
    return refuse(context, path, 'bad-value', `cannot be read: ${messageOf(error)}`);
  }
}
