import type { Plain, PlainMap } from '../../core/plain.ts';
import type { NamedType } from '../registry/named-type.ts';
import type { TypeRegistry } from '../registry/registry.ts';

declare const entityBrand: unique symbol;
declare const inferred: unique symbol;

/**
 * The id of an entity: an index and a generation in one number. It is never 0, and a despawned entity's id is never
 * reused.
 */
export type Entity = number & { readonly [entityBrand]: true };

/** `spawnwright schema` and the dev server add the game's prototype names here, as keys. */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be added to from a game
export interface PrototypeNames {}

/** The name of a prototype or the path of a blueprint: any text, until the tools have generated the names. */
export type PrototypeName = keyof PrototypeNames extends never ? string : keyof PrototypeNames & string;

/** How `t.custom` serializes and deserializes a value. */
export interface CustomHooks<Value> {
  /** Deserializes a value. Throw to reject the input: the message becomes the diagnostic. */
  read(plain: Plain, registry: TypeRegistry): Value;
  /** Serializes a value, so that `read` gives an equal one. */
  write(value: Value, registry: TypeRegistry): Plain;
  /** A JSON Schema for the plain form. Without it, `read` alone decides. */
  schema?(registry: TypeRegistry): PlainMap;
}

/** The field kinds. A new kind starts here and in t.ts; docs/architecture.md lists the other places. */
export type FieldKind =
  | { readonly kind: 'number'; readonly integer: boolean; readonly min?: number; readonly max?: number }
  | { readonly kind: 'boolean' | 'string' | 'quat' | 'color' | 'timer' | 'stopwatch' }
  | {
      readonly kind: 'entity' | 'prototype' | 'data';
      /** Returns the types that the target of an entity or prototype field must have. */
      readonly with?: () => readonly NamedType[];
    }
  | { readonly kind: 'vector'; readonly size: 2 | 3 | 4; readonly shorthand?: 'xy' | 'uniform' }
  | { readonly kind: 'asset'; readonly extensions?: readonly string[] }
  | {
      readonly kind: 'struct';
      readonly fields: ReadonlyMap<string, Field>;
      /** Every accepted spelling of a key, to its name in `fields`. */
      readonly spellings: ReadonlyMap<string, string>;
    }
  | { readonly kind: 'tuple'; readonly items: readonly Field[] }
  | { readonly kind: 'enum'; readonly variants: ReadonlyMap<string, Field | null> }
  | { readonly kind: 'option'; readonly item: Field }
  | { readonly kind: 'list'; readonly item: Field; readonly key?: string }
  | { readonly kind: 'map'; readonly item: Field }
  | { readonly kind: 'custom'; readonly hooks: CustomHooks<unknown> };

/**
 * The type of one field, made with `t`. Systems see a `Value`; code that spawns may write any `Input`. `HasParts` is
 * true for the kinds that are edited part by part, such as vectors and structs.
 */
export type Field<Value = unknown, Input = unknown, HasParts extends boolean = boolean> = FieldKind & {
  /** The default, as a run-time value. It is shared: copy it before use. */
  readonly initial: unknown;
  readonly doc?: string;
  /** Earlier names of this field in its struct. */
  readonly aliases?: readonly string[];
  /** Set when the field was given a name of its own with `valueType`. */
  readonly declared?: NamedType;
  readonly [inferred]?: { value: Value; input: Input; hasParts: HasParts };
};

/** A field of one kind. */
export type FieldOf<Kind extends Field['kind']> = Field & { readonly kind: Kind };

/** The fields of a struct, by name. */
export type Fields = Readonly<Record<string, Field>>;

/** The data of a component, resource or event: one field, or several by name. */
export type Shape = Field | Fields;

/** The run-time value of a shape. */
export type ValueOf<S> = S extends Field
  ? NonNullable<S[typeof inferred]>['value']
  : { -readonly [Key in keyof S]: ValueOf<S[Key]> };

/** What code may write for a shape. Fields left out take their defaults. */
export type InputOf<S> = S extends Field
  ? NonNullable<S[typeof inferred]>['input']
  : keyof S extends never
    ? Record<string, never>
    : { readonly [Key in keyof S]?: InputOf<S[Key]> };

/** Whether a shape is edited part by part. */
export type HasParts<S> = S extends Field ? NonNullable<S[typeof inferred]>['hasParts'] : true;

/** The fields directly inside a field. */
export function innerFields(field: Field): Field[] {
  switch (field.kind) {
    case 'struct':
      return [...field.fields.values()];
    case 'tuple':
      return [...field.items];
    case 'enum':
      return [...field.variants.values()].filter((payload) => payload !== null);
    case 'option':
    case 'list':
    case 'map':
      return [field.item];
    default:
      return [];
  }
}

/** True when the field, or any field inside it, is of one of these kinds. */
export function containsKind(field: Field, kinds: readonly Field['kind'][]): boolean {
  return kinds.includes(field.kind) || innerFields(field).some((inner) => containsKind(inner, kinds));
}
