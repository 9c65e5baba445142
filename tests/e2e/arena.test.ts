// The arena template as it is published: built for production, under a sub-path and a strict policy, with real keys.
import { expect, test } from 'vitest';
import { openPage } from '../support/index.ts';
import { publish } from './publish.ts';

const TITLE = `Zoë's "<b>" {x}`;

test('the built game starts, moves and scores from the keyboard, and keeps its best score', async () => {
  const { page, errors, screenshot } = await openPage((await publish('arena', TITLE, ['pixi.js'])).url);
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
  // A page that is left at once may not finish writing. This read queues behind the write.
  await page.evaluate(async () => {
    const [saves] = await indexedDB.databases();
    const opening = indexedDB.open(saves!.name!);
    await new Promise((resolve) => opening.addEventListener('success', resolve));
    const reading = opening.result.transaction('slots').objectStore('slots').count();
    await new Promise((resolve) => reading.addEventListener('success', resolve));
  });
  await page.reload();
  await page.getByText(/^Best [1-9]\d*$/).waitFor();
  expect(errors).toEqual([]);
});
