import type { App } from '../../app/app.ts';
import type { Plain } from '../../core/plain.ts';
import type { Component } from '../../ecs/component.ts';
import { INDEX } from '../../ecs/storage/entities.ts';
import type { World } from '../../ecs/world.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import { writePlain } from '../../reflect/registry/typed-value.ts';
import { CHILDREN, componentNamed, isChildren, isShown, wireName } from '../names.ts';

/** A component as a client reads it, under the name that the reply gives it. */
export interface Readable {
  readonly name: string;
  isOn(entity: Entity): boolean;
  read(entity: Entity): Plain;
}

export function readableNamed(app: App, name: string): Readable {
  if (isChildren(name)) return children(app.world, name);
  return readable(app, componentNamed(app.registry, name, app.world), name);
}

export function readablesOn(app: App, entity: Entity): Readable[] {
  const types = app.world.componentsOf(entity).filter((type) => isShown(app.registry, type));
  const all = [...types.map((type) => readable(app, type, wireName(type))), children(app.world, CHILDREN)];
  return all.filter((each) => each.isOn(entity));
}

/** Every live entity, in an order that spawning and despawning others does not disturb. */
export function allEntities({ storage }: World): Entity[] {
  const { entities } = storage;
  const all: Entity[] = [];
  for (let index = 1; index < entities.end; index++)
    if (entities.isAlive(entities.ids[index]!)) all.push(storage.idOf(index));
  return all;
}

function readable({ world, registry }: App, type: Component, name: string): Readable {
  return {
    name,
    isOn: (entity) => world.has(entity, type),
    read: (entity) => writePlain(type, world.read(entity, type), registry),
  };
}

function children(world: World, name: string): Readable {
  return {
    name,
    isOn: (entity) => world.storage.hierarchy.firstChildOf(entity & INDEX) !== 0,
    read: (entity) => world.childrenOf(entity),
  };
}
