import { mkdirSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { folder, listFiles, readText, repository } from '../support/folder.ts';
import { mustRun } from '../support/process.ts';

/** What `yo` does: look for packages called generator-*, and run a generator by its namespace. */
const YO = `
  const { createEnv } = await import(${JSON.stringify(import.meta.resolve('yeoman-environment'))});
  const environment = createEnv();
  await environment.lookup({ localOnly: true });
  await environment.run(process.argv.slice(1), {});
`;

test('Yeoman finds and runs the generators when the package is installed as generator-spawnwright', async () => {
  const home = folder();
  mkdirSync(path.join(home, 'node_modules'));
  symlinkSync(repository, path.join(home, 'node_modules/generator-spawnwright'), 'junction');
  const yo = (cwd: string, ...args: string[]) =>
    mustRun(process.execPath, ['--input-type=module', '--eval', YO, ...args], { cwd: path.join(home, cwd) });

  await yo('.', 'spawnwright', 'game', '--template', 'blank-2d', '--no-install', '--no-git', '--title', 'My Pond');
  expect(readText(home, 'game/index.html')).toContain('<title>My Pond</title>');
  await yo('game/src', 'spawnwright:component', 'Shiny');
  await yo('game/src', 'spawnwright:level', 'Dark Cave');
  expect(listFiles(path.join(home, 'game'))).toEqual(
    expect.arrayContaining(['src/components/shiny.ts', 'assets/levels/dark-cave.yaml']),
  );
});
