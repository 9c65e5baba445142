import { expect, test } from 'vitest';
import { detectingJsonFormat } from '../../../runtime/prototypes/read/json-format.ts';
import { game } from './fixtures.ts';

const OTHERS = 'constants: { n: 2, tint: { a: red }, label: Hall }\n---\nname: Wall';
const GRID = 'grid:\n  legend: { "#": Wall, .: Wall }\n';

function problemsOf(text: string): string[] {
  const { diagnostics, hints } = game().check({ 'a.yaml': `${text}\n`, 'b.yaml': OTHERS });
  return [...diagnostics, ...hints].map(
    ({ line, column, severity, message }) => `${line}:${column} ${severity} ${message}`,
  );
}

test.each([
  ['components:\n  Stats:\n    hp: = n > 1 ? 2 : 3 # tough', '3:9 error', '"= n > 1 ? 2 : 3".'],
  ['components:\n  Notes: = "Level: " + n', '2:10 error', `'= "Level: " + n'`],
  ['components: { Stats: { hp: = n > 1 ? 2 : 3, moveSpeed: 1 } }', '1:28 error', '"= n > 1 ? 2 : 3".'],
  ['components:\n  PointLight: { color: = tint["a"], range: 2 }', '2:24 error', `'= tint["a"]'`],
  ['components:\n  PointLight: {\n    color: = tint[label]\n  }', '3:12 error', '"= tint[label]"'],
  ['at: [= max(1, 2), 0, 0]', '1:6 error', 'quotes'],
  ['at: [= n ? 1 : 2, 0, 0]', '1:6 error', 'quotes'],
  ['components: { Stats: { hp: = max(n, 2) } }', '1:28 error', 'quotes'],
  ['components: { Stats: { hp: = max(n, 2), moveSpeed: = min(n, 2) } }', '1:28 error', '"= max(n, 2)"'],
  ['components: { Notes: = label + " #" + n }\nchildren: []', '1:22 error', `'= label + " #" + n'`],
  ['components:\n  Notes: = label + " #" + n', '2:10 hint', '#'],
  ['components:\n  Notes: =label + " #" + n', '2:10 hint', `'=label + " #" + n'`],
  ['components:\n  Notes: = label #1', '2:10 hint', '"= label #1"'],
  ['components:\n  Notes: = Room #1', '2:10 hint', '"= Room #1"'],
  ['overrides:\n  **/Flame:\n    components: { Shy: }', '2:3 error', '"**/Flame"'],
  ['overrides:\n  *Hat: { components: { Shy: } }', '2:3 error', '"*Hat"'],
  ['removeChildren:\n  - *Hat', '2:5 error', '"*Hat"'],
  ['removeChildren: [**/Old Flame, Arm]', '1:18 error', '"**/Old Flame"'],
  ['removeChildren: [**/Flame]', '1:18 error', '"**/Flame"'],
  [`${GRID}  rows: |\n     .\n    ...`, '4:6 error', '"rows: |2"'],
  [`${GRID}  rows: |\n     #\n    ###`, '4:6 error', '"rows: |2"'],
  [`${GRID}  rows: |\n     #\n     ##`, '4:6 hint', '"rows: |2"'],
  [`${GRID}  rows: >\n    ##\n    ..`, '3:3 error', '"rows: |"'],
  [`${GRID}  rows:\n    .#\n    ..`, '3:3 error', '"rows: |"'],
  [`${GRID}  rows:\n    ..\n    ##\n    ..`, '3:3 error', '"rows: |"'],
  [`${GRID}  rows:\n    ##\n    ..`, '3:3 error', '"rows: |"'],
  [`${GRID}  rows:\n    ##\n    ##`, 'error', '"rows: |"'],
  [`${GRID}  rows:\n    - ..\n    - ##`, '5:7 error', 'in quotes'],
  [`${GRID}  rows:\n    - . #.`, '4:9 error', 'in quotes'],
  [`${GRID}  rows: [.., ##, ..]`, '3:14 error', 'in quotes'],
  ['grid:\n  legend: { #: Wall }\n  rows: "#"', '2:13 error', '"#"'],
  ['grid:\n  legend:\n    #: Wall\n    .: Wall\n  rows: |\n    .#', '6:6 error', 'needs quotes'],
  ['grid:\n  legend:\n    #: Wall\n  rows: "#"', 'error', 'quotes'],
  ['grid:\n  legend:\n    @: Wall\n  rows: "@"', '3:5 error', '"@"'],
])('%j gives one diagnostic with the fix', (text, place, fix) => {
  const problems = problemsOf(text);
  expect(problems).toEqual([expect.stringContaining(place)]);
  expect(problems[0]).toContain(fix);
});

test.each([
  'components:\n  Stats:\n    hp: = n * 2 # twice as tough',
  "grid: { rows: '#',\n          cell: 2,\n          legend: { '#': Wall } }",
  `${GRID}  rows: |2\n     #\n    ###`,
  `${GRID}  rows: |\n    ###\n     #\n  # The end.`,
  `${GRID}  rows:\n    - " #"\n    - .. # The door.`,
  'components:\n  Notes:\n    grid:\n      rows: >\n        a\n        b',
])('%j is left alone', (text) => {
  expect(problemsOf(text)).toEqual([]);
});

test.each([
  ['{ "constants": { "n": 1 } }', 1],
  ['[{ "patch": "Wolf", "at": [1, 2, 3] }]', 1],
  ['{ "grid": { "legend": {}, "rows": [] } }', 1],
  ['{ "constants": { "n": 1 ', 1],
  ['{ "major": 1, "patch": "2" }', 0],
  ['{ "constants": { "g": 9.8 }, "solver": "euler" }', 0],
  ['{ "name": "Level", "grid": [[0, 1]] }', 0],
])('among other JSON files, %s has %i documents', (text, count) => {
  const context = {
    path: 'a.json',
    registry: game().app.registry,
    keepUnknown: false,
    files: new Set<string>(),
    report() {},
  };
  expect(detectingJsonFormat.read(new TextEncoder().encode(text), context).documents).toHaveLength(count);
});
