import { component, query, system, t, World } from 'spawnwright';
import { expect, test } from 'vitest';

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
  for (const use of uses) expect(use).toThrow('This Pet came from a query loop that has ended');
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
