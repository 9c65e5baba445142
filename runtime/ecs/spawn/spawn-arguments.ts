import type { PrototypeName } from '../../reflect/fields/field.ts';
import { type ComponentValue, packed } from '../component.ts';
import type { Packed } from '../values/stored-type.ts';

/** The arguments of `spawn`: components, or a prototype's name followed by components that override its root's. */
export type SpawnArguments = [prototype: PrototypeName, ...overrides: ComponentValue[]] | ComponentValue[];

const NONE: readonly Packed[] = [];

export function nameIn(args: Readonly<SpawnArguments>): string | undefined {
  return args.length > 0 && typeof args[0] === 'string' ? args[0] : undefined;
}

export function valuesIn(args: Readonly<SpawnArguments>): readonly Packed[] {
  const skip = nameIn(args) === undefined ? 0 : 1;
  if (args.length === skip) return NONE;
  const values = new Array<Packed>(args.length - skip);
  for (let i = 0; i < values.length; i++) values[i] = packed(args[i + skip] as ComponentValue);
  return values;
}

/** Describes spawn arguments for an error message. */
export function describeArguments(name: string | undefined, values: readonly Packed[]): string {
  return (
    [...(name === undefined ? [] : [`"${name}"`]), ...values.map((value) => value.type.name)].join(', ') || 'nothing'
  );
}
