import { ChildOf, Commands, component, event, query, resource, system, t, World } from 'spawnwright';
import { expect, test } from 'vitest';
import { failureOf } from './failure.ts';

const Health = component('Health', t.number({ default: 10 }));
const Follows = component('Follows', t.entity());
const Score = resource('Score', { points: t.int() });
const Hit = event('Hit', { damage: t.number({ default: 1 }) });

test('commands wait, keep their order, and their ids can be used at once', () => {
  const world = new World();
  const [commands, later] = [new Commands(world), new Commands(world)];
  const leader = commands.spawn(Health(1));
  const follower = commands.spawn(Follows(leader), ChildOf(leader));
  const seen = [];
  later.insert(leader, Health(3));
  commands.insert(leader, Health(2));
  commands.add(() => seen.push(world.read(leader, Health)));
  commands.append(later);
  commands.insertResource(Score({ points: 4 }));
  commands.run(
    system({ score: Score }, ({ score }, bonus) => seen.push(score.points + bonus)),
    10,
  );
  commands.removeResource(Score);
  later.apply();
  expect(world.isAlive(leader)).toBe(false);
  commands.apply();
  expect(seen).toEqual([2, 14]);
  expect([world.read(leader, Health), world.read(follower, Follows)]).toEqual([3, leader]);
  expect(world.findResource(Score)).toBeUndefined();
  expect(failureOf(() => commands.append(new Commands(new World())))).toMatch(/^wrong-world/);
});

test('skips commands whose entity or parent is gone', () => {
  const world = new World();
  const warnings = [];
  world.onWarning = (message) => warnings.push(message);
  world.observe(Hit, () => expect.unreachable());
  const [victim, bystander] = world.spawnBatch(2, Health);
  world.run(
    system(function overkill({ commands }) {
      commands.despawn(victim);
      commands.despawn(victim);
      commands.remove(victim, Health);
      commands.trigger(Hit(), victim);
      commands.insert(victim, Health(5));
      commands.spawn(ChildOf(commands.spawn(ChildOf(victim))));
      commands.insertOrSpawn(bystander, ChildOf(victim));
      commands.insert(bystander, Health(1));
    }),
  );
  expect(world.query(query()).entities()).toEqual([bystander]);
  expect(world.read(bystander, Health)).toBe(1);
  expect(warnings).toHaveLength(4);
  expect(warnings[0]).toMatch(new RegExp(`"overkill".*Health.*entity ${victim} is gone`));
});

test('the commands after one that throws are still applied', () => {
  const world = new World();
  const commands = new Commands(world);
  commands.add(() => world.getResource(Score));
  const after = commands.spawn();
  expect(failureOf(() => commands.apply())).toMatch(/^missing-resource/);
  expect(world.isAlive(after)).toBe(true);
});

test("observers hear a target's own first, and end when stopped or despawned", () => {
  const world = new World();
  const [orc, elf] = world.spawnBatch(2, Health);
  const heard = [];
  const stop = world.observe(Hit, ({ damage }, { target }) => heard.push(['any', damage, target]));
  world.observe(
    Hit,
    (_, { target, commands }) => {
      heard.push(['own', target]);
      commands.despawn(target);
    },
    orc,
  );
  world.trigger(Hit());
  world.trigger(Hit({ damage: 2 }), orc, elf);
  expect(heard.splice(0)).toEqual([
    ['any', 1, null],
    ['own', orc],
    ['any', 2, orc],
    ['any', 2, elf],
  ]);
  expect(world.isAlive(orc)).toBe(false);
  stop();
  world.insertOrSpawn(orc);
  world.trigger(Hit(), orc);
  expect(heard).toEqual([]);
});

test.each(['onAdd', 'onRemove'])('an %s hook that stops itself still has its commands applied', (moment) => {
  const world = new World();
  const stop = world[moment](Health, (_, { commands }) => {
    stop();
    commands.spawn(Follows);
  });
  for (let i = 0; i < 2; i++) {
    world.despawn(world.spawn(Health));
    expect(world.query(query(Follows)).count).toBe(1);
  }
});

test('remove hooks see the whole tree that is being despawned', () => {
  const world = new World();
  const root = world.spawn(Health(1));
  world.spawn(Health(2), ChildOf(root));
  const seen = [];
  world.onRemove(Health, (id) => seen.push([world.read(id, Health), world.descendantsOf(root).length]));
  world.despawn(root);
  expect(seen).toEqual([
    [2, 1],
    [1, 1],
  ]);
});
