import { readFileSync } from 'node:fs';
import {
  ChildOf,
  component,
  Dynamic,
  InstanceReady,
  Name,
  resource,
  states,
  system,
  Transform,
  t,
  Unsaved,
} from 'spawnwright';
import { expect, test } from 'vitest';
import { glb } from '../../support/gltf.ts';
import { Lever, Loot, Shy, Stats, Wind } from '../prototypes/fixtures.ts';
import { contents, FILES, game, Score, Stunned } from './game.ts';

/** Never edit this file: it stands for the saves that players have. */
const FORMAT_1 = readFileSync(new URL('format-1.json', import.meta.url), 'utf8');
const coded = (code: string, text: string) => expect.objectContaining({ code, message: expect.stringContaining(text) });

test('a save of format 1 loads', () => {
  const { world, saves, levels, at } = game();
  expect(saves.restore(FORMAT_1).warnings).toEqual([]);
  const { points, leader } = world.readResource(Score);
  expect([points, levels.current, world.findResource(Wind)]).toEqual([7, 'Cave', undefined]);
  expect(world.read(leader, Stats)).toMatchObject({ hp: -3, moveSpeed: 2 });
  expect(world.childrenOf(leader).map((child) => world.read(child, Name))).toEqual(['Hat', 'Hat', 'Flea']);
  expect(world.read(leader, Lever).opens).toBe(at(levels.root, 'Wall/Hook/Sword'));
  expect(world.read(at(leader, 'Flea'), Stunned)).toBe(Infinity);
  expect([world.has(at(leader, 'Hat'), Shy), at(levels.root, 'Goblin')]).toEqual([false, undefined]);
  const { siblings: _, inherited: __, ...again } = contents(saves.serialize({ chapter: 2 }));
  expect(again).toEqual({ ...contents(FORMAT_1), formatVersion: 2 });
});

test('loading a level replaces the last and its dynamic entities, but for those to keep', () => {
  const { world, levels, everyone, at } = game();
  const menu = world.spawn(Name('Menu'));
  const cave = levels.load('Cave');
  const player = world.spawn('Goblin', ChildOf(at(cave, 'Wall')));
  world.spawn('Goblin');
  world.remove(at(cave, 'Wall/Hook'), ChildOf);
  const before = everyone();
  expect(() => levels.load('Caev')).toThrow(coded('unknown-prototype', 'Cave'));
  expect(everyone()).toEqual(before);

  world.run(system({}, ({ commands }) => commands.add(() => levels.load('Field', { keep: [player] }))));
  expect([levels.current, everyone().length, world.findResource(Wind)]).toEqual(['Field', 8, undefined]);
  levels.unload();
  expect([levels.current, levels.root, everyone()]).toEqual([undefined, undefined, [menu]]);
});

test('a glTF level brings its dynamic half, and has the components of its scene once', () => {
  const half = (name: string) => glb({ extras: { Shy: '()' }, nodes: [{ name }] });
  const files = { 'levels/World.glb': half('Floor'), 'levels/World_dynamic.glb': half('Crate') };
  const { world, levels, saves, named, everyone } = game({ files });
  const heard = [];
  world.onAdd(Shy, (entity) => heard.push(entity));
  expect([levels.load('levels/World.glb')]).toEqual(heard);
  world.insert(named('Crate')[0], Transform.patch({ translation: [1, 2, 3] }));
  saves.restore(saves.serialize());
  expect(world.read(named('Crate')[0], Transform).translation).toEqual({ x: 1, y: 2, z: 3 });
  expect(everyone().filter((entity) => world.has(entity, Shy))).toEqual([levels.root]);
  world.despawn(named('Crate')[0]);
  saves.restore(saves.serialize());
  expect([named('Crate').length, named('Floor').length]).toEqual([0, 1]);
  expect(world.descendantsOf(world.spawn('levels/World.glb'))).toHaveLength(1);
});

test("a designer's edits reach old saves and loaded entities, and a reloaded level saves what differs", () => {
  const Goblin = FILES['Goblin.yaml'].replace('hp: 5, moveSpeed: 2', 'hp: 50, moveSpeed: 9');
  const Cave = `${FILES['Cave.yaml']}\n  - { name: Chest, components: { Dynamic: {} } }`;
  const edits = { 'Goblin.yaml': Goblin, 'Cave.yaml': Cave };
  const [later, live] = [game({ files: edits }), game()];
  for (const { saves } of [later, live]) saves.restore(FORMAT_1);
  live.load(edits);
  for (const { world, named, saves } of [later, live]) {
    expect(named('Goblin').map((each) => world.read(each, Stats))).toMatchObject([{ hp: -3, moveSpeed: 9 }]);
    expect(named('Chest')).toHaveLength(1);
    expect(contents(saves.serialize()).entities).toEqual(contents(FORMAT_1).entities);
  }
});

test('a static entity that a prototype was applied to comes back once, with what refers to it', () => {
  const { world, saves, levels, named, at } = game();
  levels.load('Cave');
  for (const more of [[], [Dynamic]]) {
    world.insert(named('Wall')[0], 'Burning', ...more);
    for (let i = 0; i < 2; i++) saves.restore(saves.serialize());
    expect(named('Wall')).toEqual([world.read(named('Door')[0], Lever).opens]);
    expect(named('Bat')).toEqual([at(levels.root, 'Wall/Bat')]);
    expect(named('Flame')).toHaveLength(more.length);
  }
});

test('a hook that throws does not leave a save half loaded', () => {
  const { world, saves } = game();
  world.onAdd(Stats, () => {
    throw new Error('Oops.');
  });
  expect(() => saves.restore(FORMAT_1)).toThrow(coded('hook-failed', 'Oops.'));
  expect(contents(saves.serialize()).entities).toEqual(contents(FORMAT_1).entities);
});

test('hooks find the saved values, and loaded instances become ready', () => {
  const { app, world, saves, levels } = game();
  const [seen, ready] = [[], []];
  world.onAdd(Stats, (entity) =>
    seen.push([world.read(entity, Stats).hp, world.getResource(Score).points, saves.isRestoring]),
  );
  world.onAdd(Shy, () => seen.push('removed in the save'));
  world.observe(InstanceReady, ({ entity }) => ready.push(entity));
  saves.restore(FORMAT_1);
  app.update();
  app.update();
  expect(seen).toEqual([[-3, 7, true]]);
  expect(ready).toContain(levels.root);
});

test('what is skipped, unregistered or Unsaved is left out, and a reference to it is null', () => {
  const Secret = component('Secret');
  const { world, saves, named, at, warnings } = game({ skip: [Loot] });
  const goblin = world.spawn('Goblin', Secret);
  world.get(at(goblin, 'Arm/Sword'), Loot).items = ['gold'];
  world.get(goblin, Lever).opens = world.spawn(Name('Bar'), Unsaved, ChildOf(goblin));
  saves.serialize();
  saves.restore(saves.serialize());
  expect(warnings).toEqual([expect.stringContaining('Secret is not saved')]);
  expect([named('Bar'), world.read(named('Goblin')[0], Lever).opens]).toEqual([[], null]);
  expect(world.read(named('Sword')[0], Loot).items).toEqual(['rust']);
});

test('a saved state is entered before the saved entities replace what it spawns', () => {
  const Mode = states('Mode', ['Menu', 'Playing']);
  const start = () => {
    const kit = game({ resources: [Mode] });
    const begin = system({}, ({ commands }) => {
      commands.spawn('Goblin');
      commands.spawn(Name('Hud'));
    });
    kit.app.addStates(Mode).addSystems(Mode.enter('Playing'), { begin });
    kit.world.spawn(Name('Title'), Mode.Scope('Menu'));
    return kit;
  };
  const [first, second] = [start(), start()];
  first.world.getResource(Mode).next = 'Playing';
  first.app.update();
  second.saves.restore(first.saves.serialize());
  second.app.update();
  expect(['Title', 'Hud', 'Goblin'].map((name) => second.named(name).length)).toEqual([0, 1, 1]);
  expect(second.world.getResource(Mode).current).toBe('Playing');
});

test('aliases and a migration bring an old save up to date', () => {
  const old = component('Mana', { left: t.number() });
  const renamed = component('Magic', { points: t.number({ aliases: ['left'] }) }, { aliases: ['Mana'] });
  const first = game({ types: [old] });
  first.world.spawn(Dynamic, Name('Mage'), old({ left: 3 }));
  const migrate = (save, from) => {
    save.entities[1].components['game::Mana'].left *= 10 + from;
  };
  const { world, saves, named } = game({ types: [renamed], version: 2, migrate });
  expect(saves.restore(first.saves.serialize()).warnings).toEqual([]);
  saves.restore(saves.serialize());
  expect(world.read(named('Mage')[0], renamed)).toEqual({ points: 33 });
});

test('data without a place is reported, and survives saves until its place is back', () => {
  const Pet = component('Pet', { of: t.entity() });
  const Quest = resource('Quest', { step: t.int() });
  const fields = { size: t.int(), mood: t.enum(['Calm', 'Wild']), friend: t.entity(), age: t.int() };
  const Beast = component('Beast', fields);
  const Lesser = component('Beast', { size: t.int(), mood: t.enum(['Calm']), friend: t.entity() });
  const full = game({ types: [Pet, Beast], resources: [Quest] });
  const { world, at } = full;
  const cave = full.levels.load('Cave');
  const goblin = world.spawn('Goblin');
  const fire = world.spawn('Burning', Dynamic);
  world.insert(goblin, Pet({ of: fire }), Beast({ size: 1, mood: 'Wild', friend: fire, age: 4 }));
  world.insert(at(goblin, 'Arm/Sword'), Stunned(2));
  world.spawn(Name('Ring'), ChildOf(at(goblin, 'Arm')));
  world.spawn(Name('Smoke'), ChildOf(at(fire, 'Flame')));
  world.spawn(Name('Rider'), Dynamic, ChildOf(fire));
  world.despawn(at(cave, 'Door'));
  world.insertResource(Quest({ step: 3 }));
  const text = full.saves.serialize();

  const files = {
    'Burning.yaml': null,
    'Goblin.yaml': 'components: { Dynamic: {} }',
    'Cave.yaml': 'children: [Goblin]',
  };
  const poor = game({ types: [Lesser], resources: [], files });
  const { warnings } = poor.saves.restore(text);
  for (const lost of ['game::Pet', '"age"', '"Wild"', 'game::Quest', '"Burning"', 'Goblin/Arm/Sword', 'Cave/Door'])
    expect(warnings.join('\n')).toContain(lost);
  expect(poor.warnings).toEqual(warnings);
  expect(['Ring', 'Smoke', 'Rider'].map((name) => poor.named(name).length)).toEqual([0, 0, 1]);
  poor.saves.restore(poor.saves.serialize());
  expect(full.saves.restore(poor.saves.serialize()).warnings).toEqual([]);
  expect(contents(full.saves.serialize())).toEqual(contents(text));

  // What the game writes wins over what was kept, and what it despawns takes its kept data along.
  const beast = poor.everyone().find((entity) => poor.world.has(entity, Lesser));
  poor.world.get(beast, Lesser).friend = beast;
  expect(contents(poor.saves.serialize()).entities[1].components['game::Beast']).toMatchObject({ friend: '1', age: 4 });
  poor.world.despawn(beast);
  expect(poor.saves.serialize()).not.toMatch(/Pet|Sword|Ring/);
});

test.each([
  ['newer-save', 'formatVersion is 3', '"formatVersion": 1', '"formatVersion": 3'],
  ['newer-save', 'gameVersion is 3', '"gameVersion": 1', '"gameVersion": 3'],
  ['missing-level', '"Attic"', '"Cave"', '"Attic"'],
  ['damaged-save', 'in entity "1", Stats.hp must be', '-3', '"many"'],
  ['damaged-save', 'its own ancestor', '"parent": "1"', '"parent": "2"'],
  ['damaged-save', 'nested more than', '{ "chapter": 2 }', '['.repeat(50_000) + ']'.repeat(50_000)],
  ['migration-failed', 'from version 1 to 2 failed: No.', '{ "chapter": 2 }', '"cursed"'],
])('refuses with %s: %s', (code, message, from, to) => {
  const migrate = ({ note }) => {
    if (note === 'cursed') throw new Error('No.');
  };
  const { saves, levels, everyone } = game({ version: 2, migrate });
  levels.load('Field');
  const before = everyone();
  expect(() => saves.restore(FORMAT_1.replace(from, to))).toThrow(coded(code, message));
  expect([everyone(), levels.current]).toEqual([before, 'Field']);
});
