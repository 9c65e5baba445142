import { SpawnwrightError } from '../../core/error.ts';
import type { Field, HasParts, InputOf, Shape, ValueOf } from '../fields/field.ts';
import { fieldOf } from '../fields/t.ts';
import { shortName } from './short-name.ts';

/** Something that tools or plugins attach to a type, found again by this key. Call it to make an entry. */
export interface TypeData<Data> {
  (data: Data): TypeDataEntry;
  readonly label: string;
}

/** One piece of type data, for the `data` option of a declaration. */
export interface TypeDataEntry {
  readonly key: object;
  readonly data: unknown;
}

/** Declares a kind of type data. */
export function typeData<Data>(label: string): TypeData<Data> {
  const key: TypeData<Data> = Object.assign((data: Data) => ({ key, data }), { label });
  return key;
}

/** What every declaration accepts. */
export interface TypeOptions {
  /** Shown in the editor and in the component reference. */
  readonly doc?: string;
  /** Other names that files may use, such as the name before a rename. */
  readonly aliases?: readonly string[];
  readonly data?: readonly TypeDataEntry[];
}

/** A declared type: a component, a resource, an event, or a value that fields hold. */
export interface NamedType extends TypeOptions {
  readonly role: 'component' | 'resource' | 'event' | 'value';
  /** The short name, such as `Health`. */
  readonly name: string;
  /** The full path, such as `game::Health`. */
  readonly path: string;
  readonly field: Field;
}

/** The start of the path of every built-in type. */
export const BUILT_IN = 'spawnwright::';

/** The description that all declarations share. A name without `::` belongs to the game. */
export function namedType<Role extends NamedType['role']>(
  role: Role,
  name: string,
  shape: Shape,
  { doc, aliases, data }: TypeOptions,
): NamedType & { readonly role: Role } {
  if (typeof name !== 'string' || shortName(name).trim() === '' || name !== name.trim()) {
    throw new SpawnwrightError(
      'bad-declaration',
      `A ${role} needs a name such as "Health", not ${JSON.stringify(name)}.`,
    );
  }
  const path = name.includes('::') ? name : `game::${name}`;
  return { role, name: shortName(path), path, field: fieldOf(shape), doc, aliases, data };
}

/** A field with a name of its own. */
export type ValueType<Value = unknown, Input = unknown, Parts extends boolean = boolean> = Field<Value, Input, Parts> &
  NamedType;

/** Names a shape, so that the registry knows it. Use it as a field: it is registered along with its owner. */
export function valueType<S extends Shape>(
  name: string,
  shape: S,
  options: TypeOptions = {},
): ValueType<ValueOf<S>, InputOf<S>, HasParts<S>> {
  const described = namedType('value', name, shape, options);
  const type = { ...described.field, ...described, doc: options.doc ?? described.field.doc };
  return Object.assign(type, { declared: type }) as ValueType<ValueOf<S>, InputOf<S>, HasParts<S>>;
}

/** Tells a declaration from the other exports of a module. */
export function isNamedType(value: unknown): value is NamedType {
  const isObject = typeof value === 'function' || (typeof value === 'object' && value !== null);
  return isObject && 'role' in value && 'path' in value && 'field' in value;
}
