import type { App } from '../../app/app.ts';
import type { Plain } from '../../core/plain.ts';
import type { Component } from '../../ecs/component.ts';
import type { World } from '../../ecs/world.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import { writePlain } from '../../reflect/registry/typed-value.ts';
import { CHILDREN, componentNamed, isChildren, isShown, wireName } from '../wire/names.ts';

/** Reads one component for a client, under the name that the reply uses. */
export interface ComponentAccessor {
  readonly name: string;
  isOn(entity: Entity): boolean;
  read(entity: Entity): Plain;
}

export function accessorNamed(app: App, name: string): ComponentAccessor {
  if (isChildren(name)) return children(app.world, name);
  return componentAccessor(app, componentNamed(app.registry, name, app.world), name);
}

export function accessorsOn(app: App, entity: Entity): ComponentAccessor[] {
  const types = app.world.componentsOf(entity).filter((type) => isShown(app.registry, type));
  const all = [...types.map((type) => componentAccessor(app, type, wireName(type))), children(app.world, CHILDREN)];
  return all.filter((each) => each.isOn(entity));
}

function componentAccessor({ world, registry }: App, type: Component, name: string): ComponentAccessor {
  return {
    name,
    isOn: (entity) => world.has(entity, type),
    read: (entity) => writePlain(type, world.read(entity, type), registry),
  };
}

function children(world: World, name: string): ComponentAccessor {
  return {
    name,
    isOn: (entity) => world.access.hasChildren(entity),
    read: (entity) => world.childrenOf(entity),
  };
}
