import { type Entity, EntityMap, World } from 'spawnwright';
import { expect, test } from 'vitest';
import { dice } from '../../support/dice.ts';

const sorted = (entries) => [...entries].sort(([a], [b]) => a - b);

test.each([1, 2, 3])('an EntityMap behaves as a Map while ids are despawned and reused (seed %d)', (seed) => {
  const { below, pick } = dice(seed);
  const world = new World();
  const [actual, expected] = [new EntityMap<number | undefined>(), new Map<Entity, number | undefined>()];
  const ids = world.spawnBatch(4);
  const alive = [...ids];
  for (let step = 0; step < 1500; step++) {
    const [action, id] = [below(100), pick(ids.slice(-20))];
    if (action < 15) {
      const at = below(alive.length);
      world.despawn(alive[at]!);
      alive[at] = world.spawn();
      ids.push(alive[at]);
    } else if (action < 65) {
      const value = below(5) === 0 ? undefined : step;
      for (const map of [actual, expected]) map.set(id, value);
    } else if (action < 99) expect(actual.delete(id)).toBe(expected.delete(id));
    else for (const map of [actual, expected]) map.clear();
    const probe = pick(ids.slice(-20));
    expect([actual.size, actual.has(probe), actual.get(probe)]).toEqual([
      expected.size,
      expected.has(probe),
      expected.get(probe),
    ]);
    if (step % 20 === 0) expect(sorted(actual)).toEqual(sorted(expected));
  }
  expect([...actual.values()].sort()).toEqual([...expected.values()].sort());
});

test('entries can be deleted while iterating', () => {
  const map = new EntityMap<string>();
  for (const entity of new World().spawnBatch(3)) map.set(entity, `of ${entity}`);
  const seen: string[] = [];
  for (const [entity, value] of map) if (map.delete(entity)) seen.push(value);
  expect([seen.sort(), map.size]).toEqual([['of 1', 'of 2', 'of 3'], 0]);
});
