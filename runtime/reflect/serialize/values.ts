// Converts between the plain form and run-time values.

import { SpawnwrightError } from '../../core/error.ts';
import { getKey, isMap, onlyEntry, type Plain, type PlainMap, plainNumber } from '../../core/plain.ts';
import { Stopwatch } from '../../core/stopwatch.ts';
import type { Color } from '../../math/color.ts';
import { AXES, lookAt, type Vec3 } from '../../math/vectors.ts';
import type { Field, FieldOf } from '../fields/field.ts';
import type { TypeRegistry } from '../registry/registry.ts';
import { readValue } from './read.ts';
import type { Issue } from './read-context.ts';
import { CHANNELS } from './read-leaves.ts';
import { stopwatchFromPlain, stopwatchToPlain } from './timers.ts';

type ValueParts = Readonly<Record<string, unknown>>;

/**
 * Validates a value in any notation, and returns a deep copy as a run-time value, with defaults filled in. With a
 * registry the input is plain data; without one it was written in code. Throws at the first error.
 */
export function toValue(field: Field, input: unknown, subject: string, registry?: TypeRegistry): unknown {
  const report = ({ code, message }: Issue): never => {
    throw new SpawnwrightError(code, message);
  };
  return fromPlain(field, readValue(field, input, [], { subject, registry, report }), registry);
}

/** Deserializes the result of `readValue`. Missing fields come from `defaults`. */
export function fromPlain(
  field: Field,
  plain: Plain | undefined,
  registry?: TypeRegistry,
  defaults = field.initial,
): unknown {
  if (plain === undefined) return copyValue(field, defaults);
  switch (field.kind) {
    case 'number':
      return Number(plain);
    case 'vector':
      return vectorOf(plain);
    case 'quat':
      return isMap(plain) ? lookAt([0, 0, 0], vectorOf(plain.lookAt!)) : vectorOf(plain);
    case 'color': {
      const { red, green, blue, alpha } = (plain as PlainMap).LinearRgba as PlainMap;
      return { red: Number(red), green: Number(green), blue: Number(blue), alpha: Number(alpha) };
    }
    case 'timer':
    case 'stopwatch':
      return stopwatchFromPlain(plain as PlainMap, defaults as Stopwatch);
    case 'struct':
      return structFromPlain(field, plain as PlainMap, registry, defaults as ValueParts);
    case 'enum': {
      const [name, inner] = onlyEntry(plain) ?? [plain as string];
      const payload = field.variants.get(name);
      if (!payload) return name;
      const payloadDefaults = isMap(defaults) ? getKey(defaults, name) : undefined;
      return variantOf(name, payload, fromPlain(payload, inner, registry, payloadDefaults));
    }
    case 'option':
      return plain === null ? null : fromPlain(field.item, plain, registry, defaults ?? undefined);
    case 'tuple':
      return field.items.map((item, i) => fromPlain(item, (plain as Plain[])[i], registry));
    case 'list':
      return (plain as Plain[]).map((item) => fromPlain(field.item, item, registry));
    case 'map':
      return new Map(
        Object.entries(plain as PlainMap).map(([key, item]) => [key, fromPlain(field.item, item, registry)]),
      );
    case 'data':
      return copyData(plain);
    case 'custom':
      return registry ? field.hooks.read(plain, registry) : plain;
    default:
      return plain;
  }
}

function vectorOf(plain: Plain): Vec3 {
  const [x, y, z, w] = (plain as Plain[]).map(Number);
  return (z === undefined ? { x, y } : w === undefined ? { x, y, z } : { x, y, z, w }) as Vec3;
}

function structFromPlain(
  field: FieldOf<'struct'>,
  plain: PlainMap,
  registry: TypeRegistry | undefined,
  defaults: ValueParts,
): ValueParts {
  const value: Record<string, unknown> = {};
  for (const [name, inner] of field.fields)
    value[name] = fromPlain(inner, getKey(plain, name), registry, defaults[name]);
  if (field.fields.get('translation')?.kind !== 'vector') return value;
  for (const [name, inner] of field.fields) {
    const written = getKey(plain, name);
    if (inner.kind === 'quat' && isMap(written))
      value[name] = lookAt(value.translation as Vec3, vectorOf(written.lookAt!));
  }
  return value;
}

/** A variant is frozen, so that instances can share it. */
function variantOf(name: string, payload: Field, value: unknown): ValueParts {
  seal(payload, value);
  return Object.freeze({ [name]: value });
}

/** Lists, maps and timers stay editable, and are copied for each instance. A custom value is not ours to freeze. */
function seal(field: Field, value: unknown): void {
  if (value === null) return;
  if (field.kind === 'option') seal(field.item, value);
  if (field.kind === 'struct') for (const [name, inner] of field.fields) seal(inner, (value as ValueParts)[name]);
  if (['struct', 'vector', 'quat', 'color'].includes(field.kind)) Object.freeze(value);
}

/** Freezes a run-time value all the way down, for holders that cannot copy it. Custom values are left alone. */
export function freezeValue(field: Field, value: unknown): void {
  if (typeof value !== 'object' || value === null || field.kind === 'custom') return;
  if (field.kind === 'option') {
    freezeValue(field.item, value);
    return;
  }
  for (const [key, part] of value instanceof Map ? value : Object.entries(value))
    freezeValue(partField(field, key), part);
  if (value instanceof Map)
    for (const edit of ['set', 'delete', 'clear']) Object.defineProperty(value, edit, { value: refuseEdit });
  Object.freeze(value);
}

/** The field of one part of a value. */
export function partField(field: Field, key: string | number): Field {
  if (field.kind === 'struct') return field.fields.get(key as string)!;
  if (field.kind === 'enum') return field.variants.get(key as string)!;
  if (field.kind === 'tuple') return field.items[Number(key)]!;
  return field.kind === 'list' || field.kind === 'map' ? field.item : field;
}

function refuseEdit(): never {
  throw new SpawnwrightError('read-only', 'This map is shared between instances. Replace the value that holds it.');
}

/** Serializes a run-time value. It reads back equal. */
export function toPlain(field: Field, value: unknown, registry: TypeRegistry): Plain {
  switch (field.kind) {
    case 'number':
      return plainNumber(value as number);
    case 'vector':
    case 'quat':
      return AXES.slice(0, field.kind === 'vector' ? field.size : 4).map((axis) =>
        plainNumber((value as ValueParts)[axis] as number),
      );
    case 'color':
      return {
        LinearRgba: Object.fromEntries(CHANNELS.map((key) => [key, plainNumber((value as Color)[key as keyof Color])])),
      };
    case 'timer':
    case 'stopwatch':
      return stopwatchToPlain(value as Stopwatch);
    case 'struct':
      return Object.fromEntries(
        [...field.fields].map(([name, inner]) => [name, toPlain(inner, (value as ValueParts)[name], registry)]),
      );
    case 'enum': {
      const [name, inner] = onlyEntry(value) ?? [];
      return name === undefined ? (value as string) : { [name]: toPlain(field.variants.get(name)!, inner, registry) };
    }
    case 'option':
      return value === null ? null : toPlain(field.item, value, registry);
    case 'tuple':
      return field.items.map((item, i) => toPlain(item, (value as unknown[])[i], registry));
    case 'list':
      return (value as unknown[]).map((item) => toPlain(field.item, item, registry));
    case 'map':
      return Object.fromEntries(
        [...(value as Map<string, unknown>)].map(([key, item]) => [key, toPlain(field.item, item, registry)]),
      );
    case 'data':
      return copyData(value) as Plain;
    case 'custom':
      return field.hooks.write(value, registry);
    default:
      return value as Plain;
  }
}

/** Deep-copies a run-time value. Custom values are opaque, so they are shared. */
export function copyValue(field: Field, value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  switch (field.kind) {
    case 'struct': {
      const copy: Record<string, unknown> = {};
      for (const [name, inner] of field.fields) copy[name] = copyValue(inner, (value as ValueParts)[name]);
      return copy;
    }
    case 'enum': {
      const [name, inner] = onlyEntry(value)!;
      const payload = field.variants.get(name)!;
      return variantOf(name, payload, copyValue(payload, inner));
    }
    case 'option':
      return copyValue(field.item, value);
    case 'tuple':
      return field.items.map((item, i) => copyValue(item, (value as unknown[])[i]));
    case 'list':
      return (value as unknown[]).map((item) => copyValue(field.item, item));
    case 'map': {
      const copy = new Map<string, unknown>();
      for (const [key, item] of value as Map<string, unknown>) copy.set(key, copyValue(field.item, item));
      return copy;
    }
    case 'data':
      return copyData(value);
    case 'custom':
      return value;
    default:
      return value instanceof Stopwatch ? stopwatchFromPlain({}, value) : { ...value };
  }
}

function copyData(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copyData);
  return isMap(value) ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copyData(item)])) : value;
}
