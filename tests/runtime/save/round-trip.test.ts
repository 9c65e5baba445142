import { ChildOf, component, Dynamic, Name, Timer, Transform, t, typedValue, writePlain } from 'spawnwright';
import { expect, test } from 'vitest';
import { dice } from '../../support/dice.ts';
import { Lever, Loot, Shy, Stats } from '../prototypes/fixtures.ts';
import { contents, Everything, game, Homing, Score, Stunned } from './game.ts';

const NUMBERS = [0, -0, 1, -7.25, 0.1 + 0.2, 1e300, 5e-324, Number.NaN, Infinity, -Infinity];
const TEXTS = ['', '__proto__', 'level/Door', 'NaN', '"\\\n', '\ud800', '$replace'];

/** Says who an entity is, on those that are saved. The others are known by their names. */
const Serial = component('Serial', t.int());

function play(seed: number, steps: number) {
  const kit = game({ types: [Serial] });
  const { world, levels, everyone, at } = kit;
  const { below, pick, some } = dice(seed);
  const root = levels.load('Cave');
  const fixed = [root, at(root, 'Wall'), at(root, 'Wall/Hook')];
  const movable = () => everyone().filter((entity) => !fixed.includes(entity));
  const [number, anyone] = [() => pick(NUMBERS), () => pick([null, ...everyone()])];
  const values = () => [
    Stats.patch({ hp: -below(9) }),
    Loot({ items: some(TEXTS) }),
    Stunned(number()),
    Shy,
    Name(pick(TEXTS)),
    Transform.patch({ translation: [number(), number(), number()] }),
    Lever.patch({ opens: anyone(), also: [anyone(), anyone()] }),
    Everything({
      number: number(),
      int: below(99),
      flag: below(2) === 0,
      text: pick(TEXTS),
      vec2: [number(), number()],
      vec4: [number(), 1, 2, number()],
      rotation: [number(), 0, 3, number()],
      color: { red: number(), green: 2, blue: 0.1, alpha: number() },
      timer: tick(new Timer(0.3, pick(['Once', 'Repeating'])), below(9) / 7),
      watch: below(9),
      file: pick(TEXTS),
      prototype: pick(['', 'Goblin']),
      inner: { a: number(), who: anyone() },
      pair: [number(), anyone()],
      mood: pick(['Idle', { Chasing: { prey: anyone() } }]),
      maybe: pick([null, { who: anyone() }]),
      byName: new Map(some(TEXTS).map((key) => [key, [anyone()]])),
      data: Object.fromEntries(some(TEXTS).map((key) => [key, [-0, null, key]])),
      effect: pick([null, typedValue(Homing, { on: anyone() })]),
    }),
  ];
  const operations = [
    () => world.spawn('Goblin', ...some(values(), 4)),
    () => world.spawn(Dynamic, ...some(values(), 4)),
    (entity) => world.spawn(pick(['Burning', 'Goblin']), ChildOf(entity)),
    (entity) => world.spawn(ChildOf(entity), pick(values())),
    (entity) => world.insert(entity, ...some(values(), 3)),
    (entity) => world.insert(entity, pick(['Burning', 'Goblin']), Dynamic),
    (entity) => world.remove(entity, pick([Stats, Lever, Loot, Shy, Name, Stunned, Transform])),
    (entity) => world.despawn(entity),
    (entity) => {
      const parent = anyone();
      if (parent === entity || world.descendantsOf(entity).includes(parent)) return;
      world.remove(entity, ChildOf);
      world.insert(entity, Dynamic, ...(parent ? [ChildOf(parent)] : []));
    },
    () => world.insertResource(Score({ points: below(99), leader: anyone() })),
  ];
  for (let i = 0; i < steps; i++) pick(operations)(pick(movable()) ?? world.spawn(Dynamic));
  for (const [i, entity] of movable().entries()) world.insert(entity, Serial(i));
  return kit;
}

function tick(timer: Timer, seconds: number): Timer {
  timer.tick(seconds);
  return timer;
}

/** Every entity with its values and children, in terms that do not depend on ids. */
function picture({ world, app, everyone }) {
  const label = (entity) =>
    world.isAlive(entity) ? `${world.find(entity, Serial)?.value ?? world.read(entity, Name)}` : null;
  const relabel = (plain, type) => {
    if (type === ChildOf) return label(plain);
    if (type === Score) return { ...plain, leader: label(plain.leader) };
    if (type === Lever) return { opens: label(plain.opens), also: plain.also.map(label) };
    if (type !== Everything) return plain;
    const { inner, pair, mood, maybe, byName, effect } = plain;
    return {
      ...plain,
      data: Object.entries(plain.data),
      inner: [inner.a, label(inner.who)],
      pair: [pair[0], label(pair[1])],
      mood: mood.Chasing ? label(mood.Chasing.prey) : mood,
      maybe: maybe && [label(maybe.who)],
      byName: Object.entries(byName).map(([key, list]) => [key, list.map(label)]),
      effect: effect && [label(effect['game::Homing'].on)],
    };
  };
  const plainOf = (type, value) => relabel(writePlain(type, value, app.registry), type);
  const describe = (entity) => ({
    prototype: world.prototypeOf(entity),
    children: world.childrenOf(entity).map(label),
    ...Object.fromEntries(
      world
        .componentsOf(entity)
        .filter((type) => !type.computed || type === ChildOf)
        .map((type) => [type.name, plainOf(type, world.read(entity, type))]),
    ),
  });
  return {
    count: everyone().length,
    score: world.findResource(Score) && plainOf(Score, world.readResource(Score)),
    entities: Object.fromEntries(everyone().map((entity) => [label(entity), describe(entity)])),
  };
}

test('a loaded world equals the saved one, and saves the same again', () => {
  const other = play(0, 10);
  for (let seed = 1; seed <= 80; seed++) {
    const played = play(seed, 40);
    const [text, expected] = [played.saves.serialize(), picture(played)];
    for (const kit of [other, played]) {
      expect(kit.saves.restore(text).warnings, `seed ${seed}`).toEqual([]);
      expect(picture(kit), `seed ${seed}`).toEqual(expected);
      expect(contents(kit.saves.serialize()), `seed ${seed}`).toEqual(contents(text));
    }
  }
});

test('a mutated save loads and can be saved again, or is refused with the world untouched', () => {
  const kit = play(3, 25);
  const text = kit.saves.serialize();
  const tokens = text.match(/"(?:\\.|[^"\\])*"|[^"{}[\],:]+|./g);
  const strangers = [
    'null',
    'true',
    '[]',
    '{}',
    '"__proto__"',
    '"level"',
    '"1"',
    '"2/Arm"',
    '"gone"',
    '"parent"',
    '-1',
  ];
  const { below, pick } = dice(1);
  const outcomes = new Set();
  for (let i = 0; i < 1000; i++) {
    const mutated = tokens.with(below(tokens.length), pick([pick(strangers), pick(tokens), ''])).join('');
    const before = [kit.everyone(), contents(kit.saves.serialize())];
    let outcome = 'loaded';
    try {
      kit.saves.restore(i % 50 === 0 ? text.slice(0, below(text.length)) : mutated);
    } catch (error) {
      outcome = error.code;
      expect([kit.everyone(), contents(kit.saves.serialize())]).toEqual(before);
    }
    if (outcome === 'loaded') kit.saves.restore(kit.saves.serialize());
    expect(['loaded', 'damaged-save', 'newer-save', 'missing-level'], mutated).toContain(outcome);
    outcomes.add(outcome);
  }
  expect([...outcomes]).toEqual(expect.arrayContaining(['loaded', 'damaged-save']));
});
