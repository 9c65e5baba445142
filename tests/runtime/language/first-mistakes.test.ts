// The mistakes of someone who is new to the language. Each gets one diagnostic, at its place, with the fix.
import { component, createApp, t } from 'spawnwright';
import { loadPrototypes } from 'spawnwright/loader';
import { expect, test } from 'vitest';

const Stats = component('Stats', { hp: t.number(), speed: t.number() });

function problemsOf(text: string, table = 'name,hp\n'): string[] {
  const app = createApp((app) => app.register(Stats));
  const { diagnostics } = loadPrototypes(app, { 'a.yaml': text, 'b.yaml': 'constants: { base: 2 }', 't.csv': table });
  return diagnostics.map(({ file, line, message }) => `${file}:${line} ${message}`);
}

const patchOf = (field: string) =>
  `---\npatch: = row.name\nfor: { row: { table: t.csv } }\ncomponents: { Stats: { ${field}: = row.hp } }\n`;

test.each([
  ['components: { Stats: { hp: base * 2 } }', 'For a formula, write = base * 2.'],
  ['components: { Stats: { hp: $base } }', 'For a formula, write = base.'],
  ['{ params: { rank: 1 }, components: { Stats: { hp: rank } } }', 'For a formula, write = rank.'],
  ['components: { Stats: { hp: lots } }', 'not the text "lots".'],
  ['children: [{ for: { count: 5 } }]', 'Write { i: { count: 5 } }.'],
  ['children: [{ for: { from: 1, to: 5 } }]', 'Write { i: { from: 1, to: 5 } }.'],
  ['for: { table: t.csv }', 'Write { row: { table: t.csv } }.'],
  ['children: [{ if: = base == Fire }]', 'If it is text, put it in quotes. Choose from: base.'],
  ['constant: { top: 1 }\n---\ncomponents: { Stats: { hp: = top } }', 'Did you mean "constants"?'],
  ['constants: { top-hp: 1 }\n---\ncomponents: { Stats: { hp: = top-hp } }', 'does not start with a digit.'],
  ['constants: { c: "#ff00x0" }\n---\ncomponents: { PointLight: { color: = c } }', 'It comes from the constant c.'],
  [
    '{ name: A, params: { rank: 1 } }\n---\n{ name: B, children: [{ template: A, with: { rank: base } }] }',
    'For a formula, write = base.',
  ],
])('%s', (text, ending) => {
  expect(problemsOf(text).map((problem) => problem.slice(-ending.length))).toEqual([ending]);
});

test('a prototype that is named by its file may be dropped', () => {
  expect(problemsOf('if: = base > 2')).toEqual([]);
});

test('a colour without quotes is reported at its constant, and not where that is used', () => {
  expect(problemsOf('constants:\n  glow: #ff0000\n---\ncomponents: { PointLight: { color: = glow } }')).toEqual([
    expect.stringMatching(/^a\.yaml:2 # starts a comment/),
  ]);
});

test('a loop variable may be called count', () => {
  expect(problemsOf('children: [{ name: Pile, for: { count: [1, 2] } }]')).toEqual([]);
});

test('a misspelt name in a table of patches is reported once, at its row', () => {
  expect(problemsOf(`name: Troll\n${patchOf('hp')}${patchOf('speed')}`, 'name,hp\nTroll,1\nTrol,2\n')).toEqual([
    't.csv:3 There is no prototype named "Trol". Did you mean "Troll"?',
  ]);
});

test('two rows that patch one field name each other', () => {
  expect(problemsOf(`name: Troll\n${patchOf('hp')}`, 'name,hp\nTroll,1\nTroll,2\n')).toEqual([
    expect.stringMatching(/^t\.csv:3 Stats\.hp of "Troll" is also set by the patch at t\.csv:2\./),
  ]);
});
