// The methods that change entities. Each checks the whole request before it touches the world.
import type { App } from '../../app/app.ts';
import { isMap, type Plain, type PlainMap } from '../../core/plain.ts';
import { ChildOf, type Component, type ComponentValue } from '../../ecs/component.ts';
import { SpawnParams } from '../../ecs/spawn/params.ts';
import type { LayoutNode, Leaf } from '../../ecs/values/layout.ts';
import type { Packed } from '../../ecs/values/stored-type.ts';
import type { World } from '../../ecs/world.ts';
import { plainOf } from '../../prototypes/expand/cells.ts';
import { Prototypes } from '../../prototypes/prototypes.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import type { PrototypeParameters } from '../messages.ts';
import type { Methods } from '../method.ts';
import { CODES, RemoteError, withErrorCode } from '../rpc/errors.ts';
import { componentNamed, entityIn } from '../wire/names.ts';
import { mutation, packPlain } from '../wire/values.ts';
import { type PendingWrite, writeMethod } from './reference-checks.ts';

function checkParent(world: World, id: number, child?: Entity): Entity {
  const parent = entityIn(world, id);
  if (child === undefined || !world.access.isWithin(parent, child)) return parent;
  throw new RemoteError(CODES.ownAncestor, `That would make ${world.access.describe(child)} its own ancestor.`);
}

/** Checks the parent of any `ChildOf` among the values, and returns them typed for the world. */
function checked(world: World, values: readonly Packed[], entity?: Entity): ComponentValue[] {
  for (const value of values) {
    if (value.type !== ChildOf) continue;
    if (value.unpack() === null) throw new RemoteError(CODES.badComponent, 'ChildOf needs the id of the parent.');
    checkParent(world, value.unpack() as number, entity);
  }
  return values as unknown as ComponentValue[];
}

function insertion(world: World, entity: Entity, values: readonly Packed[]): PendingWrite {
  const components = checked(world, values, entity);
  return {
    values,
    current: (type) => (world.has(entity, type as Component) ? world.read(entity, type as Component) : undefined),
    commit: () => void world.insert(entity, ...components),
  };
}

function packAll({ world, registry }: App, components: PlainMap): Packed[] {
  return Object.entries(components).map(([name, plain]) =>
    packPlain(componentNamed(registry, name, world), plain, registry),
  );
}

/** Returns the leaves that an already validated value sets explicitly. */
function leavesIn(slot: LayoutNode, plain: Plain): Leaf[] {
  if (!slot.inner) return [slot];
  const written = Object.entries(isMap(plain) ? plain : {});
  return written.flatMap(([key, inner]) => leavesIn(slot.inner.get(slot.field.spellings.get(key)!)!, inner));
}

function listParameters(prototypes: Prototypes): PrototypeParameters {
  const all = prototypes.names.flatMap((name) => {
    const own = Object.entries(prototypes.parametersOf(name)).map(
      ([key, { value, ...rest }]) => [key, { default: plainOf(value), ...rest }] as const,
    );
    return own.length > 0 ? [[name, Object.fromEntries(own)] as const] : [];
  });
  return Object.fromEntries(all);
}

export const EDIT_METHODS: Methods = {
  'world.spawn_entity': writeMethod((params, app) => {
    const values = packAll(app, params.map('components'));
    const components = checked(app.world, values);
    return { values, commit: () => ({ entity: app.world.spawn(...components) }) };
  }),
  'world.despawn_entity': (params, { world }) => world.despawn(entityIn(world, params.id('entity'))),
  'world.insert_components': writeMethod((params, app) => {
    const components = params.map('components');
    const entity = entityIn(app.world, params.id('entity'));
    return insertion(app.world, entity, packAll(app, components));
  }),
  'world.remove_components'(params, { world, registry }) {
    const names = new Set(params.texts('components'));
    const entity = entityIn(world, params.id('entity'));
    world.remove(entity, ...[...names].map((name) => componentNamed(registry, name, world)));
  },
  'world.mutate_components': writeMethod((params, { world, registry }) => {
    const name = params.text('component');
    const entity = entityIn(world, params.id('entity'));
    const type = componentNamed(registry, name, world);
    const current = withErrorCode(CODES.componentAbsent, () => world.read(entity, type));
    const values = [mutation(type, current, params, registry)];
    return { ...insertion(world, entity, values), isClearing: params.value('value') === '' };
  }),
  'world.reparent_entities'(params, { world }) {
    const entities = params.ids('entities').map((id) => entityIn(world, id));
    const parent = params.has('parent') ? checkParent(world, params.id('parent')) : undefined;
    if (parent !== undefined) for (const entity of entities) checkParent(world, parent, entity);
    for (const entity of entities) {
      if (parent === undefined) world.remove(entity, ChildOf);
      else world.insert(entity, ChildOf(parent));
    }
  },
  'spawnwright.list_prototypes': (_params, { world }) => world.getResource(Prototypes).names,
  'spawnwright.list_parameters': (_params, { world }) => listParameters(world.getResource(Prototypes)),
  'spawnwright.spawn_prototype': writeMethod((params, app) => {
    const { world } = app;
    const [asked, components] = [params.text('prototype'), params.map('components', {})];
    const written = Object.values(components);
    const patches = packAll(app, components).map((value, i) =>
      value.only(leavesIn(value.type.layout.root, written[i]!)),
    );
    const values = checked(world, patches);
    if (params.has('parent')) values.push(ChildOf(checkParent(world, params.id('parent'))));
    const given = params.has('params') ? [new SpawnParams(params.map('params'))] : [];
    const spawn = () => world.spawn(...([asked, ...given, ...values] as Parameters<World['spawn']>));
    return { values: patches, commit: () => ({ entity: withErrorCode(CODES.badPrototype, spawn) }) };
  }),
};
