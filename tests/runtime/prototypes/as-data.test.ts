import {
  type Component,
  component,
  GlobalTransform,
  Name,
  Prototypes,
  params,
  recipe,
  Transform,
  t,
} from 'spawnwright';
import { describe, expect, test } from 'vitest';
import { formatsOf } from '../../../runtime/built-in-formats.ts';
import { Library } from '../../../runtime/prototypes/library/library.ts';
import { setterOf } from '../../../runtime/prototypes/resolve/provenance.ts';
import { ajvValidator } from '../../../tools/project/schema-validator.ts';
import { game, Loot, Stats, Wind } from './fixtures.ts';

const Item = component('Item', { price: t.int({ default: 1 }) });
const Weapon = component('Weapon', {}, { requires: [Item] });
const Relic = recipe('Relic', { age: t.int() }, ({ age }) => [Item({ price: age * 2 })]);
const Drops = component('Drops', {
  table: t.list(
    { item: t.prototype({ with: [Item] }), weight: t.int({ default: 1 }), rare: t.boolean() },
    { key: 'item' },
  ),
});
const Shop = component('Shop', { sells: t.prototype({ with: [Item], default: 'Hud' }) });
const Stall = recipe('Stall', {}, () => [Shop({ sells: 'Hud' })]);
const Waypoint = component('Waypoint', { next: t.entity({ with: (): Component[] => [Waypoint] }) });
const TYPES = [Item, Weapon, Relic, Drops, Shop, Stall, Waypoint];

const ITEMS = `- { name: Axe, aliases: [Hatchet], components: { Weapon: } }
- { name: Gem, components: { Relic: { age: 4 } } }
- { name: Hud }
`;

function shop(text = '') {
  const made = game(...TYPES);
  made.load({ 'items.yaml': ITEMS, 'a.yaml': text });
  return { ...made, prototypes: made.world.getResource(Prototypes) };
}

function libraryOf(disk: Record<string, string>) {
  const { app } = game(...TYPES);
  const options = { registry: app.registry, formats: formatsOf(app), validate: ajvValidator(app.registry) };
  return new Library({ ...options, files: Object.keys(disk), read: (path) => Buffer.from(disk[path]!) });
}

const problems = (text: string) => libraryOf({ 'items.yaml': ITEMS, 'a.yaml': text }).checkAll().diagnostics;

describe('read and with', () => {
  test('they see defaults, recipes, required components and resources', () => {
    const { prototypes } = shop(`- { name: Base, abstract: true, components: { Item: } }
- { name: Cave, at: [1, 2, 3], children: [{ name: Air, resources: { Wind: { speed: 3 } } }] }`);
    expect(['Axe', 'Hatchet', 'Gem', 'Hud'].map((name) => prototypes.read(name, Item))).toEqual([
      { price: 1 },
      { price: 1 },
      { price: 8 },
      undefined,
    ]);
    expect([prototypes.read('Cave', Wind), prototypes.read('Axe', Wind), prototypes.read('Cave', Name)]).toEqual([
      { speed: 3, gusts: 0 },
      undefined,
      'Cave',
    ]);
    expect(prototypes.read('Cave', Transform)?.translation).toEqual({ x: 1, y: 2, z: 3 });
    expect([prototypes.with(Item), prototypes.with(Item, Weapon), prototypes.with(Wind, GlobalTransform)]).toEqual([
      ['Axe', 'Gem'],
      ['Axe'],
      ['Cave'],
    ]);
    expect(() => prototypes.read('Axx', Item)).toThrow(/Did you mean "Axe"/);
    expect(() => prototypes.with('Item' as never)).toThrow(/takes the type/);
  });

  test('a value is a copy, follows parameters, and is fresh after a reload', () => {
    const text = (factor) =>
      `{ name: A, params: { n: 1 }, components: { Stats: { hp: = n * ${factor} }, Loot: { items: [x] } } }`;
    const { prototypes, load, world } = shop(text(10));
    prototypes.read('A', Loot)!.items.push('y');
    expect([prototypes.read('A', Loot), world.read(world.spawn('A'), Loot)]).toEqual([
      { items: ['x'] },
      { items: ['x'] },
    ]);
    expect(prototypes.read('A', Stats, params({ n: 3 }))?.hp).toBe(30);
    load(text(20));
    expect([prototypes.read('A', Stats)?.hp, prototypes.read('A', Stats, params({ n: 3 }))?.hp]).toEqual([20, 60]);
  });
});

describe('the option with', () => {
  test.each([
    [
      'a list item',
      '- name: A\n  components:\n    Drops:\n      table:\n        - item: Gem\n        - item: Hud\n- { name: B, template: A, components: { Drops: { table: { $append: [{ item: Axe }] } } } }',
      6,
    ],
    ['a default', '- name: A\n  components:\n    Shop:\n- { name: B, template: A }', 3],
    ["a recipe's result", '- name: A\n  components:\n    Stall:', 3],
    ['a loop', '- name: A\n  for: { i: { count: 9 } }\n  components: { Shop: { sells: Hud } }', 3],
    ['itself', '- name: A\n  components: { Shop: { sells: A } }', 2],
    [
      'an entity',
      '- name: A\n  children:\n    - { name: P, components: { Waypoint: { next: . } } }\n    - { name: Q, components: { Waypoint: { next: .. } } }',
      4,
    ],
  ])('%s that lacks the component is one error, at its line', (_, text, line) => {
    expect(problems(text)).toMatchObject([
      { code: 'wrong-target', line, message: expect.stringMatching(/has no (Item|Waypoint)/) },
    ]);
  });

  test('a name from a table is blamed on its row', () => {
    const library = libraryOf({
      'items.yaml': ITEMS,
      't.csv': 'name,sells\nA,Axe\nB,Hud\n',
      'a.yaml': 'name: = row.name\nfor: { row: { table: t.csv } }\ncomponents: { Shop: { sells: = row.sells } }',
    });
    expect(library.checkAll().diagnostics).toMatchObject([{ code: 'wrong-target', file: 't.csv', line: 3 }]);
  });

  test('an edit of the target checks its users again, in a selection too', () => {
    const disk = {
      'a.yaml': 'components: { Shop: { sells: b } }',
      'b.yaml': 'template: c',
      'c.yaml': 'components: { Item: }',
    };
    const library = libraryOf(disk);
    const codes = () =>
      [library.select(['a']), library.checkAll()].map(({ diagnostics }) => diagnostics.map(({ code }) => code));
    expect(codes()).toEqual([[], []]);
    disk['c.yaml'] = 'components: { Shy: }';
    library.update(['c.yaml']);
    expect(codes()).toEqual([['wrong-target'], ['wrong-target']]);
  });

  test("a mod is checked against the game, and one that breaks the game's reference warns", () => {
    const { world, check } = shop('{ name: A, components: { Shop: { sells: Gem } } }');
    const warnings: string[] = [];
    world.onWarning = (message) => warnings.push(message);
    world.spawn('A');
    expect(check({ 'm.yaml': 'components: { Shop: { sells: Hud } }' }).diagnostics).toMatchObject([
      { code: 'wrong-target' },
    ]);
    check({ 'm.yaml': '{ patch: Gem, remove: [Relic] }' });
    expect(warnings).toEqual(['In "A", Shop.sells names "Gem", which has no Item.']);
  });

  test('a wrong declaration throws', () => {
    expect(() => t.prototype({ with: Item as never })).toThrow(/list of components/);
    expect(() => t.entity({ with: [undefined as never] })).toThrow(/declared later/);
    expect(() => t.list({ item: t.string() }, { key: 'itme' })).toThrow(/Did you mean "item"/);
    expect(() => t.list(t.string(), { key: 'item' })).toThrow(/named fields/);
  });
});

describe('lists with a key', () => {
  const box =
    '- { name: Box, components: { Drops: { table: [{ item: Axe, weight: 7, rare: true }, { item: Gem, weight: 2 }] } } }\n';
  const chest = (edit: string) => `${box}- { name: A, template: Box, components: { Drops: { table: ${edit} } } }`;

  test.each([
    ['{ $append: [{ item: Hatchet, weight: 9 }] }', ['Axe 9 true', 'Gem 2 false']],
    ['{ $append: [{ $replace: { item: Axe } }] }', ['Axe 1 false', 'Gem 2 false']],
    ['{ $remove: [Hatchet] }', ['Gem 2 false']],
    ['{ $remove: [{ item: Axe }], $append: [{ item: Axe }] }', ['Gem 2 false', 'Axe 1 false']],
  ])('%s', (edit, expected) => {
    expect(problems(chest(edit)).filter(({ code }) => code !== 'old-name')).toEqual([]);
    const { table } = shop(chest(edit)).prototypes.read('A', Drops)!;
    expect(table.map((each) => Object.values(each).join(' '))).toEqual(expected);
  });

  test.each([
    ['{ $remove: [Hud] }', 'nothing-to-remove'],
    ['{ $remove: [{ weight: 7 }] }', 'missing-field'],
    ['{ $append: [{ item: Axx }] }', 'unknown-prototype'],
    ['[{ item: Gem }, { item: Gem }]', 'duplicate-key'],
  ])('%s is an error', (edit, code) => {
    expect(problems(chest(edit))).toMatchObject([{ code, line: 2 }]);
  });

  test('each field of an item is traced to the patch that set it', () => {
    const library = libraryOf({
      'items.yaml': ITEMS,
      'a.yaml': chest('{ $remove: [Axe], $append: [{ item: Gem, rare: true }, { item: Axe }] }'),
    });
    const merged = library.resolve('A').components.get(Drops.path)!;
    const pathOf = (...path) => setterOf(merged, ['table', ...path])?.path.join('.');
    expect([pathOf(0, 'weight'), pathOf(0, 'rare'), pathOf(1, 'weight')]).toEqual([
      'table.1.weight',
      'table.$append.0.rare',
      undefined,
    ]);
  });
});
