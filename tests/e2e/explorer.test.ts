// The explorer template as it is published, played with real keys and a real mouse.
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { cli, openPage } from '../support/index.ts';
import { publish } from './publish.ts';

interface Spawned {
  components: {
    GlobalTransform?: { translation: [number, number, number]; zAxis: [number, number, number] };
    Orbit?: { dragSpeed: number };
  };
  children?: Spawned[];
}

const treeOf = (entity: Spawned): Spawned[] => [entity, ...(entity.children ?? []).flatMap(treeOf)];

/** The pixels to drag to the right, at the start of the first level, in order to face the nearest relic. */
async function dragToRelic(cwd: string): Promise<number> {
  const level = treeOf(JSON.parse((await cli(['spawn', 'Ruins', '--json'], { cwd })).stdout));
  const all = (type: string) => level.map(({ components }) => components).filter((components) => type in components);
  const { translation: start, zAxis: back } = all('Player')[0]!.GlobalTransform!;
  const [way] = all('Relic')
    .map(({ GlobalTransform }) => GlobalTransform!.translation.map((value, axis) => value - start[axis]!))
    .sort((a, b) => Math.hypot(...a) - Math.hypot(...b));
  const turn = Math.atan2(back[0], back[2]) - Math.atan2(-way![0]!, -way![2]!);
  return (turn * 180) / Math.PI / all('Orbit')[0]!.Orbit!.dragSpeed;
}

const nextFrame = (page: Page) => page.evaluate(() => new Promise(requestAnimationFrame));

test('the built game collects a relic, saves, and continues after a reload, with nothing in the console', async () => {
  const { cwd, url } = await publish('explorer', 'Misty Isle', ['@babylonjs', '@dimforge']);
  const drag = await dragToRelic(cwd);
  const { page, errors, screenshot } = await openPage(url, {
    compositesOnGpu: true,
    viewport: { width: 480, height: 270 },
  });
  const button = (name: string | RegExp) => page.getByRole('button', { name });
  const pixels = () => page.locator('canvas').evaluate((canvas: HTMLCanvasElement) => canvas.width);
  await button('New game').waitFor();
  expect(await page.getByText('Misty Isle').isVisible()).toBe(true);
  expect(await button('Continue').count()).toBe(0);
  expect((await screenshot()).countColours()).toBeGreaterThanOrEqual(8);

  await page.keyboard.press('Enter');
  await page.getByText(/^Relics 0 /).waitFor();
  await page.mouse.move(240, 135);
  await page.mouse.down();
  await page.mouse.move(240 + drag, 135);
  await nextFrame(page);
  await page.mouse.up();
  await page.keyboard.down('KeyW');
  await page.getByText(/^Relics 1 /).waitFor();
  await page.keyboard.up('KeyW');

  await page.keyboard.press('Escape');
  await button('Resume').waitFor();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await button(/^Quality: Low$/).waitFor();
  await expect.poll(pixels).toBeLessThan(480);
  await page.getByText('Saved').waitFor({ state: 'hidden' });
  await page.keyboard.press('ArrowUp');
  await Promise.all([page.getByText('Saved').waitFor(), page.keyboard.press('Enter')]);

  // From here on, a whole start is heard. The driver's remarks on software rendering are not the game's.
  const said: string[] = [];
  page.on('console', (message) => /GL Driver Message/.test(message.text()) || said.push(message.text()));
  await page.reload();
  const opener = (await button('New game').boundingBox())!;
  await button('New game').click();
  const danger = (await button('Replace it').boundingBox())!;
  expect(danger.y + danger.height).toBeLessThan(opener.y);
  expect(Math.min(danger.height, opener.height)).toBeGreaterThanOrEqual(44);
  await page.keyboard.press('Escape');
  await button('Continue').waitFor();
  await page.keyboard.press('Enter');
  await page.getByText(/^Relics 1 /).waitFor();
  await page.keyboard.press('Escape');
  await button(/^Quality: Low$/).waitFor();
  expect([...errors, ...said]).toEqual([]);
});
