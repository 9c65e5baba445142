import type { Entity } from '../reflect/field.ts';
import { ChildOf } from './component.ts';
import type { World } from './world.ts';

/** Null for a root, and for an entity that is gone. */
export function parentOf(world: World, entity: Entity): Entity | null {
  return world.has(entity, ChildOf) ? world.read(entity, ChildOf) : null;
}

/** The entity, and then its ancestors up to the root. */
export function lineOf(world: World, entity: Entity): Entity[] {
  const line = [entity];
  for (let at = parentOf(world, entity); at !== null; at = parentOf(world, at)) line.push(at);
  return line;
}
