import type { ComponentValue } from '../ecs/component.ts';
import type { InputOf, Shape, ValueOf } from '../reflect/fields/field.ts';
import { namedType } from '../reflect/registry/declare-type.ts';
import type { NamedType, TypeOptions } from '../reflect/registry/named-type.ts';
import { copyValue, toValue } from '../reflect/serialize/values.ts';

/** What files write like a component, but which only stands for other components. */
export interface Recipe<Input = never> extends NamedType {
  /** The components, for code: `world.spawn(...Coin({ worth: 5 }))`. */
  (input?: Input): readonly ComponentValue[];
  /** @internal */
  readonly expand: (value: unknown) => readonly ComponentValue[];
}

/**
 * Declares a recipe. What `expand` gives is kept for all the spawns of a prototype, so it must give the same
 * components for the same value. An error that it throws becomes a diagnostic. Fields that the prototype sets on those components itself win.
 */
export function recipe<S extends Shape>(
  name: string,
  shape: S,
  expand: (value: ValueOf<S>) => readonly ComponentValue[],
  options: TypeOptions = {},
): Recipe<InputOf<S>> {
  const described = namedType('component', name, shape, options);
  const { field } = described;
  const call = (input?: unknown): readonly ComponentValue[] =>
    expand(
      (input === undefined ? copyValue(field, field.initial) : toValue(field, input, described.name)) as ValueOf<S>,
    );
  return Object.defineProperties(call, Object.getOwnPropertyDescriptors({ ...described, expand })) as Recipe<
    InputOf<S>
  >;
}

export function isRecipe(type: NamedType): type is Recipe {
  return 'expand' in type;
}
