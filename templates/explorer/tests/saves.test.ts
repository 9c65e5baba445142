// Saving, continuing, and all that could lose a save.
import { memoryStore, query, Transform } from 'spawnwright';
import { type TestGame, testGame } from 'spawnwright/testing';
import { expect, test, vi } from 'vitest';
import { Orbit, Player, Relic, Settings } from '../src/components/index.ts';
import game from '../src/game.ts';
import { add, between, lengthOf, UP } from '../src/vectors.ts';
import { follow, modeOf, placeOf } from './pilot.ts';
import { routes } from './routes.ts';
import { collectOne, load, progressOf, relicsLeft, saving, tap, visit, wordsOn } from './start.ts';

test('a relic and the pause menu save, and the next visit continues from there', async () => {
  const store = memoryStore();
  const first = await visit(store);
  await collectOne(first);
  const second = await visit(store);
  expect(wordsOn(second)).toContain('Continue');
  expect([progressOf(second), relicsLeft(second)]).toEqual([progressOf(first), relicsLeft(first)]);

  tap(second, 'start');
  follow(second, routes.Ruins.slice(0, 1));
  second.advance(30);
  tap(second, 'pause');
  tap(second, 'save');
  await saving(second);
  const third = await visit(store);
  expect(lengthOf(between(placeOf(third), placeOf(second)))).toBeLessThan(0.05);
  expect(lengthOf(between(placeOf(third), placeOf(first)))).toBeGreaterThan(1);
});

test('a new game asks before it replaces a save', async () => {
  const store = memoryStore();
  await collectOne(await visit(store));
  const saved = await store.read('1');
  const play = await visit(store);
  tap(play, 'newGame');
  tap(play, 'newGame');
  expect(wordsOn(play)).toContain('replaces your saved one');
  tap(play, 'pause');
  await saving(play);
  expect(wordsOn(play)).toContain('Continue');
  expect(await store.read('1')).toBe(saved);

  tap(play, 'newGame');
  tap(play, 'replaceSave');
  await load(play);
  await saving(play);
  expect(modeOf(play)).toBe('Playing');
  expect(progressOf(await visit(store)).found).toBe(0);
});

test('the pause menu asks before it restarts, and leads to a new game and to the title', async () => {
  const store = memoryStore();
  const play = await visit(store);
  await collectOne(play);
  const saved = await store.read('1');
  tap(play, 'pause');
  for (const action of ['restart', 'newGame']) {
    tap(play, action);
    expect(wordsOn(play)).toContain('replaces your saved');
    tap(play, 'pause');
    await saving(play);
    expect([modeOf(play), await store.read('1')]).toEqual(['Paused', saved]);
  }
  tap(play, 'quit');
  expect(wordsOn(play)).toContain('Continue');
  tap(play, 'start');
  expect([modeOf(play), progressOf(play).found]).toEqual(['Playing', 1]);
  tap(play, 'pause', 'restart', 'replaceSave');
  await load(play);
  expect([modeOf(play), progressOf(play).found]).toEqual(['Playing', 0]);
});

test('a game saved in mid-air waits behind the title, and goes on as it was', async () => {
  const viewOf = ({ world }: TestGame) => world.query(query(Orbit, Transform)).single()[1].rotation;
  const store = memoryStore();
  const first = await visit(store);
  tap(first, 'start');
  first.press('ArrowLeft', 'ArrowDown');
  first.advance(20);
  const [relic] = first.world.query(query(Transform).with(Relic)).first()!;
  first.world.query(query(Transform).with(Player)).single()[0].translation = add(relic.translation, UP, 2);
  tap(first, 'pause', 'save');
  await saving(first);

  const second = await visit(store);
  second.advance(120);
  expect(placeOf(second)).toEqual(placeOf(first));
  tap(second, 'start');
  second.advance(60);
  expect(progressOf(second).found).toBe(1);
  expect({ ...viewOf(second) }).toEqual({ ...viewOf(first) });
});

test('settings are kept without a save, and win over those of an earlier one', async () => {
  const store = memoryStore();
  const first = await visit(store);
  tap(first, 'mute');
  await saving(first);
  const second = await visit(store);
  expect(second.world.getResource(Settings).muted).toBe(true);
  expect(wordsOn(second)).not.toMatch(/Continue|cannot be read/);

  tap(second, 'start', 'pause', 'save', 'quality', 'quality');
  await saving(second);
  const loading = testGame((app) => game(app, store));
  tap(loading, 'mute');
  await load(loading);
  expect((await visit(store)).world.readResource(Settings)).toEqual({ quality: 1, automatic: false, muted: true });
});

test.each([
  ['pause', 0, 1],
  ['loadSave', 1, 1],
  ['replaceSave', 0, 0],
])('an older tab asks before it saves over a newer one, and obeys %s', async (answer, foundHere, foundInSave) => {
  const store = memoryStore();
  const older = await visit(store);
  older.world.onWarning = () => {};
  await collectOne(await visit(store));
  tap(older, 'start', 'pause', 'save');
  await saving(older);
  older.advance(2);
  expect(wordsOn(older)).toContain('Another tab');

  tap(older, answer);
  await load(older);
  await saving(older);
  expect([progressOf(older).found, progressOf(await visit(store)).found]).toEqual([foundHere, foundInSave]);
});

test.each([
  ['cut short', (text: string) => text.slice(0, 100)],
  ['wrong in one value', (text: string) => text.replace(/"hearts": ?\d+/, '"hearts":"many"')],
])('a save that is %s offers a new game, and is kept when that saves', async (_, damage) => {
  const store = memoryStore();
  await collectOne(await visit(store));
  const damaged = damage((await store.read('1'))!);
  await store.write('1', damaged);
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});

  const play = await visit(store);
  expect(wordsOn(play)).toMatch(/cannot be read.*New game/s);
  expect(progressOf(play).found).toBe(0);
  await collectOne(play);
  expect(await store.read('1')).toBe(damaged);
  expect(progressOf(await visit(store)).found).toBe(1);
  warn.mockRestore();
});
