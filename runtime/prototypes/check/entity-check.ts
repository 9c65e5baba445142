import type { Component } from '../../ecs/component.ts';
import type { Value } from '../../ecs/values/stored-type.ts';
import { typeData } from '../../reflect/registry/named-type.ts';

/** An entity of a prototype, or of the world, as far as a check may look. */
export interface EntityOutline {
  has(type: Component): boolean;
  find<T extends Component>(type: T): Value<T> | undefined;
  readonly children: readonly EntityOutline[];
}

/** Finds what is wrong with a component in its place. */
export interface EntityCheck {
  /** That of the diagnostic. */
  readonly code: string;
  /** Gives what follows `The Collider of "Crate"`, or undefined when all is well. */
  check(value: never, entity: EntityOutline): string | undefined;
}

/** Type data by which `check` holds a merged component against the rest of its entity. */
export const ChecksEntity = typeData<EntityCheck>('checks its entity');
