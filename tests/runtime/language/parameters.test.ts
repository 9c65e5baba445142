import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { Commands, params, Transform } from 'spawnwright';
import { expect, test } from 'vitest';
import { failureOf } from '../ecs/failure.ts';
import { load, problemsOf, Stats, spawned } from './project.ts';

const WOLF = `
name: Wolf
params:
  level: { default: 1, min: 1 }
  element: { default: Fire, oneOf: [Fire, Ice] }
components:
  Stats: { hp: = level * 10, title: = element, tags: [wolf] }
children:
  - { name: Tooth, for: { i: { count: = level } } }
`;
const file = (...documents: string[]) => [WOLF, ...documents].join('\n---\n');

test('every way of spawning takes params, beside components', () => {
  const { world } = load(WOLF);
  const [three, place] = [params({ level: 3 }), Transform.patch({ translation: [1, 2, 3] })];
  const [commands, plain] = [new Commands(world), world.spawn()];
  const entities = [
    world.spawn('Wolf', three, place),
    ...world.spawnBatch(2, 'Wolf', place, three),
    commands.spawn('Wolf', three, place),
    plain,
  ];
  commands.insert(plain, 'Wolf', three, place);
  commands.apply();
  const summary = (entity) => [
    world.read(entity, Stats).hp,
    world.childrenOf(entity).length,
    world.read(entity, Transform).translation.z,
  ];
  expect(entities.map(summary)).toEqual(entities.map(() => [30, 3, 3]));
  expect(world.read(world.spawn('Wolf'), Stats).hp).toBe(10);
});

test.each([
  [['Wolf', params({ levl: 2 })], /^unknown-parameter: .*"levl".*Did you mean "level"/],
  [['Wolf', params({ level: '2' })], /^bad-argument: .*must be a number/],
  [['Wolf', params({ level: 0 })], /^bad-argument: .*at least 1/],
  [['Wolf', params({ element: 'Fier' })], /^bad-argument: .*Did you mean "Fire"/],
  [['Wolf', params({ level: 1.5 })], /^bad-value: .*count must be a whole number.*level = 1.5/],
  [['Wolf', params({ level: 1e9 })], /^limit: /],
  [['Rock', params({ level: 1 })], /^unknown-parameter: /],
  [['Wolf', params({}), params({})], /^bad-parameter: .*once/],
  [[params({})], /^bad-parameter: .*after the name/],
])('a bad spawn throws, and spawns nothing (%#)', (args, message) => {
  const { world } = load(file('name: Rock'));
  expect(failureOf(() => world.spawn(...args))).toMatch(message);
  expect(world.spawn()).toBe(1);
});

test('NaN and functions are refused where they are written', () => {
  expect(() => params({ level: Number.NaN })).toThrow(/"level".*NaN/);
  expect(() => params({ list: [() => 1] })).toThrow(/"list".*Function/);
});

test('ever new values do not grow the heap', () => {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const { world } = load('name: Spark\nparams: { power: 1 }\ncomponents: { Stats: { hp: = power } }');
  const heapAfter = (from: number, to: number) => {
    for (let power = from; power < to; power++) world.despawn(world.spawn('Spark', params({ power })));
    collect();
    return process.memoryUsage().heapUsed;
  };
  const before = heapAfter(0, 3000);
  // An expansion that is kept takes more than 3 kB, so 12,000 would take 36 MB.
  expect(heapAfter(3000, 15_000) - before).toBeLessThan(8e6);
});

test('templates that share a parameter get one value, and their common base applies once', () => {
  const app = load(
    file(
      'name: Big\ntemplate: Wolf\nwith: { level: = level + 1 }\ncomponents: { Stats: { tags: { $append: [= "big" + level] } } }',
      'name: Icy\ntemplate: Wolf\nwith: { element: Ice, level: 5 }\ncomponents: { Stats: { tags: { $append: [= "icy" + level] } } }',
      'name: A\ntemplates: [Icy, Big]',
      'name: B\nchildren: [{ templates: [Icy, Big], with: { level: 2 } }]',
    ),
  );
  const summary = ({ Stats: { hp, title, tags }, children }) => [hp, title, tags, children.length];
  expect(summary(spawned(app, 'Big'))).toEqual([20, 'Fire', ['wolf', 'big2'], 2]);
  expect(summary(spawned(app, 'A'))).toEqual([50, 'Ice', ['wolf', 'big5', 'icy5'], 5]);
  expect(summary(spawned(app, 'A', params({ level: 3 })))).toEqual([30, 'Ice', ['wolf', 'big3', 'icy3'], 3]);
  expect(summary(spawned(app, 'B').children[0])).toEqual([20, 'Ice', ['wolf', 'big2', 'icy2'], 2]);
});

test("an override's with keeps what earlier layers did to the child", () => {
  const app = load(
    file(
      'name: Den\nchildren: [{ name: Pet, template: Wolf, with: { level: 2, element: Ice } }]',
      `name: Lair
template: Den
removeChildren: [Pet/Tooth 0]
overrides:
  Pet: { components: { Stats: { hp: = inherited + 1, tags: { $append: [pet] } } }, children: [{ name: Collar }] }
  Pet/Tooth 1: { at: [1, 2, 3] }`,
      'name: A\ntemplate: Lair\nparams: { n: 3 }\noverrides: { Pet: { with: { level: = n } } }',
      'name: Named\ntemplate: Den\noverrides: { Pet/Tooth 1: { components: { Stats: { title: gold } } } }',
      'name: Both\ntemplates: [Named, A]',
    ),
  );
  const [pet] = spawned(app, 'A', params({ n: 4 })).children;
  expect(pet.Stats).toMatchObject({ hp: 41, title: 'Ice', tags: ['wolf', 'pet'] });
  expect(pet.children.map(({ name }) => name)).toEqual(['Tooth 1', 'Tooth 2', 'Tooth 3', 'Collar']);
  expect(pet.children[0].Transform.translation).toEqual([1, 2, 3]);
  expect(spawned(app, 'Both').children[0].children[0]).toMatchObject({ name: 'Tooth 1', Stats: { title: 'gold' } });
});

test('a prototype may contain itself, while an if ends that', () => {
  const branch = (condition: string) =>
    `name: Branch\nparams: { depth: 3 }\nchildren:\n  - { template: Branch, for: { side: [L, R] }, if: ${condition}, with: { depth: = depth - 1 } }`;
  const { world } = load(branch('= depth > 0'));
  expect(world.descendantsOf(world.spawn('Branch'))).toHaveLength(14);
  expect(problemsOf(branch('true'))).toEqual([expect.stringMatching(/^a.yaml:4 limit: .*End it with an "if"/)]);
});

test('a template, of a child or of the prototype, may be a parameter', () => {
  const app = load(
    file('name: Rock', 'name: A\nparams: { base: Rock, item: Rock }\ntemplate: = base\nchildren: [= item]'),
  );
  const { Stats: stats, children } = spawned(app, 'A', params({ base: 'Wolf', item: 'Wolf', level: 2 }));
  expect([stats.hp, children.map(({ name }) => name)]).toEqual([20, ['Tooth 0', 'Tooth 1', 'Wolf']]);
});

test('inherited is the field without this patch, in every notation', () => {
  const app = load(
    file(
      'name: Base\nat: [1, 2, 3]\ndegrees: [0, 30, 0]\ncomponents: { Stats: { bonus: { a: 5 } } }',
      `name: A
template: Base
at: [= inherited + 1, = inherited.x, = inherited * 2]
degrees: [0, = inherited + 60, 0]
components:
  Stats: { hp: = inherited * 2, cooldown: = inherited / 4, bonus: { a: = inherited + 1, b: = inherited + 1 } }`,
    ),
  );
  const { Transform: place, Stats: stats } = spawned(app, 'A');
  expect(place.translation).toEqual([2, 1, 6]);
  expect(place.rotation[1]).toBeCloseTo(Math.SQRT1_2, 12);
  expect(stats).toMatchObject({ hp: 8, cooldown: { duration: 0.5 }, bonus: { a: 6, b: 1 } });
});

test('a patch sees and sets the parameters of its target, and may add a mixin', () => {
  const app = load(
    file(
      'name: Pup\ntemplate: Wolf',
      'name: Elder\nabstract: true\ncomponents: { Stats: { hp: = inherited * 2 } }',
      'patch: Wolf\ntemplate: Elder\nparams: { rank: 0 }\nwith: { level: 2 }\ncomponents: { Stats: { bonus: { rank: = rank + level } } }',
    ),
  );
  expect(spawned(app, 'Pup').Stats).toMatchObject({ hp: 40, bonus: { rank: 2 } });
  expect(spawned(app, 'Pup', params({ rank: 5, level: 3 })).Stats).toMatchObject({ hp: 60, bonus: { rank: 8 } });
});
