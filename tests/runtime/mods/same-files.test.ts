// The tools validate with Ajv, and the loader does not. Both must accept the same files.
import fc from 'fast-check';
import { component, createApp, t } from 'spawnwright';
import { loadPrototypes } from 'spawnwright/loader';
import { expect, test } from 'vitest';
import { openLibrary } from '../../../tools/project/open-library.ts';
import { folder } from '../../support/folder.ts';

const custom = (schema) =>
  t.custom({ default: null, read: (plain) => plain, write: (held) => held, schema: () => schema });
const dice = custom({ type: 'string', pattern: '^\\dd\\d$', format: 'email' });
const range = custom({
  type: 'object',
  properties: { x: { type: 'integer', minimum: 1 } },
  required: ['x'],
  additionalProperties: false,
});
const FIELDS = {
  int: t.int({ min: 0, max: 9 }),
  number: t.number({ min: 0 }),
  flag: t.boolean(),
  text: t.string(),
  vec2: t.vec2(),
  vec3: t.vec3(),
  quat: t.rotation(),
  color: t.color(),
  timer: t.timer(),
  stopwatch: t.stopwatch(),
  pair: t.tuple([t.number(), dice]),
  choice: t.enum({ A: null, x: t.number(), y: dice }),
  maybe: t.option(dice),
  list: t.list(t.number()),
  rolls: t.list(dice),
  map: t.map(t.number()),
  ranges: t.map(range),
  data: t.data(),
  dice,
  range,
};
const Kit = component('Kit', FIELDS);

const leaf = fc.constantFrom(null, 0, 1, -1, 1.5, true, '', 'A', 'red', '2d6', 'Infinity', 'NaN', 'Once');
const key = fc.constantFrom(
  ...'x y z w A $replace $append $remove degrees lookAt Srgba duration elapsed mode'.split(' '),
);
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    leaf,
    fc.array(fc.oneof(fc.constantFrom(0, 1), tie('value')), { maxLength: 4 }),
    fc.dictionary(key, tie('value'), { maxKeys: 2 }),
  ),
}));

test('the tools and the loader find errors in the same documents', () => {
  const values = fc.sample(value, { seed: 17, numRuns: 150 });
  const written = [...new Set(values.map((each) => JSON.stringify(each)))];
  const lines = Object.keys(FIELDS).flatMap((field) => written.map((each) => `{ "${field}": ${each} }`));
  const documents = lines.map((line, i) => `{ "name": "P${i}", "components": { "Kit": ${line} } }`);
  const files = { 'a.json': `[${documents.join(',\n')}]` };
  const app = createApp((game) => void game.register(Kit));
  const rejected = ({ diagnostics }) =>
    new Set(diagnostics.flatMap(({ severity, line }) => (severity === 'error' ? lines[line - 1] : [])));

  const byTools = rejected(openLibrary({ assetsRoot: folder(files) }, app).checkAll());
  expect(rejected(loadPrototypes(app, files))).toEqual(byTools);
  expect(byTools).toContain('{ "dice": "red" }');
  expect(lines.length - byTools.size).toBeGreaterThan(100);
});
