import {
  ChildOf,
  Commands,
  component,
  event,
  Name,
  offsetOf,
  optional,
  query,
  removed,
  resource,
  system,
  t,
  World,
} from 'spawnwright';
import { expect, test } from 'vitest';
import { failureOf } from './failure.ts';

const Health = component('Health', { current: t.number({ default: 10 }) });
const Burning = component('Burning', {}, { storage: 'sparse' });
const Score = resource('Score', { points: t.int() });
const Hit = event('Hit');

test.each([
  ['get', (world, id) => world.get(id, Health)],
  ['read', (world, id) => world.read(id, Health)],
  ['insert', (world, id) => world.insert(id, Health({ current: 1 }))],
  ['remove', (world, id) => world.remove(id, Health)],
  ['markChanged', (world, id) => world.markChanged(id, Health)],
])('%s on a stale id names the system, type and entity, and spares its successor', (_, use) => {
  const world = new World();
  const stale = world.spawn(Health);
  world.despawn(stale);
  const successor = world.spawn(Health({ current: 7 }));
  const heal = system(function heal() {
    use(world, stale);
  });
  expect(failureOf(() => world.run(heal))).toMatch(
    new RegExp(`^stale-entity: System "heal".*Health.*entity ${stale}:`),
  );
  expect(world.read(successor, Health)).toEqual({ current: 7 });
});

test('an id stays stale however often its place is reused', () => {
  const world = new World();
  const ids = Array.from({ length: 70_000 }, () => {
    const id = world.spawn();
    world.despawn(id);
    return id;
  });
  const alive = world.spawn();
  expect(new Set([...ids, alive]).size).toBe(70_001);
  expect(ids.filter((id) => world.isAlive(id))).toEqual([]);
});

test.each([
  ['spawn', (world) => world.spawn(Health)],
  ['spawnBatch', (world) => world.spawnBatch(2, Health)],
  ['despawn', (world, id) => world.despawn(id)],
  ['insert', (world, id) => world.insert(id, Health({ current: 0 }), Burning)],
  ['remove', (world, id) => world.remove(id, Health)],
  ['trigger', (world, id) => world.trigger(Hit(), id)],
])('%s inside a loop is refused whole, and the world works afterwards', (_, change) => {
  const world = new World();
  const goblin = world.spawn(Health, Name('Goblin'));
  const burn = system({ all: query(Health) }, function burn({ all }) {
    all.each((_health, id) => change(world, id));
  });
  expect(failureOf(() => world.run(burn))).toMatch(
    /^world-locked: System "burn" failed on entity \d+ "Goblin" of query\(Health\).*Use commands/,
  );
  expect(world.query(query(Health).without(Burning)).entities()).toEqual([goblin]);
  expect(world.read(goblin, Health).current).toBe(10);
  change(world, goblin);
});

test('a throwing system keeps its cause, and its commands are dropped', () => {
  const world = new World();
  world.spawn(Health, Name('Orc'));
  const cause = new TypeError('no luck');
  let promised = null;
  const risky = system({ all: query(Health, optional(Burning)).changed(Health) }, function risky({ all, commands }) {
    promised = commands.spawn(Health);
    all.each(() => {
      throw cause;
    });
  });
  expect(() => world.run(risky)).toThrow(expect.objectContaining({ code: 'system-failed', cause }));
  expect(failureOf(() => world.run(risky))).toMatch(
    /"Orc" of query\(Health, optional\(Burning\)\)\.changed\(Health\): no luck$/,
  );
  expect([world.isAlive(promised), world.query(query(Health)).count]).toEqual([false, 1]);
});

test('a missing resource or component is named', () => {
  const world = new World();
  const tally = system({ score: Score }, function tally() {});
  expect(failureOf(() => world.run(tally))).toMatch(/^missing-resource: System "tally".*Score/);
  expect(failureOf(() => world.get(world.spawn(Name('Rock')), Health))).toMatch(/^missing-component.*Health.*"Rock"/);
  expect(failureOf(() => world.query(query(Health)).single())).toMatch(/^not-single: query\(Health\).*matches 0/);
});

test('an id from commands says why it cannot be read yet', () => {
  const world = new World();
  expect(failureOf(() => world.get(new Commands(world).spawn(Health), Health))).toMatch(/commands are applied/);
});

test('a throwing hook is named, and the change and the other hooks are completed', () => {
  const world = new World();
  const seen = [];
  world.onAdd(Health, () => {
    throw new Error('oops');
  });
  world.onAdd(Health, (id) => {
    world.insert(id, Health({ current: 3 }));
    seen.push(id);
  });
  expect(failureOf(() => world.spawn(Health, Name('Imp')))).toMatch(
    /^hook-failed: An onAdd hook of Health failed on entity \d+ "Imp": oops$/,
  );
  expect(seen.map((id) => world.read(id, Health))).toEqual([{ current: 3 }]);
});

test('refuses to reparent inside a hook', () => {
  const world = new World();
  const [dying, home] = [world.spawn(Health), world.spawn()];
  const child = world.spawn(ChildOf(home));
  world.onRemove(Health, () => world.insert(child, ChildOf(dying)));
  expect(failureOf(() => world.despawn(dying))).toMatch(/^world-locked/);
  expect([world.read(child, ChildOf), world.childrenOf(home)]).toEqual([home, [child]]);
});

test('hooks that set each other off are stopped', () => {
  const world = new World();
  world.onAdd(Health, (id, { commands }) => commands.remove(id, Health));
  world.onRemove(Health, (id, { commands }) => commands.insert(id, Health));
  expect(failureOf(() => world.spawn(Health))).toMatch(/^limit/);
});

test.each([
  [() => Health({ curent: 1 }), /^unknown-field.*Did you mean "current"/],
  [() => Health({ current: 'ten' }), /^bad-value: Health\.current must be a number/],
  [() => component('Bad', { size: 3 }), /^bad-declaration.*"size"/],
  [() => component('Early', {}, { requires: [undefined] }), /^not-a-component: Early requires undefined/],
  [() => t.number({ min: 2, max: 1 }), /^bad-declaration/],
  [() => query(Score), /^not-a-component.*resource Score/],
  [() => removed(Score), /^not-a-component.*resource Score/],
  [() => offsetOf(Health, 'max'), /^unknown-field/],
  [() => system(async () => {}), /^bad-declaration.*async/],
  [() => system({ time: Score }, () => {}), /^bad-declaration.*"time"/],
  [(world) => world.run(system({ health: Health }, () => {})), /^bad-parameter.*Write query\(Health\)/],
  [(world) => world.run(system({ health: optional(Health) }, () => {})), /^bad-parameter.*Write query\(Health\)/],
  [(world) => world.spawn(Score()), /^not-a-component/],
  [(world) => world.spawnBatch(1.5, Health), /^bad-value/],
  [(world) => world.insertResource(Health()), /^not-a-resource.*component Health/],
  [(world) => world.insertResource(Object.create(null)), /^not-a-resource/],
  [(world) => world.query(query(Burning)).columns(() => {}), /^sparse-columns: .* Burning is a sparse component/],
  [(world) => world.insertOrSpawn(-3), /^id-taken: Cannot spawn entity -3: it is not a valid entity id/],
  [(world) => world.insertOrSpawn(world.spawn() + 2 ** 24), /^id-taken: .* its index, (\d+), belongs to entity \1/],
  [(world) => Object.assign(world.get(world.spawn(ChildOf(world.spawn())), ChildOf), { value: null }), /^read-only/],
])('misuse that JavaScript allows is explained (%#)', (misuse, message) => {
  expect(failureOf(() => misuse(new World()))).toMatch(message);
});

test('only the value of an event can be sent or triggered', () => {
  const world = new World();
  const [Ping, Flag] = [event('Ping'), component('Flag')];
  expect(() => world.send(Ping)).toThrow('Call the type, as in send(Ping())');
  expect(() => world.trigger(Flag())).toThrow('Flag is a component');
  expect(() => world.send(undefined)).toThrow('is not an event');
});
