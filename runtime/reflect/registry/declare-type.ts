import { SpawnwrightError } from '../../core/error.ts';
import type { Field, HasParts, InputOf, Shape, ValueOf } from '../fields/field.ts';
import { fieldOf } from '../fields/t.ts';
import type { NamedType, TypeOptions } from './named-type.ts';
import { shortName } from './short-name.ts';

/** Makes the part that all declarations share. A name without `::` gets the prefix `game::`. */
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

/**
 * Declares a named field type, such as a struct that several components hold. It is registered along with its owner.
 */
export function valueType<S extends Shape>(
  name: string,
  shape: S,
  options: TypeOptions = {},
): ValueType<ValueOf<S>, InputOf<S>, HasParts<S>> {
  const described = namedType('value', name, shape, options);
  const type = { ...described.field, ...described, doc: options.doc ?? described.field.doc };
  return Object.assign(type, { declared: type }) as ValueType<ValueOf<S>, InputOf<S>, HasParts<S>>;
}
