// One mistake gives one diagnostic, at the place where it was written.
import { expect, test } from 'vitest';
import { problemsOf } from './project.ts';

const WOLF = {
  'w.yaml': 'name: Wolf\nparams: { level: { default: 1, max: 9 } }\ncomponents:\n  Stats: { hp: = 10 / level }',
};
const ITEMS = { 't.csv': 'name,hp,base\nAxe,3,Wolf\nBow,n/a,Wolf\nCap,,Wlof\nDart,4,Wolf\n' };
const fromTable = (rest: string) => `name: = r.name\nfor: { r: { table: t.csv } }\n${rest}`;

test.each<[string, string, RegExp]>([
  ['a constant twice', 'constants: { n: 1 }\n---\nconstants: { n: 2 }', /^a.yaml:3 duplicate-name: .*a.yaml:1/],
  [
    'a broken constant that many use',
    'constants: { n: = 1 / 0 }\n---\nname: A\nfor: { i: [1, 2] }\nat: [= n, = n]',
    /^a.yaml:1 bad-formula/,
  ],
  [
    'constants in a prototype',
    'name: A\nconstants: { n: 1 }\nat: [= n, 0]\n---\nname: B\ntemplate: A',
    /^a.yaml:1 unknown-key: .*of their own/,
  ],
  ['a name that no formula could use', 'constants: { base-hp: 1 }', /^a.yaml:1 bad-value: .*"base-hp"/],
  ['constants in a file that does not parse', 'constants: { n: [ }\n---\nname: A\nat: [= n, 0]', /^a.yaml:\d syntax/],
  [
    'text that looks like a formula',
    'name: A\ncomponents: { Stats: { title: = levle } }\nparams: { level: 1 }',
    /^a.yaml:2 not-a-formula: .*"level"/,
  ],
  [
    'a typo beside a known name in text',
    'name: A\nparams: { n: 1 }\ncomponents: { Stats: { title: = n + m } }',
    /^a.yaml:3 unknown-name/,
  ],
  ['a comma in a list', 'name: A\nat: [= max(1, 2), 0, 0]', /^a.yaml:2 bad-formula: .*comma.*quotes/],
  ['a colon in a list', 'name: A\nat: [= true ? 1 : 2, 0, 0]', /^a.yaml:2 bad-formula: .*colon.*quotes/],
  ['a result of the wrong kind', 'name: A\nat: [= "x", 0]', /^a.yaml:2 bad-value: at\[0\] must be a number/],
  [
    'at beside a translation',
    'name: A\nat: [1, 2]\ncomponents: { Transform: { translation: [1, 2] } }',
    /^a.yaml:2 duplicate-key/,
  ],
  ['a circle of parameters', 'name: A\nparams:\n  a: = b\n  b: = a\nat: [= a, = b]', /^a.yaml:\d cycle: .*a > b > a/],
  ['a default out of range', 'name: A\nparams:\n  a: { default: 0, min: 1 }\nat: [= a, 0]', /^a.yaml:3 bad-argument/],
  [
    'an argument out of range',
    'name: A\nchildren:\n  - { template: Wolf, for: { i: [1, 10, 11] }, with: { level: = i } }',
    /^a.yaml:3 bad-argument: .*at most 9.*i = 10/,
  ],
  [
    'an argument that breaks a formula',
    'name: A\nchildren: [{ template: Wolf, with: { level: 0 } }]',
    /^w.yaml:4 bad-formula: .*zero.*level = 0/,
  ],
  [
    'an unknown argument of an override',
    'name: D\nchildren: [Wolf]\n---\nname: A\ntemplate: D\noverrides:\n  Wolf: { with: { levl: 2 } }',
    /^a.yaml:7 unknown-parameter: .*"level"/,
  ],
  ['with and a missing template', 'name: A\ntemplate: Wlof\nwith: { level: 2 }', /^a.yaml:2 unknown-prototype/],
  ['a parameter of a missing template', 'name: A\ntemplate: Wlof\nat: [= level, 0]', /^a.yaml:2 unknown-prototype/],
  [
    "a parent's parameter in a child's template",
    'name: A\nparams: { size: 1 }\nchildren: [B]\n---\nname: B\nat: [= size, 0]',
    /^a.yaml:6 unknown-name/,
  ],
  [
    'a typo in an entry that if drops',
    'name: A\nparams: { on: false }\nchildren:\n  - { if: = on, components: { Stats: { hpp: 1 } } }',
    /^a.yaml:4 unknown-field/,
  ],
  ['a typo in a loop that makes nothing', 'name: A\nfor: { i: [] }\nat: [= j, 0]', /^a.yaml:3 unknown-name/],
  ['if without =', 'name: A\nif: n > 1', /^a.yaml:2 bad-value: .*Write = n > 1/],
  [
    'a number for a loop',
    'name: A\nfor: { i: 3 }\n---\nname: B\ntemplate: A 1',
    /^a.yaml:2 bad-value: .*\{ count: 3 \}/,
  ],
  ['a range that goes the wrong way', 'name: A\nfor: { i: { from: 3, to: 1 } }', /^a.yaml:2 bad-value: .*step: -1/],
  ['one name for many', 'name: = "A" + (i > 0)\nfor: { i: { count: 9 } }', /^a.yaml:1 duplicate-name: .*"Atrue"/],
  ['too many prototypes', 'name: A\nfor: { i: { count: 1e9 } }', /^a.yaml:2 limit/],
  [
    'nested loops past the limit',
    'name: A\nchildren:\n  - for: { i: { count: 1000 } }\n    children: [{ for: { j: { count: 1000 } } }]',
    /^a.yaml:3 limit: .*1001000/,
  ],
  [
    'a missing table',
    'name: = r.name\nfor: { r: { table: tt.csv } }\n---\nname: B\ntemplate: Axe',
    /^a.yaml:2 missing-file: .*t.csv/,
  ],
  ['a missing column', fromTable('components: { Stats: { hp: = r.hpp } }'), /^a.yaml:3 bad-formula: .*"hpp".*"hp"/],
  ['a bad cell in a field', fromTable('components: { Stats: { hp: = r.hp } }'), /^t.csv:3 bad-value: .*n\/a/],
  ['a bad cell in a formula', fromTable('at: [= (r.hp ?? 1) * 2, 0]'), /^t.csv:3 bad-formula: .*n\/a/],
  ['a cell that names no prototype', fromTable('template: = r.base'), /^t.csv:4 unknown-prototype: .*"Wolf"/],
  [
    'a character without an entry',
    'name: A\ngrid:\n  legend: { "#": Wolf }\n  rows: |\n    #x\n    xx',
    /^a.yaml:5 unknown-character/,
  ],
  [
    'a typo in an unused legend entry',
    'name: A\ngrid:\n  legend: { "#": Wolf, o: Wlof }\n  rows: "##"',
    /^a.yaml:3 unknown-prototype/,
  ],
  [
    'a patch of nothing',
    'patch: Wlof\ncomponents: { Stats: { hp: = level } }',
    /^a.yaml:1 unknown-prototype: .*"Wolf"/,
  ],
  [
    'two patches of one field',
    'patch: Wolf\ncomponents: { Stats: { hp: 1 } }\n---\npatch: Wolf\ncomponents: { Stats: { hp: 2, flies: true } }',
    /^a.yaml:5 patch-conflict: Stats.hp.*a.yaml:2/,
  ],
  ['an alias that is a name', 'name: A\naliases: [Wolf]', /^a.yaml:2 duplicate-name/],
  [
    'a mixin with nothing to inherit',
    'name: M\nabstract: true\ncomponents: { Data: { n: = inherited * 2 } }\n---\nname: A\ntemplate: M\n---\nname: B\ntemplate: M',
    /^a.yaml:3 bad-formula: .*Nothing is inherited/,
  ],
])('%s', (_, text, expected) => {
  expect(problemsOf({ ...WOLF, ...ITEMS, 'a.yaml': text })).toEqual([expect.stringMatching(expected)]);
});

test('what was valid text stays text without a word, and appends and mixins never clash', () => {
  const text = `
- { name: === Camp ===, components: { Stats: { title: "=)" }, Data: [=, "==", "=x"] } }
- { name: Halved, abstract: true, components: { Stats: { hp: = 1 / (inherited - 4) } } }
- { patch: Wolf, components: { Stats: { tags: { $append: [a] }, hp: = inherited + 1 } } }
- { patch: Wolf, components: { Stats: { tags: { $append: [b] }, hp: = inherited + 1 } } }
- { name: Fence, grid: { legend: { "=": Wolf }, rows: "= =" } }`;
  expect(problemsOf({ ...WOLF, 'a.yaml': text })).toEqual([]);
});
