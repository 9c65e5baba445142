// Reads the field kinds that merging replaces whole: numbers, vectors, rotations and colours.

import { describePath } from '../../core/describe.ts';
import { isList, isMap, onlyEntry, type Plain, type PlainMap, plainNumber, type ValuePath } from '../../core/plain.ts';
import { suggest } from '../../core/suggest.ts';
import { parseColor } from '../../math/color.ts';
import { linearFromSrgb } from '../../math/srgb.ts';
import { AXES, rotationFromDegrees } from '../../math/vectors.ts';
import type { FieldOf } from '../fields/field.ts';
import { mismatch, type Read, type ReadContext, refuse } from './read-context.ts';

/** How the plain form writes numbers that JSON lacks. */
export const NON_FINITE: readonly string[] = ['Infinity', '-Infinity', 'NaN'];

/** The names of a colour's channels, in order. */
export const CHANNELS: readonly string[] = ['red', 'green', 'blue', 'alpha'];

/** Bevy's names for colour spaces. `Rgba` is its older name for `Srgba`. */
export const COLOR_SPACES: readonly string[] = ['LinearRgba', 'Srgba', 'Rgba'];

type NumberLimits = Partial<Pick<FieldOf<'number'>, 'integer' | 'min' | 'max'>>;

export function readNumber(range: NumberLimits, input: unknown, path: ValuePath, context: ReadContext): Read {
  const value = typeof input === 'string' && NON_FINITE.includes(input) ? Number(input) : input;
  if (typeof value !== 'number') {
    return mismatch(context, path, range.integer ? 'a whole number' : 'a number', input, numberHint(input));
  }
  // Ranges are checked only in files. A running game may exceed them, and its saves must still load.
  if (context.file) {
    const { integer, min, max } = range;
    if (integer && !Number.isInteger(value)) return mismatch(context, path, 'a whole number', value);
    if ((min !== undefined && !(value >= min)) || (max !== undefined && !(value <= max))) {
      const bounds =
        max === undefined ? `at least ${min}` : min === undefined ? `at most ${max}` : `from ${min} to ${max}`;
      return refuse(context, path, 'out-of-range', `must be ${bounds}, not ${value}.`);
    }
  }
  return plainNumber(value);
}

function numberHint(input: unknown): string {
  if (typeof input !== 'string') return '';
  const text = input.trim();
  if (/^[-+]?[1-9]\d{0,2},\d{3}$/.test(text)) return ` Write ${text.replace(',', '')} or ${text.replace(',', '.')}.`;
  if (/^[-+]?\d*,\d+$/.test(text)) return ` Write ${text.replace(',', '.')}, with a point.`;
  if (/^[-+]?\d+([,_'\s]\d{3})+(\.\d+)?$/.test(text))
    return ` Write ${text.replace(/[,_'\s]/g, '')}, without separators.`;
  if (/^[\u2212\u2013][\d.]+$/.test(text)) return ` Write -${text.slice(1)}, with the keyboard's minus sign.`;
  if (/^[-+]?inf(inity)?$/i.test(text)) return ` Write ${text.startsWith('-') ? '-' : ''}.inf for infinity.`;
  if (/^[-+]?[\d.]+\s*%$/.test(text)) return ` Write ${Number.parseFloat(text) / 100} for ${text}.`;
  if (text !== '' && Number.isFinite(Number(text))) return ` Write ${text} without quotes.`;
  return /^[-+]?[\d.]+\s*[\p{L}°]+$/u.test(text) ? ` Write ${Number.parseFloat(text)} without a unit.` : '';
}

/** Inside braces, YAML reads `{ range: 1,5 }` and `{ range:1 }` as having a key without a value. */
export function flowHint(key: string, input: PlainMap): string | undefined {
  if (input[key] !== null) return undefined;
  if (!/^\d+$/.test(key)) return key.includes(':') ? ' Put a space after the colon.' : undefined;
  const wholes = Object.values(input).filter(Number.isInteger);
  return ` A decimal takes a point: ${wholes.length === 1 ? `${wholes[0]}.${key}, not ${wholes[0]},${key}` : '1.5, not 1,5'}.`;
}

/** Reads named numbers, given as a map. Those that have an entry in `fallbacks` may be left out. */
function readParts(
  keys: readonly string[],
  fallbacks: Readonly<Record<string, number>>,
  input: PlainMap,
  path: ValuePath,
  context: ReadContext,
): Plain[] | undefined {
  // Code may pass any object that has the parts, such as a Vec4 for a Vec3.
  const unknownKeys = context.registry ? Object.keys(input).filter((key) => !keys.includes(key)) : [];
  for (const key of unknownKeys) {
    const hint = flowHint(key, input) ?? ` Its parts are ${keys.join(', ')}.`;
    const message = `${describePath(context.subject, path)} has no part "${key}".${hint}`;
    context.report({ code: 'unknown-field', message, path: [...path, key], atKey: true });
  }
  if (unknownKeys.length > 0) return undefined;
  const missing = keys.filter((key) => input[key] === undefined && fallbacks[key] === undefined);
  if (missing.length > 0) return refuse(context, path, 'bad-value', `needs ${missing.join(' and ')} too.`);
  return whole(
    keys.map((key) =>
      input[key] === undefined ? fallbacks[key] : readNumber({}, input[key], [...path, key], context),
    ),
  );
}

const whole = (parts: Read[]): Plain[] | undefined => (parts.includes(undefined) ? undefined : (parts as Plain[]));

export function readVector(
  { size, shorthand }: Pick<FieldOf<'vector'>, 'size' | 'shorthand'>,
  input: unknown,
  path: ValuePath,
  context: ReadContext,
): Plain[] | undefined {
  const axes = AXES.slice(0, size);
  if (shorthand === 'uniform' && typeof input === 'number') return axes.map(() => plainNumber(input));
  if (isMap(input)) return readParts(axes, shorthand === 'xy' ? { z: 0 } : {}, input, path, context);
  if (isList(input) && (input.length === size || (shorthand === 'xy' && input.length === 2))) {
    return whole(axes.map((_, i) => (i < input.length ? readNumber({}, input[i], [...path, i], context) : 0)));
  }
  let hint = '';
  if (isList(input) && input.length > size) hint = ' A decimal takes a point: 1.5, not 1,5.';
  if (typeof input === 'string' && /\d[,\s]+-?\d/.test(input))
    hint = ` Write [${input.match(/-?[\d.]+/g)?.join(', ')}].`;
  return mismatch(context, path, `[${axes.join(', ')}]${shorthand === 'uniform' ? ' or one number' : ''}`, input, hint);
}

/** `lookAt` stays as it is written, since it depends on a translation that another layer may set. */
export function readRotation(input: unknown, path: ValuePath, context: ReadContext): Read {
  const [key, inner] = onlyEntry(input) ?? [];
  if (key === 'degrees') {
    const degrees = readVector({ size: 3 }, inner, [...path, key], context);
    if (!degrees) return undefined;
    if (context.file && !degrees.every(Number.isFinite))
      return refuse(context, [...path, key], 'bad-value', 'must be finite angles.');
    const { x, y, z, w } = rotationFromDegrees(degrees.map(Number) as [number, number, number]);
    return [x, y, z, w].map(plainNumber);
  }
  if ((key === 'lookAt' || key === 'look_at') && context.registry) {
    const target = readVector({ size: 3 }, inner, [...path, key], context);
    return target && { lookAt: target };
  }
  if (isList(input) ? input.length === 4 : isMap(input) && 'w' in input) {
    const parts = readVector({ size: 4 }, input, path, context);
    return parts && context.file ? unitLength(parts.map(Number), path, context) : parts;
  }
  let hint = key === undefined ? '' : suggest(key, ['degrees', 'lookAt']);
  if (isList(input) && input.length === 3 && input.every((part) => typeof part !== 'object'))
    hint = ` For angles, write { degrees: [${input.join(', ')}] }.`;
  if (typeof input === 'number') hint = ` To turn about the vertical, write { degrees: [0, ${input}, 0] }.`;
  if (key === 'lookAt')
    return mismatch(context, path, '{ degrees: [x, y, z] } or [x, y, z, w]', input, ' In code, call lookAt(from, to).');
  return mismatch(context, path, '{ degrees: [x, y, z] }, { lookAt: [x, y, z] } or [x, y, z, w]', input, hint);
}

/** Normalizes a quaternion that was rounded by hand, which would otherwise also scale. Exported ones stay bit-exact. */
function unitLength(parts: number[], path: ValuePath, context: ReadContext): Read {
  const length = Math.hypot(...parts);
  if (length === 0 || !Number.isFinite(length)) {
    return refuse(context, path, 'bad-value', `is not a rotation: [${parts.join(', ')}]. No rotation is [0, 0, 0, 1].`);
  }
  return Math.abs(length - 1) < 1e-5 ? parts : parts.map((part) => part / length);
}

export function readColor(input: unknown, path: ValuePath, context: ReadContext): Read {
  const channels = typeof input === 'string' ? cssChannels(input) : undefined;
  const parts = channels ?? readChannels(input, path, context);
  return parts && { LinearRgba: { red: parts[0]!, green: parts[1]!, blue: parts[2]!, alpha: parts[3]! } };
}

function cssChannels(css: string): number[] | undefined {
  const parsed = parseColor(css);
  return parsed && [parsed.red, parsed.green, parsed.blue, parsed.alpha];
}

function readChannels(input: unknown, path: ValuePath, context: ReadContext): Plain[] | undefined {
  if (!context.registry && isMap(input) && 'red' in input)
    return readParts(CHANNELS, { alpha: 1 }, input, path, context);
  const [space = '', inner] = onlyEntry(input) ?? [];
  if (COLOR_SPACES.includes(space) && isMap(inner)) {
    const parts = readParts(CHANNELS, { alpha: 1 }, inner, [...path, space], context);
    if (space === 'LinearRgba') return parts;
    return parts?.map((part, i) => (i < 3 ? plainNumber(linearFromSrgb(Number(part))) : part));
  }
  let hint = input === null ? ' A colour that starts with # needs quotes.' : '';
  if (typeof input !== 'object' && /^([\da-f]{3}|[\da-f]{6}|[\da-f]{8})$/i.test(String(input)))
    hint = ` Write "#${input}".`;
  if (isMap(input) || isList(input))
    hint = ' Channels go under their colour space: { Srgba: { red, green, blue, alpha } }, or LinearRgba.';
  return mismatch(context, path, 'a colour such as "#ff8800", orange or rgb(255 136 0)', input, hint);
}
