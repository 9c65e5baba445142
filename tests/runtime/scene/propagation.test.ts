import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import {
  ChildOf,
  createApp,
  GlobalTransform,
  Invisible,
  query,
  rotateVector,
  rotationFromDegrees,
  Transform,
  Visibility,
} from 'spawnwright';
import { expect, test } from 'vitest';

const triple = (part) => fc.tuple(part, part, part);
const transform = fc.record(
  {
    translation: triple(fc.integer({ min: -5, max: 5 })),
    rotation: triple(fc.integer({ min: -180, max: 180 })).map(rotationFromDegrees),
    scale: triple(fc.constantFrom(1, 0.5, -1, 1.5)),
  },
  { noNullPrototype: true },
);

const OPERATIONS = {
  spawn: (world, { transform }) => world.spawn(Transform(transform)),
  spawnChild: (world, { id, transform }) => world.spawn(Transform(transform), ChildOf(id)),
  spawnChain: (world, { id, transform }) =>
    world.spawn(Transform(transform), ChildOf(world.spawn(Transform(transform), ChildOf(id)))),
  spawnGroup: (world, { id, transform }) => world.spawn(Transform(transform), ChildOf(world.spawn(ChildOf(id)))),
  place: (world, { id, transform }) => world.insert(id, Transform(transform)),
  nudge: (world, { id }) => world.has(id, Transform) && world.get(id, Transform).translation.x++,
  unplace: (world, { id }) => world.remove(id, Transform),
  attach: (world, { id, other }) =>
    id !== other && !world.descendantsOf(id).includes(other) && world.insert(id, ChildOf(other)),
  detach: (world, { id }) => world.remove(id, ChildOf),
  show: (world, { id, visibility }) => world.insert(id, Visibility(visibility)),
  hide: (world, { id }) => world.insert(id, Visibility('Hidden')),
  inherit: (world, { id }) => world.remove(id, Visibility),
  despawn: (world, { id }) => world.despawn(id),
};
const operation = fc.record({
  kind: fc.constantFrom(...Object.keys(OPERATIONS)),
  who: fc.nat(999),
  other: fc.nat(999),
  transform,
  visibility: fc.constantFrom('Inherited', 'Visible', 'Hidden'),
});

const lineOf = (world, id) => [id, ...(world.has(id, ChildOf) ? lineOf(world, world.read(id, ChildOf)) : [])];

/** Where a point of an entity is in the world, by applying each transform above it in turn. */
function inWorld(world, id, point) {
  return lineOf(world, id)
    .filter((member) => world.has(member, Transform))
    .map((member) => world.read(member, Transform))
    .reduce(([x, y, z], { translation, rotation, scale }) => {
      const turned = rotateVector([x * scale.x, y * scale.y, z * scale.z], rotation);
      return ['x', 'y', 'z'].map((axis) => turned[axis] + translation[axis]);
    }, point);
}

function check(world, id) {
  const chosen = lineOf(world, id).map((member) => world.find(member, Visibility)?.value);
  deepStrictEqual(world.has(id, Invisible), chosen.find((own) => own && own !== 'Inherited') === 'Hidden');
  if (!world.has(id, Transform)) return;
  const { xAxis, yAxis, zAxis, translation } = world.read(id, GlobalTransform);
  for (const [x, y, z] of [
    [0, 0, 0],
    [1, 2, 3],
  ]) {
    const expected = inWorld(world, id, [x, y, z]);
    const errors = ['x', 'y', 'z'].map(
      (a, i) => xAxis[a] * x + yAxis[a] * y + zAxis[a] * z + translation[a] - expected[i],
    );
    deepStrictEqual(
      errors.filter((error) => !(Math.abs(error) < 1e-6)),
      [],
    );
  }
}

test('GlobalTransform and Invisible agree with working them out afresh', () => {
  const frames = fc.array(fc.array(operation, { maxLength: 8 }), { minLength: 8, maxLength: 14 });
  const property = fc.property(frames, (frames) => {
    const app = createApp();
    const { world } = app;
    const all = world.query(query());
    for (const operations of frames) {
      for (const { kind, who, other, ...given } of operations) {
        const ids = all.count > 0 ? all.entities() : [world.spawn()];
        OPERATIONS[kind](world, { ...given, id: ids[who % ids.length], other: ids[other % ids.length] });
      }
      app.update();
      for (const id of all.entities()) check(world, id);
    }
  });
  fc.assert(property, { seed: 23, numRuns: 80 });
});

test('only what moved, and what lies below it, counts as changed', () => {
  const app = createApp();
  const { world } = app;
  const root = world.spawn(Transform);
  const [arm] = world.spawnBatch(2, Transform, ChildOf(root));
  const hand = world.spawn(Transform, ChildOf(arm));
  const moved = world.query(query().changed(GlobalTransform));
  const frame = () => {
    app.update();
    return moved.entities().sort();
  };
  expect([frame().length, frame()]).toEqual([4, []]);
  world.get(arm, Transform).translation.y = 1;
  expect(frame()).toEqual([arm, hand]);
});

test('a long chain that was built from its tip is placed', () => {
  const app = createApp();
  const { world } = app;
  const links = world.spawnBatch(20_000, Transform({ translation: [1, 0, 0] }));
  for (let i = 1; i < links.length; i++) world.insert(links[i - 1], ChildOf(links[i]));
  app.update();
  expect(world.get(links[0], GlobalTransform).translation.x).toBe(20_000);
});
