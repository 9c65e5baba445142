import { component, t } from 'spawnwright';
import { expect, test } from 'vitest';
import { dice } from '../../support/dice.ts';
import { game, Loot, Notes, spawned } from './fixtures.ts';

const base =
  'name: Base\ncomponents:\n  Stats: { hp: 5, moveSpeed: 2, resist: { fire: 1, ice: 1 } }\n  Loot: { items: [rags, coin] }\n  Mesh3d: { Cylinder: { radius: 3, height: 4 } }\n  Spawner: { prototype: Base, every: { duration: 1, mode: Repeating } }\n';
const stats = { hp: 5, moveSpeed: 2, resist: { fire: 1, ice: 1 } };

test.each([
  ['Stats:', stats],
  ['Stats: { resist: { ice: 0 } }', { ...stats, resist: { fire: 1, ice: 0 } }],
  ['Stats: { resist: { $remove: [ice], acid: 2 } }', { ...stats, resist: { fire: 1, acid: 2 } }],
  ['Stats: { resist: { $replace: { acid: 2 } } }', { ...stats, resist: { acid: 2 } }],
  ['Stats: { $replace: { move_speed: 1 } }', { hp: 10, moveSpeed: 1, resist: {} }],
  ['- { type: Stats, value: { hp: 1 } }', { hp: 1, moveSpeed: 0, resist: {} }],
  ['Loot: { items: [gem] }', { items: ['gem'] }],
  ['Loot: { items: { $append: [rags], $remove: [rags] } }', { items: ['coin', 'rags'] }],
  ['Mesh3d: Cylinder', { Cylinder: { radius: 3, height: 4 } }],
  ['Mesh3d: !Cylinder { height: 1 }', { Cylinder: { radius: 3, height: 1 } }],
  ['Mesh3d: { Cone: { height: 1 } }', { Cone: { radius: 0.5, height: 1 } }],
  ['Spawner: { every: 3 }', { prototype: 'Base', every: expect.objectContaining({ duration: 3, mode: 'Repeating' }) }],
])('over a base, %s', (line, expected) => {
  const tree = spawned({ 'base.yaml': base, 'A.yaml': `template: Base\ncomponents:\n  ${line}` });
  expect(tree[line.match(/[A-Z]\w+/)![0]]).toEqual(expected);
});

test('a whole map may be empty, whatever its default', () => {
  const Bag = component('Bag', t.map(t.int(), { default: { coin: 1 } }));
  expect(spawned('{ name: A, components: [{ type: Bag, value: {} }] }', Bag).Bag).toEqual({});
});

test('names that objects have are names like any other', () => {
  const { world, load, at } = game();
  load(`
- name: __proto__
  components: { Notes: { __proto__: { a: 1 }, constructor: 1 }, Stats: { resist: { __proto__: 1 } } }
  children: [{ name: constructor }, { name: __proto__ }]
- name: constructor
  template: __proto__
  components: { Notes: { __proto__: { b: 2 }, $remove: [constructor] } }
  overrides: { __proto__: { components: { Loot: { items: [toString] } } } }`);
  const root = world.spawn('constructor');
  expect(JSON.stringify(world.read(root, Notes))).toBe('{"__proto__":{"a":1,"b":2}}');
  expect(world.read(at(root, '__proto__'), Loot).items).toEqual(['toString']);
  expect(Object.keys(Object.prototype)).toEqual([]);
});

test('paths number namesakes and escape / and #', () => {
  const tree = spawned(`
- { name: Base, children: [{ name: T }, { name: T }, { name: T }, { name: "a/b" }, { name: "c#1" }] }
- name: A
  template: Base
  removeChildren: ["T#1", "T#2"]
  overrides:
    T: { components: { Shy: } }
    a\\/b: { components: { Shy: } }
    c\\#1: { components: { Shy: } }`);
  expect(tree.children).toEqual(['T', 'a/b', 'c#1'].map((Name) => ({ Name, Shy: {}, children: [] })));
});

test('a child goes by its own name or its first template, and a root by the one it sets', () => {
  const tree = spawned(
    '- { name: B, components: { Name: Bee } }\n- { name: A, template: B, children: [B, { template: B }, { name: C, template: B }] }',
  );
  expect([tree, ...tree.children].map(({ Name }) => Name)).toEqual(['Bee', 'B', 'B', 'C']);
});

/** The language as the manual states it, with nothing shared and nothing remembered. */
function model(all, patch) {
  const node = { name: patch.name, components: {} as Record<string, object>, children: [] };
  const apply = (target, { remove = [], removeChildren = [], components = {}, overrides = {}, children = [] }) => {
    for (const type of remove) delete target.components[type];
    target.children = target.children.filter(({ name }) => !removeChildren.includes(name as never));
    for (const [type, value] of Object.entries<Record<string, never>>(components)) {
      const under = target.components[type];
      target.components[type] =
        type === 'Loot'
          ? { items: [...(under?.items ?? []), ...(value.items['$append' as never] as [])] }
          : (value.$replace ?? { ...under, ...value });
    }
    for (const child of target.children) if (overrides[child.name]) apply(child, overrides[child.name]);
    for (const child of children) target.children.push(model(all, child));
  };
  const seen = new Set();
  const walk = (layer) => {
    if (seen.has(layer)) return;
    seen.add(layer);
    for (const name of layer.templates.toReversed()) walk(all[name]);
    apply(node, layer);
  };
  walk(patch);
  return node;
}

test('random families spawn as a naive model says, in any order of files', () => {
  const { world, load, tree } = game();
  const flat = ({ name, components, children }) => ({ Name: name, ...components, children: children.map(flat) });
  for (let seed = 0; seed < 50; seed++) {
    const { below, pick, some, shuffled } = dice(seed);
    const all = {};
    let count = 0;
    const patchOf = (name, templates, inherited, depth) => {
      const notes = { [pick(['a', 'b', 'c'])]: count++ };
      const values = [
        ['Loot', { items: { $append: [`i${count++}`] } }],
        ['Notes', below(5) ? notes : { $replace: notes }],
      ];
      const removeChildren = some(inherited.children, 5).map((child) => child.name);
      const changed = some(
        inherited.children.filter((child) => !removeChildren.includes(child.name)),
        3,
      );
      return {
        ...(name && { name, templates }),
        remove: some(Object.keys(inherited.components), 4),
        removeChildren,
        components: Object.fromEntries(some(values)),
        overrides: Object.fromEntries(changed.map((child) => [child.name, patchOf(undefined, [], child, depth + 1)])),
        children: depth > 0 ? [] : some([0, 1]).map(() => prototype(`c${count++}`, depth + 1)),
      };
    };
    const prototype = (name, depth) => {
      const templates = shuffled(some(Object.keys(all), depth ? 5 : 2));
      return patchOf(name, templates, model(all, { templates }), depth);
    };
    for (let i = 0; i < 6; i++) all[`P${i}`] = prototype(`P${i}`, 0);
    load(Object.fromEntries(shuffled(Object.values(all)).map((each, i) => [`${i}.json`, JSON.stringify(each)])));
    for (const name of Object.keys(all)) {
      const root = world.spawn(name);
      expect(tree(root), `seed ${seed}, ${name}`).toEqual(flat(model(all, all[name])));
      world.despawn(root);
    }
  }
});
