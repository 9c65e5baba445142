// A page that shows nothing says why.
import { rmSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../../scripts/chromium.mjs';
import { mustRun, openPage, run, serve, writeFiles } from '../support/index.ts';
import { copyPackage, linkedGame, linkPackages, vite } from '../tools/linked-game.ts';

const GOBLIN = 'assets/prototypes/goblin.yaml';
const goblin = (...children: string[]) => ({ [GOBLIN]: `name: Goblin\nchildren: [${children.join(', ')}]` });

const main = (call: string) => ({
  'src/main.ts': `import content from 'virtual:spawnwright';
import { play } from 'spawnwright';
import { babylon } from 'spawnwright/babylon';
import game from './game.ts';
globalThis.app = ${call};`,
});

/** For pages that never leave `loading`, which `openPage` waits for. */
async function textOf(url: string) {
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(url);
  return () => page.innerText('body');
}

test('the dev server tells of a missing renderer, level or camera, and of fog that no camera sees', async () => {
  const root = linkedGame({ ...main('play(content, game, babylon)'), ...goblin('stock/Cube') });
  const server = await serve(process.execPath, [vite], { cwd: root });
  const { page } = await openPage(server.url, { viewport: { width: 320, height: 180 } });
  const text = () => expect.poll(() => page.innerText('body'));
  await text().toContain('play(content, game, babylon())');

  writeFiles(root, main('play(content, babylon())'));
  await text().toContain('Nothing is spawned');

  writeFiles(root, main('play(content, game, babylon())'));
  await text().toContain('no active Camera3d');

  writeFiles(root, goblin('stock/Cube', 'stock/Camera', 'stock/Haze'));
  await text().toBe('1 hint');
  await expect.poll(() => server.printed.output).toContain('not drawn, since no camera has VolumetricFog');

  await page.evaluate(`app.world.spawn('stock/Sphere', app.registry.get('Transform')({ translation: [0 / 0, 0, 0] }))`);
  await expect.poll(() => server.printed.output).toMatch(/Transform of ".*Sphere" holds NaN/);
});

test('the dev server shows an error that comes before play', async () => {
  const cwd = linkedGame({ 'src/main.ts': "import { plya } from 'spawnwright';\nplya();" });
  const server = await serve(process.execPath, [vite], { cwd });
  await expect.poll(await textOf(server.url)).toMatch(/could not start.*plya.*src\/main\.ts/s);
});

test('a build that is opened as a file asks for a server', async () => {
  const cwd = linkedGame({
    'index.html': '<html><head></head><body><script type="module" src="/src/main.ts"></script>',
  });
  await mustRun(process.execPath, [vite, 'build'], { cwd });
  await expect.poll(await textOf(pathToFileURL(path.join(cwd, 'dist/index.html')).href)).toContain('npm run preview');
});

test('a build with physics fails until Rapier is installed', async () => {
  const cwd = linkedGame({ 'src/main.ts': "import { physics } from 'spawnwright/physics';\nconsole.log(physics);" });
  // A copy, since through a link it would find the checkout's Rapier.
  rmSync(path.join(cwd, 'node_modules/spawnwright'));
  copyPackage(cwd);

  const { status, output } = await run(process.execPath, [vite, 'build'], { cwd });
  expect([status, output]).toEqual([1, expect.stringContaining('needs the package @dimforge/rapier3d-compat')]);
  linkPackages(cwd, ['@dimforge']);
  await mustRun(process.execPath, [vite, 'build'], { cwd });
});
