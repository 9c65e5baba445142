import { Mesh3d, meshShape, typedValue } from 'spawnwright';
import { Collider, PhysicsMaterial, RigidBody, Velocity } from 'spawnwright/physics';
import { describe, expect, test } from 'vitest';
import { dice } from '../../support/dice.ts';
import { at, box, start } from './stage.ts';

const ICE = PhysicsMaterial({ friction: 0 });
const BALL = Collider({ Ball: 0.5 });

/** Triangles of one metre, each with vertices of its own, over the surface that `place` makes of a grid. */
function surface(columns, rows, place) {
  const cells = Array.from({ length: columns * rows }, (_, i) => [i % columns, Math.floor(i / columns)]);
  return cells.flatMap(([u, v]) => [
    [place(u, v), place(u, v + 1), place(u + 1, v)],
    [place(u + 1, v), place(u, v + 1), place(u + 1, v + 1)],
  ]);
}

const flat = (from, length) => surface(length, 4, (u, v) => [from + u, 0, v - 2]);

/** A closed box of 4 by 4 by 4 around the origin, facing out. */
const cube = [0, 1, 2].flatMap((axis) =>
  [1, -1].flatMap((side) =>
    surface(4, 4, (u, v) => {
      const point = [side * (u - 2), side * 2, v - 2];
      return [...point.slice(axis), ...point.slice(0, axis)];
    }),
  ),
);

const { below } = dice(1);

describe.each([
  ['anticlockwise', (triangle) => [triangle]],
  ['clockwise', (triangle) => [triangle.toReversed()]],
  ['at random', (triangle) => [below(2) ? triangle : triangle.toReversed()]],
  ['both ways', (triangle) => [triangle, triangle.toReversed()]],
])('a mesh that is wound %s', (_, wind) => {
  async function withMeshes(...meshes) {
    const stage = await start();
    for (const [i, triangles] of meshes.entries()) {
      const positions = triangles.flatMap(wind).flat(2);
      const indices = Array.from({ length: positions.length / 3 }, (_, index) => index);
      const Shape = meshShape(`Shape${i}`, {}, () => ({ positions, indices }));
      stage.app.register(Shape);
      stage.world.spawn(Mesh3d({ Custom: typedValue(Shape, {}) }), Collider('Mesh'), ICE);
    }
    return stage;
  }

  test('lets a box and a ball slide over its edges, and on to the next mesh', async () => {
    const { world, run, place } = await withMeshes(flat(-2, 12), flat(10, 14));
    const sliders = [box(0.5, 0.5, 0.5), BALL].map((shape, i) =>
      world.spawn(RigidBody, shape, ICE, at(0, 0.5, i * 1.7 - 0.8), Velocity({ linear: [10, 0, 0] })),
    );
    for (let tenth = 0; tenth < 20; tenth++) {
      run(0.1);
      for (const slider of sliders) expect(place(slider).y).toBeCloseTo(0.5, 2);
    }
    for (const slider of sliders) expect(world.read(slider, Velocity).linear.x).toBeCloseTo(10, 1);
  });

  test('and closed, stops what comes from outside and from inside', async () => {
    const { world, run, place } = await withMeshes(cube);
    const onTop = world.spawn(RigidBody, box(0.5, 0.5, 0.5), at(0.3, 4, 0.2));
    const inside = world.spawn(RigidBody, BALL, ICE, at(0, 0), Velocity({ linear: [5, 0, 4] }));
    const onRim = world.spawn(RigidBody, BALL, at(2.25, 3, 0.3), Velocity);
    run(2);
    expect(place(onTop).y).toBeCloseTo(2.5, 1);
    expect(place(inside)).toEqual({ x: expect.closeTo(1.5, 1), y: expect.closeTo(-1.5, 1), z: expect.closeTo(1.5, 1) });
    // A real edge still turns it aside.
    expect(world.read(onRim, Velocity).linear.x).toBeGreaterThan(1);
  });
});
