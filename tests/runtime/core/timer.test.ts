import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { component, query, Stopwatch, Timer, t, World } from 'spawnwright';
import { expect, test } from 'vitest';
import { failureOf } from '../ecs/failure.ts';

/** A timer in whole milliseconds, which has no rounding to get wrong. */
class ExactTimer {
  duration = 0;
  elapsed = 0;
  mode = 'Once';
  paused = false;
  finished = false;
  times = 0;

  tick(ms) {
    const repeats = this.mode === 'Repeating';
    this.times = 0;
    this.finished &&= !repeats;
    if (this.paused || this.finished) return;
    this.elapsed += ms;
    if (this.elapsed < this.duration) return;
    this.finished = true;
    if (!repeats) [this.times, this.elapsed] = [1, this.duration];
    else if (this.duration === 0) [this.times, this.elapsed] = [2 ** 32 - 1, 0];
    else [this.times, this.elapsed] = [Math.floor(this.elapsed / this.duration), this.elapsed % this.duration];
  }

  setMode(mode) {
    if (mode === 'Repeating' && this.mode === 'Once' && this.finished)
      [this.elapsed, this.finished] = [0, this.times > 0];
    this.mode = mode;
  }
}

const Cooldown = component('Cooldown', { timer: t.timer() });
const actions = ['tick', 'tick', 'tick', 'tick', 'duration', 'elapsed', 'mode', 'pause', 'reset'];
const steps = fc.array(
  fc.tuple(
    fc.constantFrom(...actions),
    fc.nat(12).map((n) => n * 50),
  ),
  { minLength: 30, maxLength: 60 },
);

test.each(['alone', 'as a field'])('a timer %s agrees with an exact model', (where) => {
  const property = fc.property(steps, (steps) => {
    const world = new World();
    const timer = where === 'alone' ? new Timer() : world.get(world.spawn(Cooldown), Cooldown).timer;
    const exact = new ExactTimer();
    for (const [action, ms] of steps) {
      if (action === 'tick') {
        timer.tick(ms / 1000);
        exact.tick(ms);
      } else if (action === 'mode') {
        timer.mode = ms < 200 ? 'Once' : 'Repeating';
        exact.setMode(ms < 200 ? 'Once' : 'Repeating');
      } else if (action === 'reset') {
        timer.reset();
        Object.assign(exact, { elapsed: 0, finished: false, times: 0 });
      } else if (action === 'pause') timer.paused = exact.paused = ms < 150;
      else [timer[action], exact[action]] = [ms / 1000, ms];
      const { finished, times, elapsed, duration } = exact;
      deepStrictEqual([timer.finished, timer.justFinished, timer.timesFinished], [finished, times > 0, times]);
      const errors = [
        timer.elapsed - elapsed / 1000,
        timer.remaining - Math.max(0, duration - elapsed) / 1000,
        timer.fraction - (duration === 0 ? 1 : Math.min(1, elapsed / duration)),
      ];
      deepStrictEqual(
        errors.filter((error) => !(Math.abs(error) < 1e-9)),
        [],
      );
    }
  });
  fc.assert(property, { seed: 11, numRuns: 200 });
});

test.each([
  [0.1, 60, 6],
  [1, 30, 30],
  [0.3, 1000, 300],
])('a timer of %d s ticked %i times a second finishes on every %ith of a million ticks', (duration, rate, period) => {
  const timer = new Timer(duration, 'Repeating');
  let wrong = 0;
  for (let i = 1; i <= 1e6; i++) if (timer.tick(1 / rate).timesFinished !== Number(i % period === 0)) wrong++;
  expect(wrong).toBe(0);
});

test('a stopwatch does not drift over a million ticks, and counts nothing while paused', () => {
  const watch = new Stopwatch();
  for (let i = 0; i < 1e6; i++) watch.tick(0.1);
  watch.paused = true;
  expect(watch.tick(5).elapsed).toBeCloseTo(1e5, 10);
});

test('an endless tick leaves a repeating timer working', () => {
  const timer = new Timer(1, 'Repeating').tick(Infinity);
  expect([timer.justFinished, timer.tick(0.5).elapsed]).toEqual([true, 0.5]);
});

test('each entity has a timer of its own, and seconds alone keep the declared mode', () => {
  const Gun = component('Gun', { every: t.timer({ default: { duration: 1, mode: 'Repeating' } }) });
  const world = new World();
  const ids = [world.spawn(Gun), world.spawn(Gun({ every: 0.25 }))];
  world.query(query(Gun)).each(({ every }) => every.tick(0.5));
  expect(ids.map((id) => world.read(id, Gun).every.timesFinished)).toEqual([0, 2]);
});

test('negative time, NaN and unknown modes are refused', () => {
  for (const misuse of [() => new Timer(-1), () => new Timer(1).tick(Number.NaN), () => new Timer(1, 'repeating')]) {
    expect(failureOf(misuse)).toMatch(/^bad-value/);
  }
});
