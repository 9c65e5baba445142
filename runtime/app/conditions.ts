import type { Resource, ResourceKey } from '../ecs/resource.ts';
import { local } from './params.ts';
import { System, type SystemContext, system } from './system.ts';

/** A run condition: a function of the context, or a system that returns a boolean. */
export type Condition = System<void, boolean> | ((context: SystemContext) => boolean);

export function conditionSystem(condition: Condition): System<void, boolean> {
  return condition instanceof System ? condition : system(condition);
}

/** A run condition: true while the world has the resource. */
export function hasResource(key: ResourceKey): Condition {
  return ({ world }) => world.findResource(key) !== undefined;
}

/** A run condition: true when the resource was inserted or written since the condition was last evaluated. */
export function resourceChanged(type: Resource): Condition {
  return system({ last: local(() => ({ checkedAt: 0 })) }, ({ world, last }) => {
    const changed = world.resourceChangedAfter(type, last.checkedAt);
    last.checkedAt = world.access.ticks.now;
    return changed;
  });
}
