import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { cli, folder } from '../../support/index.ts';
import { linkedGame } from '../linked-game.ts';

const FILES = {
  'assets/constants.yaml': 'constants:\n  unit: 5\n  base: = unit * 2\n',
  'assets/lamp.yaml': `name: Lamp
params:
  level: { default: 1, min: 1 }
  label: plain
at: [0, = level, 0]
components:
  PointLight: { range: = base * level }
  Label: = label
`,
  'assets/hall.yaml': `name: Hall
children:
  - { name: Plain, template: Lamp }
  - name: Listed
    template: Lamp
    for: { row: { table: lamps.csv } }
    with: { level: = row.level + 1 }
  - { name: Heir, template: Big, with: { label: big } }
template: Room
overrides:
  Changed: { with: { level: 8 } }
---
name: Big
template: Lamp
with: { level: 6 }
---
name: Room
children: [{ name: Changed, template: Lamp, with: { level: 2 } }]
`,
  'assets/lamps.csv': 'name,level\nA,2\n',
  'bright/lamp.yaml': 'patch: Lamp\ncomponents:\n  PointLight: { range: = inherited + unit }\n',
  'dim/lamp.yaml': 'patch: Lamp\ncomponents:\n  PointLight: { range: 1 }\n',
};
const run = (...args: string[]) => cli([...args, '--root', 'assets', '--keep-unknown'], { cwd: folder(FILES) });

test('--with follows the kind of each parameter, and show lists them', async () => {
  const flags = ['Lamp', '--with', 'level=3', '--with', 'label=007', '--json'];
  const [shown, spawned, wrong] = await Promise.all([
    run('show', ...flags),
    run('spawn', ...flags),
    run('show', 'Lamp', '--with', 'level=high'),
  ]);
  for (const { stdout } of [shown, spawned])
    expect(JSON.parse(stdout).components).toMatchObject({ PointLight: { range: 30 }, Label: '007' });
  expect(JSON.parse(shown.stdout).params.level).toEqual({ value: 3, default: 1, min: 1 });
  expect([wrong.status, wrong.stderr]).toEqual([1, expect.stringContaining('"level" must be a number')]);
});

test('--why follows a value through patches, constants, each "with" and cells', async () => {
  const flags = ['show', 'Hall', '--why', '--mod', 'bright'];
  const [text, json] = await Promise.all([run(...flags), run(...flags, '--json')]);
  expect(parse(text.stdout).children).toHaveLength(4);
  expect(text.stdout).toMatch(/range: 35 +# bright\/lamp\.yaml:3 {2}= inherited \+ unit\n/);
  expect(text.stdout).toMatch(/# +inherited 30 {2}lamp\.yaml:7 {2}= base \* level\n/);
  expect(text.stdout).toMatch(/translation: \[0, 3, 0\] +# lamp\.yaml:5 {2}= level\n/);
  const inputsOf = ({ why }) =>
    why
      .find(({ path }) => path[0] === 'range')
      .inherited.inputs.flatMap(({ name, value, file, line }) => `${name} ${value} ${file}:${line}`);
  const constants = ['base 10 constants.yaml:3', 'unit 5 constants.yaml:2'];
  expect(JSON.parse(json.stdout).children.map(inputsOf)).toEqual([
    [...constants, 'level 8 hall.yaml:11'],
    [...constants, 'level 1 lamp.yaml:3'],
    [...constants, 'level 3 hall.yaml:7', 'level 2 lamps.csv:2'],
    [...constants, 'level 6 hall.yaml:15'],
  ]);
});

test('check names the files of two mods that set one field by their places on disk', async () => {
  const flags = ['check', '--mod', 'bright', '--mod', 'dim'];
  const [text, json] = await Promise.all([run(...flags), run(...flags, '--json')]);
  expect(text.stdout).toMatch(/^dim\/lamp\.yaml:3:\d+: warning .* bright\/lamp\.yaml:3/);
  expect(JSON.parse(json.stdout).diagnostics).toMatchObject([{ file: '../dim/lamp.yaml', line: 3 }]);
});

test('--why shows what a recipe gives', async () => {
  const cwd = linkedGame({
    'src/game.ts': `import { recipe, t } from 'spawnwright';
import { Health } from './health.ts';
const Monster = recipe('Monster', { level: t.int() }, ({ level }) => [Health({ max: level * 7 })]);
export default (app) => void app.register(Health, Monster);`,
    'assets/prototypes/a.yaml': 'components: { Monster: { level: 2 }, Health: }',
  });
  const show = (...flags: string[]) => cli(['show', 'a', '--why', ...flags], { cwd });
  const [text, json] = await Promise.all([show(), show('--json')]);
  expect(text.stdout).toContain('# gives Health: { max: 14 }');
  expect(text.stdout).toContain('# not set; Monster gives 14');
  expect(JSON.parse(json.stdout).recipes).toEqual({ Monster: { Health: { max: 14 } } });
});
