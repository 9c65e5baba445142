import { vec3 } from 'gl-matrix';
import { Bounds, ChildOf, createApp, Mesh3d, Transform } from 'spawnwright';
import { expect, test, vi } from 'vitest';
import { dice } from '../../support/dice.ts';

const list = ({ x, y, z }) => [x, y, z];
const cuboid = (size) => Mesh3d({ Cuboid: { size } });

/** Carries each corner of each cuboid up to the root, one transform at a time. */
function expectedBox(world, root) {
  const points = [root, ...world.descendantsOf(root)].flatMap((part) => {
    if (!world.has(part, Mesh3d)) return [];
    const size = list(world.read(part, Mesh3d).Cuboid.size);
    return Array.from({ length: 8 }, (_, corner) => {
      const point = size.map((side, axis) => side * (((corner >> axis) & 1) - 0.5));
      for (let at = part; at !== root; at = world.parentOf(at)) {
        if (!world.has(at, Transform)) continue;
        const { translation, rotation, scale } = world.read(at, Transform);
        vec3.multiply(point, point, list(scale));
        vec3.transformQuat(point, point, [...list(rotation), rotation.w]);
        vec3.add(point, point, list(translation));
      }
      return point;
    });
  });
  const corner = (pick) => [0, 1, 2].map((axis) => (points.length ? pick(...points.map((point) => point[axis])) : 0));
  return [...corner(Math.min), ...corner(Math.max)];
}

test.each([1, 2, 3, 4, 5, 6])('Bounds follows any edits of nested trees (seed %i)', (seed) => {
  const { below, pick, some } = dice(seed);
  const app = createApp();
  const { world } = app;
  const triple = (most) => [below(most) + 1, below(most) + 1, below(most) + 1];
  const pose = () =>
    Transform({ translation: triple(9), rotation: { degrees: triple(360) }, scale: [pick([-1, 1, 2]), 1, 0.5] });
  let all = [];
  const spawn = (...more) => all.push(world.spawn(...some([Bounds], 4), ...some([pose(), cuboid(triple(4))]), ...more));
  const edits = [
    ...Array(4).fill((entity) => spawn(ChildOf(entity))),
    ...Array(3).fill((entity) => world.insert(entity, pose())),
    (entity) => world.insert(entity, cuboid(triple(4))),
    (entity) => world.insert(entity, Bounds({ min: [7, 7, 7] })),
    (entity) => world.remove(entity, pick([Bounds, Mesh3d, Transform, ChildOf])),
    (entity) => below(2) || world.despawn(entity),
    (entity, parent = pick(all)) => {
      if (parent !== entity && !world.descendantsOf(entity).includes(parent)) world.insert(entity, ChildOf(parent));
    },
  ];
  for (let frame = 0; frame < 120; frame++) {
    for (let count = below(6); count > 0; count--) {
      if (all.length < 3) spawn();
      pick(edits)(pick(all));
      all = all.filter((entity) => world.isAlive(entity));
    }
    app.update();
    for (const root of all.filter((entity) => world.has(entity, Bounds))) {
      const { min, max } = world.read(root, Bounds);
      expect([...list(min), ...list(max)]).toEqual(expectedBox(world, root).map((value) => expect.closeTo(value, 6)));
    }
  }
});

test('a frame reads as much for a level of 2,000 meshes as for one of 20', () => {
  const readsFor = (count) => {
    const app = createApp();
    const { world } = app;
    const level = world.spawn(Bounds, Transform);
    const add = (x) => world.spawn(cuboid([1, 1, 1]), Transform({ translation: [x, 0, 0] }), ChildOf(level));
    const parts = Array.from({ length: count }, (_, i) => add(i));
    app.update();
    // The outermost of all comes inwards, which a union that can only grow would miss.
    world.get(parts.at(-1), Transform).translation.x = 0;
    world.despawn(parts[1]);
    add(-3);
    const read = vi.spyOn(world, 'read');
    app.update();
    const reads = read.mock.calls.length;
    expect(world.read(level, Bounds)).toMatchObject({ min: { x: -3.5 }, max: { x: count - 1.5 } });
    return reads;
  };
  const few = readsFor(20);
  expect(few).toBeGreaterThan(0);
  expect(readsFor(2000)).toBe(few);
});
