import fc from 'fast-check';
import {
  createApp,
  event,
  FixedUpdate,
  hasResource,
  PostUpdate,
  PreUpdate,
  Render,
  resource,
  resourceChanged,
  Startup,
  system,
  systemSet,
  t,
  Update,
} from 'spawnwright';
import { expect, test } from 'vitest';
import { failureOf } from '../ecs/failure.ts';
import { boom, recorder } from './recorder.ts';

test('a frame runs the schedules in order, and a plugin is added once', () => {
  const { app, named, frame } = recorder();
  const plugin = () => {
    for (const schedule of [Render, PostUpdate, Update, FixedUpdate, PreUpdate, Startup])
      app.addSystems(schedule, named(schedule.name));
  };
  app.addPlugins(plugin, plugin);
  expect(frame(2 / 60)).toBe('Startup PreUpdate FixedUpdate FixedUpdate Update PostUpdate Render');
  expect(frame(0)).toBe('PreUpdate Update PostUpdate Render');
});

test('any rules without a cycle hold', () => {
  const drawn = fc.tuple(
    fc.shuffledSubarray([0, 1, 2, 3, 4, 5], { minLength: 6 }),
    fc.array(fc.tuple(fc.nat(5), fc.nat(5), fc.boolean())),
  );
  const property = fc.property(drawn, ([added, pairs]) => {
    const { app, named, frame } = recorder();
    const systems = named('0 1 2 3 4 5');
    const rules = pairs.filter(([a, b]) => a < b);
    for (const i of added) {
      const before = rules.filter(([a, , isBefore]) => isBefore && a === i).map(([, b]) => systems[b]);
      const after = rules.filter(([, b, isBefore]) => !isBefore && b === i).map(([a]) => systems[a]);
      app.addSystems(Update, { [i]: systems[i] }, { before, after });
    }
    const ran = frame().split(' ').map(Number);
    expect(ran.toSorted()).toEqual([0, 1, 2, 3, 4, 5]);
    for (const [a, b] of rules) expect(ran.indexOf(a)).toBeLessThan(ran.indexOf(b));
    if (rules.length === 0) expect(ran).toEqual(added);
  });
  fc.assert(property, { seed: 5, numRuns: 30 });
});

test('an order holds through nested sets, and through a set without systems', () => {
  const { app, named, frame } = recorder();
  const [Input, Keys, Physics, Looks] = ['Input', 'Keys', 'Physics', 'Looks'].map(systemSet);
  app.configureSet(Keys, { in: Input }).configureSet(Physics, { after: Input, before: Looks });
  app.addSystems(Update, named('sway blink'), { in: Looks }).addSystems(Update, named('read'), { in: Keys });
  expect(frame()).toBe('read sway blink');
});

test('a cycle is printed rule by rule, before anything runs', () => {
  const { app, named, frame, log } = recorder();
  const Ai = systemSet('Ai');
  const { aim, move, shoot } = named('aim move shoot');
  app.addSystems(Startup, named('start'));
  app.addSystems(Render, { aim }, { in: Ai }).addSystems(Render, { move }, { after: Ai });
  app.addSystems(Render, { shoot }, { after: move, before: aim });
  const [title, ...rules] = failureOf(frame).split('\n  ');
  expect(title).toBe('system-cycle: The systems of Render cannot be ordered:');
  expect(rules).toEqual([
    'shoot runs before aim',
    'shoot runs after move',
    'move runs after set Ai',
    'aim is in set Ai',
  ]);
  expect(log).toEqual([]);
});

test.each([
  [(app, a) => app.addSystems(Update, a), /^bad-parameter.*by name/],
  [(app, a) => app.addSystems({ a }), /^bad-parameter.*by name/],
  [(app) => app.addSystems(Update, { a: () => {} }), /^bad-parameter: "a" is not a system/],
  [(app, a) => app.addSystems(Update, { a, b: a }), /^duplicate-system/],
  [(app, a) => app.addSystems(Update, { a }, { after: [undefined] }), /^bad-parameter: "after" of a/],
  [(app, a) => app.addSystems(Update, { a }, { runIf: true }), /^bad-parameter: "runIf" of a/],
  [(app, a) => app.addSystems(Update, { a }, { after: boom }).update(), /^unknown-system: System "a"/],
  [(app) => app.register(undefined), /^bad-parameter/],
])('a bad setup is explained (%#)', (setUp, message) => {
  expect(
    failureOf(() =>
      setUp(
        createApp(),
        system(() => {}),
      ),
    ),
  ).toMatch(message);
});

test('conditions guard systems and sets, and each use has its own memory', () => {
  const { app, named, frame } = recorder();
  const Score = resource('Score', t.int());
  const [scored, Hud] = [resourceChanged(Score), systemSet('Hud')];
  app.addSystems(Update, named('a b'), { runIf: scored }).addSystems(Update, named('c'), { runIf: scored });
  app.configureSet(Hud, { runIf: hasResource(Score) }).addSystems(Update, named('hud'), { in: Hud });
  expect(frame()).toBe('');
  app.insertResource(Score);
  expect([frame(), frame()]).toEqual(['a b c hud', 'hud']);
  app.world.getResource(Score).value++;
  expect(frame()).toBe('a b c hud');
});

test('a throwing system ends its frame, and the next one runs', () => {
  const { app, named, frame } = recorder();
  app.addSystems(Update, { boom }, { runIf: ({ time }) => time.frame === 1 }).addSystems(Update, named('rest'));
  expect(failureOf(frame)).toBe('system-failed: System "boom" failed: boom');
  expect(frame()).toBe('rest');
});

test('each Startup system runs once, though another throws or it is added late', () => {
  const { app, named, frame } = recorder();
  app.addSystems(Startup, { boom, ...named('early') });
  expect(failureOf(frame)).toMatch(/"boom"/);
  expect(frame()).toBe('early');
  app.addSystems(Startup, named('late'));
  expect([frame(), frame()]).toEqual(['late', '']);
});

test.each([30, 60, 144, 500])('at %i frames a second, readers in every schedule get each event once', (rate) => {
  const Ping = event('Ping', t.int());
  const app = createApp();
  const heard = [PreUpdate, FixedUpdate, Update, Render].map((schedule) => {
    const all = [];
    app.addSystems(schedule, { listen: system({ pings: Ping }, ({ pings }) => all.push(...pings)) });
    return all;
  });
  app.addSystems(Update, { send: system(({ commands, time }) => time.frame <= 40 && commands.send(Ping(time.frame))) });
  for (let i = 0; i < 60; i++) app.update(1 / rate);
  for (const all of heard) expect(all).toEqual(Array.from({ length: 40 }, (_, i) => i + 1));
  expect(app.world.run(system({ pings: Ping }, ({ pings }) => pings))).toEqual([]);
});
