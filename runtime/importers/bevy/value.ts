// Converts Blenvy's and Skein's values to the form that a YAML file would use for the same type. Nothing is validated
// here: a value that does not fit is passed on as plain data, and the checker reports it.

import type { Plain } from '../../core/plain.ts';
import { parseColor } from '../../math/color.ts';
import type { Field, FieldOf } from '../../reflect/fields/field.ts';
import { STOPWATCH_FORM, TIMER_FORM } from '../../reflect/serialize/timers.ts';
import { dataFromRon, keyText, numberIn, ronFromJson, unwrapped, variantOf } from '../ron/data.ts';
import { parseRon, type Ron } from '../ron/parser.ts';
import { colorFromRon } from './color.ts';

const TEXT_KINDS: readonly Field['kind'][] = ['string', 'asset', 'prototype', 'entity'];

/** Parses a custom property as RON. A string or colour needs no quotes, and `()` means the default. */
export function readProperty(value: Plain, field?: Field): Ron {
  if (typeof value !== 'string') return ronFromJson(value);
  const kind = field?.kind ?? 'data';
  const isBare = TEXT_KINDS.includes(kind)
    ? !/^\s*((\w*\(\s*)?(r#*)?"|\(\)\s*$)/.test(value)
    : kind === 'color' && parseColor(value);
  if (isBare) return { kind: 'scalar', value };
  return value.trim() === '' ? { kind: 'tuple', items: [] } : parseRon(value);
}

/** Converts RON to the plain value that a prototype file would give this field. */
export function valueFromRon(written: Ron, field: Field): Plain {
  const ron = field.kind === 'list' || field.kind === 'tuple' ? written : unwrapped(written);
  const value = convert(ron, field);
  if (value !== undefined) return value;
  // A newtype may carry its name, as in Speed(3.0).
  const isNewtype = ron.kind === 'tuple' && ron.items.length === 1 && field.kind !== 'enum' && field.kind !== 'color';
  return isNewtype ? valueFromRon(ron.items[0]!, field) : dataFromRon(ron);
}

/** Returns undefined if the field has no special conversion for this value. */
function convert(ron: Ron, field: Field): Plain | undefined {
  switch (field.kind) {
    case 'number':
      return secondsIn(ron);
    case 'boolean':
      return booleanIn(ron);
    case 'color':
      return colorFromRon(ron);
    case 'vector':
    case 'quat':
      return ron.kind === 'struct' && ron.fields.has('x') ? dataFromRon({ ...ron, name: undefined }) : undefined;
    case 'timer':
      return convertTimer(ron, TIMER_FORM);
    case 'stopwatch':
      return convertTimer(ron, STOPWATCH_FORM);
    case 'struct':
      return convertStruct(ron, field);
    case 'enum':
      return convertEnum(ron, field);
    case 'option':
      if (ron.kind === 'name' && ron.name === 'None') return null;
      return valueFromRon(ron.kind === 'tuple' && ron.name === 'Some' ? { ...ron, name: undefined } : ron, field.item);
    case 'tuple':
      if (!('items' in ron) || ron.items.length !== field.items.length) return undefined;
      return ron.items.map((item, i) => valueFromRon(item, field.items[i]!));
    case 'list':
      // Rust's arrays are written as tuples.
      if (!('items' in ron) || (ron.kind === 'tuple' && ron.items.length === 1 && 'items' in ron.items[0]!)) return;
      return ron.items.map((item) => valueFromRon(item, field.item));
    case 'map': {
      const entries = entriesOf(ron)?.map(([key, item]) => [key, valueFromRon(item, field.item)]);
      return entries && Object.fromEntries(entries);
    }
    case 'data':
    case 'custom':
      return dataFromRon(ron);
    default:
      return undefined;
  }
}

/** Also accepts Python's `True` and `False`, and the 0 and 1 of Blender versions without boolean properties. */
export function booleanIn(written: Ron): boolean | undefined {
  const ron = unwrapped(written);
  const value = ron.kind === 'scalar' ? ron.value : ron.kind === 'name' ? ron.name : undefined;
  if (value === true || value === 1 || value === 'True') return true;
  return value === false || value === 0 || value === 'False' ? false : undefined;
}

/** Converts Rust's Duration to seconds. */
function secondsIn(ron: Ron): number | undefined {
  if (ron.kind !== 'struct' || ron.fields.size !== 2) return undefined;
  const [seconds, nanoseconds] = ['secs', 'nanos'].map((name) => numberIn(ron.fields.get(name)));
  return seconds === undefined || nanoseconds === undefined ? undefined : seconds + nanoseconds / 1e9;
}

function entriesOf(ron: Ron): (readonly [string, Ron])[] | undefined {
  if (ron.kind === 'struct') return [...ron.fields];
  if (ron.kind === 'map') return ron.entries.map(([key, item]) => [keyText(key), item]);
  return ron.kind === 'tuple' && ron.items.length === 0 ? [] : undefined;
}

/** Bevy's Timer keeps the elapsed time in a Stopwatch of its own. */
function convertTimer(ron: Ron, form: FieldOf<'struct'>): Plain | undefined {
  if (ron.kind !== 'struct') return undefined;
  const entries = [...ron.fields].flatMap(([key, item]) => {
    if (key === 'stopwatch') return entriesOf(item) ?? [];
    return [[key === 'times_finished_this_tick' ? 'timesFinished' : key, item] as const];
  });
  return secondsIn(ron) ?? convertFields(entries, form);
}

function convertStruct(ron: Ron, field: FieldOf<'struct'>): Plain | undefined {
  const names = [...field.fields.keys()];
  const entries = entriesOf(ron);
  const [only] = names.length === 1 ? field.fields.values() : [];
  // What was a newtype in Rust is often a struct of one field here.
  const isForOnly = only && (!entries || isPayload(entries, only, field));
  if (isForOnly) return { [names[0]!]: valueFromRon(ron, only) };
  if (entries) return convertFields(entries, field);
  if (ron.kind === 'name' && names.length === 0) return {};
  if (ron.kind !== 'tuple' || ron.items.length !== names.length) return undefined;
  return convertFields(
    ron.items.map((item, i) => [names[i]!, item]),
    field,
  );
}

/** True when the keys belong to the one field of a struct, and not to the struct. */
function isPayload(entries: readonly (readonly [string, Ron])[], only: Field, owner: FieldOf<'struct'>): boolean {
  const hasKeys = ['vector', 'quat', 'color', 'map', 'struct', 'timer'].includes(only.kind);
  return hasKeys && entries.length > 0 && !entries.some(([key]) => owner.spellings.has(key));
}

function convertFields(entries: readonly (readonly [string, Ron])[], field: FieldOf<'struct'>): Plain {
  const converted = entries.flatMap(([key, item]) => {
    const inner = field.fields.get(field.spellings.get(key) ?? key);
    if (!inner) return [[key, dataFromRon(item)]];
    // Blenvy writes "" for a field whose type it has no widget for.
    const isBlank = item.kind === 'scalar' && item.value === '' && !holdsText(inner);
    return isBlank ? [] : [[key, valueFromRon(item, inner)]];
  });
  return Object.fromEntries(converted);
}

function holdsText(field: Field): boolean {
  return field.kind === 'option' ? holdsText(field.item) : field.kind === 'string' || field.kind === 'data';
}

function convertEnum(ron: Ron, field: FieldOf<'enum'>): Plain | undefined {
  if (ron.kind === 'name') return ron.name;
  const [name, payload] = variantOf(ron) ?? [];
  const inner = name === undefined ? undefined : field.variants.get(name);
  if (!inner || !payload) return undefined;
  return { [name!]: valueFromRon(payload, inner) };
}
