import { getKey, isList, isMap, type Plain, type PlainMap } from '../../core/plain.ts';
import type { Field } from '../../reflect/fields/field.ts';
import { CHANNELS } from '../../reflect/serialize/read-leaves.ts';

const ANY: Field = { kind: 'data', initial: null };

/** A timer's configuration fields, as opposed to its progress. */
export const TIMER_SETTINGS: readonly string[] = ['duration', 'mode', 'paused'];

/** Whether two complete values in plain form differ by no more than the rounding of numbers in a file. */
export function sameValue(field: Field, a: Plain | undefined, b: Plain | undefined): boolean {
  if (a === b) return true;
  if (typeof a === 'number' && typeof b === 'number') return sameNumber(a, b);
  if (field.kind === 'option') return sameValue(field.item, a, b);
  if (isList(a) && isList(b)) {
    if (field.kind === 'quat') return [1, -1].some((sign) => a.every((part, i) => isNear(part, sign * Number(b[i]))));
    return a.length === b.length && a.every((item, i) => sameValue(partOf(field, i), item, b[i]));
  }
  if (!isMap(a) || !isMap(b)) return false;
  if (field.kind === 'color')
    return CHANNELS.every((key) => isNear((a.LinearRgba as PlainMap)[key], (b.LinearRgba as PlainMap)[key]));
  const keys = field.kind === 'timer' ? TIMER_SETTINGS : [...Object.keys(a), ...Object.keys(b)];
  return keys.every((key) => sameValue(partOf(field, key), getKey(a, key), getKey(b, key)));
}

/** Returns the field of one part of a value, or untyped data if nothing describes the part. */
export function partOf(field: Field, key: string | number): Field {
  if (field.kind === 'struct') return field.fields.get(String(key)) ?? ANY;
  if (field.kind === 'enum') return field.variants.get(String(key)) ?? ANY;
  if (field.kind === 'tuple') return field.items[Number(key)] ?? ANY;
  return field.kind === 'list' || field.kind === 'map' ? field.item : ANY;
}

function sameNumber(a: number, b: number): boolean {
  return !(Number.isInteger(a) && Number.isInteger(b)) && Math.abs(a - b) <= Math.max(1e-7 * Math.abs(a), 1e-14);
}

/** Compares numbers of about 1 that have been through the sRGB curve or trigonometry. */
function isNear(a: Plain | undefined, b: Plain | undefined): boolean {
  return a === b || Math.abs(Number(a) - Number(b)) <= 2e-6 * Math.max(1, Math.abs(Number(a)));
}
