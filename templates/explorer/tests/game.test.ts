// The levels that ship, played from the title to the end.
import { Levels, memoryStore, query, Saves, Transform, UiText } from 'spawnwright';
import type { TestGame } from 'spawnwright/testing';
import { expect, test, vi } from 'vitest';
import { Guardian, Progress, Relic, Rules } from '../src/components/index.ts';
import { between, lengthOf } from '../src/vectors.ts';
import { follow, modeOf, placeOf, stepTowards } from './pilot.ts';
import { routes } from './routes.ts';
import { load, tap, visit } from './start.ts';

const levelOf = ({ world }: TestGame) => world.getResource(Levels).current;
const progressOf = ({ world }: TestGame) => world.readResource(Progress);
const relicsLeft = ({ world }: TestGame) => world.query(query(Relic)).count;
const saving = ({ world }: TestGame) => world.getResource(Saves).list();

function wordsOn({ world }: TestGame): string {
  const texts = world.query(query(UiText)).entities();
  return texts.map((entity) => world.get(entity, UiText).text).join('\n');
}

async function collectOne(play: TestGame): Promise<void> {
  tap(play, 'start');
  follow(play, routes.Ruins, () => progressOf(play).found > 0);
  expect(progressOf(play).found).toBe(1);
  await saving(play);
}

test('a good player wins both levels, with a break between them', async () => {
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

test('a guardian who came by during the title leaves time to get away', async () => {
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
  play.actions.tap('restart');
  play.advance();
  for (const action of ['pause', 'save', 'restart']) play.actions.tap(action);
  play.advance();
  expect(modeOf(play)).toBe('Loading');
  await load(play);
  expect(modeOf(play)).toBe('Playing');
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
