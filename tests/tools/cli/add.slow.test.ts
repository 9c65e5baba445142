import path from 'node:path';
import { expect, test } from 'vitest';
import { findTemplate, readTemplate } from '../../../generators/app/templates.ts';
import { type Files, folder, readFiles, readText } from '../../support/folder.ts';
import { cli, STACK_TRACE } from '../../support/process.ts';

const INDEX = 'src/components/index.ts';
const MANIFEST = JSON.stringify({ dependencies: { spawnwright: '*' } });

const game = (files: Files = {}) =>
  folder({
    'package.json': MANIFEST,
    [INDEX]: "export * from './spin.ts';\n",
    'src/components/spin.ts':
      "// Like component('Shiny').\nexport const Spin = component('Spin');\nexport type Axis = 'x';\n",
    'src/systems/score.ts': 'import { resource } from \'spawnwright\';\n\nconst points = resource(\n  "Score", {});\n',
    ...files,
  });
const add = (cwd: string, name: string) => cli(['add', 'component', name], { cwd });

test.each([
  ['Shiny', 'shiny.ts'],
  ['HitPoints', 'hit-points.ts'],
  ['NPCBrain2d', 'npc-brain2d.ts'],
])('adds %s as %s from a sub-folder, and changes nothing but the index', async (name, file) => {
  const root = game();
  const before = readFiles(root);
  const { status, stdout, stderr } = await add(path.join(root, 'src/systems'), name);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(stdout).toContain(`src/components/${file}`);
  expect(readFiles(root)).toEqual({
    ...before,
    [INDEX]: `export * from './spin.ts';\nexport * from './${file}';\n`,
    [`src/components/${file}`]: expect.stringContaining(`export const ${name} = component('${name}', {`),
  });
});

test.each([
  ['Windows line ends', '\uFEFF// Zoë\r\n', "\uFEFF// Zoë\r\nexport * from './shiny.ts';\r\n"],
  ['no last line end', '// a\r\n// b', "// a\r\n// b\r\nexport * from './shiny.ts';\r\n"],
  ['nothing', '', "export * from './shiny.ts';\n"],
  ['the line already', 'export * from "./shiny.ts"\n', 'export * from "./shiny.ts"\n'],
  [
    'the line as a comment',
    "// export * from './shiny.ts';\n",
    "// export * from './shiny.ts';\nexport * from './shiny.ts';\n",
  ],
])('wires into an index with %s', async (_, before, after) => {
  const root = game({ [INDEX]: before });
  expect((await add(root, 'Shiny')).status).toBe(0);
  expect(readText(root, INDEX)).toBe(after);
});

test.each([
  ['hit points', 2, 'Try HitPoints.'],
  ['Épée', 2, 'Try Epee.'],
  ['../Shiny', 2, 'cannot name a component'],
  ['3d', 2, 'starting with a capital'],
  ['Aux', 2, 'Windows'],
  ['Spin', 1, 'Spin is already declared at src/components/spin.ts:2'],
  ['Transform', 1, 'Transform is built in'],
  ['Axis', 1, 'src/components/spin.ts:3'],
  ['Score', 1, 'src/systems/score.ts:3'],
  ['SPIN', 1, path.join('src/components/spin.ts')],
  ['Index', 1, path.join(INDEX)],
])('refuses the name %s', async (name, status, message) => {
  const root = game();
  const before = readFiles(root);
  const outcome = await add(root, name);
  expect(outcome).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(outcome.stderr).not.toMatch(STACK_TRACE);
  expect(readFiles(root)).toEqual(before);
});

test.each([
  ['outside a game', { 'package.json': '{}' }, 'is not inside a game'],
  ['without an index', { 'package.json': MANIFEST }, 'index.ts is missing'],
  ['with a broken package.json', { 'package.json': `${MANIFEST},` }, 'package.json is not valid JSON'],
])('says what is wrong %s', async (_, files, message) => {
  const root = folder(files);
  expect(await add(root, 'Shiny')).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
  expect(readFiles(root)).toEqual(files);
});

const fromTemplate = (name: string, files: Files = {}) =>
  folder({ ...Object.fromEntries(readTemplate(findTemplate(name))), ...files });

test.each([
  ['prototype', 'Autumn Tree', 1, 'already has a prototype called "Autumn Tree"'],
  ['level', 'Base', 1, 'already has a prototype called "Base"'],
  ['level', 'stock/Cave', 2, 'stock library'],
  ['prototype', 'Rock.glb', 2, 'path of a file'],
  ['system', 'Walk', 1, 'src/systems/walk.ts:4'],
  ['system', 'Components', 1, 'src/game.ts already uses the name components'],
  ['system', 'Delete', 2, 'cannot name a system'],
])('refuses the %s %s', async (kind, name, status, message) => {
  const root = fromTemplate('blank-3d', { 'assets/prototypes/base.yaml': 'name: Base\nabstract: true\n' });
  const before = readFiles(root);
  const outcome = await cli(['add', kind, name], { cwd: root });
  expect(outcome).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(readFiles(root)).toEqual(before);
});

test('a prototype whose file name is taken gets another', async () => {
  const root = fromTemplate('blank-3d');
  expect((await cli(['add', 'prototype', 'Plåyer'], { cwd: root })).stdout).toContain('prototypes/player-2.yaml');
});

test('a system that cannot be wired in safely comes with the lines to add', async () => {
  const root = fromTemplate('blank-3d', { 'src/game.ts': 'export default function (' });
  const { status, stdout } = await cli(['add', 'system', 'heal'], { cwd: root });
  expect(status).toBe(0);
  expect(stdout).toContain("import { heal } from './systems/heal.ts';\n  app.addSystems(Update, { heal });");
  expect(readText(root, 'src/systems/heal.ts')).toContain('export const heal');
  expect(readText(root, 'src/game.ts')).toBe('export default function (');
});
