import type { Field } from '../fields/field.ts';

/** The key of a kind of metadata that plugins attach to types, like an attribute in C#. Call it to make an entry. */
export interface TypeData<Data> {
  (data: Data): TypeDataEntry;
  /** What error messages call a type that has this data. */
  readonly label: string;
}

/** One piece of type data, for the `data` option of a declaration. */
export interface TypeDataEntry {
  readonly key: object;
  readonly data: unknown;
}

/** Declares a kind of metadata for types. Attach it with the `data` option, and find it with `registry.withData`. */
export function typeData<Data>(label: string): TypeData<Data> {
  const key: TypeData<Data> = Object.assign((data: Data) => ({ key, data }), { label });
  return key;
}

/** The options of every declaration. */
export interface TypeOptions {
  /** Shown in the editor and in the component reference. */
  readonly doc?: string;
  /** Other names that files may use, such as the name before a rename. */
  readonly aliases?: readonly string[];
  /** Metadata for plugins: see `typeData`. */
  readonly data?: readonly TypeDataEntry[];
}

/** A declared type: a component, a resource, an event, or a value that fields hold. */
export interface NamedType extends TypeOptions {
  /** Which kind of declaration made it. */
  readonly role: 'component' | 'resource' | 'event' | 'value';
  /** The short name, such as `Health`. */
  readonly name: string;
  /** The full path, such as `game::Health`. */
  readonly path: string;
  /** The type's data: a struct, or a single field. */
  readonly field: Field;
}

/** The path prefix of every built-in type. */
export const BUILT_IN = 'spawnwright::';

/** Tells a declaration from the other exports of a module. */
export function isNamedType(value: unknown): value is NamedType {
  const isObject = typeof value === 'function' || (typeof value === 'object' && value !== null);
  return isObject && 'role' in value && 'path' in value && 'field' in value;
}
