// File names as macOS and Windows give them, and folders as people name them.
import { renameSync } from 'node:fs';
import path from 'node:path';
import { Assets, createApp } from 'spawnwright';
import { testGame } from 'spawnwright/testing';
import { expect, test } from 'vitest';
import { LiveContent } from '../../../tools/vite/live-reload/live-content.ts';
import { gltf } from '../../support/gltf.ts';
import { cli, folder, listFiles, mustRun, openPage, readText, serve, writeFiles } from '../../support/index.ts';
import { linkedGame, linkPackages, vite } from '../linked-game.ts';

const [TYPED, STORED] = ['caf\u00e9', 'cafe\u0301'];

test.each([
  [TYPED, STORED],
  [STORED, TYPED],
])('an accent is found however it is stored (%#)', async (written, onDisk) => {
  const root = folder({
    [`blueprints/${onDisk}.gltf`]: gltf({ images: [{ uri: encodeURIComponent(`${written}.png`) }] }),
    [`blueprints/${onDisk}.png`]: 'picture',
  });
  const { world } = testGame(() => {}, { root });
  expect(world.prototypeOf(world.spawn(written))).toBe(`blueprints/${onDisk}.gltf`);
  const assets = world.getResource(Assets);
  const load = async () => String(await assets.load(`blueprints/${written}.png`).value);
  expect(await load()).toBe('picture');

  writeFiles(root, { [`blueprints/${onDisk}.png`]: 'repainted' });
  assets.invalidate([`blueprints/${onDisk}.png`]);
  expect(await load()).toBe('repainted');
});

test("a page gets a file whose accent macOS stored, and a build has it composed, without Explorer's files", async () => {
  const settings = { prototypeFolders: ['prototypes', TYPED] };
  const cwd = linkedGame({
    'package.json': JSON.stringify({ type: 'module', dependencies: { spawnwright: '*' }, spawnwright: settings }),
    [`assets/${STORED}/Table.yaml`]: 'components: { Transform: {} }',
    [`assets/${STORED}.txt`]: 'Menu',
    'assets/Thumbs.db': '',
    'assets/prototypes/desktop.ini': '',
  });
  await mustRun(process.execPath, [vite, 'build'], { cwd });
  expect(listFiles(path.join(cwd, 'dist/assets'))).toEqual([`${TYPED}.txt`]);

  for (const command of ['preview', 'dev']) {
    const { page, errors } = await openPage((await serve(process.execPath, [vite, command], { cwd })).url);
    const found = await page.evaluate(`Promise.all([load('${TYPED}.txt'), load('${STORED}.txt'), names()])`);
    expect([found, errors]).toEqual([['Menu', 'Menu', ['Goblin', 'Table']], []]);
  }
});

test('the generated names are spelt as they are typed', async () => {
  const cwd = linkedGame({ [`assets/blueprints/${STORED}.gltf`]: gltf({}) });
  await cli(['schema'], { cwd });
  const names = readText(cwd, '.spawnwright/names.d.ts');
  expect([names.includes(TYPED), names.includes(STORED)]).toEqual([true, false]);
});

test('a rename that only changes letter case is followed, though the watcher tells of no move', async () => {
  const assetsRoot = folder({ 'cave.yaml': 'components: { Transform: {} }' });
  const live = new LiveContent({
    layout: { assetsRoot },
    loadTypes: async () => createApp(),
    select: (library) => library.checkAll(),
  });
  await live.open();
  renameSync(path.join(assetsRoot, 'cave.yaml'), path.join(assetsRoot, 'Cave.yaml'));
  expect(live.update(['cave.yaml', 'Cave.yaml'], false)).toMatchObject({
    problems: '',
    bundle: { definitions: [{ name: 'Cave' }], removed: ['cave'] },
  });
});

test.each([
  ['My Games', 'Cannot load src/game.ts (src/game.ts:2): No gold'],
  ['Quest #2', 'which has "#" in its path'],
])('an error in a game under %s names its cause', async (name, message) => {
  const cwd = path.join(folder(), name);
  writeFiles(cwd, {
    'package.json': JSON.stringify({ type: 'module', dependencies: { spawnwright: '*' } }),
    'assets/notes.txt': '',
    'src/game.ts': "export default () => {\n  throw new Error('No gold');\n};\n",
  });
  linkPackages(cwd, ['spawnwright', 'vite']);
  expect(await cli(['check'], { cwd })).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
});
