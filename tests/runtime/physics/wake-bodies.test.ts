// A body at rest sleeps. Whatever takes away its reason to rest has to wake it.
import { ChildOf, Transform } from 'spawnwright';
import {
  BodySettings,
  CharacterController,
  Collider,
  CollisionLayers,
  Gravity,
  PhysicsMaterial,
  RigidBody,
  Sensor,
  Velocity,
} from 'spawnwright/physics';
import { expect, test } from 'vitest';
import { at, box, start } from './stage.ts';

const CUBE = box(0.5, 0.5, 0.5);
const put = (world, entity, y) => world.insert(entity, Transform.patch({ translation: [0, y, 0] }));
const falls = ({ y }) => y < 0;
const rises = ({ y }) => y > 0.7;
const moves = ({ x, y }) => Math.hypot(x, y - 0.5) > 0.2;

// biome-ignore format: a line for each change
const CHANGES = [
  ['Gravity is replaced', ({ world }) => world.insertResource(Gravity([0, 5, 0])), rises],
  ['Gravity is edited', ({ world }) => { world.getResource(Gravity).y = 5; }, rises],
  ['its gravity scale changes', ({ world, body }) => world.insert(body, BodySettings({ gravityScale: -1 })), rises],
  ['its layers change', ({ world, body }) => world.insert(body, CollisionLayers({ hits: [] })), falls],
  ['it grows', ({ world, body }) => world.insert(body, Transform.patch({ scale: 2 })), rises],
  ['it loses its collider', ({ world, body }) => world.insert(body, Sensor), falls],
  ['it is given a speed', ({ world, body }) => world.insert(body, Velocity({ linear: [5, 0, 0] })), moves],
  ['a weight is attached to it', ({ world, body }) => world.spawn(CUBE, ChildOf(body), at(6, 0.1), PhysicsMaterial({ density: 50 })), moves],
  ['the support is despawned', ({ world, support }) => world.despawn(support), falls],
  ['the support loses its collider', ({ world, support }) => world.remove(support, Collider), falls],
  ['the support is lowered', ({ world, support }) => put(world, support, -9), falls],
  ['the support is raised', ({ world, support }) => put(world, support, -0.2), rises],
  ["the support's parent is lowered", ({ world, holder }) => put(world, holder, -9), falls],
  ['the support is tilted', ({ world, support }) => world.insert(support, Transform.patch({ rotation: { degrees: [0, 0, 40] } })), moves],
  ['the support is scaled', ({ world, support }) => world.insert(support, Transform.patch({ scale: [1, 0.1, 1] })), moves],
  ['the support gets another shape', ({ world, support }) => world.insert(support, box(2, 0.05, 2)), moves],
  ['the support becomes a sensor', ({ world, support }) => world.insert(support, Sensor), falls],
  ["the support's layers change", ({ world, support }) => world.insert(support, CollisionLayers({ hits: [] })), falls],
  ['the support becomes dynamic', ({ world, support }) => world.insert(support, RigidBody('Dynamic')), falls],
  ['a block is spawned into it', ({ world }) => world.spawn(CUBE, at(0, -0.2)), moves],
  ['a block is moved into it', ({ world, block }) => world.insert(block, at(0, -0.2)), moves],
  ['a ball is thrown at it', ({ world }) => world.spawn(RigidBody, Collider({ Ball: 0.5 }), at(-1.6, 0.6), Velocity({ linear: [9, 0, 0] })), moves],
  ['a door closes on it', ({ world }) => world.spawn(RigidBody('KinematicVelocityBased'), CUBE, at(-1.5, 0.6), Velocity({ linear: [1, 0, 0] })), moves],
  ['a kinematic block jumps into it', ({ world, mover }) => world.insert(mover, at(0.6, 0.5)), moves],
  ['a door is put into it', ({ world, door }) => world.insert(door, at(0.6, 0.5)), moves],
  ['a character walks into it', ({ world }) => world.spawn(CharacterController({ velocity: [2, 0, 0], mass: 80 }), Collider({ Ball: 0.4 }), at(-1.5, 0.42)), moves],
];

const ON_OTHER_SUPPORTS = ['kinematic', 'a part of a body'].flatMap((kind) =>
  CHANGES.filter(([what]) => what.includes('support')).map(([what, ...rest]) => [what, kind, ...rest]),
);

test.each([...CHANGES.map(([what, ...rest]) => [what, 'alone', ...rest]), ...ON_OTHER_SUPPORTS])(
  'a sleeping body wakes when %s (the support is %s)',
  async (_, kind, change, hasHappened) => {
    const { world, run, place, physics } = await start();
    const holder = world.spawn(Transform, ...(kind === 'a part of a body' ? [RigidBody('Fixed')] : []));
    const support = world.spawn(box(2, 0.5, 2), at(0, -0.5), ChildOf(holder));
    if (kind === 'kinematic') world.insert(support, RigidBody('KinematicPositionBased'));
    const block = world.spawn(CUBE, at(20, 0));
    const door = world.spawn(RigidBody('KinematicVelocityBased'), CUBE, at(0, 30));
    const mover = world.spawn(RigidBody('KinematicPositionBased'), CUBE, at(0, 20));
    const body = world.spawn(RigidBody, CUBE, at(0, 0.5));
    run(3, 20);
    expect(physics.simulation.bodies.get(body).rapierBody.isSleeping()).toBe(true);
    change({ world, body, support, holder, block, door, mover });
    run(1.5, 20);
    expect(place(body)).toSatisfy(hasHappened);
  },
);

test('a body that sleeps on a slope slides when the slope turns to ice', async () => {
  const { world, run, place } = await start();
  const tilt = { rotation: { degrees: [0, 0, 15] } };
  const slope = world.spawn(box(20, 0.5, 2), at(0, 0, 0, tilt));
  const body = world.spawn(RigidBody, CUBE, PhysicsMaterial({ friction: 0.3 }), at(0, 1.04, 0, tilt));
  run(4, 20);
  expect(place(body).x).toBeCloseTo(0, 0);
  world.insert(slope, PhysicsMaterial({ friction: 0 }));
  run(2, 20);
  expect(place(body).x).toBeLessThan(-1);
});

test('a sleeping stack falls whole when its lowest box is taken elsewhere', async () => {
  const { world, run, place, floor } = await start();
  floor();
  const stack = [0.5, 1.5, 2.5].map((y) => world.spawn(RigidBody, CUBE, at(0, y)));
  run(4, 20);
  world.insert(stack[0], at(9, 0.5));
  run(2, 20);
  expect(stack.map((each) => place(each).y)).toEqual([0.5, 0.5, 1.5].map((y) => expect.closeTo(y, 1)));
});

test('a body stays asleep while things change far from it, and is stopped by a wall that was built as it slept', async () => {
  const { world, run, place, floor, physics } = await start();
  floor();
  const body = world.spawn(RigidBody, CUBE, at(0, 0.5));
  run(3, 20);
  world.spawn(CUBE, at(9, 0.5));
  world.insertResource(Gravity([0, -9.81, 0]));
  run(0.1, 20);
  expect(physics.simulation.bodies.get(body).rapierBody.isSleeping()).toBe(true);
  world.spawn(CUBE, at(1, 0.5));
  run(3, 20);
  world.insertResource(Gravity([20, -9.81, 0]));
  run(1, 20);
  expect(place(body).x).toBeCloseTo(0, 1);
});
