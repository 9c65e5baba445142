import { ChildOf, Name, Transform } from 'spawnwright';
import { expect, test } from 'vitest';
import { dice } from '../../support/dice.ts';
import { game, Lever, Loot, Shy, Stats, Wind } from './fixtures.ts';

test('changed fields apply unless the instance overrode them, and the rest keeps its run-time value', () => {
  const { world, load } = game();
  const base = (hp) => ({
    'base.yaml': `{ name: Base, components: { Stats: { hp: ${hp}, moveSpeed: 1 }, Transform: } }`,
  });
  load({ ...base(1), 'A.yaml': 'template: Base', 'Own.yaml': '{ template: Base, components: { Stats: { hp: 8 } } }' });
  const all = [world.spawn('A'), world.spawn('A', Stats.patch({ hp: 7 })), world.spawn('Own')];
  world.get(all[0]!, Stats).moveSpeed = 5;
  world.get(all[0]!, Transform).translation.x = 3;
  for (const hp of [2, 3]) {
    load(base(hp));
    expect(all.map((each) => world.read(each, Stats).hp)).toEqual([hp, 7, 8]);
  }
  expect([world.read(all[0]!, Stats).moveSpeed, world.read(all[0]!, Transform).translation.x]).toEqual([5, 3]);
});

test('components and children follow the file, and what the game added or took away stays so', () => {
  const { world, load, at, tree } = game();
  load('{ name: A, components: { Shy:, Stats: }, children: [{ name: Old }, { name: Shot }, { name: Kept }] }');
  const root = world.spawn('A');
  const kept = at(root, 'Kept');
  world.despawn(at(root, 'Shot'));
  world.remove(root, Stats);
  world.spawn(Name('Carried'), ChildOf(root));
  load(
    '{ name: A, components: { Loot:, Stats: { hp: 1 } }, children: [{ name: New }, { name: Shot }, { name: Kept }] }',
  );
  expect([Shy, Stats, Loot].map((type) => world.has(root, type))).toEqual([false, false, true]);
  expect(tree(root).children.map(({ Name }) => Name)).toEqual(['New', 'Carried', 'Kept']);
  expect(at(root, 'Kept')).toBe(kept);
});

test('links follow the file inside nested instances, and a broken save changes nothing', () => {
  const { world, load, check, at } = game();
  const gate = (target) => ({
    'Gate.yaml': `{ components: { Lever: { opens: ${target} } }, children: [{ name: ${target} }] }`,
  });
  load({ ...gate('Door'), 'A.yaml': 'children: [Gate]' });
  const root = world.spawn('A');
  load(gate('Hatch'));
  expect(check({ 'Gate.yaml': 'components: { Lever: { opens: Nothing } }' }).ok).toBe(false);
  expect(world.read(at(root, 'Gate'), Lever).opens).toBe(at(root, 'Gate/Hatch'));
});

test('a resource changes where it waits beneath another', () => {
  const { world, load } = game();
  load('- { name: A, resources: { Wind: { speed: 1 } } }\n- { name: B, resources: { Wind: { speed: 2 } } }');
  world.spawn('A');
  world.getResource(Wind).gusts = 4;
  const top = world.spawn('B');
  load('{ name: A, resources: { Wind: { speed: 3 } } }');
  expect(world.readResource(Wind).speed).toBe(2);
  world.despawn(top);
  expect(world.readResource(Wind)).toEqual({ speed: 3, gusts: 4 });
});

test('an untouched instance equals a fresh spawn after any reloads', () => {
  const [live, fresh] = [game(), game()];
  for (let seed = 0; seed < 25; seed++) {
    const { below, pick, some, shuffled } = dice(seed);
    const patch = (usable, depth) => {
      const names = depth > 1 ? [] : shuffled(some(['X', 'Y', 'Y']));
      const target = () => pick([null, '.', '/']);
      const values = {
        Shy: null,
        Name: pick(['One', 'Two']),
        Stats: pick([{ hp: below(3) }, { resist: { [pick(['a', 'b'])]: 1 } }]),
        Loot: { items: { $append: [pick(['a', 'b'])] } },
        Transform: { translation: [below(2), below(2)] },
        PointLight: { range: 1 + below(2) },
        Mesh3d: pick(['Sphere', { Cuboid: { size: 1 + below(2) } }]),
        Lever: pick([{ opens: target() }, { also: some(['.', '/']) }]),
      };
      return {
        templates: some(usable, 3 + depth * 2),
        components: Object.fromEntries(some(Object.entries(values), 3)),
        resources: below(4) ? {} : { Wind: { [pick(['speed', 'gusts'])]: below(9) } },
        children: names.map((name) => ({ name, ...patch(usable, depth + 1) })),
      };
    };
    const names = ['P', 'Q', 'A'];
    const fileOf = (name) => [`${name}.json`, JSON.stringify(patch(names.slice(0, names.indexOf(name)), 0))];
    const files = Object.fromEntries(names.map(fileOf));
    live.load(files);
    const root = live.world.spawn('A');
    const state = ({ world, tree }, entity) => [tree(entity), world.findResource(Wind) && world.readResource(Wind)];
    for (let round = 0; round < 3; round++) {
      const edits = Object.fromEntries([fileOf(pick(names))]);
      live.load(edits);
      fresh.load(Object.assign(files, edits));
      const twin = fresh.world.spawn('A');
      expect(state(live, root), `seed ${seed}, round ${round}`).toEqual(state(fresh, twin));
      fresh.world.despawn(twin);
    }
    live.world.despawn(root);
    expect(live.world.findResource(Wind)).toBeUndefined();
  }
});
