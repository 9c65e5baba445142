// A new user's first ten minutes, outside this checkout. npm packs what it gets from git, so this also tests the
// packed files. tutorial.test.ts starts from a tarball.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { folder, writeFiles } from '../support/folder.ts';
import { mustRun } from '../support/process.ts';
import { serve } from '../support/server.ts';
import { expectGame, scriptBytes } from './expect-game.ts';
import { gitUrl } from './packages.ts';

test('a blank-3d game from a git URL grows, checks, tests, builds and runs', async () => {
  const [home, name] = [folder(), "Zoë's game"];
  const command = ['new', name, '--template', 'blank-3d', '--yes'];
  const created = await mustRun('npx', ['--yes', await gitUrl(), ...command], { cwd: home });
  expect(created.output).not.toContain('EBADENGINE');

  const cwd = path.join(home, name);
  expect(existsSync(path.join(cwd, '.gitignore'))).toBe(true);
  const unwanted = ['yeoman-environment', 'yeoman-generator', 'pixi.js'];
  expect(unwanted.filter((library) => existsSync(path.join(cwd, 'node_modules', library)))).toEqual([]);

  const spawnwright = (...args: string[]) =>
    mustRun('npx', ['--no-install', 'spawnwright', ...args], { cwd: path.join(cwd, 'src') });
  await spawnwright('add', 'component', 'Shiny');
  writeFiles(cwd, { 'assets/prototypes/test-gem.yaml': 'name: Test Gem\ncomponents:\n  Shiny: { strength: 2 }\n' });
  await spawnwright('check', '--strict');
  const gem = JSON.parse((await spawnwright('spawn', 'Test Gem', '--json')).stdout);
  expect(gem.components.Shiny).toEqual({ strength: 2 });

  await mustRun('npm', ['run', 'check'], { cwd });
  await mustRun('npm', ['test'], { cwd });
  await mustRun('npm', ['run', 'build'], { cwd });

  for (const script of ['dev', 'preview']) {
    const server = await serve('npm', ['run', script, '--'], { cwd });
    const { page } = await expectGame(server.url, name);
    if (script === 'preview') expect(await scriptBytes(page)).toBeLessThanOrEqual(600_000);
    await page.close();
    await server.stop();
  }
});
