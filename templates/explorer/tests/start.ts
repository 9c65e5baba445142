import { Levels, memoryStore, query, type SaveStore, Saves, UiText } from 'spawnwright';
import { loadPrototypes } from 'spawnwright/loader';
import { type TestGame, testGame } from 'spawnwright/testing';
import { expect, vi } from 'vitest';
import { Progress, Relic } from '../src/components/index.ts';
import game from '../src/game.ts';
import { follow, modeOf } from './pilot.ts';
import { routes } from './routes.ts';

// A whole game is minutes of play, which can take a slow machine a while.
vi.setConfig({ testTimeout: 120_000 });

export const levelOf = ({ world }: TestGame) => world.getResource(Levels).current;
export const progressOf = ({ world }: TestGame) => world.readResource(Progress);
export const relicsLeft = ({ world }: TestGame) => world.query(query(Relic)).count;
export const saving = ({ world }: TestGame) => world.getResource(Saves).list();

export function wordsOn({ world }: TestGame): string {
  const texts = world.query(query(UiText)).entities();
  return texts.map((entity) => world.get(entity, UiText).text).join('\n');
}

export async function collectOne(play: TestGame): Promise<void> {
  tap(play, 'start');
  follow(play, routes.Ruins, () => progressOf(play).found > 0);
  expect(progressOf(play).found).toBe(1);
  await saving(play);
}

/** Waits out the loading screen. */
export async function load(play: TestGame): Promise<void> {
  await play.ready();
  play.advanceUntil(() => modeOf(play) !== 'Loading', 10);
}

export function tap(play: TestGame, ...actions: string[]): void {
  for (const action of actions) {
    play.actions.tap(action);
    play.advance(2);
  }
}

/** A game at its title. Two that share a store are like two visits to the page. */
export async function visit(store: SaveStore = memoryStore(), files: Record<string, string> = {}): Promise<TestGame> {
  const play = testGame((app) => game(app, store));
  expect(loadPrototypes(play.app, files).diagnostics).toEqual([]);
  await load(play);
  expect(modeOf(play)).toBe('Title');
  return play;
}

/** A game under way, on a floor of 40 m by 40 m around the player, with these children of YAML beside them. */
export async function startYard(...children: string[]): Promise<TestGame> {
  const floor = '{ components: { Transform: { translation: [0, -1, 0] }, Collider: { Cuboid: [20, 1, 20] } } }';
  const yard = `name: Ruins\ntemplates: [First Chapter]\nchildren: [Player, Camera, ${[floor, ...children]}]`;
  const play = await visit(memoryStore(), { 'yard.yaml': yard });
  tap(play, 'start');
  play.advance(10);
  return play;
}
