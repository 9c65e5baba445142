// Builds each example that calls `play` as a game's main.ts, with the manual's Vite configuration, and looks at its page.
import { expect, test } from 'vitest';
import { folder, mustRun, openPage, readText, repository, serve } from '../support/index.ts';
import { linkPackages, vite } from '../tools/linked-game.ts';
import { type Block, blocks } from './manual.ts';
import { mainModule } from './modules.ts';

/** A camera, and a stock shape unless the example draws something of its own. */
function sceneFor({ text }: Block): string {
  const [camera, shape] = text.includes('pixi()')
    ? ['stock/Camera2d', 'stock/Circle']
    : ['stock/Camera, stock/Sun', 'stock/Cube'];
  return `children: [${camera}${text.includes('drawWith(') ? '' : `, ${shape}`}]`;
}

/** The example, which then also spawns the component that it draws. */
function mainOf(block: Block): string {
  const drawn = block.text.match(/drawWith\((\w+)/)?.[1];
  const main = mainModule(block);
  return drawn ? main.replace(/^play\(.*\)/m, `$&.world.spawn(${drawn})`) : main;
}

test.each(blocks.filter(({ role }) => role === 'main'))('$place draws', async (block) => {
  const cwd = folder({
    'package.json': JSON.stringify({ type: 'module', dependencies: { spawnwright: '*' } }),
    'index.html':
      '<!doctype html><link rel="icon" href="data:,"><body><script type="module" src="/src/main.ts"></script>',
    'vite.config.ts': blocks.find(({ role }) => role === 'config')!.text,
    'src/game.ts': readText(repository, 'tests/docs/settings/game.ts'),
    'src/main.ts': mainOf(block),
    'assets/levels/Scene.yaml': sceneFor(block),
  });
  linkPackages(cwd, ['spawnwright', 'vite', '@babylonjs', 'pixi.js']);
  await mustRun(process.execPath, [vite, 'build'], { cwd });
  const { url } = await serve(process.execPath, [vite, 'preview', '--host', '127.0.0.1'], { cwd });
  const { errors, screenshot } = await openPage(url);
  expect((await screenshot()).countColours()).toBeGreaterThan(1);
  expect(errors).toEqual([]);
});
