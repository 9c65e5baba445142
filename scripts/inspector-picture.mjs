// Takes the screenshot of the inspector for `npm run pictures`. It edits the running arena, and saves nothing.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { createServer } from 'vite';
import { root } from './checkout.mjs';
import { linkCheckout, templatesFolder } from './templates.mjs';

/** @param {import('playwright-core').Browser} browser */
export async function renderInspector(browser) {
  linkCheckout();
  const { spawnwright } = await import(pathToFileURL(path.join(root, 'dist/tools/vite/index.js')).href);
  const server = await createServer({
    root: path.join(templatesFolder, 'arena'),
    configFile: false,
    logLevel: 'warn',
    forceOptimizeDeps: true,
    plugins: [spawnwright({ remotePort: 0 })],
    server: { host: '127.0.0.1', port: 0 },
  });
  const page = await browser.newPage({ viewport: { width: 1100, height: 700 } });
  try {
    await page.goto((await server.listen()).resolvedUrls?.local[0] ?? '');
    await page.waitForSelector('html[data-state=running]');
    await pose(page);
    return await page.screenshot();
  } finally {
    await page.close();
    await server.close();
  }
}

/** @param {import('playwright-core').Page} page */
async function pose(page) {
  /** @param {string} name */
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  /** @param {string} type @param {string} name @param {string} text */
  const enter = async (type, name, text) => {
    await page.getByRole('region', { name: type, exact: true }).getByRole('textbox', { name, exact: true }).fill(text);
    await page.keyboard.press('Enter');
  };
  const play = page.getByRole('button', { name: /^play$/i });
  await play.click();
  await play.waitFor({ state: 'detached' });
  await page.keyboard.press('F2');
  await press('Pause');
  await page.getByRole('tab', { name: 'Prototypes' }).click();
  await press('Spawn Warden');
  await enter('Transform', 'translation.x', '-330');
  await enter('Transform', 'translation.y', '40');
  await enter('Hunt', 'circle', '0.65');
  for (const type of ['Body', 'Damage', 'Gun', 'Health', 'Leaves', 'Motion']) await press(type);
  await page.getByRole('checkbox', { name: 'Transform.translation' }).uncheck();
  await page.getByRole('checkbox', { name: 'Hunt.circle' }).waitFor();
  await page.getByRole('treeitem', { selected: true }).dblclick();
  await page.getByRole('treeitem', { name: 'Hangar' }).waitFor();
  await page.getByRole('treeitem', { selected: true }).evaluate((row) => row.scrollIntoView());
  await page.getByRole('region', { name: 'Hunt' }).evaluate((card) => card.scrollIntoView());
  await page.mouse.move(0, 0);
}
