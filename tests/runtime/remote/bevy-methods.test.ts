import { ChildOf, Name, Transform } from 'spawnwright';
import { expect, test } from 'vitest';
import { Lever, Loot, Shy, Stats, Wind } from '../prototypes/fixtures.ts';
import { served } from './served.ts';

const NAME = 'bevy_ecs::name::Name';
const CHILD_OF = 'bevy_ecs::hierarchy::ChildOf';
const TRANSFORM = 'bevy_transform::components::transform::Transform';

test.each([
  [
    'world.spawn_entity',
    'world.insert_components',
    'world.remove_components',
    'world.list_components',
    'world.reparent_entities',
    'world.despawn_entity',
  ],
  ['bevy/spawn', 'bevy/insert', 'bevy/remove', 'bevy/list', 'bevy/reparent', 'bevy/destroy'],
])('an entity lives and dies through %s and its kin', async (spawn, insert, remove, list, reparent, despawn) => {
  const { world, ask } = served();
  const parent = world.spawn(Name('Parent'));
  const { entity } = await ask(spawn, {
    components: { [NAME]: 'Imp', [TRANSFORM]: { translation: { x: 1, y: 2, z: 3 } } },
  });
  expect(world.read(entity, Transform).translation).toEqual({ x: 1, y: 2, z: 3 });

  expect(await ask(insert, { entity, components: { Stats: { hp: 3 }, Shy: null } })).toBeNull();
  expect([world.read(entity, Stats).hp, world.has(entity, Shy)]).toEqual([3, true]);
  await ask(remove, { entity, components: ['Shy'] });
  await ask(reparent, { entities: [entity], parent });
  const names = await ask(list, { entity });
  expect(names).toEqual(expect.arrayContaining([NAME, CHILD_OF, TRANSFORM, Stats.path]));
  expect(names).not.toContain(Shy.path);
  expect(await ask(list, null)).toContain(Shy.path);

  await ask(despawn, { entity: parent });
  expect(world.isAlive(entity)).toBe(false);
});

test('a reply names components as the request did, bare when strict and with errors otherwise', async () => {
  const { world, ask } = served();
  const entity = world.spawn(Name('Imp'), Transform({ translation: [1, 2, 3] }));
  expect(await ask('bevy/get', { entity, components: ['Name', TRANSFORM] })).toEqual({
    Name: 'Imp',
    [TRANSFORM]: { translation: [1, 2, 3], rotation: [0, 0, 0, 1], scale: [1, 1, 1] },
  });
  expect(await ask('world.get_components', { entity, components: [NAME, 'Shy', 'Nope'] })).toMatchObject({
    components: { [NAME]: 'Imp' },
    errors: { Shy: { code: -23403 }, Nope: { code: -23402 } },
  });
});

test('a query filters, and reports optional components and their presence', async () => {
  const { world, ask } = served();
  const shy = world.spawn(Stats({ hp: 1 }), Shy());
  const named = world.spawn(Stats({ hp: 2 }), Name('Bold'), ChildOf(shy));
  world.spawn(Stats(), Loot());
  const data = { option: [NAME, CHILD_OF], has: ['Shy'] };
  expect(await ask('world.query', { data, filter: { with: ['Stats'], without: ['Loot'] } })).toEqual([
    { entity: shy, components: {}, has: { Shy: true } },
    { entity: named, components: { [NAME]: 'Bold', [CHILD_OF]: shy }, has: { Shy: false } },
  ]);
  expect(await ask('bevy/query', { data: { components: ['Nope'] } })).toEqual([]);
});

test.each([
  ['Transform', 'translation.y', 5, { translation: [0, 5, 0] }],
  ['Transform', '.scale', { x: 2, y: 2, z: 2 }, { scale: [2, 2, 2] }],
  ['Stats', '#0', 4, { hp: 4 }],
  ['Stats', 'move_speed', 2.5, { moveSpeed: 2.5 }],
  ['Stats', 'resist["a.b"]', 1, { resist: { fire: 0.5, 'a.b': 1 } }],
  ['Loot', 'items[1]', 'key', { items: ['coin', 'key'] }],
  ['Name', '', 'Other', 'Other'],
])('mutating %s at "%s" changes that alone', async (component, path, value, changed) => {
  const { world, ask } = served();
  const entity = world.spawn(
    Name('Imp'),
    Transform(),
    Stats({ resist: { fire: 0.5 } }),
    Loot({ items: ['coin', 'gem'] }),
  );
  const read = async () => (await ask('bevy/get', { entity, components: [component] }))[component];
  const before = await read();
  await ask('world.mutate_components', { entity, component, path, value });
  expect(await read()).toEqual(typeof changed === 'string' ? changed : { ...before, ...changed });
});

test('resources are inserted, read, mutated and removed', async () => {
  const { world, ask, reply } = served();
  expect(await ask('world.list_resources')).toContain(Wind.path);
  await ask('world.insert_resources', { resource: 'Wind', value: { speed: 3 } });
  await ask('world.mutate_resources', { resource: 'Wind', path: 'gusts', value: 2 });
  expect(await ask('world.get_resources', { resource: 'Wind' })).toEqual({ value: { speed: 3, gusts: 2 } });
  await ask('world.remove_resources', { resource: 'Wind' });
  expect(world.findResource(Wind)).toBeUndefined();
  expect((await reply('world.get_resources', { resource: 'Wind' })).error.code).toBe(-23502);
});

test('a request that fails says why, with its code, and changes nothing', async () => {
  const { world, reply, everything } = served();
  const parent = world.spawn(Stats(), Lever());
  const entity = world.spawn(Stats(), ChildOf(parent));
  const other = world.spawn(Name('Other'));
  const before = await everything();
  for (const [method, params, code, text] of [
    ['world.spawn_entity', { components: { Shy: {}, Stats: { hp: 'many' } } }, -23402, /hp/],
    ['world.spawn_entity', { components: { Shy: {}, ChildOf: 999 } }, -23401, /999/],
    ['world.insert_components', { entity, components: { Shy: {}, Stat: {} } }, -23402, /Stats/],
    ['world.insert_components', { entity: parent, components: { Shy: {}, ChildOf: entity } }, -23404, /ancestor/],
    ['world.insert_components', { entity, components: { Wind: {} } }, -23402, /resource/],
    ['world.remove_components', { entity: parent, components: ['bevy_ecs::hierarchy::Children'] }, -23402, /reparent/],
    ['world.remove_components', { entity, components: ['Stats', 'Nope'] }, -23402, /Nope/],
    ['world.reparent_entities', { entities: [other, parent], parent: entity }, -23404, /ancestor/],
    ['world.reparent_entities', { entities: [entity, 999] }, -23401, /999/],
    ['world.mutate_components', { entity, component: 'Stats', path: 'hpp', value: 1 }, -23402, /hp/],
    ['world.mutate_components', { entity, component: 'Loot', path: 'items', value: [] }, -23403, /Loot/],
    ['world.despawn_entity', { entity: '1' }, -32602, /params\.entity/],
    ['world.insert_resources', { resource: 'Stats', value: {} }, -23501, /component/],
    ['spawnwright.spawn_prototype', { prototype: 'Nobody' }, -23601, /Nobody/],
    ['world.quey', {}, -32601, /world\.query/],
  ]) {
    expect((await reply(method, params)).error, method).toEqual({ code, message: expect.stringMatching(text) });
  }
  expect(await everything()).toEqual(before);
});

test('a watch tells of changes only, and ends with its entity', () => {
  const { app, world, watch } = served();
  const entity = world.spawn(Stats());
  const values = watch('world.get_components+watch', { entity, components: ['Stats', 'Shy'], strict: true });
  const names = watch('world.list_components+watch', { entity });
  for (const change of [
    () => {},
    () => (world.get(entity, Stats).hp = 4),
    () => world.insert(entity, Shy()),
    () => world.remove(entity, Stats),
    () => world.despawn(entity),
    () => {},
  ]) {
    change();
    app.update();
  }
  expect(values.heard).toEqual([
    { components: { Stats: { hp: 4, moveSpeed: 0, resist: {} } }, removed: [] },
    { components: { Shy: {} }, removed: [] },
    { components: {}, removed: ['Stats'] },
    -23401,
  ]);
  expect(names.heard).toEqual([{ added: [Shy.path], removed: [] }, { added: [], removed: [Stats.path] }, -23401]);
});

test('the schema defines every type that it refers to, with ranges, and takes filters', async () => {
  const { ask } = served();
  const schema = await ask('registry.schema');
  const references = [...JSON.stringify(schema).matchAll(/"#\/\$defs\/([^"]+)"/g)].map(([, path]) => path);
  // Bevy's inspector for VS Code adds references to these before it resolves them all.
  expect([...references, 'f32', 'u64', 'u128'].filter((path) => !(path in schema))).toEqual([]);
  expect(schema[Stats.path]).toMatchObject({ kind: 'Struct', properties: { hp: { default: 10, minimum: 0 } } });
  const resources = await ask('registry.schema', { type_limit: { with: ['Resource'] } });
  expect([Wind.path in resources, Stats.path in resources]).toEqual([true, false]);
});
