import fc from 'fast-check';
import { ChildOf, Name, query, Startup, system, t, Update } from 'spawnwright';
import { RemoteError, remoteMethod } from 'spawnwright/remote';
import { expect, test } from 'vitest';
import { Loot, Stats, Wind } from '../prototypes/fixtures.ts';
import { served } from './served.ts';

const spawning = (id, name) => ({ id, method: 'world.spawn_entity', params: { components: { Name: name } } });

test('requests wait for the gap before a frame, after Startup, and a batch goes on past a failure', async () => {
  const { app, world, mailbox } = served();
  const seen = [];
  const names = () =>
    world
      .query(query(Name))
      .entities()
      .map((entity) => world.read(entity, Name));
  app.addSystems(Startup, { begin: system(({ commands }) => void commands.spawn(Name('First'))) });
  app.addSystems(Update, { look: system(() => void seen.push(names())) });
  const replies = mailbox.call([spawning(1, 'A'), { id: 'x', method: 'nope' }, 5, spawning(2, 'B')]);
  expect(names()).toEqual([]);
  app.update();
  expect(seen).toEqual([['First', 'A', 'B']]);
  expect((await replies).map(({ id, error }) => [id, error?.code])).toEqual([
    [1, undefined],
    ['x', -32601],
    [null, -32600],
    [2, undefined],
  ]);
});

test('batches, nesting and streams have limits', async () => {
  const { app, world, send, reply, watch } = served();
  expect((await send([])).error.code).toBe(-32600);
  expect((await send(Array(1001).fill(spawning(1, 'A')))).error.message).toContain('1000');
  expect(world.query(query(Name)).entities()).toEqual([]);
  expect((await reply('world.query', JSON.parse(`${'['.repeat(1e5)}${']'.repeat(1e5)}`))).error.message).toContain(
    '64',
  );

  const params = { entity: world.spawn(Stats()) };
  expect((await send([{ method: 'world.list_components+watch', params }]))[0].error.message).toContain('stream');
  const streams = Array.from({ length: 257 }, () => watch('world.list_components+watch', params));
  expect(streams.flatMap(({ heard }) => heard)).toEqual([-32600]);
  streams[0].stop();
  app.update();
  expect(watch('world.list_components+watch', params).heard).toEqual([]);
});

test("a game's own method is a system with checked parameters", async () => {
  const { app, world, ask, reply, watch } = served();
  const hurt = system({ all: query(Stats) }, ({ all }, { damage }) => {
    if (damage > 5) throw new RemoteError(7, 'Too hard.');
    if (damage === 0) throw new Error('Oops');
    all.each((stats) => {
      stats.hp -= damage;
    });
    return { hit: all.entities().length };
  });
  const changed = system({ all: query(Stats).changed(Stats) }, ({ all }) => all.entities()[0]);
  app.addPlugins(remoteMethod('game.hurt', { damage: t.int({ default: 1 }) }, hurt));
  app.addPlugins(remoteMethod('game.hurt+watch', {}, changed));
  const { heard } = watch('game.hurt+watch');
  const entity = world.spawn(Stats());
  app.update();
  app.update();

  expect(await ask('game.hurt')).toEqual({ hit: 1 });
  expect((await reply('game.hurt', { damage: 'lots' })).error.code).toBe(-32602);
  expect((await reply('game.hurt', { damage: 9 })).error).toEqual({ code: 7, message: 'Too hard.' });
  expect((await reply('game.hurt', { damage: 0 })).error).toEqual({
    code: -32603,
    message: expect.stringContaining('Oops'),
  });
  expect([world.read(entity, Stats).hp, heard]).toEqual([9, [entity, entity]]);
  const { info, methods } = await ask('rpc.discover');
  expect(info.version).toMatch(/^0\.17/);
  expect(methods).toContainEqual({ name: 'game.hurt', params: [{ name: 'damage', schema: {} }] });
  expect(() => remoteMethod('world.query', {}, hurt)).toThrow(/built-in/);
});

test('a client pauses, steps by frames and by systems, and times them', async () => {
  const { app, ask } = served();
  const runs = [];
  app.addSystems(Update, { one: system(() => void runs.push(1)), two: system(() => void runs.push(2)) });
  const { frame } = await ask('spawnwright.pause');
  expect(runs).toEqual([]);
  expect(await ask('spawnwright.step', { frames: 2 })).toEqual({ paused: true, frame: frame + 2 });
  expect(runs).toEqual([1, 2, 1, 2]);
  while ((await ask('spawnwright.step', { systems: 1 })).nextSystem !== 'two');
  expect(runs).toEqual([1, 2, 1, 2, 1]);
  await ask('spawnwright.resume');
  const { systems } = await ask('spawnwright.time_systems', { seconds: 0 });
  expect(systems).toContainEqual({ schedule: 'Update', name: 'two', runs: 1, milliseconds: expect.any(Number) });
});

test('prototypes are listed, spawned with patches, and found in a window on the tree', async () => {
  const { world, load, ask } = served();
  load('name: Imp\ncomponents: { Stats: { hp: 4, moveSpeed: 2 } }\nchildren: [{ name: Tail }]');
  expect(await ask('spawnwright.list_prototypes')).toContain('Imp');
  const parent = world.spawn(Name('Den'));
  const { entity } = await ask('spawnwright.spawn_prototype', {
    prototype: 'Imp',
    components: { Stats: { hp: 9 } },
    parent,
  });
  expect(world.read(entity, Stats)).toMatchObject({ hp: 9, moveSpeed: 2 });

  const rows = async (params) =>
    (await ask('spawnwright.list_entities', params)).rows.map(({ name, depth }) => `${depth} ${name}`);
  expect(await rows({})).toEqual(['0 Den']);
  expect(await rows({ reveal: world.childrenOf(entity)[0] })).toEqual(['0 Den', '1 Imp', '2 Tail']);
  expect(await rows({ expanded: [parent, entity], offset: 1, limit: 1 })).toEqual(['1 Imp']);
  expect([await rows({ search: 'tai' }), await rows({ search: 'stats' })]).toEqual([['0 Tail'], ['0 Imp']]);
});

test('no request crashes the game or fails by accident, and one that is refused changes nothing', async () => {
  const { world, ask, reply, everything } = served();
  const names = (await ask('rpc.discover')).methods.map(({ name }) => name).filter((name) => !/step$|time_/.test(name));
  const types = fc.constantFrom(
    'Stats',
    'Loot',
    'Name',
    'ChildOf',
    'Transform',
    'Lever',
    'Spawner',
    'Notes',
    'Wind',
    '__proto__',
  );
  const paths = fc.constantFrom(
    '',
    'hp',
    'items[0]',
    'translation.x',
    'resist.__proto__',
    'every.duration',
    '#9',
    '[',
    '.0',
  );
  const junk = fc.jsonValue({ maxDepth: 2 });
  const value = fc.oneof(
    junk,
    fc.integer({ min: -1, max: 9 }),
    fc.dictionary(fc.constantFrom('hp', 'items', 'opens', 'every'), junk),
  );
  const paramsFor = (ids) => {
    const or = (good) => fc.oneof({ arbitrary: good, weight: 8 }, junk);
    const id = fc.constantFrom(...ids);
    const components = fc.oneof(fc.array(types, { maxLength: 2 }), fc.dictionary(types, value, { maxKeys: 2 }));
    const fields = {
      entity: id,
      parent: id,
      entities: fc.array(id),
      components,
      component: types,
      resource: types,
      path: paths,
      value,
    };
    return fc.record(Object.fromEntries(Object.entries(fields).map(([key, good]) => [key, or(good)])));
  };
  for (let seed = 1; seed <= 20; seed++) {
    world.insertResource(Wind());
    const root = world.spawn(Stats(), Loot({ items: ['coin'] }));
    const ids = [root, world.spawn(Name('Imp'), Stats(), ChildOf(root))];
    for (const [method, params] of fc.sample(fc.tuple(fc.constantFrom(...names), paramsFor(ids)), {
      seed,
      numRuns: 40,
    })) {
      const before = await everything();
      const { error } = await reply(method, JSON.parse(JSON.stringify(params)));
      expect(error?.code, `${method} ${JSON.stringify(params)}: ${error?.message}`).not.toBe(-32603);
      if (error) expect(await everything()).toEqual(before);
    }
  }
  expect({}).not.toHaveProperty('hp');
});
