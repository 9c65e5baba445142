import type { Field } from '../fields/field.ts';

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

/** Tells a declaration from the other exports of a module. */
export function isNamedType(value: unknown): value is NamedType {
  const isObject = typeof value === 'function' || (typeof value === 'object' && value !== null);
  return isObject && 'role' in value && 'path' in value && 'field' in value;
}
