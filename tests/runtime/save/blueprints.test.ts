import {
  AddToGameWorld,
  AfterSpawn,
  AmbientLight,
  AnimationPlayer,
  Bounds,
  ChildOf,
  Dynamic,
  Invisible,
  Levels,
  MorphWeights,
  PostUpdate,
  query,
  Readiness,
  Saves,
  Skin,
  savedGames,
  system,
  Transform,
  Update,
} from 'spawnwright';
import { expect, test } from 'vitest';
import { glb } from '../../support/gltf.ts';
import { riggedGlb } from '../../support/rigged.ts';
import { stage } from '../animation/stage.ts';

async function game(files = {}) {
  const kit = await stage({}, { 'Sword.yaml': 'components: { Mesh3d: { Sphere: { radius: 1 } } }', ...files });
  expect(kit.diagnostics).toEqual([]);
  kit.app.addPlugins(savedGames({ game: 'test' }));
  const saves = kit.world.getResource(Saves);
  const saveAndLoad = () => saves.restore(saves.serialize());
  const player = () => kit.world.query(query().with(AnimationPlayer)).entities()[0];
  return { ...kit, saveAndLoad, player, levels: kit.world.getResource(Levels) };
}

const half = (name: string, x: number, strength = 1) =>
  glb({
    extras: { BlenderBackgroundShader: `(color: Srgba((red: 1, green: 0, blue: 0, alpha: 1)), strength: ${strength})` },
    nodes: [{ name, mesh: {}, translation: [x, 0, 0] }],
  });
const CAVE = { 'Cave.glb': half('Floor', 0), 'Cave_dynamic.glb': half('Box', 1) };

test('a skinned instance loads in its pose, with its bones and what they hold, and plays on', async () => {
  const { world, spawn, run, node, angle, settle, saveAndLoad, player } = await game();
  world.spawn('Sword', ChildOf(node(await spawn('Rig.glb', Dynamic, AnimationPlayer({ clip: 'Bend' })), 'Hand')));
  run(0.5);
  saveAndLoad();
  const rig = player();
  expect(angle(rig)).toBeCloseTo(45);
  expect(world.read(node(rig, 'Arm'), Skin).joints).toEqual([node(rig, 'Shoulder'), node(rig, 'Elbow')]);
  expect(world.childrenOf(node(rig, 'Hand'))).toEqual([node(rig, 'Sword')]);
  await settle();
  run(0.25);
  expect(angle(rig)).toBeCloseTo(67.5);
});

test('a save holds no pose that the player gives again, unless game code or physics may need it at once', async () => {
  const { world, spawn, run, node, player } = await game();
  const saves = world.getResource(Saves);
  await spawn('Rig.glb', Dynamic, AnimationPlayer({ clip: 'Bend' }));
  run(0.5);
  const parts = () => Object.keys(JSON.parse(saves.serialize()).entities).filter((address) => address.includes('/'));
  expect(parts()).toEqual([]);

  const other = await game();
  other.world.getResource(Saves).restore(saves.serialize());
  await other.settle();
  expect(other.angle(other.player())).toBeCloseTo(45);

  world.insert(node(player(), 'Hand'), Dynamic);
  expect(parts()).toEqual([expect.stringMatching(/Elbow$/), expect.stringMatching(/Hand$/)]);
  world.remove(node(player(), 'Hand'), Dynamic);
  world.remove(player(), AnimationPlayer);
  expect(parts()).toEqual([expect.stringMatching(/Elbow$/)]);
});

test.each([0, 0.1])('saved %s seconds into a fade, what only the old clip moved loads at rest', async (seconds) => {
  const { world, spawn, run, node, height, settle, saveAndLoad, player } = await game();
  await spawn('Rig.glb', Dynamic, AnimationPlayer({ clip: 'Grow' }));
  for (const clip of ['Lift', 'Bend']) {
    run(0.5);
    world.get(node(player(), 'Crate'), Transform).scale.x = 3;
    world.get(player(), AnimationPlayer).clip = clip;
    run(seconds);
    saveAndLoad();
    await settle();
  }
  expect(world.read(node(player(), 'Blob'), MorphWeights).weights).toEqual([0, 0]);
  expect(height(player())).toBe(0);
  expect(world.read(node(player(), 'Crate'), Transform).scale.x).toBe(3);
});

test('a prototype that extends a level has its _dynamic half, hidden until ready after a load or a save', async () => {
  const { app, world, levels, node, settle, saveAndLoad, log } = await game({
    ...CAVE,
    'Deep.yaml': '{ template: Cave.glb, components: { HideUntilReady: {}, GameWorldTag: {} } }',
  });
  levels.load('Deep');
  world.spawn('Rig.glb', Dynamic, AddToGameWorld);
  const hidden = () => ['Floor', 'Box', 'Arm'].map((name) => world.has(node(levels.root, name), Invisible));
  for (let round = 0; round < 2; round++) {
    app.update(0);
    expect([hidden(), world.getResource(Readiness).progressOf(levels.root)]).toEqual([[true, true, true], 0]);
    await settle();
    expect([hidden(), world.getResource(Readiness).progressOf(levels.root)]).toEqual([[false, false, false], 1]);
    saveAndLoad();
  }
  expect(log.warnings).toEqual([]);
});

test('both halves of a level with scene settings follow a new export, under a loaded save too', async () => {
  const { world, levels, node, save, saveAndLoad } = await game(CAVE);
  levels.load('Cave.glb');
  for (const x of [2, 3]) {
    save({ 'Cave.glb': half('Floor', 0, x), 'Cave_dynamic.glb': half('Box', x, x) });
    expect(world.read(node(levels.root, 'Box'), Transform).translation.x).toBe(x);
    expect(world.readResource(AmbientLight).brightness).toBe(400 * x);
    saveAndLoad();
  }
});

test('the _dynamic half plays its own clips when the level has others', async () => {
  const { levels, settle, run, height, player, saveAndLoad } = await game({
    'Mill.glb': await riggedGlb({
      clips: [['Sink', [{ node: 'Blob', path: 'scale', times: [0], values: [1, 0, 1] }]]],
    }),
    'Mill_dynamic.glb': await riggedGlb({
      edit: (document) => document.getRoot().getDefaultScene().setExtras({ AnimationPlayer: '(clip: "Lift")' }),
    }),
  });
  levels.load('Mill.glb');
  for (let round = 0; round < 2; round++) {
    await settle();
    run(0.25);
    expect(height(player())).toBeGreaterThan(0.49);
    saveAndLoad();
  }
});

test('a player that AfterSpawn gives is posed and measured in that frame, and bare bones leave Bounds alone', async () => {
  const { app, world, spawn, run, node } = await game();
  let changes = 0;
  const start = system({ rigs: query().with(Dynamic).without(AnimationPlayer) }, ({ rigs, commands }) => {
    for (const rig of rigs.entities()) commands.insert(rig, AnimationPlayer({ clip: 'Lift', time: 0.9, fade: 0 }));
  });
  const count = system({ boxes: query().changed(Bounds) }, ({ boxes }) => {
    changes += boxes.entities().length;
  });
  app.addSystems(PostUpdate, { start }, { in: AfterSpawn }).addSystems(Update, { count });
  const rig = await spawn('Rig.glb', Bounds);
  world.insert(rig, Dynamic);
  app.update(0.05);
  expect(world.read(rig, Bounds).max.y).toBeCloseTo(2.15);
  world.get(rig, AnimationPlayer).clip = 'Bend';
  run(0.1);
  changes = 0;
  run(0.3);
  expect(changes).toBe(0);
  world.spawn('Sword', ChildOf(node(rig, 'Hand')));
  run(0.5);
  // The elbow is at 1, the hand 1 beyond it, and the box around the sword turns with them.
  const turn = 0.45 * Math.PI;
  expect(world.read(rig, Bounds).max.y).toBeCloseTo(1 + 2 * Math.cos(turn) + Math.sin(turn));
});
