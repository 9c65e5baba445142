import type { Entity } from '../reflect/fields/field.ts';
import type { World } from './world.ts';

/** The entity, and then its ancestors up to the root. */
export function ancestorsOf(world: World, entity: Entity): Entity[] {
  const chain = [entity];
  for (let at = world.parentOf(entity); at !== null; at = world.parentOf(at)) chain.push(at);
  return chain;
}
