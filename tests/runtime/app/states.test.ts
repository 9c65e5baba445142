import { ChildOf, query, states, Update } from 'spawnwright';
import { expect, test } from 'vitest';
import { failureOf } from '../ecs/failure.ts';
import { boom, recorder } from './recorder.ts';

const Mode = states('Mode', ['Menu', 'Playing']);

function game(setUp = () => {}) {
  const recording = recorder();
  const { app, named } = recording;
  setUp(app);
  app.addStates(Mode).addSystems(Update, named('play'), { runIf: Mode.is('Playing') });
  for (const state of ['Menu', 'Playing'])
    app.addSystems(Mode.enter(state), named(`+${state}`)).addSystems(Mode.exit(state), named(`-${state}`));
  return { ...recording, mode: app.world.getResource(Mode) };
}

test('a transition runs exit, despawns what is scoped, and runs enter', () => {
  const { app, frame, mode } = game();
  const { world } = app;
  expect([frame(), frame()]).toEqual(['+Menu', '']);
  world.spawn(Mode.Scope('Menu'), ChildOf(world.spawn(Mode.Scope('Menu'))));
  const level = world.spawn(Mode.Scope('Playing'));
  mode.next = 'Playing';
  expect(frame()).toBe('-Menu +Playing play');
  expect([mode.current, mode.next, world.query(query()).entities()]).toEqual(['Playing', null, [level]]);
  mode.next = 'Playing';
  expect([frame(), world.isAlive(level)]).toEqual(['-Playing +Playing play', false]);
});

test('a game can start in another state', () => {
  expect(game((app) => app.insertResource(Mode({ current: 'Playing' }))).frame()).toBe('+Playing play');
});

test('a transition is completed though a system in it throws', () => {
  const { frame, mode } = game((app) => app.addSystems(Mode.exit('Menu'), { boom }));
  mode.next = 'Playing';
  expect(failureOf(frame)).toMatch(/"boom"/);
  expect(frame()).toBe('+Menu -Menu +Playing play');
});

test('unknown states, and states that were never added, are errors', () => {
  expect(failureOf(() => Mode.enter('Playng'))).toMatch(/Did you mean "Playing"/);
  expect(failureOf(() => Object.assign(game().mode, { next: 'Over' }))).toMatch(/^unknown-variant/);
  for (const [schedule, placement] of [[Mode.enter('Menu')], [Update, { runIf: Mode.is('Menu') }]]) {
    const { app, named, frame } = recorder();
    app.addSystems(schedule, named('show'), placement);
    expect(failureOf(frame)).toMatch(/app\.addStates\(Mode\)/);
  }
});
