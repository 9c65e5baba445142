import type { Component } from '../ecs/component.ts';
import type { EventType } from '../ecs/event.ts';
import { Query } from '../ecs/query.ts';
import { type Optional, QueryDefinition } from '../ecs/query-definition.ts';
import type { ResourceKey, ResourceOf } from '../ecs/resource.ts';
import type { World } from '../ecs/world.ts';
import { SpawnwrightError } from '../reflect/error.ts';
import type { Entity } from '../reflect/field.ts';
import { describe } from '../reflect/wording.ts';

/** A parameter that works out its own value: `bind` runs once for each world, and what it returns before each run. */
export interface CustomParam<T> {
  bind(world: World): () => T;
}

/** What a system can ask for. */
export type Param = QueryDefinition | ResourceKey | Optional<ResourceKey> | EventType | CustomParam<unknown>;

/** What a system gets for a parameter. An event type gives the events sent since its last run. */
export type ParamValue<P> =
  P extends QueryDefinition<infer Terms>
    ? Query<Terms>
    : P extends EventType<infer Value>
      ? readonly Value[]
      : P extends ResourceKey // Before `CustomParam`, since every class has a `bind` too.
        ? ResourceOf<P>
        : P extends Optional<infer Key>
          ? ResourceOf<Key> | undefined
          : P extends CustomParam<infer T>
            ? T
            : never;

/** Asks for the entities that lost a component, or were despawned with it, since the system last ran. */
export function removed(type: Component): CustomParam<readonly Entity[]> {
  return { bind: (world) => world.queueOf(type).reader() as () => readonly Entity[] };
}

/** Asks for a value that the system keeps between runs. Each world gets its own. */
export function local<T extends object>(create: () => T): CustomParam<T> {
  return {
    bind() {
      const value = create();
      return () => value;
    },
  };
}

/** A query, which stays the same object, or the function that fetches any other parameter. */
export function bindParam(name: string, param: Param, world: World): Query | (() => unknown) {
  if (param instanceof QueryDefinition) return new Query(world.storage, param, false);
  if (typeof param === 'function') {
    const role = 'role' in param ? (param.role as string) : 'resource';
    if (role === 'event') return world.queueOf(param as EventType).reader();
    if (role === 'resource') return () => world.getResource(param as ResourceKey);
  } else if (typeof param === 'object' && param !== null) {
    if ('optional' in param) return () => world.findResource(param.optional);
    if ('bind' in param) return param.bind(world);
  }
  const what =
    typeof param === 'function' ? `the component ${param.name}. Write query(${param.name})` : describe(param);
  throw new SpawnwrightError('bad-parameter', `The system parameter "${name}" is ${what}.`);
}
