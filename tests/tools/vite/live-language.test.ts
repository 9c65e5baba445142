// Edits reach a game by two routes: the loader, and the dev server's updates as JSON.
import { formulaPlugin, Name, Prototypes, params, query } from 'spawnwright';
import { describe, expect, test } from 'vitest';
import { LiveContent } from '../../../tools/vite/live-reload/live-content.ts';
import { game, Loot, Stats } from '../../runtime/prototypes/fixtures.ts';
import { folder, writeFiles } from '../../support/folder.ts';

const FILES = {
  'constants.yaml': 'constants: { base: 10, coins: 2, tough: = base * 2 }',
  'items.csv': 'name,price\nAxe,5\nGem,7\n',
  'items.yaml': 'name: = item.name\nfor: { item: { table: items.csv } }\ncomponents: { Stats: { hp: = item.price } }',
  'wolf.yaml': `- { name: Wolf, params: { level: 1 }, components: { Stats: { hp: = tough * level } } }
- { name: Cub, template: Wolf }
- { name: Rock, components: { Stats: { hp: 1 } } }
- { name: Purse, params: { extra: 0 }, children: [{ name: Coin, for: { i: { count: = coins + extra } }, components: { Stats: { hp: = i } } }] }`,
  'room.yaml': 'name: Room\ngrid: { legend: { r: Rock, a: Axe }, rows: [rra] }',
  'patch.yaml': 'patch: Cub\ncomponents: { Loot: { items: [milk] } }',
};

type Files = Record<string, string>;

function throughLoader(kit: ReturnType<typeof game>) {
  kit.load(FILES);
  return async (changed: Files) => kit.load(changed);
}

async function throughDevServer({ app, world }: ReturnType<typeof game>) {
  const assetsRoot = folder(FILES);
  const live = new LiveContent({
    layout: { assetsRoot },
    loadTypes: async () => game().app,
    select: (library) => library.checkAll(),
  });
  const install = ({ bundle, problems }): void => {
    expect(problems).toBe('');
    world.getResource(Prototypes).install(JSON.parse(JSON.stringify(bundle)));
  };
  app.addPlugins(formulaPlugin);
  install(await live.open());
  return async (changed: Files) => {
    writeFiles(assetsRoot, changed);
    install(live.update(Object.keys(changed), false));
  };
}

describe.each([
  ['the loader', throughLoader],
  ['the dev server', throughDevServer],
])('through %s', (_, connect) => {
  async function running() {
    const kit = game();
    const { world } = kit;
    const send = await connect(kit);
    for (const name of ['Wolf', 'Rock', 'Axe', 'Gem', 'Room']) world.spawn(name);
    world.spawn('Cub', params({ level: 3 }));
    world.spawn('Purse', params({ extra: 1 }));
    const everyone = () => world.query(query()).entities();
    const withStats = everyone().filter((entity) => world.has(entity, Stats));
    for (const entity of withStats) world.get(entity, Stats).moveSpeed = 9;

    /** Returns the hp of each entity that the edit touched, and the names of those that it despawned. */
    const edit = async (file: keyof typeof FILES, from: string, to: string) => {
      const { access } = world;
      const names = new Map(everyone().map((entity) => [entity, world.read(entity, Name)]));
      access.ticks.advance(undefined);
      const moment = access.ticks.now;
      access.ticks.advance(undefined);
      await send({ [file]: FILES[file].replace(from, to) });
      const touched = everyone().filter((entity) =>
        world.componentsOf(entity).some((type) => access.rawRow(type).at(entity).changedAfter(moment)),
      );
      for (const entity of withStats) if (world.isAlive(entity)) expect(world.read(entity, Stats).moveSpeed).toBe(9);
      return {
        touched: touched.map((entity) => `${world.read(entity, Name)}: ${world.find(entity, Stats)?.hp}`).sort(),
        gone: [...names].flatMap(([entity, name]) => (world.isAlive(entity) ? [] : name)),
      };
    };
    return { world, edit };
  }

  test('a constant updates its users, with their parameters', async () => {
    const { edit } = await running();
    expect(await edit('constants.yaml', 'base: 10', 'base: 50')).toEqual({
      touched: ['Cub: 300', 'Wolf: 100'],
      gone: [],
    });
  });

  test('the children of a loop come and go', async () => {
    const { edit } = await running();
    expect(await edit('constants.yaml', 'coins: 2', 'coins: 3')).toEqual({ touched: ['Coin 3: 3'], gone: [] });
    expect(await edit('constants.yaml', 'coins: 2', 'coins: 1')).toEqual({ touched: [], gone: ['Coin 2', 'Coin 3'] });
  });

  test('a cell of a table updates the instances of its row', async () => {
    const { edit } = await running();
    expect(await edit('items.csv', 'Axe,5', 'Axe,6')).toEqual({ touched: ['Axe 2 0: 6', 'Axe: 6'], gone: [] });
  });

  test('a grid changes only the cells that were edited', async () => {
    const { edit } = await running();
    expect(await edit('room.yaml', 'rra', 'raa')).toEqual({ touched: ['Axe 1 0: 5'], gone: ['Rock 1 0'] });
  });

  test('a patch updates its target, and is undone when it is removed', async () => {
    const { edit, world } = await running();
    const loot = () =>
      world
        .query(query(Loot))
        .entities()
        .map((entity) => world.read(entity, Loot).items);
    expect(await edit('patch.yaml', 'milk', 'meat')).toEqual({ touched: ['Cub: 60'], gone: [] });
    expect(loot()).toEqual([['meat']]);
    await edit('patch.yaml', FILES['patch.yaml'], '');
    expect(loot()).toEqual([]);
  });
});
