import { component, Name, Prototypes, params, t } from 'spawnwright';
import { loadPrototypes } from 'spawnwright/loader';
import { testGame } from 'spawnwright/testing';
import { expect, test } from 'vitest';
import { type Files, folder } from '../../support/folder.ts';

const Stats = component('Stats', {
  hp: t.number(),
  speed: t.number(),
  loot: t.list(t.string()),
  icon: t.option(t.asset()),
});

const GAME = {
  'constants.yaml': 'constants: { base: 10, double: = base * 2, tiers: 2 }',
  'rat.yaml': 'name: Rat\ncomponents: { Stats: { hp: 1, speed: 2, loot: [tail] } }',
  'wolf.yaml': `
    - { name: Wolf, params: { level: 1 }, components: { Stats: { hp: = double * level } } }
    - { name: Wolf, for: { tier: { from: 1, to: = tiers } }, template: Wolf, with: { level: = tier } }
    - { name: Elder, abstract: true, components: { Stats: { hp: = inherited * 3 } } }
    - { name: Old Rat, templates: [Elder, Rat] }
    - { name: = row.name, for: { row: { table: bats.csv } }, components: { Stats: { hp: = row.hp + base } } }`,
  'bats.csv': 'name,hp\nBat,5\n',
};

function start(files: Files = {}, mods: string[] = []) {
  const { app, world } = testGame((game) => void game.register(Stats), { root: folder({ ...GAME, ...files }), mods });
  const prototypes = world.getResource(Prototypes);
  const stats = (name: string) => world.read(world.spawn(name), Stats);
  const load = (loaded: Files, mod?: string) => {
    const result = loadPrototypes(app, loaded, { mod });
    expect(result.ok, result.report).toBe(true);
    return result;
  };
  return { app, world, prototypes, stats, load, hp: (...names: string[]) => names.map((name) => stats(name).hp) };
}

const patch = (name: string, fields: string) => `patch: ${name}\ncomponents: { Stats: { ${fields} } }`;

test('a constant that is set anew reaches formulas, tables, loops and live instances', () => {
  const { world, prototypes, load, hp } = start();
  const wolf = world.spawn('Wolf', params({ level: 5 }));
  world.get(wolf, Stats).speed = 7;
  const { names } = load({ 'a.yaml': 'constants: { base: 100, tiers: 3 }' });
  expect(names.toSorted()).toEqual(['Bat', 'Wolf', 'Wolf 1', 'Wolf 2', 'Wolf 3']);
  expect(hp('Wolf', 'Wolf 3', 'Bat')).toEqual([200, 600, 105]);
  expect(world.read(wolf, Stats)).toMatchObject({ hp: 1000, speed: 7 });

  load({ 'a.yaml': 'constants: { tiers: 1 }' });
  expect(hp('Wolf', 'Bat')).toEqual([20, 15]);
  expect(prototypes.names.filter((name) => name.startsWith('Wolf'))).toEqual(['Wolf', 'Wolf 1']);
});

test('patches change static and generated prototypes, and loading the file again replaces them', () => {
  const { load, stats, hp } = start({ 'fix.yaml': patch('Rat', 'speed: 4') });
  const file = [patch('Rat', 'hp: = inherited + 1, loot: { $append: [fur] }'), patch('Wolf 2', 'hp: 9')].join(
    '\n---\n',
  );
  load({ 'a.yaml': file });
  load({ 'a.yaml': file });
  expect(stats('Rat')).toMatchObject({ hp: 2, speed: 4, loot: ['tail', 'fur'] });
  expect(hp('Old Rat', 'Wolf 1', 'Wolf 2')).toEqual([6, 20, 9]);

  load({ 'a.yaml': 'name: Other' });
  expect(stats('Rat')).toMatchObject({ hp: 1, speed: 4, loot: ['tail'] });
  expect(hp('Old Rat', 'Wolf 2')).toEqual([3, 40]);
});

test('mods may share paths, and keep the order of their first load', () => {
  const { load, stats } = start();
  load({ 'a.yaml': patch('Rat', 'hp: 5, loot: { $append: [one] }') }, 'one');
  const { diagnostics } = load({ 'a.yaml': patch('Rat', 'hp: 6, loot: { $append: [two] }') }, 'two');
  expect(diagnostics).toMatchObject([{ severity: 'warning', file: 'a.yaml' }]);
  load({ 'a.yaml': patch('Rat', 'hp: 7, loot: { $append: [again] }') }, 'one');
  expect(stats('Rat')).toMatchObject({ hp: 6, loot: ['tail', 'again', 'two'] });
});

test('a formula with inherited builds on an earlier mod, but hides no other conflict', () => {
  const { load } = start();
  const warnings = (fields: string, mod: string) =>
    load({ 'a.yaml': patch('Rat', fields) }, mod).diagnostics.map(({ message }) => message.split(' ')[0]);
  expect(warnings('hp: 5, speed: 5', 'one')).toEqual([]);
  expect(warnings('hp: = inherited * 2, speed: 6', 'two')).toEqual(['Stats.speed']);
  expect(warnings('hp: = inherited * 2', 'one')).toEqual([]);
  expect(warnings('hp: 3', 'two')).toEqual(['Stats.hp']);
});

test('a mod may have any name, and the paths of the game', () => {
  const { load, hp } = start();
  load({ 'constants.yaml': 'constants: { base: 1 }' }, 'game');
  load({ 'a.yaml': 'constants: { tiers: 3 }' });
  expect(hp('Wolf 3')).toEqual([6]);
});

test('a failed load changes nothing', () => {
  const { app, load, hp } = start();
  load({ 'a.yaml': 'constants: { base: 1 }' });
  for (const bad of ['constants: { base: text }', `constants: { base: 2 }\n---\n${patch('Ratt', 'hp: 1')}`, '{'])
    expect(loadPrototypes(app, { 'a.yaml': bad })).toMatchObject({ ok: false, names: [] });
  expect(hp('Wolf')).toEqual([2]);
  load({ 'b.yaml': patch('Wolf', 'hp: = inherited + 1') });
  expect(hp('Wolf')).toEqual([3]);
});

test("a mod's table is its own, and can be loaded again alone", () => {
  const { app, prototypes, load, hp } = start();
  const owls = 'name: = row.name\nfor: { row: { table: bats.csv } }\ncomponents: { Stats: { hp: = row.hp } }';
  expect(loadPrototypes(app, { 'owls.yaml': owls }).report).toContain('Pass it to loadPrototypes too.');
  load({ 'owls.yaml': owls, 'bats.csv': 'name;hp\nOwl;1,5\n' }, 'owls');
  load({ 'other.yaml': 'constants: { base: 0 }' });
  expect(hp('Owl', 'Bat')).toEqual([1.5, 5]);
  load({ 'bats.csv': 'name,hp\nHawk,3\n' }, 'owls');
  expect([prototypes.find('Owl'), ...hp('Hawk', 'Bat')]).toEqual([undefined, 3, 5]);
});

test.each([
  ['Rat', { hp: 1, speed: 9 }],
  ['Wolf 2', { hp: 40, speed: 9 }],
])('replacing %s gives a hint, and following the hint brings the rest of it back', (name, expected) => {
  const { load, stats } = start();
  for (const _ of [1, 2]) {
    const { hints } = load({ 'a.yaml': `name: ${name}\ncomponents: { Stats: { speed: 9 } }` });
    expect(hints).toMatchObject([{ code: 'replaced-prototype', line: 1 }]);
  }
  load({ 'b.yaml': 'constants: { unused: 1 }' });
  expect(stats(name)).toMatchObject({ hp: 0, speed: 9 });
  expect(load({ 'a.yaml': patch(name, 'speed: 9') }).hints).toEqual([]);
  expect(stats(name)).toMatchObject(expected);
});

test("a mod can change another's prototypes, and its changes outlive a new version of them", () => {
  const { load, stats } = start();
  load({ 'a.yaml': 'name: Orc\ncomponents: { Stats: { hp: 1 } }' }, 'orcs');
  load({ 'a.yaml': patch('Orc', 'speed: 3') }, 'fast');
  load({ 'a.yaml': 'name: Orc\ncomponents: { Stats: { hp: 2 } }' }, 'orcs');
  expect(stats('Orc')).toMatchObject({ hp: 2, speed: 3 });
});

test('a loaded mod comes after those in folders, whose paths still lead to their own files', () => {
  const mod = folder({
    'imp.yaml': 'name: Imp\nparams: { look: red }\ncomponents: { Stats: { hp: = base, icon: = look + ".png" } }',
    'more.yaml': 'constants: { base: 2 }',
    'red.png': '',
    'blue.png': '',
  });
  const { world, load, stats } = start({ 'red.png': '' }, [mod]);
  const iconOf = (look: string) => world.read(world.spawn('Imp', params({ look }), Name('x')), Stats).icon;
  expect(iconOf('blue')).toMatch(/^@mods\/[^/]+\/blue\.png$/);
  const { icon } = stats('Imp');
  load({ 'a.yaml': 'constants: { base: 3 }' });
  expect(stats('Imp')).toMatchObject({ hp: 3, icon });
  expect(icon).toMatch(/^@mods\//);
});
