import path from 'node:path';
import { build } from 'vite';
import { test } from 'vitest';
import { folder, mustRun, repository } from '../support/index.ts';
import { linkPackages } from '../tools/linked-game.ts';
import { expectFlat } from './memory.ts';

/** Less than the smallest object for each frame, and more than what the compiler keeps as it learns. */
const SLACK = 1_000_000;

// On the built package, in a process of its own: Vitest would slow it severalfold, and its heap would blur the measure.
test.each(['blank-2d', 'blank-3d', 'arena', 'explorer'])('100,000 frames of %s leave memory flat', async (name) => {
  const outDir = folder({ 'package.json': '{ "type": "module" }' });
  linkPackages(outDir, ['spawnwright']);
  const rolldownOptions = { external: [/^spawnwright/], output: { entryFileNames: 'play.js' } };
  const ssr = path.join(repository, 'tests/soak/play.ts');
  await build({ configFile: false, logLevel: 'error', build: { ssr, outDir, emptyOutDir: false, rolldownOptions } });
  const cwd = path.join(repository, 'templates', name);
  const { stdout } = await mustRun(process.execPath, ['--max-semi-space-size=64', path.join(outDir, 'play.js')], {
    cwd,
  });
  const [before, after] = JSON.parse(stdout);
  console.log(`Frames ${before.frames} and ${after.frames}`);
  expectFlat(before, after, SLACK);
});
