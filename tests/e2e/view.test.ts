import { expect, test } from 'vitest';
import { folder, listFiles, openPage, type Rgb, readText, serveCli, writeFiles } from '../support/index.ts';
import { linkedGame } from '../tools/linked-game.ts';

/** Far from the origin and large, so that only a camera that has measured it sees it whole. */
const ball = (colour: string, more = '') => `components:
  Transform: { translation: [300, 50, 0] }
  Mesh3d: { Sphere: { radius: 20 } }
  StandardMaterial: { baseColor: ${colour} }
  ${more}`;
const isRed = ([red, green, blue]: Rgb) => red > 120 && red > 2 * Math.max(green, blue);
const isBlue = ([red, green, blue]: Rgb) => isRed([blue, green, red]);
const viewport = { width: 240, height: 160 };

test('a bare model is framed and lit, zooms, and follows an edit; nothing is written beside it', async () => {
  const root = folder({ 'Ball.yaml': ball('red') });
  const { url } = await serveCli(['view', 'Ball', '--root', root], { env: { XDG_CACHE_HOME: folder() } });
  const { page, errors, screenshot } = await openPage(url, { viewport });
  const first = await screenshot();
  expect(isRed(first.at(0.5, 0.5))).toBe(true);
  expect(isRed(first.at(0.5, 0.03))).toBe(false);

  await page.mouse.move(120, 80);
  await page.mouse.wheel(0, 700);
  await expect.poll(async () => (await screenshot()).share(isRed)).toBeLessThan(first.share(isRed) / 2);

  await page.evaluate('globalThis.neverReloaded = true');
  writeFiles(root, { 'Ball.yaml': ball('blue') });
  await expect.poll(async () => isBlue((await screenshot()).at(0.5, 0.5))).toBe(true);
  expect(await page.evaluate('neverReloaded')).toBe(true);
  expect(errors).toEqual([]);
  expect(listFiles(root)).toEqual(['Ball.yaml']);
});

test("in a game it knows the game's components, and runs none of its systems", async () => {
  const cwd = linkedGame({ 'assets/prototypes/Ball.yaml': ball('red', 'Health:') });
  writeFiles(cwd, { 'src/game.ts': readText(cwd, 'src/game.ts').replace('transform.translation.x += 1', 'throw 1') });
  const { errors, screenshot } = await openPage((await serveCli(['view', 'Ball'], { cwd })).url, { viewport });
  expect(isRed((await screenshot()).at(0.5, 0.5))).toBe(true);
  expect(errors).toEqual([]);
});

test('a 2D prototype is framed, and pans and zooms', async () => {
  const root = folder({
    'Disc.yaml': 'components: { Transform: { translation: [900, 50] }, Shape2d: { shape: Circle, fill: red } }',
  });
  const { url } = await serveCli(['view', 'Disc', '--root', root], { env: { XDG_CACHE_HOME: folder() } });
  const { page, errors, screenshot } = await openPage(url, { viewport });
  await expect.poll(async () => isRed((await screenshot()).at(0.5, 0.15))).toBe(true);
  const first = await screenshot();
  expect(isRed(first.at(0.5, 0.05))).toBe(false);

  await page.mouse.move(120, 80);
  await page.mouse.wheel(0, 700);
  await expect.poll(async () => (await screenshot()).share(isRed)).toBeLessThan(first.share(isRed) / 2);
  await page.mouse.down();
  await page.mouse.move(200, 120);
  await expect.poll(async () => isRed((await screenshot()).at(0.83, 0.75))).toBe(true);
  expect(errors).toEqual([]);
});
