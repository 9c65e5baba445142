import { createApp, FixedUpdate, PreUpdate, Render, system, Update } from 'spawnwright';
import { expect, test } from 'vitest';
import { failureOf } from '../ecs/failure.ts';
import { boom, recorder } from './recorder.ts';

test.each([
  [{}, 0.125, 0.125, 2],
  [{ scale: 2 }, 0.125, 0.25, 4],
  [{ paused: true }, 0.125, 0, 0],
  [{}, 60, 0.25, 4],
  [{ maxDelta: 1, scale: 0.5 }, 60, 0.5, 8],
])('with %o a frame of %d s counts as %d s and %i fixed steps', (settings, real, delta, steps) => {
  const app = createApp();
  Object.assign(app.time, { fixedDelta: 1 / 16 }, settings);
  const seen = [];
  for (const schedule of [PreUpdate, FixedUpdate, Update, Render])
    app.addSystems(schedule, { note: system(({ time }) => seen.push(time.delta)) });
  app.update(real);
  expect(seen).toEqual([delta, ...Array(steps).fill(1 / 16), delta, delta]);
  expect([app.time.elapsed, app.time.realElapsed]).toEqual([delta, real]);
});

test.each([30, 60, 144])('a minute at %i frames a second has 3600 fixed steps', (rate) => {
  const { app, named, log } = recorder();
  app.addSystems(FixedUpdate, named('step'));
  for (let i = 0; i < rate * 60; i++) app.update(1 / rate);
  expect(log).toHaveLength(3600);
});

test('fixed steps do not pile up while frames fail', () => {
  const { app, named, frame } = recorder();
  app.addSystems(PreUpdate, { boom }, { runIf: ({ time }) => time.frame <= 50 }).addSystems(FixedUpdate, named('step'));
  for (let i = 0; i < 50; i++) failureOf(frame);
  expect(frame()).toBe('step');
});

test.each([
  ['scale', -1],
  ['scale', Infinity],
  ['maxDelta', Number.NaN],
  ['fixedDelta', 0],
])('time.%s cannot be %d', (name, value) => {
  const app = createApp();
  app.time[name] = value;
  expect(failureOf(() => app.update())).toContain(`bad-value: time.${name}`);
});
