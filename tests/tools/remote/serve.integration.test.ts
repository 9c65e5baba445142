import { expect, test } from 'vitest';
import { bin, cli, folder, readText, STACK_TRACE, start } from '../../support/index.ts';
import { clientOf, post } from './client.ts';

const LAMP = '# The lamp.\nname: Lamp\ncomponents:\n  PointLight:\n    intensity: 100 # dim\n';

async function served() {
  const root = folder({
    'lamp.yaml': LAMP,
    'rock.yaml': 'name: Rock\ncomponents: { Transform: }',
    'art/stone.png': '',
    'bad.yaml': 'components: { Nope: }',
  });
  const server = start(process.execPath, [bin, 'spawn', 'Lamp', '--root', root, '--serve', '0']);
  const client = await clientOf(server);
  const [{ entity }] = await client.ask('world.query', { filter: { with: ['PointLight'] } });
  return { root, server, entity, ...client };
}

test('a headless game is watched, tuned and saved over HTTP', async () => {
  const { root, server, entity, url, ask, watch } = await served();
  expect(server.printed.stderr).toContain('Errors keep 1 prototype');
  expect((await ask('rpc.discover')).servers[0].url).toBe(url);
  expect(await ask('spawnwright.list_prototypes')).toEqual(expect.arrayContaining(['Lamp', 'Rock']));

  const events = await watch('world.get_components+watch', { entity, components: ['PointLight'] });
  const other = await ask('spawnwright.spawn_prototype', { prototype: 'Lamp' });
  await ask('world.mutate_components', { entity, component: 'PointLight', path: 'intensity', value: 250 });
  await expect.poll(events).toMatchObject([{ id: 2, result: { components: { PointLight: { intensity: 250 } } } }]);

  const { targets } = await ask('spawnwright.get_provenance', { entity });
  await ask('spawnwright.save_fields', { entity, target: targets[0].id });
  expect(readText(root, 'lamp.yaml')).toBe(LAMP.replace('100', '250'));
  expect(await ask('bevy/get', { ...other, components: ['PointLight'] })).toMatchObject({
    PointLight: { intensity: 250 },
  });

  const second = await cli(['spawn', 'Lamp', '--root', root, '--serve', new URL(url).port]);
  expect([second.status, second.stderr]).toEqual([1, expect.stringContaining('another program has that port')]);
  expect(second.output).not.toMatch(STACK_TRACE);
});

test('the path of a file is checked before it is written', async () => {
  const { entity, url, ask } = await served();
  const refusal = async (baseColorTexture: string) => {
    const params = { entity, components: { StandardMaterial: { baseColorTexture } } };
    return JSON.parse((await post(url, JSON.stringify({ id: 1, method: 'world.insert_components', params }))).text)
      .error;
  };
  for (const [path, words] of [
    ['art/stoen.png', 'StandardMaterial.baseColorTexture: There is no file "art/stoen.png"'],
    ['Art/Stone.png', 'Did you mean "art/stone.png"?'],
    ['art\\stone.png', 'as "art/stone.png"'],
    ['../stone.png', 'leaves the assets root'],
    ['mods://stone.png', 'no asset source named "mods"'],
    ['lamp.yaml', 'must end in .png'],
  ])
    expect(await refusal(path)).toEqual({ code: -23402, message: expect.stringContaining(words) });
  expect((await ask('world.list_components', { entity })).join()).not.toContain('StandardMaterial');
  expect(await refusal('art/stone.png')).toBeUndefined();
  expect(await ask('bevy/get', { entity, components: ['StandardMaterial'] })).toMatchObject({
    StandardMaterial: { baseColorTexture: 'art/stone.png' },
  });
});

test('foreign pages and hosts, long bodies and other verbs are refused, and change nothing', async () => {
  const { entity, url, ask } = await served();
  const despawn = JSON.stringify({ id: 1, method: 'world.despawn_entity', params: { entity } });
  for (const headers of [
    { Origin: 'https://game.example' },
    { Origin: 'null' },
    { Origin: 'http://localhost.game.example' },
    { Host: 'game.example:15702' },
    { Host: '127.0.0.1.game.example' },
  ]) {
    expect((await post(url, despawn, headers)).status, JSON.stringify(headers)).toBe(403);
  }
  expect(await post(url, despawn.padEnd(4 * 2 ** 20 + 1))).toMatchObject({
    status: 413,
    text: expect.stringContaining('4 MiB'),
  });
  expect((await post(url, undefined, {}, 'GET')).status).toBe(405);
  expect(JSON.parse((await post(url, despawn.slice(1))).text).error.code).toBe(-32700);
  expect(await ask('world.list_components', { entity })).toContain('bevy_ecs::name::Name');

  const local = await post(url, `\uFEFF${despawn}`, { Origin: 'http://localhost:5173' });
  expect([JSON.parse(local.text).result, local.headers['access-control-allow-origin']]).toEqual([
    null,
    'http://localhost:5173',
  ]);
});
