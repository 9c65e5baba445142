import { describe } from '../../core/describe.ts';
import { SpawnwrightError } from '../../core/error.ts';
import type { Plain } from '../../core/plain.ts';
import { Stopwatch } from '../../core/stopwatch.ts';
import { suggest } from '../../core/suggest.ts';
import { Timer, type TimerMode } from '../../core/timer.ts';
import type { Color } from '../../math/color.ts';
import type { Quat, Vec2, Vec3, Vec3Input, Vec4 } from '../../math/vectors.ts';
import type { NamedType } from '../registry/named-type.ts';
import { fromPlain, toValue } from '../serialize/values.ts';
import type { CustomHooks, Entity, Field, FieldKind, Fields, InputOf, PrototypeName, Shape, ValueOf } from './field.ts';
import { structField } from './struct-field.ts';

/** The options of every field kind. */
export interface FieldOptions<Input> {
  /** The value when a file or a spawn leaves the field out. */
  readonly default?: Input;
  /** Shown in the editor and in the component reference. */
  readonly doc?: string;
  /** Other names that files may use for this field, such as its name before a rename. */
  readonly aliases?: readonly string[];
}

/** `min` and `max` are checked in files, but not in code. */
export interface NumberOptions extends FieldOptions<number> {
  /** The smallest value that a file may set. */
  readonly min?: number;
  /** The largest value that a file may set. */
  readonly max?: number;
}

/** The options of a field that names a prototype or an entity. */
export interface ReferenceOptions<Input> extends FieldOptions<Input> {
  /**
   * The components that the target must have. Files are checked, but not code. For a component that is declared later,
   * or for this one, give a function: `with: (): Component[] => [Waypoint]`.
   */
  readonly with?: readonly NamedType[] | (() => readonly NamedType[]);
}

/** The options of `t.list`. */
export interface ListOptions<Item> extends FieldOptions<readonly Item[]> {
  /** The field that identifies an item. With it, `$append` changes an inherited item, and `$remove` needs only its key. */
  readonly key?: string;
}

type Vec2Input = Readonly<Vec2> | readonly [number, number];
type Vec4Input = Readonly<Vec4> | readonly [number, number, number, number];
type QuatInput = Vec4Input | { readonly degrees: Vec3Input };
type ColorInput = string | Readonly<Color>;
type TimerInput = number | Timer | { readonly duration?: number; readonly mode?: TimerMode; readonly paused?: boolean };
type Variants = Readonly<Record<string, Shape | null>>;
type Frozen<T> = T extends
  | number
  | Stopwatch
  | NamedType
  | ReadonlyMap<string, unknown>
  | readonly unknown[]
  | { readonly field: Field }
  ? T
  : { readonly [K in keyof T]: Frozen<T[K]> };
type VariantValue<V> = {
  [K in keyof V]: V[K] extends null ? K : { readonly [Name in K]: Frozen<ValueOf<V[K]>> };
}[keyof V];
type VariantInput<V> =
  keyof V | { [K in keyof V]: V[K] extends null ? never : { readonly [Name in K]: InputOf<V[K]> } }[keyof V];
type MapInput<S> = Readonly<Record<string, InputOf<S>>> | ReadonlyMap<string, InputOf<S>>;
type TupleInput<S> = { readonly [I in keyof S]: InputOf<S[I]> };

/** Wraps several named fields in a struct. One field is returned as it is. */
export function fieldOf(shape: Shape): Field {
  return typeof shape.kind === 'string' ? (shape as Field) : structField(shape as Fields);
}

function make<Value, Input, HasParts extends boolean>(
  kind: FieldKind,
  zero: unknown,
  options: FieldOptions<unknown> = {},
): Field<Value, Input, HasParts> {
  const field = { ...kind, initial: zero, doc: options.doc, aliases: options.aliases };
  if (options.default !== undefined) field.initial = toValue(field, options.default, 'The default');
  return field;
}

function number(integer: boolean, options: NumberOptions = {}): Field<number, number> {
  const { min, max } = options;
  if (min !== undefined && max !== undefined && min > max) {
    throw new SpawnwrightError('bad-declaration', `No number is at least ${min} and at most ${max}.`);
  }
  const zero = Math.min(Math.max(0, min ?? 0), max ?? Infinity);
  return make({ kind: 'number', integer, min, max }, zero, options);
}

function reference(kind: 'entity' | 'prototype', given: ReferenceOptions<unknown>['with']): FieldKind {
  if (given === undefined) return { kind };
  const checked = (types: readonly NamedType[]): readonly NamedType[] => {
    const fits = (type: NamedType): boolean =>
      type?.role === 'component' || (type?.role === 'resource' && kind === 'prototype');
    if (Array.isArray(types) && types.every(fits)) return types;
    const hint =
      Array.isArray(types) && types.includes(undefined)
        ? ' For one that is declared later, give a function that returns the list.'
        : '';
    throw new SpawnwrightError(
      'bad-declaration',
      `"with" of t.${kind} takes a list of components, such as [Item].${hint}`,
    );
  };
  if (typeof given === 'function' && !('role' in given)) return { kind, with: () => checked(given()) };
  const types = checked(given as readonly NamedType[]);
  return { kind, with: () => types };
}

function list(item: Field, key: string | undefined): FieldKind {
  if (key === undefined) return { kind: 'list', item };
  if (item.kind !== 'struct')
    throw new SpawnwrightError('bad-declaration', 'A list with a key needs items with named fields, as from t.struct.');
  const kind = item.fields.get(key)?.kind;
  if (kind === undefined)
    throw new SpawnwrightError(
      'bad-declaration',
      `The key ${describe(key)} is not a field of the list's items.${suggest(String(key), [...item.fields.keys()])}`,
    );
  if (!['string', 'number', 'boolean', 'enum', 'prototype', 'asset', 'entity'].includes(kind))
    throw new SpawnwrightError(
      'bad-declaration',
      `The key "${key}" must be text, a number, an enum or a reference, not a ${kind}.`,
    );
  return { kind: 'list', item, key };
}

function enumeration<const Names extends readonly string[]>(
  names: Names,
  options?: FieldOptions<Names[number]>,
): Field<Names[number], Names[number]>;
function enumeration<V extends Variants>(
  variants: V,
  options?: FieldOptions<VariantInput<V>>,
): Field<VariantValue<V>, VariantInput<V>>;
function enumeration(given: readonly string[] | Variants, options?: FieldOptions<unknown>): Field {
  const entries = Array.isArray(given)
    ? given.map((name: string) => [name, null] as const)
    : Object.entries(given as Variants);
  const variants = new Map(entries.map(([name, payload]) => [name, payload && fieldOf(payload)]));
  const [first] = variants.keys();
  if (first === undefined) throw new SpawnwrightError('bad-declaration', 'An enum needs at least one variant.');
  return make({ kind: 'enum', variants }, fromPlain({ kind: 'enum', variants, initial: null }, first), options);
}

/**
 * The field kinds of components, resources and events. A field gives its TypeScript type, storage, JSON Schema,
 * inspector widget and serialization. Each kind takes `default`, `doc` and `aliases`.
 *
 * @example
 * ```ts
 * const Turret = component('Turret', {
 *   range: t.number({ default: 8, min: 0, doc: 'In metres.' }),
 *   reload: t.timer({ default: 0.5 }),
 *   shoots: t.prototype(),
 *   mode: t.enum(['Idle', 'Tracking']),
 * });
 * ```
 */
export const t = {
  /** A 64-bit number, 0 by default. */
  number: (options?: NumberOptions): Field<number, number> => number(false, options),
  /** An integer. Only files are checked; code may store a fraction. */
  int: (options?: NumberOptions): Field<number, number> => number(true, options),
  /** False by default. */
  boolean: (options?: FieldOptions<boolean>): Field<boolean, boolean> => make({ kind: 'boolean' }, false, options),
  /** Empty by default. */
  string: (options?: FieldOptions<string>): Field<string, string> => make({ kind: 'string' }, '', options),

  /** A `Vec2`, written `[x, y]`. */
  vec2: (options?: FieldOptions<Vec2Input>): Field<Vec2, Vec2Input, true> =>
    make({ kind: 'vector', size: 2 }, { x: 0, y: 0 }, options),
  /** A `Vec3`, written `[x, y, z]`. */
  vec3: (options?: FieldOptions<Vec3Input>): Field<Vec3, Vec3Input, true> =>
    make({ kind: 'vector', size: 3 }, { x: 0, y: 0, z: 0 }, options),
  /** A `Vec4`, written `[x, y, z, w]`. */
  vec4: (options?: FieldOptions<Vec4Input>): Field<Vec4, Vec4Input, true> =>
    make({ kind: 'vector', size: 4 }, { x: 0, y: 0, z: 0, w: 0 }, options),
  /** A `Vec3` whose z may be left out. */
  position: (options?: FieldOptions<Vec3Input | Vec2Input>): Field<Vec3, Vec3Input | Vec2Input, true> =>
    make({ kind: 'vector', size: 3, shorthand: 'xy' }, { x: 0, y: 0, z: 0 }, options),
  /** A `Vec3` that may be written as one number, and is 1 by default. */
  scale: (options?: FieldOptions<Vec3Input | number>): Field<Vec3, Vec3Input | number, true> =>
    make({ kind: 'vector', size: 3, shorthand: 'uniform' }, { x: 1, y: 1, z: 1 }, options),
  /** A quaternion, written `{ degrees: [x, y, z] }` or `[x, y, z, w]`, and in files also `{ lookAt: [x, y, z] }`. */
  rotation: (options?: FieldOptions<QuatInput>): Field<Quat, QuatInput, true> =>
    make({ kind: 'quat' }, { x: 0, y: 0, z: 0, w: 1 }, options),
  /** A colour. It is written as in CSS and stored as linear RGBA. White by default. */
  color: (options?: FieldOptions<ColorInput>): Field<Color, ColorInput, true> =>
    make({ kind: 'color' }, { red: 1, green: 1, blue: 1, alpha: 1 }, options),

  /** A `Timer`, written as seconds or as `{ duration, mode }`. Seconds alone keep the default's mode. */
  timer: (options?: FieldOptions<TimerInput>): Field<Timer, TimerInput, true> =>
    make({ kind: 'timer' }, new Timer(), options),
  /** A `Stopwatch`, written as its elapsed seconds. */
  stopwatch: (options?: FieldOptions<number | Stopwatch>): Field<Stopwatch, number | Stopwatch, true> =>
    make({ kind: 'stopwatch' }, new Stopwatch(), options),

  /**
   * A reference to an entity, or null. Files write a path such as `../Door`. It is not cleared when the entity is
   * despawned.
   */
  entity: (options?: ReferenceOptions<never>): Field<Entity | null, Entity | null> =>
    make(reference('entity', options?.with), null, options),
  /** The path of a file under the assets root. Without a default, files must set it. */
  asset: (options?: FieldOptions<string> & { readonly extensions?: readonly string[] }): Field<string, string> =>
    make({ kind: 'asset', extensions: options?.extensions }, '', options),
  /** The name of a prototype or the path of a blueprint. Without a default, files must set it. */
  prototype: (options?: ReferenceOptions<string>): Field<PrototypeName, PrototypeName> =>
    make(reference('prototype', options?.with), '', options),

  /** Nested fields. Files and patches may set some and inherit the rest. */
  struct<S extends Fields>(fields: S, options?: FieldOptions<InputOf<S>>): Field<ValueOf<S>, InputOf<S>, true> {
    const struct = structField(fields);
    return make(struct, struct.initial, options);
  },
  /** A list of fixed length, with a kind for each item. */
  tuple<const S extends readonly Field[]>(
    items: S,
    options?: FieldOptions<TupleInput<S>>,
  ): Field<{ -readonly [I in keyof S]: ValueOf<S[I]> }, TupleInput<S>> {
    return make(
      { kind: 'tuple', items },
      items.map((item) => item.initial),
      options,
    );
  },
  /** One of several variants, the first by default: a list of names, or a map from names to payloads (null for none). */
  enum: enumeration,
  /** A value or null, and null by default. */
  option: <S extends Shape>(
    item: S,
    options?: FieldOptions<InputOf<S> | null>,
  ): Field<ValueOf<S> | null, InputOf<S> | null> => make({ kind: 'option', item: fieldOf(item) }, null, options),
  /** An array, empty by default. Files can edit an inherited one with `$append` and `$remove`. */
  list: <S extends Shape>(item: S, options?: ListOptions<InputOf<S>>): Field<ValueOf<S>[], readonly InputOf<S>[]> =>
    make(list(fieldOf(item), options?.key), [], options),
  /** Values by name, held as a `Map`. */
  map: <S extends Shape>(item: S, options?: FieldOptions<MapInput<S>>): Field<Map<string, ValueOf<S>>, MapInput<S>> =>
    make({ kind: 'map', item: fieldOf(item) }, new Map(), options),
  /** Any JSON value, unchecked. */
  data: (options?: FieldOptions<Plain>): Field<Plain, Plain> => make({ kind: 'data' }, {}, options),
  /** A value with your own serialization. Instances share it, so replace it rather than edit it. */
  custom: <Value>(
    options: FieldOptions<Value> & CustomHooks<Value> & { readonly default: Value },
  ): Field<Value, Value> => make({ kind: 'custom', hooks: options }, options.default, options),
};
