import { Assets, component, createApp, fileFormat, Name, NeedsAssets, Prototypes, recipe, t } from 'spawnwright';
import { loadPrototypes } from 'spawnwright/loader';
import { testGame } from 'spawnwright/testing';
import { describe, expect, test } from 'vitest';
import { dice } from '../../support/dice.ts';
import { folder } from '../../support/folder.ts';
import { game, Lever, Shy, Stats, spawned, Wind } from './fixtures.ts';

test('code patches a field, replaces a value, spawns a batch, and applies a prototype', () => {
  const { world, load, tree } = game();
  load('{ name: A, components: { Stats: { hp: 5, moveSpeed: 2 } }, children: [{ name: Arm }] }');
  expect(tree(world.spawn('A', Stats.patch({ hp: 1 }))).Stats).toMatchObject({ hp: 1, moveSpeed: 2 });
  expect(tree(world.spawn('A', Stats({ hp: 1 }))).Stats).toMatchObject({ hp: 1, moveSpeed: 0 });
  expect(world.spawnBatch(3, 'A').map((each) => tree(each))).toEqual(Array(3).fill(tree(world.spawn('A'))));
  const entity = world.spawn(Name('Mine'), Shy);
  world.insert(entity, 'A');
  expect(tree(entity)).toMatchObject({ Name: 'Mine', Shy: {}, Stats: { hp: 5 }, children: [{ Name: 'Arm' }] });
});

test('names known only at run time are looked up', () => {
  const { world, load } = game();
  load('- { name: Base, abstract: true }\n- { name: Goblin, template: Base }');
  const prototypes = world.getResource(Prototypes);
  expect([prototypes.names, prototypes.find('Base'), prototypes.find('Goblin')]).toEqual([
    ['Goblin'],
    undefined,
    'Goblin',
  ]);
  expect(() => prototypes.get('Gobiln')).toThrow(/Did you mean "Goblin"/);
  expect(() => world.spawn('Base')).toThrow(/abstract/);
});

test('paths to entities lead into the same instance, however it is nested', () => {
  const { world, load, at } = game();
  load(`
- { name: Gate, children: [{ name: Door }, { name: Lever, components: { Lever: { opens: ../Door, also: [/Door, /, .] } } }] }
- { name: A, children: [{ name: Left, template: Gate }, { name: Right, template: Gate }] }`);
  for (const root of world.spawnBatch(2, 'A')) {
    const [gate, door, lever] = ['Right', 'Right/Door', 'Right/Lever'].map((path) => at(root, path));
    expect(world.read(lever, Lever)).toEqual({ opens: door, also: [door, gate, lever] });
  }
});

describe('resources', () => {
  const wind = (speed) => `resources: { Wind: { speed: ${speed} } }`;

  test('of a prototype win over those nested in it, which come back when it goes', () => {
    const { world, load, at } = game();
    load(
      `- { name: B, children: [{ name: X, ${wind(1)} }, { name: Y, ${wind(2)}, children: [{ ${wind(3)} }] }] }\n- { name: A, template: B, ${wind(4)} }`,
    );
    const b = world.spawn('B');
    const speeds = [world.readResource(Wind).speed];
    const a = world.spawn('A');
    for (const entity of [a, at(b, 'Y'), b]) {
      speeds.push(world.readResource(Wind).speed);
      world.despawn(entity);
    }
    expect([speeds, world.findResource(Wind)]).toEqual([[2, 4, 2, 1], undefined]);
  });

  test('are restored in any order of despawning', () => {
    const { world, load } = game();
    load([1, 2, 3, 4].map((i) => `- { name: P${i}, ${wind(i)} }`).join('\n'));
    world.insertResource(Wind({ speed: 9 }));
    for (let seed = 0; seed < 30; seed++) {
      const live = new Map([1, 2, 3, 4].map((i) => [i, world.spawn(`P${i}`)]));
      for (const i of dice(seed).shuffled([...live.keys()])) {
        world.despawn(live.get(i)!);
        live.delete(i);
        expect(world.readResource(Wind).speed).toBe([...live.keys()].at(-1) ?? 9);
      }
    }
  });
});

describe('a recipe', () => {
  const Tough = recipe('Tough', t.int(), (level) => [Stats.patch({ hp: level * 10 }), Shy()]);
  const Fast = recipe('Fast', {}, () => [Stats.patch({ moveSpeed: 9 })]);
  const Opens = recipe('Opens', t.entity(), (opens) => [Lever({ opens })]);

  test('gives components, under those that the prototype sets', () => {
    expect(spawned('{ name: A, components: { Stats: { resist: { ice: 1 } }, Tough: 3, Fast: } }', Tough, Fast)).toEqual(
      {
        Name: 'A',
        Shy: {},
        Stats: { hp: 30, moveSpeed: 9, resist: { ice: 1 } },
        children: [],
      },
    );
  });

  test('may name an entity', () => {
    const tree = spawned(
      '{ name: A, components: { Opens: Door, Lever: { also: [Bell] } }, children: [{ name: Door }, { name: Bell }] }',
      Opens,
    );
    expect(tree.Lever).toEqual({ opens: 1, also: [2] });
  });
});

describe('preload', () => {
  const Voice = recipe('Voice', t.string(), () => [], { data: [NeedsAssets((who: string) => [`voices/${who}.ogg`])] });
  const Icon = component('Icon', t.asset());
  const Badge = recipe('Badge', t.string(), (name) => [Icon(`icons/${name}.png`)]);

  function preloading(source) {
    const { world, load } = game(Voice, Icon, Badge);
    load(`
- { name: A, components: { Voice: orc, Spawner: { prototype: B } }, children: [{ components: { Badge: chief } }] }
- { name: B, components: { Spawner: { prototype: A }, Mesh3d: !Gltf rock.glb#Mesh0/Primitive0 } }
- { name: C, components: { Icon: unused.png } }`);
    const assets = world.getResource(Assets);
    assets.source = source;
    return { assets, handle: world.getResource(Prototypes).preload('A') };
  }

  test('loads all that a prototype can lead to, and holds it until released', async () => {
    const asked: string[] = [];
    const { assets, handle } = preloading(async (path) => new Uint8Array(asked.push(path)));
    await handle.value;
    assets.load('rock.glb').release();
    expect(asked.toSorted()).toEqual(['icons/chief.png', 'rock.glb', 'voices/orc.ogg']);
    handle.release();
    assets.load('rock.glb').release();
    expect(asked).toHaveLength(4);
  });

  test('fails with the name of the file', async () => {
    const { handle } = preloading(async (path) =>
      path === 'rock.glb' ? Promise.reject(new Error('Gone.')) : new Uint8Array(),
    );
    await expect(handle.value).rejects.toThrow('Cannot load "rock.glb": Gone.');
  });
});

test("a game's own format is checked like any other, and placed by its own lines", () => {
  const table = fileFormat({
    extensions: ['hp'],
    read: (bytes) => ({
      documents: new TextDecoder()
        .decode(bytes)
        .split('\n')
        .map((line) => line.split('='))
        .map(([name, hp]) => ({ name, components: { Stats: { hp: Number(hp) } } })),
      locate: ([document]) => ({ line: Number(document) + 1, column: 1 }),
    }),
  });
  const app = createApp(table, (app) => void app.register(Stats));
  expect(loadPrototypes(app, { 'a.hp': 'Rat=1\nBat=-2' }).diagnostics).toMatchObject([
    { code: 'out-of-range', line: 2 },
  ]);
  expect(loadPrototypes(app, { 'a.hp': 'Rat=1', 'King.yaml': 'template: Rat' }).names).toEqual(['King', 'Rat']);
  expect(app.world.read(app.world.spawn('King'), Stats).hp).toBe(1);
});

test('a mod is refused for what it does to the prototypes that it uses, and changes nothing', () => {
  const { world, load, check, tree } = game();
  load('- { name: Base }\n- { name: Kid, template: Base }\n- { name: Nest, abstract: true, components: { Spawner: } }');
  expect(check({ 'mod.yaml': '{ name: Base, template: Kid }' }).diagnostics).toMatchObject([
    { code: 'cycle', file: 'mod.yaml' },
  ]);
  expect(check({ 'mod.yaml': '{ name: Hive, template: Nest }' }).diagnostics).toMatchObject([
    { code: 'missing-field', file: 'mod.yaml' },
  ]);
  expect(tree(world.spawn('Kid'))).toEqual({ Name: 'Kid', children: [] });
});

test('the stock library spawns, even where the game hides a built-in', () => {
  const { world } = testGame((app) => void app.register(component('PointLight')), {
    root: folder({ 'A.yaml': 'templates: [stock/Gold, stock/Sphere]' }),
  });
  const { names } = world.getResource(Prototypes);
  expect(names).toEqual(expect.arrayContaining(['A', 'stock/Sun', 'stock/Lamp', 'stock/GroundFog']));
  for (const name of names) expect(world.prototypeOf(world.spawn(name))).toBe(name);
});

test.each([
  ['art/Stone.png', /"art\/stone\.png"\? Letter case/],
  ['assets/art/stone.png', /"art\/stone\.png"/],
  ['"art\\new.png"', /backslash/],
])('an asset on disk is looked for: %s', (path, hint) => {
  const root = folder({ 'art/stone.png': '', 'A.yaml': `components: { Sprite: { image: ${path} } }` });
  expect(() => testGame(() => {}, { root })).toThrow(hint);
});

test('a path from the root holds in an override of a child whose name has a slash', () => {
  const tree = spawned(`
- { name: props/Lever }
- { name: B, children: [props/Lever, { name: Door }] }
- { name: A, template: B, overrides: { props/Lever: { components: { Lever: { opens: /Door } } } } }`);
  expect(tree.children[0].Lever.opens).toBe(2);
});
