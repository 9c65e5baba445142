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
