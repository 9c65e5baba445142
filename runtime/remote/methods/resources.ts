import type { Resource } from '../../ecs/resource.ts';
import type { World } from '../../ecs/world.ts';
import { writePlain } from '../../reflect/typed-value.ts';
import { CODES, RemoteError } from '../errors.ts';
import type { Methods } from '../method.ts';
import { resourceNamed, wireName } from '../names.ts';
import { mutation, packPlain } from '../values.ts';

function valueIn(world: World, type: Resource): unknown {
  if (world.findResource(type) !== undefined) return world.readResource(type);
  throw new RemoteError(CODES.resourceAbsent, `The world has no resource ${type.name}.`);
}

export const RESOURCES: Methods = {
  'world.list_resources': (_params, { registry }) =>
    [...registry]
      .filter(({ role }) => role === 'resource')
      .map(wireName)
      .sort(),
  'world.get_resources'(params, { world, registry }) {
    const type = resourceNamed(registry, params.text('resource'));
    return { value: writePlain(type, valueIn(world, type), registry) };
  },
  'world.insert_resources'(params, { world, registry }) {
    const type = resourceNamed(registry, params.text('resource'));
    world.insertResource(packPlain(type, params.value('value'), registry));
  },
  'world.mutate_resources'(params, { world, registry }) {
    const type = resourceNamed(registry, params.text('resource'));
    world.insertResource(mutation(type, valueIn(world, type), params, registry));
  },
  'world.remove_resources': (params, { world, registry }) =>
    world.removeResource(resourceNamed(registry, params.text('resource'))),
};
