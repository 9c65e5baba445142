import type { Component } from '../ecs/component.ts';
import type { Resource } from '../ecs/resource.ts';
import type { World } from '../ecs/world.ts';
import type { TypeRegistry } from '../reflect/registry/registry.ts';

/** What a game saves. */
export interface SaveConfig {
  readonly world: World;
  readonly registry: TypeRegistry;
  readonly resources: readonly Resource[];
  readonly skip: ReadonlySet<Component>;
}
