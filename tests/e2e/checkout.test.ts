import { appendFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { readText, writeFiles } from '../support/folder.ts';
import { mustRun } from '../support/process.ts';
import { serve } from '../support/server.ts';
import { expectGame } from './expect-game.ts';
import { freshClone } from './fresh-clone.ts';

test("npm start shows a game in a fresh clone; run again, it keeps the user's edits and follows the runtime", async () => {
  const cwd = await freshClone();
  const playground = path.join(cwd, 'playground');

  const first = await serve('npm', ['start', '--'], { cwd });
  await expect.poll(() => first.printed.stdout).toContain(first.url);
  await (await expectGame(first.url, 'playground')).page.close();
  await first.stop();
  expect((await mustRun('git', ['status', '--porcelain'], { cwd })).stdout).toBe('');

  writeFiles(playground, { 'index.html': readText(playground, 'index.html').replace('>playground<', '>Edited<') });
  appendFileSync(path.join(cwd, 'runtime/index.ts'), 'export const addedLater = true;\n');

  const second = await serve('npm', ['start', '--'], { cwd });
  await expectGame(second.url, 'Edited');
  expect(readText(playground, 'node_modules/spawnwright/dist/runtime/index.js')).toContain('addedLater');
});

test('npm test installs and builds what a fresh clone lacks', async () => {
  const cwd = await freshClone();
  const { stdout } = await mustRun('npm', ['test', '--', 'tests/tools/cli/program.integration.test.ts'], { cwd });
  expect(stdout).toMatch(/Tests +\d+ passed/);
});
