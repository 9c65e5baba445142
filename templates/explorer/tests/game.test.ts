// The levels that ship, played from the title to the end.
import { memoryStore, query, Transform } from 'spawnwright';
import { expect, test, vi } from 'vitest';
import { Guardian, Rules } from '../src/components/index.ts';
import { between, lengthOf } from '../src/vectors.ts';
import { follow, modeOf, placeOf, stepTowards } from './pilot.ts';
import { routes } from './routes.ts';
import { collectOne, levelOf, load, progressOf, relicsLeft, saving, tap, visit } from './start.ts';

test('a good player wins both levels, with a break between them and no warning', async () => {
  const warn = vi.spyOn(console, 'warn');
  const store = memoryStore();
  const first = await visit(store);
  tap(first, 'start');
  follow(first, routes.Ruins);
  await load(first);
  expect(levelOf(first)).toBe('Sanctum');
  await saving(first);

  const second = await visit(store);
  tap(second, 'start');
  follow(second, routes.Sanctum);
  expect(modeOf(second)).toBe('Won');
  expect(relicsLeft(second)).toBe(0);

  tap(second, 'newGame');
  await load(second);
  expect([modeOf(second), levelOf(second), progressOf(second).found]).toEqual(['Playing', 'Ruins', 0]);
  expect(warn.mock.calls).toEqual([]);
});

test('a player who runs at the guardian loses, and can try again', async () => {
  const play = await visit();
  const relics = relicsLeft(play);
  const guardian = () => play.world.query(query(Transform).with(Guardian)).first()![0].translation;
  tap(play, 'start');
  follow(play, routes.Ruins, () => lengthOf(between(placeOf(play), guardian())) < 6);
  for (let frame = 0; frame < 3600 && modeOf(play) === 'Playing'; frame++) stepTowards(play, guardian());
  expect(modeOf(play)).toBe('Lost');

  tap(play, 'restart');
  await load(play);
  expect(modeOf(play)).toBe('Playing');
  expect(progressOf(play)).toEqual({ hearts: play.world.getResource(Rules).hearts, found: 0 });
  expect(relicsLeft(play)).toBe(relics);
});

test('a guardian beside a player who continues leaves time to get away', async () => {
  const store = memoryStore();
  await collectOne(await visit(store));
  const play = await visit(store);
  const { hearts } = progressOf(play);
  play.world.query(query(Transform).with(Guardian)).first()![0].translation = placeOf(play);
  tap(play, 'start');
  play.advance(30);
  expect([modeOf(play), progressOf(play).hearts]).toEqual(['Playing', hearts]);
});

test('the menus do nothing while a level loads', async () => {
  const play = await visit();
  tap(play, 'start');
  tap(play, 'pause');
  tap(play, 'restart');
  play.actions.tap('replaceSave');
  play.advance();
  for (const action of ['pause', 'save', 'restart']) play.actions.tap(action);
  play.advance();
  expect(modeOf(play)).toBe('Loading');
  await load(play);
  expect(modeOf(play)).toBe('Playing');
});
