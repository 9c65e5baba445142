// A game's own checks and formats, through what `check`, `testGame` and the dev server run.
import { rmSync } from 'node:fs';
import path from 'node:path';
import { componentCheck, createApp, fileFormat } from 'spawnwright';
import { testGame } from 'spawnwright/testing';
import { expect, onTestFinished, test, vi } from 'vitest';
import { checkEverything } from '../../../tools/project/check-everything.ts';
import { folderLayout, gameLayout } from '../../../tools/project/layout.ts';
import { LiveContent } from '../../../tools/vite/live-reload/live-content.ts';
import { Hp, listFormat } from '../../runtime/prototypes/table-format.ts';
import { folder, listFiles, writeFiles } from '../../support/folder.ts';

const game =
  (...plugins) =>
  (app) =>
    void app.register(Hp).addPlugins(...plugins);
const atMost = (limit, severity?) =>
  componentCheck(Hp, { code: 'too-strong', severity, check: ({ max }) => max > limit && 'is too strong.' });

async function serve(layout, plugin) {
  const live = new LiveContent({ layout, loadTypes: async () => createApp(plugin()), select: (all) => all.checkAll() });
  await live.open();
  return live;
}

function gameFolder(files, spawnwright = {}) {
  const manifest = JSON.stringify({ dependencies: { spawnwright: '*' }, spawnwright });
  return gameLayout(folder({ 'package.json': manifest, ...files }));
}

test('a new or changed check never meets a cached result', () => {
  const root = folder({ 'Ogre.yaml': `${'# padding\n'.repeat(11_000)}components: { Hp: { max: 50 } }` });
  const cache = folder();
  vi.stubEnv('XDG_CACHE_HOME', cache);
  onTestFinished(() => void vi.unstubAllEnvs());
  testGame(game(), { root });
  expect(listFiles(cache).filter((file) => file.includes('checked'))).toHaveLength(1);
  testGame(game(atMost(99)), { root });
  expect(() => testGame(game(atMost(9)), { root })).toThrow(/Ogre\.yaml:11001:\d+: error \[too-strong\]/);
});

test("ignoreHints silences a game's hints, and not its warnings", () => {
  const files = { 'assets/prototypes/Ogre.yaml': 'components: { Hp: { max: 50 } }' };
  const count = (severity, ignoreHints) =>
    checkEverything(gameFolder(files, { ignoreHints }), createApp(game(atMost(9, severity)))).diagnostics.length;
  expect([count('hint', []), count('hint', ['too-*']), count('hint', ['prototypes/*'])]).toEqual([1, 0, 0]);
  expect(count('warning', ['too-*'])).toBe(1);
});

test('the dev server checks again when a file or the code changes', async () => {
  const root = folder({
    'Base.yaml': '{ abstract: true, components: { Hp: { max: 5 } } }',
    'Ogre.yaml': 'template: Base',
  });
  let limit = 9;
  const live = await serve(folderLayout(root), () => game(atMost(limit)));
  expect(live.report).toBe('');
  writeFiles(root, { 'Base.yaml': '{ abstract: true, components: { Hp: { max: 50 } } }' });
  expect(live.update(['Base.yaml'], false).problems).toMatch(
    /^Base\.yaml:1:\d+: error \[too-strong\]: The Hp of "Ogre"/,
  );
  limit = 99;
  expect((await live.open()).problems).toBe('');
});

test('creating, editing or deleting a dependency imports its dependent again', async () => {
  const root = folder({ 'a.list': './a.csv', 'Chief.yaml': 'template: Rat' });
  const live = await serve(folderLayout(root), () => game(fileFormat(listFormat)));
  const save = (text) => {
    writeFiles(root, { 'a.csv': text });
    return live.update(['a.csv'], false);
  };
  expect(live.whole.problems).toContain('a.list:1:1: error [missing-file]');
  expect(save('Rat,3').problems).toBe('');
  expect(save('Rat,4').bundle.definitions).toMatchObject([
    { name: 'Rat', root: { components: [{ value: { max: 4 } }] } },
  ]);
  expect(save('Rat,4\nBat').problems).toContain('a.csv:2:1: error [bad-row]');
  rmSync(path.join(root, 'a.csv'));
  expect(live.update(['a.csv'], true).problems).toContain('[missing-file]');
});

test("a .gltf is imported again when its buffer's file comes or goes", async () => {
  const model = JSON.stringify({ asset: { version: '2.0' }, buffers: [{ uri: 'a.bin', byteLength: 1 }] });
  const root = folder({ 'a.gltf': model, 'a.bin': 'x' });
  const live = await serve(folderLayout(root), game);
  rmSync(path.join(root, 'a.bin'));
  expect(live.update(['a.bin'], true).problems).toContain('[missing-asset]');
  writeFiles(root, { 'a.bin': 'x' });
  expect(live.update(['a.bin'], true).problems).toBe('');
});

test('anyFolder decides where files are found, and keepInBuild whether a build copies them', async () => {
  const layout = gameFolder({ 'assets/data/a.list': './a.csv', 'assets/data/a.csv': 'Rat,3' });
  const results = [];
  for (const options of [{}, { anyFolder: true }, { anyFolder: true, keepInBuild: true }]) {
    const { library } = await serve(layout, () => game(fileFormat({ ...listFormat, ...options })));
    results.push([library.names, library.isPrototypeFile('data/a.list')]);
  }
  expect(results).toEqual([
    [[], false],
    [['Rat'], true],
    [['Rat'], false],
  ]);
});
