// Games as a release scaffolded them, taken from git history. When a test here fails, mend the product.
import { cpSync } from 'node:fs';
import path from 'node:path';
import { extract } from 'tar';
import { expect, test } from 'vitest';
import { cli, folder, mustRun, repository } from '../support/index.ts';
import { copyPackage, linkPackages } from '../tools/linked-game.ts';

const RELEASE_0_1 = '4c053509c334c15fcf60f1a5a24d3b62f0d10eae';

async function releasedGame(commit: string, name: string): Promise<string> {
  const [scratch, root] = [folder(), folder()];
  const file = path.join(scratch, 'templates.tar');
  await mustRun('git', ['archive', '--output', file, commit, 'templates/shared', `templates/${name}`], {
    cwd: repository,
  }).catch((cause) => {
    throw new Error(`This test needs commit ${commit}. In a shallow clone, run "git fetch --unshallow".`, { cause });
  });
  await extract({ file, cwd: scratch });
  for (const layer of ['shared', name]) cpSync(path.join(scratch, 'templates', layer), root, { recursive: true });
  // Vitest would run a linked package in its module runner, at half the speed of an installed one.
  copyPackage(root);
  linkPackages(root, ['vite', 'vitest', '@babylonjs', '@dimforge', 'pixi.js']);
  return root;
}

const tool = (script: string, args: string[], cwd: string) =>
  mustRun(process.execPath, [path.join(repository, 'node_modules', script), ...args], { cwd });

test.each(['arena', 'explorer'])('the %s of 0.1.0 checks, compiles and passes its own tests', async (name) => {
  const cwd = await releasedGame(RELEASE_0_1, name);
  expect(await cli(['check', '--strict'], { cwd })).toMatchObject({ status: 0 });
  // With the declarations that the release generated, and with those that `npm run check` now writes over them.
  await tool('typescript/bin/tsc', [], cwd);
  expect(await cli(['schema'], { cwd })).toMatchObject({ status: 0 });
  await tool('typescript/bin/tsc', [], cwd);
  const { stdout } = await tool('vitest/vitest.mjs', ['run', '--testTimeout=300000', '--hookTimeout=300000'], cwd);
  expect(stdout).toMatch(/Tests +\d+ passed/);
});
