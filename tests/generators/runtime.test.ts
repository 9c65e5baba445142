import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { extract } from 'tar';
import { expect, test } from 'vitest';
import { folder, readFiles, readText, repository, writeFiles } from '../support/folder.ts';
import { bin, mustRun } from '../support/process.ts';

async function scaffold(command = bin): Promise<string> {
  const game = path.join(folder(), 'game');
  await mustRun(process.execPath, [command, 'new', game, '--no-install']);
  return game;
}

const tarballsOf = (game: string) => readdirSync(path.join(game, 'vendor'));

/** Unpacks a game's runtime, with the runtime's own dependencies and no others. */
async function unpack(game: string): Promise<string> {
  const copy = folder();
  await extract({ file: path.join(game, 'vendor', tarballsOf(game)[0]!), cwd: copy, strip: 1 });
  for (const name of Object.keys(JSON.parse(readText(copy, 'package.json')).dependencies)) {
    const link = path.join(copy, 'node_modules', name);
    mkdirSync(path.dirname(link), { recursive: true });
    symlinkSync(path.join(repository, 'node_modules', name), link, 'junction');
  }
  return copy;
}

function updateRuntime(source: string, game: string) {
  const script = `const { runGenerator } = await import(process.argv[1]); await runGenerator('runtime', { from: '.' });`;
  const generators = pathToFileURL(path.join(source, 'dist/generators/run.js')).href;
  return mustRun(process.execPath, ['--input-type=module', '--eval', script, generators], { cwd: game });
}

test('the vendored runtime needs no build, and carries the licences of what it bundles', async () => {
  const copy = await unpack(await scaffold());
  const manifest = JSON.parse(readText(copy, 'package.json'));
  expect(manifest).not.toHaveProperty('scripts');
  expect(manifest).not.toHaveProperty('devDependencies');
  expect(readText(copy, 'LICENSE')).toContain('MIT');
  expect(readText(copy, 'dist/bundled/LICENSES.txt')).toMatch(/^yeoman-generator .*\n\nCopyright/m);
});

test('the vendored runtime scaffolds without Yeoman installed, and vendors itself unchanged', async () => {
  const first = await scaffold();
  const second = await scaffold(path.join(await unpack(first), 'dist/tools/cli/main.js'));
  expect(tarballsOf(second)).toEqual(tarballsOf(first));
});

test("updating swaps the tarball for one of a new name, and keeps the user's edits", async () => {
  const game = await scaffold();
  const newer = await unpack(game);
  const [oldName] = tarballsOf(game);
  writeFiles(game, { 'package.json': readText(game, 'package.json').replaceAll('  ', '\t'), 'index.html': 'mine' });
  const before = readFiles(game);

  await updateRuntime(newer, game);
  expect(readFiles(game)).toEqual(before);

  writeFiles(newer, { 'dist/added.js': '' });
  await updateRuntime(newer, game);
  const [newName, ...others] = tarballsOf(game);
  expect(newName).not.toBe(oldName);
  expect(others).toEqual([]);
  expect(readText(game, 'package.json')).toBe(before['package.json']!.replace(oldName!, newName!));
  expect(readText(game, 'index.html')).toBe('mine');
});

test('updating leaves alone a game that gets its runtime elsewhere', async () => {
  const files = { 'package.json': JSON.stringify({ dependencies: { spawnwright: 'file:../my-fork' } }) };
  const game = folder(files);
  await updateRuntime(repository, game);
  expect(readFiles(game)).toEqual(files);
});
