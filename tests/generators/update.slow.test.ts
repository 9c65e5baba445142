import { chmodSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { extract } from 'tar';
import { expect, test } from 'vitest';
import { folder, readFiles, readText, repository, writeFiles } from '../support/folder.ts';
import { bin, mustRun, run } from '../support/process.ts';

async function scaffold(command = bin): Promise<string> {
  const game = path.join(folder(), 'game');
  await mustRun(process.execPath, [command, 'new', game, '--no-install', '--no-git']);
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

/** Runs `update` from the copy at `source`, with a shell script for pnpm. */
function update(source: string, game: string, install: string) {
  const tools = folder({ pnpm: `#!/bin/sh\n${install}\n` });
  chmodSync(path.join(tools, 'pnpm'), 0o755);
  const command = path.join(source, 'dist/tools/cli/main.js');
  return run(process.execPath, [command, 'update'], { cwd: game, env: { PATH: tools } });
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

test.skipIf(process.platform === 'win32')("updating is all or nothing, and keeps the user's edits", async () => {
  const game = await scaffold();
  const newer = await unpack(game);
  const [oldName] = tarballsOf(game);
  const manifest = `\uFEFF${readText(game, 'package.json').replaceAll('  ', '\t')}`;
  writeFiles(game, { 'package.json': manifest, 'pnpm-lock.yaml': 'old\n', 'index.html': 'mine' });
  const before = readFiles(game);

  expect(await update(newer, game, 'exit 1')).toMatchObject({ status: 0, stdout: expect.stringContaining('already') });
  expect(readFiles(game)).toEqual(before);

  // The same version, with other contents and a newer peer.
  const ours = JSON.parse(readText(newer, 'package.json'));
  const peerDependencies = { ...ours.peerDependencies, vite: '^80.10.0', typescript: '^1.0.0' };
  writeFiles(newer, { 'package.json': JSON.stringify({ ...ours, peerDependencies }) });
  const failed = await update(newer, game, 'echo half > pnpm-lock.yaml; exit 3');
  expect(failed).toMatchObject({ status: 1, stderr: expect.stringContaining('exit code 3') });
  expect(readFiles(game)).toEqual(before);

  expect((await update(newer, game, `test -f vendor/${oldName} && echo new > pnpm-lock.yaml`)).status).toBe(0);
  const [newName, ...others] = tarballsOf(game);
  expect(newName).not.toBe(oldName);
  expect(others).toEqual([]);
  expect(readFiles(game)).toMatchObject({
    'package.json': manifest.replace(oldName!, newName!).replace(/"vite": ".*"/, '"vite": "80.10.0"'),
    'pnpm-lock.yaml': 'new\n',
    'index.html': 'mine',
  });
});

test('updating refuses a game that gets its runtime elsewhere', async () => {
  const files = { 'package.json': JSON.stringify({ dependencies: { spawnwright: 'file:../my-fork' } }) };
  const game = folder(files);
  expect(await update(repository, game, '')).toMatchObject({ status: 1, stderr: expect.stringContaining('my-fork') });
  expect(readFiles(game)).toEqual(files);
});
