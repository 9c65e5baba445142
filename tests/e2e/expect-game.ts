import { gzipSync } from 'node:zlib';
import type { Page } from 'playwright-core';
import { expect } from 'vitest';
import { type GamePage, openPage } from '../support/browser.ts';

/** Opens a game, and expects its title, a drawn scene and no errors. */
export async function expectGame(url: string, title: string): Promise<GamePage> {
  const game = await openPage(url);
  expect(await game.page.title()).toBe(title);
  expect((await game.screenshot()).countColours()).toBeGreaterThan(4);
  expect(game.errors).toEqual([]);
  return game;
}

/** The gzipped bytes of all the scripts that a page has fetched so far. */
export async function scriptBytes(page: Page): Promise<number> {
  const urls = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
  const scripts = [...new Set(urls)].filter((url) => /\.(js|wasm)$/.test(url));
  expect(scripts).not.toEqual([]);
  const sizes = await Promise.all(scripts.map(async (url) => gzipSync(await (await fetch(url)).arrayBuffer()).length));
  return sizes.reduce((sum, size) => sum + size);
}
