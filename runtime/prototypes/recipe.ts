import type { ComponentValue } from '../ecs/component.ts';
import type { InputOf, Shape, ValueOf } from '../reflect/fields/field.ts';
import { namedType } from '../reflect/registry/declare-type.ts';
import type { NamedType, TypeOptions } from '../reflect/registry/named-type.ts';
import { copyValue, toValue } from '../reflect/serialize/values.ts';

/** A type that files write like a component, but which expands to other components. See {@link recipe}. */
export interface Recipe<Input = never> extends NamedType {
  /** Returns the components, for use in code: `world.spawn(...Coin({ worth: 5 }))`. */
  (input?: Input): readonly ComponentValue[];
  /** @internal */
  readonly expand: (value: unknown) => readonly ComponentValue[];
}

/**
 * Declares a recipe: a type that files write like a component, but which expands to other components. Register it like
 * a component. `expand` must be pure, since its result is cached for all spawns of a prototype. An error that it throws
 * becomes a diagnostic. Fields that the prototype sets on the expanded components take precedence.
 *
 * @example
 * ```ts
 * const Monster = recipe('Monster', { level: t.int({ default: 1 }) }, ({ level }) => [
 *   Enemy(),
 *   Health({ current: level * 10, max: level * 10 }),
 * ]);
 * app.register(Monster);
 * world.spawn(...Monster({ level: 3 }));
 * ```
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
