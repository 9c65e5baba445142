import { FixedUpdate, PreUpdate, Render, system, Update } from 'spawnwright';
import { expect, test } from 'vitest';
import { recorder } from './recorder.ts';

function game() {
  const { app, named, frame } = recorder();
  const systems = named('a b c');
  app.addSystems(FixedUpdate, named('fixed')).addSystems(Update, systems).addSystems(Render, named('draw'));
  return { app, frame, systems, stepping: app.stepping };
}

test('a paused game is still drawn, and steps by frames', () => {
  const { app, frame, stepping } = game();
  stepping.pause();
  expect([frame(), app.time.elapsed]).toEqual(['draw', 0]);
  stepping.stepFrame();
  expect([frame(), frame(), app.time.frame]).toEqual(['fixed a b c draw', 'draw', 1]);
  stepping.resume();
  expect(frame()).toBe('fixed a b c draw');
});

test('stepping by system counts one frame of time for the whole walk', () => {
  const { app, frame, stepping } = game();
  const walk = Array.from({ length: 4 }, () => {
    stepping.stepSystem();
    return [frame(), stepping.nextSystem];
  });
  expect(walk).toEqual([
    ['fixed draw', 'a'],
    ['a draw', 'b'],
    ['b draw', 'c'],
    ['c draw', undefined],
  ]);
  expect(app.time.elapsed).toBe(1 / 60);
});

test('breakpoints stop before a system, given as itself or by name', () => {
  const { frame, stepping, systems } = game();
  stepping.breakpoints.add(systems.b).add('c');
  expect([frame(), stepping.paused, frame()]).toEqual(['fixed a draw', true, 'draw']);
  stepping.stepFrame();
  expect(frame()).toBe('b draw');
  stepping.resume();
  expect([frame(), frame()]).toEqual(['c draw', 'fixed a draw']);
});

test('a PreUpdate system can step the game', () => {
  const { app, frame, stepping } = game();
  stepping.pause();
  app.addSystems(PreUpdate, { step: system(() => stepping.stepFrame()) });
  expect([frame(), frame(), app.time.frame]).toEqual(['fixed a b c draw', 'fixed a b c draw', 2]);
});
