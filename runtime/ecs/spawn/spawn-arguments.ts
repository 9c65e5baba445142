import { SpawnwrightError } from '../../core/error.ts';
import type { PrototypeName, PrototypeNames } from '../../reflect/fields/field.ts';
import { type ComponentValue, packed } from '../component.ts';
import type { Packed } from '../values/stored-type.ts';
import { type PrototypeParams, SpawnParams } from './params.ts';

/** The prototypes that have exactly these parameters. They form one case, so that a name may be any of those that a loop makes. */
type NamesWith<Params> = {
  [Name in keyof PrototypeParams]: [Params, PrototypeParams[Name]] extends [PrototypeParams[Name], Params]
    ? Name
    : never;
}[keyof PrototypeParams];

type ArgumentsFor<Params> = Params extends unknown
  ? [prototype: NamesWith<Params>, ...(ComponentValue | SpawnParams<Partial<Params>, keyof Params>)[]]
  : never;

/** A prototype's name with its `params`. Once the tools have generated the names, those are checked too. */
type ArgumentsWithParams = keyof PrototypeNames extends never
  ? [prototype: string, ...(ComponentValue | SpawnParams)[]]
  : ArgumentsFor<PrototypeParams[keyof PrototypeParams]>;

/** The arguments of `spawn`: components, or a prototype's name followed by `params` and components that override its root's. */
export type SpawnArguments =
  [prototype: PrototypeName, ...overrides: ComponentValue[]] | ComponentValue[] | ArgumentsWithParams;

const NONE: readonly Packed[] = [];

export function nameIn(args: Readonly<SpawnArguments>): string | undefined {
  return args.length > 0 && typeof args[0] === 'string' ? args[0] : undefined;
}

export function paramsIn(args: Readonly<SpawnArguments>): SpawnParams | undefined {
  for (let i = 1; i < args.length; i++) if (args[i] instanceof SpawnParams) return args[i] as SpawnParams;
  return undefined;
}

export function valuesIn(args: Readonly<SpawnArguments>): readonly Packed[] {
  const first = nameIn(args) === undefined ? 0 : 1;
  if (args.length === first) return NONE;
  const count = args.length - first - (first === 1 && paramsIn(args) ? 1 : 0);
  if (count === 0) return NONE;
  const values = new Array<Packed>(count);
  for (let i = first, at = 0; i < args.length; i++) {
    const value = args[i];
    if (!(value instanceof SpawnParams)) values[at++] = packed(value as ComponentValue);
    else if (first === 0 || i - at > 1)
      throw new SpawnwrightError('bad-parameter', 'params(...) goes after the name of a prototype, once.');
  }
  return values;
}

/** Describes spawn arguments for an error message. */
export function describeArguments(name: string | undefined, values: readonly Packed[]): string {
  return (
    [...(name === undefined ? [] : [`"${name}"`]), ...values.map((value) => value.type.name)].join(', ') || 'nothing'
  );
}
