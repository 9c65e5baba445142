import path from 'node:path';
import * as runtime from 'spawnwright';
import { expect, test } from 'vitest';
import { findTemplate, readTemplate } from '../../../generators/app/templates.ts';
import { componentReference } from '../../../scripts/generate/component-reference.mjs';
import { cli, folder, listFiles, readText, repository, run, serve, writeFiles } from '../../support/index.ts';
import { health, linkedGame, linkPackages, vite } from '../linked-game.ts';

const SCHEMA = '.spawnwright/prototypes.schema.json';

function copyOfTemplate() {
  const cwd = folder();
  writeFiles(cwd, Object.fromEntries(readTemplate(findTemplate('blank-3d'))));
  linkPackages(cwd, ['spawnwright', 'vite', 'vitest', '@babylonjs']);
  return cwd;
}

test('what is generated and committed is current; if not, `npm run generate`', async () => {
  expect(readText(repository, 'docs/components.md')).toBe(componentReference(runtime));
  expect((await cli(['schema'], { cwd: copyOfTemplate() })).output).toBe('The schema is up to date.\n');
});

test('a misspelt prototype name does not compile, and a new one does after `schema`', async () => {
  const cwd = copyOfTemplate();
  const tsc = () => run(process.execPath, [path.join(repository, 'node_modules/typescript/bin/tsc')], { cwd });
  writeFiles(cwd, {
    'src/more.ts': "import { createApp } from 'spawnwright';\ncreateApp().world.spawn('Rock \"n\" Roll');\n",
    'assets/prototypes/rock.yaml': 'name: Rock "n" Roll',
  });
  expect((await tsc()).stdout).toMatch(/^src\/more\.ts\(2/);
  await cli(['schema'], { cwd });
  expect(await tsc()).toMatchObject({ status: 0, stdout: '' });
});

test('parameters, generated names and former names are typed', async () => {
  const cwd = copyOfTemplate();
  const wrong = [
    "'Wolf', params({ levl: 3 })",
    "'Wolf', params({ level: 3, levl: 3 })",
    "'Wolf', params({ level: '3' })",
    "'Wolf', params({ element: 'Mud' })",
    "'Tree', params({ level: 3 })",
    "'Pack 3'",
    'params({ level: 3 })',
  ];
  const right = [
    "'Wolf', params({ level: 3, element: 'Ice', den: [1, 2] }), Transform.patch({})",
    "'Wolf', Transform(), params({ level: Math.random() })",
    "'Wolf', params({})",
    "'Dog', params({ level: 2 })",
    "'Pack 2', params({ element: 'Fire' })",
    "Math.random() > 0.5 ? 'Pack 1' : 'Wolf', params({ level: 2 })",
    "'Wolf', Transform()",
    "'Tree'",
    'Transform()',
  ];
  writeFiles(cwd, {
    'src/more.ts': [
      "import { createApp, params, Transform } from 'spawnwright';",
      ...wrong.map((args) => `// @ts-expect-error\ncreateApp().world.spawn(${args});`),
      ...right.map((args) => `createApp().world.spawn(${args});`),
    ].join('\n'),
    'assets/prototypes/wolf.yaml': `
name: Wolf
aliases: [Dog]
params: { level: { default: 1, doc: "Ends */ early" }, element: { default: Fire, oneOf: [Fire, Ice] }, den: [0, 0] }
---
{ name: Pack, for: { i: [1, 2] }, template: Wolf }`,
  });
  await cli(['schema'], { cwd });
  const tsc = await run(process.execPath, [path.join(repository, 'node_modules/typescript/bin/tsc')], { cwd });
  expect(tsc).toMatchObject({ status: 0, stdout: '' });
  expect(readText(cwd, '.spawnwright/names.d.ts')).toMatch(/@deprecated Now named Wolf.*\n *"Dog"/);
});

test("`add component` tells the editor, and the user's settings and a Bevy registry are kept", async () => {
  const cwd = copyOfTemplate();
  writeFiles(cwd, {
    '.vscode/settings.json': '{\n  // Mine.\n  "yaml.customTags": ["!Mine"],\n}\n',
    'assets/registry.json': '{ "$defs": {} }',
    'assets/prototypes/ball.yaml': 'components:\n  Mesh3d: !Sphere { radius: 2 }\n',
  });
  const { output } = await cli(['add', 'component', 'Shiny'], { cwd });
  expect(readText(cwd, SCHEMA)).toContain('"Shiny"');
  expect(readText(cwd, '.vscode/settings.json')).toMatch(/Mine\.\n.*"!Mine".*"!Sphere mapping"/);
  expect(readText(cwd, '.vscode/settings.json')).not.toContain('!Cone');
  expect(readText(cwd, 'assets/registry.json')).toBe('{ "$defs": {} }');
  expect(output).toContain('another program wrote it');
});

test('nothing is written under --root', async () => {
  const root = folder({ 'a.yaml': 'name: Anvil' });
  const elsewhere = folder();
  expect((await cli(['schema', '--root', '.'], { cwd: root })).status).toBe(2);
  expect((await cli(['schema', '--root', root], { cwd: elsewhere })).status).toBe(0);
  expect(listFiles(root)).toEqual(['a.yaml']);
  expect(readText(elsewhere, '.spawnwright/names.d.ts')).toContain('"Anvil"');
});

test('the dev server keeps the schema current', async () => {
  const cwd = linkedGame({ [SCHEMA]: '' });
  await serve(process.execPath, [vite], { cwd });
  await expect.poll(() => readText(cwd, SCHEMA)).toContain('"Goblin"');
  writeFiles(cwd, { 'assets/prototypes/troll.yaml': 'name: Troll' });
  await expect.poll(() => readText(cwd, '.spawnwright/names.d.ts')).toContain('"Troll"');
  writeFiles(cwd, { 'src/health.ts': health('max: t.number(), armour: t.number()') });
  await expect.poll(() => readText(cwd, 'assets/registry.json')).toContain('"armour"');
  expect(readText(cwd, SCHEMA)).toContain('"armour"');
});

test('a file that hides its names stops `schema`, rather than making them vanish', async () => {
  const cwd = copyOfTemplate();
  writeFiles(cwd, { 'assets/prototypes/player.yaml': 'name: Player\ncomponents: {' });
  const { status, stderr } = await cli(['schema'], { cwd });
  expect([status, stderr]).toEqual([1, expect.stringContaining('prototypes/player.yaml')]);
  expect(readText(cwd, '.spawnwright/names.d.ts')).toContain('"Player"');
});
