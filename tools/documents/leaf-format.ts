// Formats numbers, vectors, rotations and colours readably, in the notation that the file already uses.

import { getKey, isList, isMap, onlyEntry, type Plain, type PlainMap } from '../../runtime/core/plain.ts';
import { parseColor } from '../../runtime/math/color.ts';
import { srgbFromLinear } from '../../runtime/math/srgb.ts';
import { AXES, degreesFromRotation, rotationFromDegrees } from '../../runtime/math/vectors.ts';
import type { Field, FieldOf } from '../../runtime/reflect/fields/field.ts';
import { CHANNELS } from '../../runtime/reflect/serialize/read-leaves.ts';
import { sameValue } from '../../runtime/remote/provenance/same-value.ts';

type ExistingValue = Plain | undefined;
type NumberTriple = [number, number, number];

const NUMBER: Field = { kind: 'number', integer: false, initial: 0 };

/** Rounds away floating-point noise, including that of float32. Returns other values unchanged. */
export function formatNumber(value: Plain, written?: ExistingValue): Plain {
  if (typeof value !== 'number') return value;
  if (sameValue(NUMBER, value, written)) return written!;
  if (Number.isInteger(value) || Math.abs(value) < 1e-14) return Math.round(value) + 0;
  const rounded = (digits: number): number => Number(value.toPrecision(digits));
  // A number that was typed in already has few digits.
  if (rounded(12) === rounded(15) && Math.fround(value) !== value) return rounded(12);
  return [6, 7, 8].map(rounded).find((each) => sameValue(NUMBER, value, each)) ?? value;
}

export function formatVector(field: FieldOf<'vector'>, value: readonly Plain[], written: ExistingValue): Plain {
  const parts = value.map((part, i) =>
    formatNumber(part, isMap(written) ? written[AXES[i]!] : isList(written) ? written[i] : written),
  );
  const isUniform =
    field.shorthand === 'uniform' && parts.every((part) => typeof part === 'number' && part === parts[0]);
  if (isUniform && typeof written !== 'object') return parts[0]!;
  const leftOutZ = typeof written === 'object' && written !== null && Object.keys(written).length === 2;
  return shaped(field.shorthand === 'xy' && leftOutZ && parts[2] === 0 ? parts.slice(0, 2) : parts, written);
}

function shaped(parts: readonly Plain[], written: ExistingValue): Plain {
  return isMap(written) ? { ...written, ...Object.fromEntries(parts.map((part, i) => [AXES[i], part])) } : parts;
}

/** Keeps a quaternion as a quaternion. Otherwise writes Euler degrees, as close as possible to the old angles. */
export function formatRotation(field: Field, value: readonly Plain[], written: ExistingValue): Plain {
  const length = Math.hypot(...value.map(Number));
  const unit = value.map((part) => Number(part) / length);
  if (isList(written) || (isMap(written) && 'w' in written)) {
    const old = partsIn(written, 4);
    return shaped(
      unit.map((part, i) => (Math.abs(part - old[i]!) < 1e-6 ? old[i]! : fixed(part, 6))),
      written,
    );
  }
  const before = isMap(written) ? written.degrees : undefined;
  const old = partsIn(before, 3);
  const distance = (angles: readonly number[]): number => Math.hypot(...angles.map((angle, i) => angle - old[i]!));
  const [nearest] = anglesOf(unit)
    .map((angles) => angles.map((angle, i) => angle + 360 * Math.round((old[i]! - angle) / 360)))
    .sort((a, b) => distance(a) - distance(b));
  const fits = (angles: number[]): boolean =>
    sameValue(field, unit, Object.values(rotationFromDegrees(angles as NumberTriple)));
  const rounded = (decimals: number): number[] =>
    nearest!.map((angle, i) => (Math.abs(angle - old[i]!) < 1e-6 ? old[i]! : fixed(angle, decimals)));
  const degrees = [2, 3, 4, 6].map(rounded).find(fits);
  return degrees ? { degrees: shaped(degrees, before) } : unit.map((part) => fixed(part, 6));
}

function partsIn(written: ExistingValue, size: number): number[] {
  return AXES.slice(0, size).map(
    (axis, i) => Number(isList(written) ? written[i] : isMap(written) ? written[axis] : 0) || 0,
  );
}

/** The two sets of Euler angles (pitch, yaw, roll) that give a rotation. */
function anglesOf([x = 0, y = 0, z = 0, w = 1]: readonly number[]): number[][] {
  const [pitch, yaw, roll] = degreesFromRotation({ x, y, z, w });
  return [
    [pitch, yaw, roll],
    [180 - pitch, yaw + 180, roll + 180],
  ];
}

/** Keeps the file's colour space. Keeps CSS notation if hex or `rgb()` can express the colour, which HDR rules out. */
export function formatColor(field: Field, value: PlainMap, written: ExistingValue): Plain {
  const linear = CHANNELS.map((key) => Number((value.LinearRgba as PlainMap)[key]));
  const encoded = linear.map((part, i) => (i === 3 ? part : srgbFromLinear(part)));
  const [writtenSpace, old] = onlyEntry(written) ?? [];
  if (writtenSpace === undefined) {
    const css = cssNotations(encoded, typeof written === 'string' ? written : '').find((each) => {
      const parsed = parseColor(each);
      return parsed && sameValue(field, value, { LinearRgba: { ...parsed } });
    });
    if (css) return css;
  }
  const space = writtenSpace ?? (linear.some((part) => part > 1) ? 'LinearRgba' : 'Srgba');
  const channels = CHANNELS.flatMap((key, i) => {
    const [part, before] = [(space === 'LinearRgba' ? linear : encoded)[i]!, isMap(old) ? getKey(old, key) : undefined];
    if (key === 'alpha' && part === 1 && before === undefined) return [];
    return [[key, Math.abs(part - Number(before)) < 1e-7 ? before : fixed(part, 6)]];
  });
  return { [space]: { ...(old as PlainMap | undefined), ...Object.fromEntries(channels) } };
}

function cssNotations(encoded: readonly number[], old: string): string[] {
  const bytes = encoded.map((part) => Math.round(part * 255));
  const [rgb, alpha] = [bytes.slice(0, 3), fixed(encoded[3]!, 6)];
  const digits = (alpha === 1 ? rgb : bytes).map((byte) => byte.toString(16).padStart(2, '0')).join('');
  const hex = `#${/^#.*[A-F]/.test(old) ? digits.toUpperCase() : digits}`;
  const call = old.includes(',')
    ? alpha === 1 && !/^rgba/i.test(old)
      ? `rgb(${rgb.join(', ')})`
      : `rgba(${rgb.join(', ')}, ${alpha})`
    : `rgb(${rgb.join(' ')}${alpha === 1 ? '' : ` / ${alpha}`})`;
  return /^rgb/i.test(old) ? [call, hex] : [hex, call];
}

function fixed(value: number, decimals: number): number {
  return Number(value.toFixed(decimals)) + 0;
}
