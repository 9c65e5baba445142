import { glb } from '../../support/gltf.ts';

const Health = component('Health', { max: t.number() });
const Torch = component('Torch', { candles: t.number() });

export const setting: Setting = {
  page: 'docs/blueprints.md',
  types: [Health, Torch],
  files: {
    'blueprints/Chest.glb': glb({ nodes: [{ name: 'Body', children: [{ name: 'Lid', mesh: {} }] }] }),
    'levels/Hall.glb': glb({ nodes: [{ name: 'Sconce', extras: { Torch: '(candles: 2)' } }] }),
    'materials/Stone.glb': glb({ materials: [{ name: 'Granite', pbrMetallicRoughness: { roughnessFactor: 0.75 } }] }),
  },
};

test('a blueprint is spawned by its path', () => {
  const { world } = start(setting);
  const commands = new Commands(world);
  // example: commands.spawn('blueprints/Chest.glb'
  commands.apply();
  const [health, chest] = world.query(query(Health)).single();
  expect([health.max, world.prototypeOf(chest)]).toEqual([50, 'blueprints/Chest.glb']);
});

test('a stand-in is replaced in the frame of its spawn', () => {
  const play = start(setting);
  const { app, world } = play;
  // example: const light
  world.spawn('levels/Hall.glb');
  play.advance();
  expect(world.get(play.named('Sconce'), PointLight).intensity).toBe(100_000);
  expect(world.has(play.named('Sconce'), Torch)).toBe(false);
});

test('YAML changes a node, and borrows a material', () => {
  const play = start(setting);
  play.world.spawn('Golden Chest');
  expect(play.world.get(play.named('Lid'), StandardMaterial).metallic).toBe(1);
  expect(play.world.get(play.world.spawn('Boulder'), StandardMaterial).perceptualRoughness).toBe(0.75);
});
