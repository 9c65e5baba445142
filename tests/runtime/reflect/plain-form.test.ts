import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { component, readPlain, Stopwatch, Timer, TypeRegistry, t, World, writePlain } from 'spawnwright';
import { test } from 'vitest';

// JSON has no negative zero.
const number = fc.oneof(
  fc.double().map((n) => n + 0),
  fc.constantFrom(Infinity, -Infinity, Number.NaN),
);
const record = (model) => fc.record(model, { noNullPrototype: true });
const numbers = (...keys) => record(Object.fromEntries(keys.map((key) => [key, number])));
const seconds = fc.nat(40).map((n) => n / 8);
const clock = (make) =>
  fc.tuple(make, seconds, fc.boolean()).map(([made, delta, paused]) => Object.assign(made().tick(delta), { paused }));
const key = fc.oneof(fc.string(), fc.constantFrom('__proto__', 'constructor', '$remove', '$replace'));
const big = t.custom({ default: 0n, read: (plain) => BigInt(plain), write: (value) => String(value) });

/** Each is a field and the run-time values that it can hold. */
const LEAVES = {
  number: [t.number({ default: 3, min: 1 }), number],
  int: [t.int(), fc.integer()],
  boolean: [t.boolean({ default: true }), fc.boolean()],
  string: [t.string(), fc.oneof(fc.string(), fc.constant('NaN'))],
  vec2: [t.vec2(), numbers('x', 'y')],
  vec3: [t.vec3(), numbers('x', 'y', 'z')],
  vec4: [t.vec4(), numbers('x', 'y', 'z', 'w')],
  position: [t.position(), numbers('x', 'y', 'z')],
  scale: [t.scale(), numbers('x', 'y', 'z')],
  rotation: [t.rotation(), numbers('x', 'y', 'z', 'w')],
  color: [t.color(), numbers('red', 'green', 'blue', 'alpha')],
  timer: [
    t.timer(),
    clock(fc.tuple(seconds, fc.constantFrom('Once', 'Repeating')).map((args) => () => new Timer(...args))),
  ],
  stopwatch: [t.stopwatch(), clock(fc.constant(() => new Stopwatch()))],
  entity: [t.entity(), fc.option(fc.integer({ min: 1, max: 2 ** 40 }))],
  asset: [t.asset(), fc.constant('models/Rock.glb')],
  prototype: [t.prototype(), fc.constant('Goblin')],
  names: [t.enum(['Idle', 'Busy']), fc.constantFrom('Idle', 'Busy')],
  data: [t.data(), fc.json({ maxDepth: 2 }).map((text) => JSON.parse(JSON.stringify(JSON.parse(text))))],
  custom: [big, fc.bigInt()],
};

const WRAPPERS = [
  ([field, value]) => [t.struct({ oneThing: field, other: field }), record({ oneThing: value, other: value })],
  ([field, value]) => [t.tuple([t.string(), field]), fc.tuple(fc.string(), value)],
  ([field, value]) => [t.enum({ None: null, Some: field }), fc.oneof(fc.constant('None'), record({ Some: value }))],
  ([field, value]) => [t.option(field), fc.option(value)],
  ([field, value]) => [t.list(field), fc.array(value, { maxLength: 2 })],
  ([field, value]) => [
    t.map(field),
    fc.array(fc.tuple(key, value), { maxLength: 2 }).map((entries) => new Map(entries)),
  ],
];

test.each(Object.keys(LEAVES))('a %s field, however nested, comes back equal from JSON and from a world', (kind) => {
  const registry = new TypeRegistry();
  const cases = fc.array(fc.nat(WRAPPERS.length - 1), { maxLength: 3 }).chain((wrappers) => {
    const [field, values] = wrappers.reduce((inner, i) => WRAPPERS[i](inner), LEAVES[kind]);
    return values.map((value) => ({ field, value }));
  });
  const property = fc.property(cases, ({ field, value }) => {
    const Holder = component('Holder', field);
    deepStrictEqual(
      readPlain(Holder, JSON.parse(JSON.stringify(writePlain(Holder, value, registry))), registry),
      value,
    );
    const world = new World();
    deepStrictEqual(world.read(world.spawn(Holder(value)), Holder), value);
  });
  fc.assert(property, { seed: 17, numRuns: 60 });
});
