// Finding entities: in the tree, by a search, or under the pointer.
import type { App } from '../../app/app.ts';
import { ancestorsOf } from '../../ecs/ancestors.ts';
import { Name } from '../../ecs/component.ts';
import { INDEX } from '../../ecs/storage/entities.ts';
import type { World } from '../../ecs/world.ts';
import { Picking } from '../../input/picking.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import type { EntityRow, EntityWindow } from '../messages.ts';
import type { Methods } from '../method.ts';
import { entityIn, isShown } from '../names.ts';
import type { RequestParams } from '../params.ts';
import { allEntities } from './readable.ts';

const MOST_ROWS = 1000;
const PIXELS = [-1e6, 1e6] as const;

/** The rows of the tree, as entities beside their depths. It does not recurse: a chain may be a million long. */
function unfold({ storage }: World, all: readonly Entity[], open: ReadonlySet<number>) {
  const { hierarchy } = storage;
  const [entities, depths]: [Entity[], number[]] = [[], []];
  for (const root of all) {
    if (hierarchy.parentOf(root & INDEX) !== 0) continue;
    for (let index = root & INDEX, depth = 0; index !== 0; ) {
      entities.push(storage.idOf(index));
      depths.push(depth);
      if (hierarchy.firstChildOf(index) !== 0 && open.has(storage.idOf(index))) {
        index = hierarchy.firstChildOf(index);
        depth++;
        continue;
      }
      for (; depth > 0 && hierarchy.nextSiblingOf(index) === 0; depth--) index = hierarchy.parentOf(index);
      index = depth > 0 ? hierarchy.nextSiblingOf(index) : 0;
    }
  }
  return { entities, depths };
}

function search({ world, registry }: App, all: readonly Entity[], text: string): Entity[] {
  const { storage, spawner } = world;
  const wanted = text.toLowerCase();
  // Most entities share their name with many others.
  const known = new Map<unknown, boolean>();
  const fits = (name: unknown): boolean => {
    if (!known.has(name)) known.set(name, typeof name === 'string' && name.toLowerCase().includes(wanted));
    return known.get(name)!;
  };
  const found = new Uint8Array(storage.entities.end);
  const names = storage.storeOf(Name);
  for (const { stores, columnOf, indices, count } of storage.allTables()) {
    const hasType = stores.some(({ type }) => fits(type.name) && isShown(registry, type));
    for (let row = 0; row < count; row++) {
      const index = indices[row]!;
      if (hasType || fits(columnOf[names.id]?.refs[row]) || fits(spawner.origins.rowOf(index).node?.prototype))
        found[index] = 1;
    }
  }
  return all.filter((entity) => found[entity & INDEX] === 1 || entity === Number(text));
}

function listEntities(params: RequestParams, app: App): EntityWindow {
  const { world } = app;
  const [text, limit] = [params.text('search', '').trim(), params.count('limit', MOST_ROWS, 100)];
  const reveal = params.has('reveal') ? entityIn(world, params.id('reveal')) : undefined;
  const ancestors = reveal === undefined ? undefined : ancestorsOf(world, reveal).slice(1).reverse();
  const all = allEntities(world);
  const open = new Set([...params.ids('expanded', []), ...(ancestors ?? [])]);
  const { entities, depths } =
    text === '' ? unfold(world, all, open) : { entities: search(app, all, text), depths: [] };
  const offset =
    reveal === undefined
      ? params.count('offset', INDEX, 0)
      : Math.max(0, entities.indexOf(reveal) - Math.floor(limit / 2));
  const rows = entities.slice(offset, offset + limit).map(
    (entity, i): EntityRow => ({
      entity,
      name: world.has(entity, Name) ? world.read(entity, Name) : '',
      depth: depths[offset + i] ?? 0,
      hasChildren: world.storage.hierarchy.firstChildOf(entity & INDEX) !== 0,
      prototype: world.prototypeOf(entity),
    }),
  );
  return { total: entities.length, entities: all.length, offset, rows, ancestors };
}

export const BROWSING: Methods = {
  'spawnwright.list_entities': listEntities,
  'spawnwright.pick'(params, { world }) {
    const position = { x: params.number('x', PIXELS), y: params.number('y', PIXELS) };
    // `NotPickable` is for the game's own pointer: whoever inspects wants all that is drawn.
    const entity = world.getResource(Picking).picker?.hitAt(position, (each) => world.isAlive(each))?.entity;
    if (entity === undefined) return null;
    const instance = ancestorsOf(world, entity).find((each) => world.prototypeOf(each) !== undefined);
    return { entity, instance: instance ?? entity };
  },
};
