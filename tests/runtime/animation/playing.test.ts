import {
  Animating,
  AnimationPlayer,
  ChildOf,
  GlobalTransform,
  MorphWeights,
  PostUpdate,
  Propagating,
  readPlain,
  system,
  Transform,
  writePlain,
} from 'spawnwright';
import { expect, test } from 'vitest';
import { glb, instance } from '../../support/gltf.ts';
import { CLIPS, riggedGlb, turn } from '../../support/rigged.ts';
import { stage } from './stage.ts';

test('instances play on their own, from YAML, a glTF property or code, and share one read of the file', async () => {
  const { world, log, spawn, run, angle, node } = await stage(
    {},
    {
      'Slow.yaml': '{ template: Rig.glb, components: { AnimationPlayer: { clip: Bend, speed: 0.5 } } }',
      'Level.glb': glb({ nodes: [instance('Back', 'Rig.glb', { AnimationPlayer: '(clip: "Bend", speed: -1)' })] }),
    },
  );
  const all = [
    await spawn('Slow'),
    await spawn('Level.glb'),
    await spawn('Rig.glb', AnimationPlayer({ clip: 'Bend' })),
  ];
  const blob = await spawn('Rig.glb', AnimationPlayer({ clip: 'Grow' }));
  run(1.2);
  expect([...all, blob].map(angle)).toEqual([54, 72, 18, 0].map((degrees) => expect.closeTo(degrees, 2)));
  expect(world.read(node(blob, 'Blob'), MorphWeights).weights).toEqual([expect.closeTo(0.2), 0]);
  expect(log.reads).toEqual(['Rig.glb']);
});

test('keyframes are freed with the last instance, and time runs before they arrive', async () => {
  const { app, world, log, spawn, settle, angle } = await stage();
  world.despawn(await spawn('Rig.glb'));
  app.update(0);
  const root = world.spawn('Rig.glb', AnimationPlayer({ clip: 'Bend' }));
  app.update(0.2);
  expect([world.read(root, AnimationPlayer).time, angle(root)]).toEqual([0.2, 0]);
  await settle();
  expect(angle(root)).toBeCloseTo(18);
  expect(log.reads).toEqual(['Rig.glb', 'Rig.glb']);
});

test.each([
  ['STEP', [2, 1, 0, 2, 3, 0], [1, 1, 1, 3]],
  ['LINEAR', [2, 1, 0, 2, 3, 0], [1, 1.5, 2, 3]],
  // From 1 with a slope of 4 to 3 with a slope of 8, in half a second.
  ['CUBICSPLINE', [9, 9, 9, 2, 1, 0, 0, 4, 0, 0, 8, 0, 2, 3, 0, 9, 9, 9], [1, 1.40625, 1.75, 3]],
])('%s keys, before, between and at the end', async (interpolation, values, expected) => {
  const channel = { node: 'Crate', path: 'translation', times: [0.5, 1], values, interpolation };
  const { app, world, spawn, height } = await stage({ clips: [['A', [channel]]] });
  const root = await spawn('Rig.glb', AnimationPlayer({ clip: 'A', paused: true }));
  const heightAt = (time) => {
    world.get(root, AnimationPlayer).time = time;
    app.update(0.1);
    return height(root);
  };
  expect([0.25, 0.625, 0.75, 1].map(heightAt)).toEqual(expected);
  expect(heightAt(0.625)).toBe(expected[1]);
});

test('rotations take the short way, and scale is animated', async () => {
  const channels = [
    { node: 'Elbow', path: 'rotation', times: [0, 1], values: [...turn(0), ...turn(280)] },
    { node: 'Crate', path: 'scale', times: [0, 1], values: [1, 1, 1, 5, 1, 1] },
  ];
  const { world, spawn, run, angle, node } = await stage({ clips: [['A', channels]] });
  const root = await spawn('Rig.glb', AnimationPlayer({ clip: 'A' }));
  run(0.25);
  expect(angle(root)).toBeCloseTo(-20);
  expect(world.read(node(root, 'Crate'), Transform).scale.x).toBeCloseTo(2);
});

test('a change of clip fades, an interrupted fade does not jump, and what no clip animates goes to rest', async () => {
  const { app, world, spawn, run, angle, height } = await stage();
  const root = await spawn('Rig.glb', AnimationPlayer({ clip: 'Left', fade: 1 }));
  const player = world.get(root, AnimationPlayer);
  for (let i = 0; i < 5; i++) {
    player.clip = 'Right';
    app.update(0.05);
  }
  expect([angle(root), player.time]).toEqual([expect.closeTo(45, 1), expect.closeTo(0.25)]);
  player.clip = 'Lift';
  app.update(0);
  expect(angle(root)).toBeCloseTo(45, 1);
  run(0.5);
  expect([angle(root), height(root)]).toEqual([expect.closeTo(22.5, 1), expect.closeTo(0.5)]);
  run(0.75);
  player.clip = '';
  run(0.5);
  // The clip that fades out plays on: it is at 0.75 s.
  expect([angle(root), height(root)]).toEqual([0, expect.closeTo(0.75)]);
  run(0.5);
  expect(height(root)).toBe(0);
});

test('a clip that does not repeat finishes once, holds still, and can start again or run back', async () => {
  const { world, log, spawn, run, node, height } = await stage();
  const root = await spawn('Rig.glb', AnimationPlayer({ clip: 'Lift', repeat: false }));
  const player = world.get(root, AnimationPlayer);
  run(1, 60);
  expect([player.finished, height(root)]).toEqual([true, 2]);
  world.get(node(root, 'Crate'), Transform).translation.y = 7;
  run(1);
  expect([log.triggered, log.sent, height(root)]).toEqual([['Lift finished'], ['Lift finished'], 7]);
  player.time = 0;
  run(0.5);
  expect([player.finished, height(root)]).toEqual([false, expect.closeTo(1)]);
  player.speed = -1;
  run(1);
  expect([player.finished, height(root), log.triggered.length]).toEqual([true, 0, 2]);
});

test.each([1, -1])('a player restored from its plain form goes on where it was, at speed %i', async (speed) => {
  const { app, world, log, spawn, run, height } = await stage();
  const first = await spawn('Rig.glb', AnimationPlayer({ clip: 'Lift', repeat: false, speed }));
  const restored = () => {
    const plain = writePlain(AnimationPlayer, world.read(first, AnimationPlayer), app.registry);
    return spawn('Rig.glb', AnimationPlayer(readPlain(AnimationPlayer, plain, app.registry)));
  };
  run(0.3);
  expect(height(await restored())).toBe(height(first));
  run(1);
  const late = await restored();
  run(0.2);
  expect([height(late), log.triggered.length]).toEqual([1 + speed, 2]);
});

test('what hangs from a bone follows it in the same frame, after a game has adjusted the pose', async () => {
  const { app, world, spawn, node, angle } = await stage();
  const root = await spawn('Rig.glb', AnimationPlayer({ clip: 'Right' }));
  const held = await spawn('Rig.glb', ChildOf(node(root, 'Hand')));
  const raise = system(() => void Object.assign(world.get(node(root, 'Shoulder'), Transform).translation, { y: 5 }));
  app.addSystems(PostUpdate, { raise }, { after: Animating, before: Propagating });
  world.insert(root, AnimationPlayer({ clip: 'Left', fade: 0 }));
  app.update(0.01);
  expect(world.read(held, GlobalTransform).translation).toEqual({ x: expect.closeTo(-1), y: expect.closeTo(6), z: 0 });
  expect(angle(held)).toBe(0);
});

test('a player on a node moves only that node and those below it', async () => {
  const both = [...CLIPS[2][1], ...CLIPS[3][1]];
  const { world, spawn, run, node, angle, height } = await stage({ clips: [['Both', both]] });
  const root = await spawn('Rig.glb');
  world.insert(node(root, 'Crate'), AnimationPlayer({ clip: 'Both' }));
  run(0.25);
  expect([angle(root), height(root)]).toEqual([0, expect.closeTo(0.5)]);
  world.insert(node(root, 'Shoulder'), AnimationPlayer({ clip: 'Both' }));
  world.despawn(node(root, 'Crate'));
  run(0.5);
  expect(angle(root)).toBeCloseTo(45);
});

test('a player follows edits to its prototype, and a new export whose nodes and keys differ', async () => {
  const yaml = (clip) => ({
    'A.yaml': `{ template: Rig.glb, components: { AnimationPlayer: { clip: ${clip}, fade: 0 } } }`,
  });
  const { world, save, settle, spawn, run, node, angle, height } = await stage({}, yaml('Left'));
  const root = await spawn('A');
  save(yaml('Lift'));
  run(0.5);
  expect([angle(root), height(root)]).toEqual([0, expect.closeTo(1)]);

  const clips = [['Lift', [{ node: 'Crate', path: 'translation', times: [0, 2], values: [0, 0, 0, 0, 20, 0] }]]];
  const edit = (document, find) => {
    const barrel = document.createNode('Barrel');
    document.getRoot().getDefaultScene().addChild(barrel);
    document.getRoot().listAnimations()[0].listChannels()[0].setTargetNode(barrel);
    find('Hand').dispose();
  };
  expect(save({ 'Rig.glb': await riggedGlb({ clips, edit }) })).toEqual([]);
  await settle();
  run(1);
  expect([height(root), world.read(node(root, 'Barrel'), Transform).translation.y]).toEqual([0, expect.closeTo(15)]);
});

test('an unknown clip is a diagnostic at its line, and from code one warning', async () => {
  const { world, log, save, spawn, run } = await stage();
  const root = await spawn('Rig.glb', AnimationPlayer({ clip: 'Bent' }));
  run(0.2);
  expect(log.warnings).toEqual([
    `The AnimationPlayer of entity ${root} "Rig" has no clip "Bent". Did you mean "Bend"? Its clips are: Left, Right, Bend, Lift, Grow.`,
  ]);
  world.spawn(AnimationPlayer({ clip: 'Bend' }));
  run(0.2);
  expect(log.warnings[1]).toContain('Neither it nor an ancestor has AnimationClips');
  const yaml = (clip) =>
    `template: Rig.glb\noverrides:\n  Crate:\n    components:\n      AnimationPlayer:\n        clip: ${clip}`;
  expect(save({ 'Good.yaml': yaml('Lift'), 'Bad.yaml': yaml('Lifts') })).toMatchObject([
    { code: 'unknown-clip', file: 'Bad.yaml', line: 6, message: expect.stringContaining('Did you mean "Lift"?') },
  ]);
});

test.each([
  [{ times: [0, 1], values: [0, Number.NaN, 0, 0, 1, 0] }, 'holds NaN'],
  [{ times: [1, 0], values: [0, 0, 0, 0, 1, 0] }, 'in order'],
  [{ times: [0, 1], values: [0, 1, 0] }, 'do not make 2 keys'],
  [{ times: [0, 1], values: [0, 0, 0, 0, 1, 0], interpolation: 'BOUNCY' }, 'unknown interpolation'],
])('damaged keyframes fail by name, and spare the pose and the other clips: %#', async (keys, why) => {
  const clips = [['Bad', [{ node: 'Crate', path: 'translation', ...keys }]], ...CLIPS];
  const { world, settle, run, angle, height } = await stage({ clips });
  const root = world.spawn('Rig.glb', AnimationPlayer({ clip: 'Bad', speed: Number.NaN, time: Number.NaN }));
  await expect(settle()).rejects.toThrow(new RegExp(`Rig.glb#Animation0.*${why}`));
  run(0.5);
  expect([height(root), world.read(root, AnimationPlayer).time]).toEqual([0, 0]);
  world.get(root, AnimationPlayer).clip = 'Left';
  run(0.5);
  expect(angle(root)).toBeCloseTo(90);
});
