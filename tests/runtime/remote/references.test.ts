import { component, resource, t } from 'spawnwright';
import { expect, test } from 'vitest';
import { Lever } from '../prototypes/fixtures.ts';
import { served } from './served.ts';

const Nest = component('Nest', {
  young: t.prototype(),
  waves: t.list(t.struct({ foe: t.option(t.prototype()) })),
  drop: t.enum({ Nothing: null, Loot: t.map(t.prototype()) }),
  every: t.number(),
});
const Boss = resource('Boss', t.prototype());

function nest() {
  const game = served(Nest, Boss);
  game.load('- { name: Goblin }\n- { name: Base, abstract: true }');
  const entity = game.world.spawn(Nest({ young: 'Goblin', waves: [{ foe: 'Removed' }] }), Lever());
  game.world.insertResource(Boss('Goblin'));
  const mutate = (path, value, component = 'Nest') =>
    game.reply('world.mutate_components', { entity, component, path, value });
  return { ...game, entity, mutate };
}

test('every method refuses a mistyped prototype name, at any depth, and changes nothing', async () => {
  const { reply, entity, mutate, everything } = nest();
  const before = await everything();
  const components = { Lever: {}, Nest: { young: 'Gobiln' } };
  for (const [request, code, label] of [
    [() => mutate('young', 'Gobiln'), -23402, 'Nest.young'],
    [() => mutate('waves[0].foe', 'Gobiln'), -23402, 'Nest.waves[0].foe'],
    [() => mutate('drop', { Loot: { rare: 'Gobiln' } }), -23402, 'Nest.drop.Loot.rare'],
    [() => reply('world.insert_components', { entity, components }), -23402, 'Nest.young'],
    [() => reply('world.spawn_entity', { components }), -23402, 'Nest.young'],
    [() => reply('spawnwright.spawn_prototype', { prototype: 'Goblin', components }), -23402, 'Nest.young'],
    [() => reply('world.insert_resources', { resource: 'Boss', value: 'Gobiln' }), -23501, 'Boss'],
    [() => reply('world.mutate_resources', { resource: 'Boss', path: '', value: 'Gobiln' }), -23501, 'Boss'],
  ] as const) {
    const message = `${label}: There is no prototype or blueprint named "Gobiln". Did you mean "Goblin"?`;
    expect((await request()).error).toEqual({ code, message });
  }
  expect((await mutate('young', 'Base')).error.message).toContain('is abstract');
  expect((await mutate('young', '')).error.message).toContain('cannot be blank');
  expect((await mutate('also', [entity, 999], 'Lever')).error.message).toMatch(/^Lever.also\[1\]: There is no entity/);
  expect(await everything()).toEqual(before);
});

test('a name that was already there, or a blank default, blocks no other edit', async () => {
  const { world, entity, mutate, ask } = nest();
  for (const [path, value] of [
    ['every', 2],
    ['waves', [{ foe: 'Goblin' }, { foe: 'Removed' }]],
  ])
    expect((await mutate(path, value)).error).toBeUndefined();
  expect(world.read(entity, Nest)).toMatchObject({ every: 2, waves: [{ foe: 'Goblin' }, { foe: 'Removed' }] });
  const added = await ask('world.spawn_entity', { components: { Nest: {} } });
  expect(world.read(added.entity, Nest).young).toBe('');
});
