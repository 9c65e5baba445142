// Finding entities: in the tree, by a search, or under the pointer.

import type { App } from '../../app/app.ts';
import { ancestorsOf } from '../../ecs/ancestors.ts';
import { Name } from '../../ecs/component.ts';
import { MAX_ENTITIES } from '../../ecs/storage-access.ts';
import type { World } from '../../ecs/world.ts';
import { Picking } from '../../input/picking.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import type { EntityRow, EntityWindow } from '../messages.ts';
import type { Methods } from '../method.ts';
import type { RequestParams } from '../rpc/params.ts';
import { entityIn, isShown } from '../wire/names.ts';

const MAX_ROWS = 1000;
const PIXELS = [-1e6, 1e6] as const;

/** Returns the entity and depth of each row of the tree. It is iterative, since a chain may be a million deep. */
function flattenTree(world: World, all: readonly Entity[], open: ReadonlySet<number>) {
  const [entities, depths]: [Entity[], number[]] = [[], []];
  const stack = all.filter((entity) => world.parentOf(entity) === null).reverse();
  const stackDepths = stack.map(() => 0);
  while (stack.length > 0) {
    const [entity, depth] = [stack.pop()!, stackDepths.pop()!];
    entities.push(entity);
    depths.push(depth);
    if (!open.has(entity)) continue;
    for (const child of world.childrenOf(entity).reverse()) {
      stack.push(child);
      stackDepths.push(depth + 1);
    }
  }
  return { entities, depths };
}

function search({ world, registry }: App, all: readonly Entity[], text: string): Entity[] {
  const { access } = world;
  const wanted = text.toLowerCase();
  // Most entities share their name with many others.
  const known = new Map<unknown, boolean>();
  const fits = (name: unknown): boolean => {
    if (!known.has(name)) known.set(name, typeof name === 'string' && name.toLowerCase().includes(wanted));
    return known.get(name)!;
  };
  const names = access.rawRow(Name);
  const matchingTypes = access.componentFilter((type) => fits(type.name) && isShown(registry, type));
  const id = Number(text);
  return all.filter(
    (entity) =>
      entity === id ||
      matchingTypes(entity).length > 0 ||
      (names.seek(entity) && fits(names.refs[names.refStart])) ||
      fits(access.originOf(entity).node?.prototype),
  );
}

function listEntities(params: RequestParams, app: App): EntityWindow {
  const { world } = app;
  const [text, limit] = [params.text('search', '').trim(), params.count('limit', MAX_ROWS, 100)];
  const reveal = params.has('reveal') ? entityIn(world, params.id('reveal')) : undefined;
  const ancestors = reveal === undefined ? undefined : ancestorsOf(world, reveal).slice(1).reverse();
  const all = world.access.entities();
  const open = new Set([...params.ids('expanded', []), ...(ancestors ?? [])]);
  const { entities, depths } =
    text === '' ? flattenTree(world, all, open) : { entities: search(app, all, text), depths: [] };
  const offset =
    reveal === undefined
      ? params.count('offset', MAX_ENTITIES, 0)
      : Math.max(0, entities.indexOf(reveal) - Math.floor(limit / 2));
  const rows = entities.slice(offset, offset + limit).map(
    (entity, i): EntityRow => ({
      entity,
      name: world.has(entity, Name) ? world.read(entity, Name) : '',
      depth: depths[offset + i] ?? 0,
      hasChildren: world.access.hasChildren(entity),
      prototype: world.prototypeOf(entity),
    }),
  );
  return { total: entities.length, entities: all.length, offset, rows, ancestors };
}

export const FIND_METHODS: Methods = {
  'spawnwright.list_entities': listEntities,
  'spawnwright.pick'(params, { world }) {
    const position = { x: params.number('x', PIXELS), y: params.number('y', PIXELS) };
    // `NotPickable` is for the game's own pointer. An inspector must be able to pick everything that is drawn.
    const entity = world.getResource(Picking).picker?.hitAt(position, (each) => world.isAlive(each))?.entity;
    if (entity === undefined) return null;
    const instance = ancestorsOf(world, entity).find((each) => world.prototypeOf(each) !== undefined);
    return { entity, instance: instance ?? entity };
  },
};
