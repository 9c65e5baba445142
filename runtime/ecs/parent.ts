import type { Entity } from '../reflect/field.ts';
import { ChildOf } from './component.ts';
import type { World } from './world.ts';

/** Null for a root, and for an entity that is gone. */
export function parentOf(world: World, entity: Entity): Entity | null {
  return world.has(entity, ChildOf) ? world.read(entity, ChildOf) : null;
}
