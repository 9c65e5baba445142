// Helpers that read a component that an entity may lack.
import type { Entity } from '../reflect/fields/field.ts';
import type { Component } from './component.ts';
import type { Value } from './values/stored-type.ts';
import type { World } from './world.ts';

export function readIfAny<T extends Component>(world: World, entity: Entity | null, type: T): Value<T> | undefined {
  return world.has(entity, type) ? world.read(entity!, type) : undefined;
}

/** The entity's value, or the defaults where it has none. Do not change it. */
export function readOrDefault<T extends Component>(world: World, entity: Entity | null, type: T): Value<T> {
  return world.has(entity, type) ? world.read(entity!, type) : (type.field.initial as Value<T>);
}
