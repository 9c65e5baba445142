import type { Locator, Page } from 'playwright-core';
import { expect } from 'vitest';
import { type Files, openPage, serve } from '../../support/index.ts';
import { linkedGame, linkPackages, vite } from '../linked-game.ts';

export const VIEWPORT = { width: 1000, height: 900 };

/** A page whose `read('Goblin', 'Health')` gives a component of the first entity of that name, as the game holds it. */
const main = (renderer: boolean) => `import content from 'virtual:spawnwright';
import * as spawnwright from 'spawnwright';
${renderer ? "import { pixi } from 'spawnwright/pixi';" : ''}
import game from './game.ts';

const { Name, play, query } = spawnwright;
const app = play(content, game${renderer ? ', pixi()' : ''});
const { world, registry } = app;
const named = (name) => world.query(query(Name)).entities().find((entity) => world.read(entity, Name) === name);
const heard = [];
for (const type of ['keydown', 'pointerdown', 'click']) window.addEventListener(type, () => heard.push(type));
Object.assign(globalThis, spawnwright, {
  app, world, named, heard,
  read: (name, type) => world.read(named(name), registry.get(type)),
});
`;

/** The ways around the inspector of a page. */
export function panelOf(page: Page) {
  const panel = page.getByRole('complementary', { name: 'Inspector' });
  const row = (name: string) => panel.getByRole('treeitem').filter({ has: page.getByText(name, { exact: true }) });
  const card = (name: string) => panel.getByRole('region', { name, exact: true });
  return {
    panel,
    row,
    card,
    field: (type: string, path: string) => card(type).locator(`.field[data-path='${path}']`),
    button: (name: string) => panel.getByRole('button', { name, exact: true }),
    tab: (name: string) => panel.getByRole('tab', { name }).click(),
    selected: () => expect.poll(() => panel.locator('[role=treeitem][aria-selected=true] .name').allTextContents()),
    eventually: (code: string) => expect.poll(() => page.evaluate(code)),
  };
}

/** The linked game under the dev server, with `files` over its own. The inspector is still closed. */
export async function inspected(files: Files = {}, { renderer = false } = {}) {
  const root = linkedGame({
    'vite.config.js': `import { spawnwright } from 'spawnwright/vite';
export default { plugins: [spawnwright({ remotePort: 0 })], server: { host: '127.0.0.1' } };`,
    'src/main.ts': main(renderer),
    ...files,
  });
  if (renderer) linkPackages(root, ['pixi.js']);
  const server = await serve(process.execPath, [vite], { cwd: root });
  const { page, errors } = await openPage(server.url, { viewport: VIEWPORT });
  page.setDefaultTimeout(30_000);
  return { root, page, errors, ...panelOf(page) };
}

/** A game that spawns `Cave`, and knows what `src/health.ts` exports. */
export const CAVE_GAME = `import { Startup, system } from 'spawnwright';
import * as types from './health.ts';

const begin = system(({ commands }) => void commands.spawn('Cave'));
export default (app) => void app.register(...Object.values(types)).addSystems(Startup, { begin });
`;

export async function enter(box: Locator, text: string): Promise<void> {
  await box.fill(text);
  await box.press('Enter');
}

/** Drags with the mouse between two places along an element, given as parts of its width. */
export async function dragAlong(element: Locator, from: number, to: number): Promise<void> {
  await element.scrollIntoViewIfNeeded();
  const { x, y, width, height } = (await element.boundingBox())!;
  const { mouse } = element.page();
  await mouse.move(x + width * from, y + height / 2);
  await mouse.down();
  await mouse.move(x + width * to, y + height / 2, { steps: 12 });
  await mouse.up();
}

export const textOf = (element: Locator) => expect.poll(() => element.innerText());
