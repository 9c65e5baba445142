import type { Resource } from '../../ecs/resource.ts';
import type { Packed } from '../../ecs/values/stored-type.ts';
import type { World } from '../../ecs/world.ts';
import { writePlain } from '../../reflect/registry/typed-value.ts';
import type { Methods } from '../method.ts';
import { CODES, RemoteError } from '../rpc/errors.ts';
import { resourceNamed, wireName } from '../wire/names.ts';
import { mutation, packPlain } from '../wire/values.ts';
import { type PendingWrite, writeMethod } from './reference-checks.ts';

function valueIn(world: World, type: Resource): unknown {
  if (world.findResource(type) !== undefined) return world.readResource(type);
  throw new RemoteError(CODES.resourceAbsent, `The world has no resource ${type.name}.`);
}

function insertion(world: World, type: Resource, value: Packed): PendingWrite {
  return {
    values: [value],
    current: () => (world.findResource(type) === undefined ? undefined : world.readResource(type)),
    commit: () => void world.insertResource(value),
  };
}

export const RESOURCE_METHODS: Methods = {
  'world.list_resources': (_params, { registry }) =>
    [...registry]
      .filter(({ role }) => role === 'resource')
      .map(wireName)
      .sort(),
  'world.get_resources'(params, { world, registry }) {
    const type = resourceNamed(registry, params.text('resource'));
    return { value: writePlain(type, valueIn(world, type), registry) };
  },
  'world.insert_resources': writeMethod((params, { world, registry }) => {
    const type = resourceNamed(registry, params.text('resource'));
    return insertion(world, type, packPlain(type, params.value('value'), registry));
  }),
  'world.mutate_resources': writeMethod((params, { world, registry }) => {
    const type = resourceNamed(registry, params.text('resource'));
    const value = mutation(type, valueIn(world, type), params, registry);
    return { ...insertion(world, type, value), isClearing: params.value('value') === '' };
  }),
  'world.remove_resources': (params, { world, registry }) =>
    world.removeResource(resourceNamed(registry, params.text('resource'))),
};
