import { ChildOf, Dynamic, Name, query, Transform } from 'spawnwright';
import { expect, test } from 'vitest';
import { dice } from '../../support/dice.ts';
import { glb } from '../../support/gltf.ts';
import { Lever, Loot } from '../prototypes/fixtures.ts';
import { game, Score } from './game.ts';

/** A level of rooms and chests, none with a name of its own. `x` tells them apart, and `id` is known to the model alone. */
interface Entry {
  id: number;
  x: number;
  children?: Entry[];
}
const written = ({ x, children }: Entry) => ({
  template: children ? 'Room' : 'Chest',
  components: { Transform: { translation: [x, 0] } },
  children: children?.map(written),
});
const files = (entries: Entry[]) => ({
  'parts.yaml': '[{ name: Room }, { name: Chest, components: { Dynamic: , Loot: } }]',
  'L.json': JSON.stringify({ children: entries.map(written) }),
});
const start = (entries: Entry[]) => game({ files: files(entries) });
const chestsIn = (entries: Entry[]) => entries.flatMap((entry) => (entry.children ? chestsIn(entry.children) : entry));
const chests = (...xs: number[]) => xs.map((x) => ({ id: x, x }));

/** The loot of each chest, by its x. */
function found({ world }) {
  const all = [...world.query(query(Transform, Loot))];
  return all.map(([{ translation }, { items }]) => `${translation.x}:${items.join('+')}`).sort();
}

/** One kind of edit for each list, so that what it did can be told from the two versions. */
function edit(entries: Entry[], random, fresh: () => number): Entry[] {
  const { below, pick, shuffled, some } = random;
  const withNew = (list) => list.toSpliced(below(list.length + 1), 0, ...chests(fresh()));
  const edits = [
    () => withNew(withNew(entries)),
    () => shuffled(entries),
    () => shuffled(withNew(entries)),
    () => entries.filter(() => below(3) > 0),
    () => {
      const moved = some(entries);
      return entries.map((entry) => ({
        ...entry,
        x: moved.includes(entry) ? fresh() : entry.x,
        children: entry.children && edit(entry.children, random, fresh),
      }));
    },
  ];
  return pick(edits)();
}

test('after random play and random edits, the player finds what a model says, by loading and by live reload', () => {
  const [playing, loading] = [start([]), start([])];
  for (let seed = 1; seed <= 40; seed++) {
    const random = dice(seed);
    let last = 0;
    const fresh = () => ++last;
    const some = () => chests(...Array.from({ length: 1 + random.below(4) }, fresh));
    let entries = random.shuffled([...some(), ...some().map((room) => ({ ...room, children: some() }))]);
    /** Null for a chest that was destroyed. */
    const model = new Map<number, string[] | null>();
    let leader = null;
    const { world, levels, saves } = playing;
    levels.unload();
    playing.load(files(entries));
    levels.load('L');
    world.insertResource(Score);

    for (let round = 0; round < 4; round++) {
      for (const [{ translation }, { items }, entity] of world.query(query(Transform, Loot))) {
        const { id } = chestsIn(entries).find(({ x }) => x === translation.x);
        const action = random.below(6);
        if (action === 0) world.despawn(entity);
        if (action === 0) model.set(id, null);
        if (action === 1) items.push(`gem${id}`);
        if (action === 1) model.set(id, [...(model.get(id) ?? []), `gem${id}`]);
        if (action === 2) [world.getResource(Score).leader, leader] = [entity, id];
      }
      const text = saves.serialize();
      entries = edit(entries, random, fresh);
      loading.levels.unload();
      for (const kit of [playing, loading]) kit.load(files(entries));
      loading.saves.restore(text);

      const left = chestsIn(entries).filter(({ id }) => model.get(id) !== null);
      const expected = left.map(({ id, x }) => `${x}:${model.get(id)?.join('+') ?? ''}`).sort();
      for (const kit of [playing, loading]) {
        const pointedAt = kit.world.find(kit.world.getResource(Score).leader, Transform)?.translation.x;
        expect([found(kit), pointedAt], `seed ${seed}`).toEqual([expected, left.find(({ id }) => id === leader)?.x]);
        expect(kit.warnings.join()).not.toContain('not certain');
      }
      // Play goes on from the loaded game, with what it keeps of removed chests, or from the reloaded one.
      if (random.below(2) === 0) saves.restore(loading.saves.serialize());
    }
  }
});

/** Puts gold in the chest at this position of the level, and edits the level. */
function afterEdit(before: number[], marked: number, after: number[]) {
  const [old, updated] = [start(chests(...before)), start(chests(...after))];
  old.world.get(old.world.childrenOf(old.levels.load('L'))[marked], Loot).items.push('gold');
  const { warnings } = updated.saves.restore(old.saves.serialize());
  old.load(files(chests(...after)));
  const [loaded, reloaded] = [updated, old].map(({ world, levels }) =>
    world.childrenOf(levels.root).findIndex((chest) => world.read(chest, Loot).items.length > 0),
  );
  expect(reloaded).toBe(loaded);
  return { position: loaded, isGuess: warnings.join().includes('not certain'), updated };
}

test.each([
  ['a second one above the only one', [10], 0, [5, 10], 1, false],
  ['one added and another edited, with a neighbour between', [10, 20, 30], 2, [5, 10, 20, 35], 3, false],
  ['one edited while its neighbours move', [10, 20, 30, 40, 50], 1, [40, 50, 10, 25, 30], 3, false],
  ['one removed here and one added there', [10, 20, 30], 1, [10, 30, 40], -1, false],
  ['the first of three equal ones edited', [7, 7, 7], 0, [9, 7, 7], 0, false],
  ['the last of three equal ones, when the first is edited', [7, 7, 7], 2, [9, 7, 7], 2, false],
  ['one added above equal ones', [7, 7, 7], 1, [9, 7, 7, 7], 2, false],
  ['an equal one removed beyond a neighbour', [7, 20, 7], 2, [20, 7, 9], 1, false],
  ['one of three equal ones removed', [7, 7, 7], 1, [7, 7], 1, true],
  ['one edited and one added beside it', [10, 20, 30], 1, [10, 22, 26, 30], 1, true],
  ['a doubt about others', [10, 20, 30], 2, [10, 22, 26, 30], 3, false],
])('%s', (_, before, marked, after, position, isGuess) => {
  expect(afterEdit(before, marked, after)).toMatchObject({ position, isGuess });
});

test('what is saved of a removed entry reaches no other, and returns with it', () => {
  const { updated } = afterEdit([10, 20, 30], 1, [10, 30]);
  expect(updated.warnings).toEqual([expect.stringContaining('There is no "L/Chest#2"')]);
  const longer = start(chests(10, 30, 40));
  longer.saves.restore(updated.saves.serialize());
  expect(found(longer)).toEqual(['10:', '30:', '40:']);
  const back = start(chests(20, 10, 30, 40));
  expect(back.saves.restore(longer.saves.serialize()).warnings).toEqual([]);
  expect(found(back)).toEqual(['10:', '20:gold', '30:', '40:']);
});

test('spelling, the order of keys and an edit to the template do not make an entry another one', () => {
  const level = (text, chest) =>
    game({ files: { 'L.yaml': `children:\n${text}`, 'Chest.yaml': `components: { Dynamic: , ${chest} }` } });
  const old = level(
    '- { template: Chest, components: { Transform: { translation: [1, 0], scale: 2 }, Shy: } }',
    'Loot:',
  );
  old.world.get(old.world.childrenOf(old.levels.load('L'))[0], Loot).items.push('gold');
  const updated = level(
    '- Chest\n- components:\n    Shy: {}\n    Transform: { scale: [2, 2, 2], translation: { x: 1.0, y: 0 } }\n  templates: [Chest]',
    'Transform: , Loot: { items: [dust] }',
  );
  expect(updated.saves.restore(old.saves.serialize()).warnings).toEqual([]);
  expect(found(updated)).toEqual(['0:dust', '1:gold']);
});

test('bare entries are told apart by their overrides, in a spawned instance too, with parents and references', () => {
  const rack = (xs) => {
    const overrides = Object.fromEntries(
      xs.map((x, i) => [`Hook#${i + 1}`, { components: { Transform: { translation: [x, 0] } } }]),
    );
    const all = [
      { name: 'Bare', children: xs.map(() => ({ name: 'Hook' })) },
      { name: 'Rack', template: 'Bare', overrides },
    ];
    return game({ files: { 'racks.json': JSON.stringify(all) } });
  };
  const old = rack([10, 20]);
  const [first, second] = old.world.childrenOf(old.world.spawn('Rack', Dynamic));
  old.world.spawn(Name('Coat'), ChildOf(second), Lever({ opens: first }));
  const { world, saves, named } = rack([5, 10, 20]);
  expect(saves.restore(old.saves.serialize()).warnings).toEqual([]);
  const [coat] = named('Coat');
  expect(
    [world.parentOf(coat), world.read(coat, Lever).opens].map((hook) => world.read(hook, Transform).translation.x),
  ).toEqual([20, 10]);
});

test('a save of format 1 goes by the numbers, as it always did', () => {
  const old = start(chests(10, 20));
  old.world.get(old.world.childrenOf(old.levels.load('L'))[1], Loot).items.push('gold');
  const updated = start(chests(5, 10, 20));
  const text = JSON.stringify({ ...JSON.parse(old.saves.serialize()), formatVersion: 1, siblings: undefined });
  expect([updated.saves.restore(text).warnings, found(updated)]).toEqual([[], ['10:gold', '20:', '5:']]);
});

test('fingerprints stay as saves of format 2 have them', () => {
  const { world, levels, saves } = start([...chests(10), { id: 0, x: 20, children: chests(30, 40) }]);
  world.despawn(world.descendantsOf(levels.load('L')).at(-1));
  expect(JSON.parse(saves.serialize()).siblings).toMatchInlineSnapshot(`
    [
      {
        "groups": {
          "/Room": "56kpc5+92tcu2",
          "/Room/Chest": "15hl186 1w7dti3",
        },
        "of": [
          "level",
        ],
      },
    ]
  `);
});

test('the only entry of its name is still known after a version without it', () => {
  const { updated } = afterEdit([20], 0, []);
  const back = start(chests(5, 20));
  back.saves.restore(updated.saves.serialize());
  expect(found(back)).toEqual(['20:gold', '5:']);
});

test('a room that has moved in the file is known, though its children were edited too', () => {
  const room = (x, ...xs) => ({ id: x, x, children: chests(...xs) });
  const [old, updated] = [start([room(1, 10), room(2, 20)]), start([room(3, 30), room(2, 20), room(1, 5, 10)])];
  old.world.get(old.world.descendantsOf(old.levels.load('L'))[1], Loot).items.push('gold');
  expect(updated.saves.restore(old.saves.serialize()).warnings).toEqual([]);
  expect(found(updated)).toEqual(['10:gold', '20:', '30:', '5:']);
});

test.each(['Coin', undefined])(
  'glTF nodes named %s are known, though their indices and meshes have shifted',
  (name) => {
    const level = (xs, ...others) => ({
      'L.glb': glb({
        nodes: [...others, ...xs.map((x) => ({ name, mesh: {}, translation: [x, 0, 0], extras: { Dynamic: '()' } }))],
      }),
    });
    const edited = level([30, 5, 10, 20], { name: 'Rock', mesh: {} });
    const [old, updated] = [game({ files: level([10, 20, 30]) }), game({ files: edited })];
    old.world.despawn(old.world.childrenOf(old.levels.load('L.glb'))[1]);
    expect(updated.saves.restore(old.saves.serialize()).warnings).toEqual([]);
    old.load(edited);
    for (const { world, levels } of [old, updated])
      expect(world.childrenOf(levels.root).map((child) => world.read(child, Transform).translation.x)).toEqual([
        0, 30, 5, 10,
      ]);
  },
);

test('namesakes that a migration has renumbered are not moved again', () => {
  const old = start(chests(10, 20, 30));
  old.world.get(old.world.childrenOf(old.levels.load('L'))[1], Loot).items.push('gold');
  const migrate = ({ entities }) => {
    entities['level/Chest#3'] = entities['level/Chest#2'];
    delete entities['level/Chest#2'];
  };
  const updated = game({ files: files(chests(5, 10, 20, 30)), version: 2, migrate });
  updated.saves.restore(old.saves.serialize());
  expect(found(updated)).toEqual(['10:', '20:gold', '30:', '5:']);
});
