// The best score, across reloads, tabs and a store that fails.
import { memoryStore, type SaveStore, Saves } from 'spawnwright';
import { type TestGame, testGame } from 'spawnwright/testing';
import { expect, test, vi } from 'vitest';
import { Profile, Run } from '../src/components/index.ts';
import game from '../src/game.ts';

// Each test starts several games, which can take a slow machine a while.
vi.setConfig({ testTimeout: 120_000 });

/** A game that is still loading. Two that share a store are like two tabs. */
function open(store: SaveStore): TestGame {
  const play = testGame((app) => game(app, store));
  play.world.onWarning = () => {};
  return play;
}

/** Runs a frame, waits for a save, a merge and another save, and runs a frame that sees the result. */
async function settle(play: TestGame): Promise<void> {
  play.advance();
  for (let turn = 0; turn < 3; turn++) await play.world.getResource(Saves).list();
  play.advance();
}

async function start(store: SaveStore): Promise<TestGame> {
  const play = open(store);
  await play.ready();
  play.advance(2);
  play.actions.tap('start');
  play.advance(2);
  return play;
}

async function score(play: TestGame, points: number) {
  play.world.getResource(Run).score = points;
  await settle(play);
  return play.world.readResource(Run);
}

const profileIn = async (store: SaveStore) => (await start(store)).world.readResource(Profile);

test('a record is kept by a reload in the middle of a run', async () => {
  const store = memoryStore();
  expect(await score(await start(store), 500)).toMatchObject({ isBest: true });
  expect(await profileIn(store)).toEqual({ best: 500, muted: false });
});

test('of two tabs the higher score is kept, whichever saves last', async () => {
  const store = memoryStore();
  const [first, second] = [await start(store), await start(store)];
  await score(first, 500);
  expect(await score(second, 200)).toMatchObject({ isBest: false, isUnsaved: false });
  expect(await profileIn(store)).toEqual({ best: 500, muted: false });

  expect(await score(second, 700)).toMatchObject({ isBest: true });
  first.actions.tap('mute');
  await settle(first);
  expect(await profileIn(store)).toEqual({ best: 700, muted: true });
});

test('muting while the game loads keeps the best score', async () => {
  const store = memoryStore();
  await score(await start(store), 500);
  const loading = open(store);
  loading.actions.tap('mute');
  await settle(loading);
  expect(await profileIn(store)).toEqual({ best: 500, muted: true });
});

test('a record that cannot be stored is not announced, and is stored at the next chance', async () => {
  const store = memoryStore();
  const full = { ...store };
  full.write = () => Promise.reject(new Error('The disk is full.'));
  const play = await start(full);
  expect(await score(play, 500)).toMatchObject({ isBest: false, isUnsaved: true });

  full.write = store.write;
  play.actions.tap('pause');
  play.advance();
  expect(await score(play, 500)).toMatchObject({ isBest: true, isUnsaved: false });
  expect((await profileIn(store)).best).toBe(500);
});

test('a damaged profile is replaced, and one from a newer version is not', async () => {
  const store = memoryStore();
  await store.write('profile', '{"form');
  expect(await score(await start(store), 500)).toMatchObject({ isBest: true });

  const newer = (await store.read('profile'))!.replace('"gameVersion":1', '"gameVersion":2');
  await store.write('profile', newer);
  expect(await score(await start(store), 900)).toMatchObject({ isBest: false, isUnsaved: true });
  expect(await store.read('profile')).toBe(newer);
});
