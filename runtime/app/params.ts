import { describe } from '../core/describe.ts';
import { SpawnwrightError } from '../core/error.ts';
import { type Component, expectComponent } from '../ecs/component.ts';
import type { EventType } from '../ecs/events/event.ts';
import type { Query } from '../ecs/query/query.ts';
import { type Optional, QueryDefinition } from '../ecs/query/query-definition.ts';
import type { ResourceKey, ResourceOf } from '../ecs/resource.ts';
import type { World } from '../ecs/world.ts';
import type { Entity } from '../reflect/fields/field.ts';

/** A system parameter of your own. */
export interface CustomParam<T> {
  /** Runs once for each world. The function that it returns gives the parameter's value before each run. */
  bindTo(world: World): () => T;
}

/** What a system can ask for. */
export type Param = QueryDefinition | ResourceKey | Optional<ResourceKey> | EventType | CustomParam<unknown>;

/** What a system gets for a parameter. An event type gives the events sent since its last run. */
export type ParamValue<P> =
  P extends QueryDefinition<infer Terms>
    ? Query<Terms>
    : P extends EventType<infer Value>
      ? readonly Value[]
      : P extends ResourceKey
        ? ResourceOf<P>
        : P extends Optional<infer Key>
          ? ResourceOf<Key> | undefined
          : P extends CustomParam<infer T>
            ? T
            : never;

/** A system parameter: the entities that lost a component, or were despawned with it, since the system last ran. */
export function removed(type: Component): CustomParam<readonly Entity[]> {
  expectComponent(type, 'removed was given');
  return { bindTo: (world) => world.queueOf(type).reader() as () => readonly Entity[] };
}

/**
 * A system parameter: private state that the system keeps between runs. Each world gets its own.
 *
 * @example
 * ```ts
 * const count = system({ state: local(() => ({ runs: 0 })) }, ({ state }) => {
 *   state.runs++;
 * });
 * ```
 */
export function local<T extends object>(create: () => T): CustomParam<T> {
  return {
    bindTo() {
      const value = create();
      return () => value;
    },
  };
}

/** A query, which stays the same object, or the function that fetches any other parameter. */
export function bindParam(name: string, param: Param, world: World, system: string): Query | (() => unknown) {
  if (param instanceof QueryDefinition) return world.systemQuery(param);
  const isObject = typeof param === 'object' && param !== null;
  if (isObject && 'bindTo' in param) return param.bindTo(world);
  const isOptional = isObject && 'optional' in param;
  const key = (isOptional ? param.optional : param) as ResourceKey;
  const role = typeof key !== 'function' ? undefined : 'role' in key ? (key.role as string) : 'resource';
  if (role === 'resource') return isOptional ? () => world.findResource(key) : () => world.getResource(key);
  if (role === 'event' && !isOptional) return world.queueOf(param as EventType).reader();
  const what = role === 'component' ? `the component ${key.name}. Write query(${key.name})` : describe(key);
  throw new SpawnwrightError('bad-parameter', `The parameter "${name}" of system "${system}" is ${what}.`);
}
