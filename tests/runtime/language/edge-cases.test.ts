import { loadPrototypes } from 'spawnwright/loader';
import { expect, test } from 'vitest';
import { load, newApp, problemsOf, spawned } from './project.ts';

test("a template that a formula chooses follows an heir's with, and an inherited parameter", () => {
  const app = load(`
{ name: Wolf, components: { Stats: { hp: 1 } } }
---
{ name: Orc, params: { axes: 1 }, components: { Stats: { hp: = axes * 10 } } }
---
{ name: Camp, params: { kind: Wolf }, template: = kind }
---
{ name: OrcCamp, template: Camp, with: { kind: Orc, axes: 3 } }
---
{ name: Base, params: { guard: Orc } }
---
{ name: Gate, templates: [Base, = guard], with: { axes: 2 } }
`);
  expect(['Camp', 'OrcCamp', 'Gate'].map((name) => spawned(app, name).Stats.hp)).toEqual([1, 30, 20]);
});

test('random in a loop, a template or a condition does not depend on the siblings before it', () => {
  const childrenOf = (before: string) =>
    spawned(
      load(`
constants: { kinds: [A, B, C, D] }
---
{ name: "= kind", for: { kind: = kinds } }
---
name: Room
children:
${before}
  - { name: Crate, for: { i: { count: "= floor(random(0, 50))" } }, if: "= random(0, 1) < 0.5" }
  - { template: "= pick(kinds)", for: { i: { count: 12 } } }
`),
      'Room',
    ).children.map(({ name }) => name);
  const alone = childrenOf('');
  expect(new Set(alone.slice(-12).map((name) => name[0])).size).toBeGreaterThan(1);
  expect(childrenOf('  - { name: Lamp }')).toEqual(['Lamp', ...alone]);
});

test('entries that are written alike, and repeated values of a loop, get their own random numbers', () => {
  const app = load(`
constants: { big: 1000000 }
---
name: Room
children:
  - name: "= 'N' + random(0, big)"
  - name: "= 'N' + random(0, big)"
  - { name: "= 'N' + random(0, big)", for: { i: [a, a] } }
`);
  expect(new Set(spawned(app, 'Room').children.map(({ name }) => name)).size).toBe(4);
});

test('$literal unwraps only text', () => {
  const app = load(
    '{ name: A, components: { Data: { a: { $literal: "= x" }, b: { $literal: [1] }, c: { $literal: 2 } } } }',
  );
  expect(spawned(app, 'A').Data).toEqual({ a: '= x', b: { $literal: [1] }, c: { $literal: 2 } });
});

test('two mods can remove the same component and the same child', () => {
  const app = load('{ name: Wolf, components: { Stats: {} }, children: [{ name: Tail }] }');
  for (const mod of ['one', 'two']) {
    const files = { 'a.yaml': '{ patch: Wolf, remove: [Stats], removeChildren: [Tail] }' };
    expect(loadPrototypes(app, files, { mod }).diagnostics).toEqual([]);
  }
  expect(spawned(app, 'Wolf')).toEqual({ name: 'Wolf', children: [] });
});

test.each([
  ['components: { Stats: { hp: 2 } }', 'remove: [Stats]', /Stats of "Wolf" is removed here, but set by/],
  ['remove: [Stats]', 'components: { Stats: { hp: 2 } }', /Stats.hp of "Wolf" is removed by/],
  [
    'overrides: { Tail: { components: { Stats: { hp: 2 } } } }',
    'removeChildren: [Tail]',
    /"Tail" of "Wolf" is removed/,
  ],
])('a patch with %s conflicts with one with %s', (first, second, message) => {
  const wolf = '{ name: Wolf, components: { Stats: {} }, children: [{ name: Tail }] }';
  const problems = problemsOf([wolf, `{ patch: Wolf, ${first} }`, `{ patch: Wolf, ${second} }`].join('\n---\n'));
  expect(problems).toEqual([expect.stringMatching(/^a.yaml:5 patch-conflict/)]);
  expect(problems[0]).toMatch(message);
});

test("a cell as a parameter's default is read as the field that uses it wants", () => {
  const app = newApp();
  load(
    {
      'items.csv': 'id,code,hp\nA,007,12\nB,1.50,\n',
      'a.yaml': `
name: = row.id
for: { row: { table: items.csv } }
params: { code: = row.code, hp: = row.hp }
components: { Stats: { title: = code, hp: = hp } }
`,
    },
    app,
  );
  expect(['A', 'B'].map((name) => spawned(app, name).Stats)).toMatchObject([
    { title: '007', hp: 12 },
    { title: '1.50', hp: 4 },
  ]);
});

test('a formula where none is read gets one diagnostic', () => {
  expect(problemsOf('{ name: A, params: { n: B }, aliases: [= n] }')).toEqual([expect.stringMatching(/not-a-formula/)]);
  const problems = problemsOf(`{ name: A, template: "= pick(['K', 'L'])" }`);
  expect(problems.filter((each) => each.includes('unknown-prototype'))).toHaveLength(1);
});
