import { expect, test } from 'vitest';
import { Stats } from '../prototypes/fixtures.ts';
import { served } from './served.ts';

function wolves() {
  const game = served();
  game.load(`- name: Wolf
  params: { level: { default: 1, min: 1, doc: How strong. }, element: { default: Fire, oneOf: [Fire, Ice] } }
  components: { Stats: { hp: = level * 10 } }
- { name: Alpha, template: Wolf, with: { level: 5 } }
- { name: Cub, template: Wolf }
- { name: Rock }`);
  return game;
}

test('list_parameters gives declared and inherited parameters with their defaults', async () => {
  const element = { default: 'Fire', kind: 'text', oneOf: ['Fire', 'Ice'] };
  const level = { default: 1, kind: 'number', min: 1, doc: 'How strong.' };
  expect(await wolves().ask('spawnwright.list_parameters')).toEqual({
    Alpha: { level: { ...level, default: 5 }, element },
    Cub: { level, element },
    Wolf: { level, element },
  });
});

test('spawn_prototype takes parameters, under its components', async () => {
  const { ask, world } = wolves();
  const request = { prototype: 'Cub', params: { level: 3 }, components: { Stats: { moveSpeed: 2 } } };
  const { entity } = await ask('spawnwright.spawn_prototype', request);
  expect(world.read(entity, Stats)).toMatchObject({ hp: 30, moveSpeed: 2 });
});

test.each([
  ['Wolf', { levl: 3 }, -23601, /"levl".*"level"/],
  ['Wolf', { level: '3' }, -23601, /"level" must be a number/],
  ['Wolf', { element: 'Wind' }, -23601, /one of Fire, Ice/],
  ['Wolf', { level: 1.55 }, -23601, /hp.*level = 1.55/],
  ['Rock', { level: 3 }, -23601, /no parameter "level"/],
  ['Wolf', [3], -32602, /params.params must be a map/],
])('%s with %j is refused, and nothing is spawned', async (prototype, params, code, message) => {
  const { reply, everything } = wolves();
  const { entities } = await everything();
  const { error } = await reply('spawnwright.spawn_prototype', { prototype, params });
  expect(error).toEqual({ code, message: expect.stringMatching(message) });
  expect((await everything()).entities).toEqual(entities);
});
