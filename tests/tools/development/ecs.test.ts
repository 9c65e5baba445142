import { component, query, system, Transform, Update } from 'spawnwright';
import { testGame } from 'spawnwright/testing';
import { expect, test } from 'vitest';
import { folder } from '../../support/folder.ts';

const Enemy = component('Enemy', {}, { storage: 'sparse' });

function start() {
  const play = testGame(() => {}, { root: folder() });
  const warnings = [];
  play.world.onWarning = (message) => warnings.push(message);
  return { play, app: play.app, world: play.world, warnings };
}

test.each([2, 5000])('a view that is kept for a later entity throws, among %i', (count) => {
  const { play, app, world } = start();
  world.spawnBatch(count, Transform, Enemy);
  const nearest = system({ enemies: query(Transform) }, ({ enemies }) => {
    let best = null;
    enemies.each((transform) => {
      if (!best || transform.translation.x < best.x) best = transform.translation;
    });
  });
  app.addSystems(Update, { nearest });
  expect(() => play.advance()).toThrow(/"nearest" failed on entity \d+ .* came from each, which has moved on/);
});

test('loops visit the same entities whether or not their views are being checked, and may nest', () => {
  const { world } = start();
  const many = world.spawnBatch(1500, Transform);
  for (const entity of many.slice(0, 2)) world.insert(entity, Enemy);
  const [all, enemies] = [world.query(query(Transform)), world.query(query(Transform).with(Enemy))];
  for (let run = 0; run < 20; run++) {
    enemies.each((enemy) => {
      all.each((transform) => transform.translation.x++);
      enemy.translation.y++;
    });
  }
  expect([many[0], many[1499]].map((entity) => world.read(entity, Transform).translation)).toEqual([
    { x: 40, y: 20, z: 0 },
    { x: 40, y: 0, z: 0 },
  ]);
});

test('a changed filter that is made anew for each call gets one warning, and one that is kept gets none', () => {
  const { world, warnings } = start();
  const kept = query().changed(Transform);
  for (let i = 0; i < 5; i++) for (const definition of [kept, query(Transform)]) world.query(definition).entities();
  expect(warnings).toEqual([]);
  for (let i = 0; i < 5; i++) world.query(query(Transform).changed(Transform)).entities();
  expect(warnings).toEqual([expect.stringContaining('query(Transform).changed(Transform)) is given a new definition')]);
});
