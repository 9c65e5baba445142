import { describe } from '../../core/describe.ts';
import { SpawnwrightError } from '../../core/error.ts';
import { onlyEntry, type Plain } from '../../core/plain.ts';
import { suggest } from '../../core/suggest.ts';
import type { Field, InputOf } from '../fields/field.ts';
import { type FieldOptions, t } from '../fields/t.ts';
import { isNullable } from '../serialize/read.ts';
import { copyValue, freezeValue, toPlain, toValue } from '../serialize/values.ts';
import type { NamedType, TypeData } from './named-type.ts';
import type { TypeRegistry } from './registry.ts';

/** A value with its type, as an `anyTypeWith` field holds it. Instances share it, so it is frozen. */
export interface TypedValue {
  /** The registered type that the value is of. */
  readonly type: NamedType;
  /** The run-time value, with defaults filled in. */
  readonly value: unknown;
}

/** Makes the value of an `anyTypeWith` field: `Mesh3d({ Custom: typedValue(Star, { points: 6 }) })`. */
export function typedValue<T extends NamedType>(type: T, input?: T extends Field ? InputOf<T> : unknown): TypedValue {
  const { field, name } = type;
  return frozen(type, input === undefined ? copyValue(field, field.initial) : toValue(field, input, name));
}

function frozen(type: NamedType, value: unknown): TypedValue {
  freezeValue(type.field, value);
  return Object.freeze({ type, value });
}

/** Deserializes JSON data as a value of a type, with defaults filled in. Throws when it does not fit. */
export function readPlain(type: NamedType, plain: Plain, registry: TypeRegistry): unknown {
  return toValue(type.field, plain, type.name, registry);
}

/** Serializes a value of a type to JSON data. `readPlain` reads it back equal. */
export function writePlain(type: NamedType, value: unknown, registry: TypeRegistry): Plain {
  return toPlain(type.field, value, registry);
}

/**
 * A polymorphic field: it holds a value of any registered type that has this type data, written `{ TypeName: value }`.
 */
export function anyTypeWith<Data>(
  key: TypeData<Data>,
  options: FieldOptions<never> = {},
): Field<TypedValue | null, TypedValue | null> {
  const namesIn = (registry: TypeRegistry): string[] =>
    [...registry.withData(key).keys()].map((type) => registry.nameOf(type));
  return t.custom<TypedValue | null>({
    ...options,
    default: null,
    read(plain, registry) {
      if (plain === null) return null;
      const [name, inner] = typeof plain === 'string' ? [plain, undefined] : (onlyEntry(plain) ?? []);
      if (name === undefined) {
        throw new SpawnwrightError('bad-value', `It must be { TypeName: value }, not ${describe(plain)}.`);
      }
      const fitting = registry.matches(name).filter((match) => registry.withData(key).has(match));
      // `get` throws on an ambiguous name, and lists the types.
      const type = fitting.length > 1 ? registry.get(name) : fitting[0];
      if (!type) {
        throw new SpawnwrightError(
          'unknown-type',
          `There is no ${key.label} named "${name}".${suggest(name, namesIn(registry))}`,
        );
      }
      const isBare = inner === undefined || (inner === null && !isNullable(type.field));
      return isBare ? typedValue(type) : frozen(type, readPlain(type, inner, registry));
    },
    write: (held, registry) => held && { [held.type.path]: writePlain(held.type, held.value, registry) },
    schema: (registry) => ({
      type: ['object', 'string', 'null'],
      properties: Object.fromEntries(
        namesIn(registry).map((name) => [name, { description: registry.get(name).doc ?? name }]),
      ),
    }),
  });
}
