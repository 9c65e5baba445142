import { component, createApp, GlobalTransform, query, system, Transform, t, World } from 'spawnwright';
import { expect, test } from 'vitest';
import { failureOf } from './failure.ts';

const Pet = component('Pet', { age: t.number(), name: t.string(), home: t.vec2() });

test('a view that is kept past its loop says so, and reaches no entity', () => {
  const world = new World();
  const entity = world.spawn(Pet({ age: 3, name: 'Rex' }));
  const kept = [];
  world.query(query(Pet)).each((pet) => kept.push(pet, pet.home));
  const [pet, home] = kept;
  const uses = [
    () => pet.age,
    () => pet.name,
    () => home.x,
    () => Object.assign(pet, { age: 9 }),
    () => Object.assign(pet, { name: 'Max' }),
  ];
  for (const use of uses) expect(use).toThrow('This Pet came from each, which has moved on');
  expect(world.read(entity, Pet)).toMatchObject({ age: 3, name: 'Rex' });
});

test('a system that is run inside a loop sees the writes that the loop makes afterwards', () => {
  const world = new World();
  const [first, second] = world.spawnBatch(2, Pet);
  const changes = system({ pets: query().changed(Pet) }, ({ pets }) => pets.entities());
  world.run(changes);
  const seen = [];
  world.query(query(Pet)).each((pet) => {
    pet.age++;
    seen.push(world.run(changes));
  });
  expect(seen).toEqual([[first], [second]]);
});

test('for...of can be left early, gives views that stay with their entity, and may change the world', () => {
  const world = new World();
  const [young, doomed, old, unvisited] = [1, 2, 9, 10].map((age) => world.spawn(Pet({ age })));
  const seen = [];
  for (const [pet, entity] of world.query(query(Pet))) {
    seen.push([pet, entity]);
    if (entity === young) world.despawn(doomed);
    if (pet.age > 5) break;
  }
  expect(seen.map(([pet, entity]) => [pet.age, entity])).toEqual([
    [1, young],
    [9, old],
  ]);

  const changed = query(Pet).changed(Pet);
  for (const [_, entity] of world.query(changed)) if (entity === old) world.get(unvisited, Pet).age = 0;
  expect([...world.query(changed)].map(([, entity]) => entity)).toEqual([unvisited]);
});

test('a write that would store NaN for a value that is no number, or reach GlobalTransform, is refused', () => {
  const world = new World();
  const entity = world.spawn(Pet({ age: 3, home: [1, 2] }), Transform);
  const attempts = (pet, global) =>
    [
      () => Object.assign(pet, { age: undefined }),
      () => Object.assign(pet.home, { y: 'far' }),
      () => Object.assign(global.translation, { x: 5 }),
      () => Object.assign(global, { xAxis: [2, 0, 0] }),
    ].map(failureOf);
  const readOnly =
    'read-only: GlobalTransform cannot be assigned to. It follows from Transform, so change that instead.';
  const expected = [
    'bad-value: Pet.age must be a number, not undefined.',
    'bad-value: Pet.home.y must be a number, not the text "far".',
    readOnly,
    readOnly,
  ];
  expect(attempts(world.get(entity, Pet), world.get(entity, GlobalTransform))).toEqual(expected);
  const inLoop = [];
  world.query(query(Pet, GlobalTransform)).each((pet, global) => inLoop.push(...attempts(pet, global)));
  expect(inLoop).toEqual(expected);
  expect(world.read(entity, Pet)).toMatchObject({ age: 3, home: { x: 1, y: 2 } });
});

test('a GlobalTransform that is inserted gives way to the one that follows from Transform', () => {
  const app = createApp();
  const entity = app.world.spawn(Transform({ translation: [1, 2, 3] }));
  app.update();
  app.world.insert(entity, GlobalTransform({ translation: [9, 9, 9] }));
  app.update();
  expect(app.world.read(entity, GlobalTransform).translation).toEqual({ x: 1, y: 2, z: 3 });
});
