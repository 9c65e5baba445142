// The arena template as it is published: built for production, under a sub-path and a strict policy, with real keys.
import type { BrowserContext, Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { openPage } from '../support/index.ts';
import { publish } from './publish.ts';

const TITLE = `Zoë's "<b>" {x}`;

/** The profile in the browser's database. The read queues behind any write, which a page that is left may not finish. */
const storedProfile = (page: Page) =>
  page.evaluate(async () => {
    const [saves] = await indexedDB.databases();
    const opening = indexedDB.open(saves!.name!);
    await new Promise((resolve) => opening.addEventListener('success', resolve));
    const reading = opening.result.transaction('slots').objectStore('slots').get('profile');
    await new Promise((resolve) => reading.addEventListener('success', resolve));
    return reading.result && JSON.parse(reading.result).resources['game::Profile'];
  });

test('the built game starts, moves and scores from the keyboard and by touch, and keeps its best score', async () => {
  const { url } = await publish('arena', TITLE, ['pixi.js']);
  const { page, errors, screenshot } = await openPage(url, { compositesOnGpu: true });
  const shows = (text: string) => page.getByText(text, { exact: true }).isVisible();
  await page.getByRole('button', { name: 'PLAY' }).waitFor();
  expect(await shows(TITLE)).toBe(true);
  expect((await screenshot()).countColours()).toBeGreaterThanOrEqual(8);

  /** Whether the white hull is on the middle row, this many pixels right of the middle. */
  const isShipAt = async (offset: number): Promise<boolean> => {
    const picture = await screenshot();
    const isNear = (index: number): boolean =>
      Math.hypot((index % picture.width) - picture.width / 2 - offset, index / picture.width - picture.height / 2) < 12;
    return picture.share((colour, index) => isNear(index) && Math.min(...colour) > 200) > 0;
  };
  expect(await isShipAt(0)).toBe(false);
  await page.keyboard.press('Enter');
  await expect.poll(() => isShipAt(0)).toBe(true);
  expect(await isShipAt(142)).toBe(false);

  // The camera stops short of the rim, so there the ship is off the middle.
  await page.keyboard.down('KeyD');
  await expect.poll(() => isShipAt(142)).toBe(true);
  await page.keyboard.up('KeyD');
  expect(await isShipAt(0)).toBe(false);

  const score = async () => Number(await page.getByText(/^\d+$/).innerText());
  while ((await score()) === 0) {
    // Enemies come in at random, so a sweep can miss them all.
    if (await shows('GAME OVER')) await page.keyboard.press('Enter');
    for (const key of ['ArrowUp', 'ArrowLeft', 'ArrowDown', 'ArrowLeft'])
      await page.keyboard.press(key, { delay: 350 });
  }

  await page.keyboard.press('Escape');
  await expect.poll(async () => (await shows('PAUSED')) || (await shows('GAME OVER'))).toBe(true);
  await storedProfile(page);
  await page.reload();
  await page.getByText(/^Best [1-9]\d*$/).waitFor();
  expect(errors).toEqual([]);

  const browser = page.context().browser()!;
  await page.close();
  await playOnPhone(await browser.newContext({ viewport: { width: 360, height: 640 }, hasTouch: true }), url);
});

/** Pauses with a thumb on the stick, and mutes in a tab that has not seen the other's record. */
async function playOnPhone(phone: BrowserContext, url: string): Promise<void> {
  const [older, page] = [await phone.newPage(), await phone.newPage()];
  for (const tab of [older, page]) {
    tab.setDefaultTimeout(90_000);
    await tab.goto(url);
    await tab.getByRole('button', { name: 'PLAY' }).waitFor();
  }
  await page.getByRole('button', { name: 'PLAY' }).tap();
  const banner = page.getByText('WAVE 1', { exact: true }).locator('../..');
  const [{ y: bannerTop }, pause] = [
    (await banner.boundingBox())!,
    (await page.getByRole('button', { name: 'Pause' }).boundingBox())!,
  ];
  expect(pause.height).toBeGreaterThanOrEqual(44);
  expect(bannerTop).toBeGreaterThanOrEqual(pause.y + pause.height);

  const screen = await phone.newCDPSession(page);
  const touch = (type, ...touchPoints) => screen.send('Input.dispatchTouchEvent', { type, touchPoints });
  await touch('touchStart', { id: 0, x: 270, y: 400 });
  for (let turn = 0; !(await storedProfile(page)); turn++) {
    if (await page.getByText('GAME OVER').isVisible()) await page.keyboard.press('Enter');
    await touch('touchMove', { id: 0, x: 270 + 60 * Math.cos(turn / 4), y: 400 + 60 * Math.sin(turn / 4) });
    await page.waitForTimeout(100);
  }
  const finger = { id: 1, x: pause.x + 20, y: pause.y + 20 };
  await touch('touchStart', { id: 0, x: 270, y: 400 }, finger);
  await touch('touchEnd', finger);
  await page.getByText(/^(PAUSED|GAME OVER)$/).waitFor();

  const { best } = await storedProfile(page);
  expect(best).toBeGreaterThan(0);
  await older.getByRole('button', { name: 'Sound on' }).tap();
  await expect.poll(() => storedProfile(older)).toEqual({ best, muted: true });
}
