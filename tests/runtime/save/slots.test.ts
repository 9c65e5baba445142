import { mkdirSync, readdirSync } from 'node:fs';
import { fileStore, GameLoaded, GameSaved, memoryStore, SaveFailed, system, Update } from 'spawnwright';
import { expect, onTestFinished, test } from 'vitest';
import { folder } from '../../support/folder.ts';
import { Site } from '../babylon/site.ts';
import { game, Score } from './game.ts';

test('calls keep their order, each save holds the world of its call, and systems hear the results', async () => {
  const memory = memoryStore();
  const delays = [30, 0];
  const write = async (slot, text) => {
    await new Promise((resolve) => setTimeout(resolve, delays.shift()));
    if (text.includes('too big')) throw new Error('The disk is full.');
    await memory.write(slot, text);
  };
  const { app, world, saves } = game({ store: { ...memory, write } });
  const heard = [];
  const listen = system({ saved: GameSaved, loaded: GameLoaded, failed: SaveFailed }, ({ saved, loaded, failed }) => {
    heard.push(saved.length, loaded.length, ...failed.map(({ operation, code }) => `${operation} ${code}`));
  });
  app.addSystems(Update, { listen });
  for (const [points, note] of [
    [1, 'first'],
    [2, 'second'],
    [3, 'too big'],
  ]) {
    world.insertResource(Score({ points }));
    saves.save('quick', note);
  }
  saves.load('empty');
  saves.save('');
  await saves.load('quick');
  app.update();
  expect(world.getResource(Score).points).toBe(2);
  expect(heard).toEqual([2, 1, 'save store-failed', 'load missing-save', 'save bad-slot']);

  await memory.write('broken', '{"for');
  await expect(saves.load('broken')).rejects.toThrow('Cannot load the slot "broken". It is damaged');
  expect(await memory.read('broken')).toBe('{"for');
  expect(await saves.list()).toMatchObject([
    { slot: 'quick', note: 'second', savedAt: expect.any(Date) },
    { slot: 'broken', problem: { code: 'damaged-save' } },
  ]);
});

test('any slot name is one portable file inside the folder', async () => {
  const root = folder();
  const { saves } = game({ store: fileStore(`${root}/saves`) });
  expect(await saves.list()).toEqual([]);
  const names = ['../up', 'con', 'Quick', 'quick', 'a:b\\c*. ', '%0051uick', '\ud800', '龍'.repeat(48)];
  for (const name of names) await saves.save(name, name);
  expect((await saves.list()).map(({ slot, note }) => [slot, note]).sort()).toEqual(
    names.map((name) => [name, name]).sort(),
  );
  expect(readdirSync(root)).toEqual(['saves']);
  for (const file of readdirSync(`${root}/saves`)) expect(file).toMatch(/^slot-[a-z0-9%_-]+\.json$/);
  for (const name of names) await saves.remove(name);
  expect(readdirSync(`${root}/saves`)).toEqual([]);

  mkdirSync(`${root}/saves/slot-blocked.json`);
  await expect(saves.save('blocked')).rejects.toMatchObject({ code: 'store-failed' });
  expect(readdirSync(`${root}/saves`)).toEqual(['slot-blocked.json']);
});

test('a browser keeps slots through a reload, apart for each game, and lets one of two racing tabs win', async () => {
  const site = new Site();
  onTestFinished(() => site.stop());
  await site.start();
  const tab = await site.open();
  await tab.run(async ({ createApp, savedGames, Saves, Dynamic, Name }) => {
    const { world } = createApp(savedGames({ game: 'one' }));
    world.spawn(Dynamic, Name('Hero'));
    for (const slot of ['quick', 'old']) await world.getResource(Saves).save(slot, 'At the gate');
    await world.getResource(Saves).remove('old');
  });
  await tab.page.reload();
  const found = await tab.run(async ({ createApp, savedGames, Saves, Name, query }) => {
    const [one, two] = ['one', 'two'].map((game) => createApp(savedGames({ game })).world);
    await one.getResource(Saves).load('quick');
    const notes = async (world) => (await world.getResource(Saves).list()).map(({ note }) => note);
    return [
      one
        .query(query(Name))
        .entities()
        .map((entity) => one.read(entity, Name)),
      await notes(one),
      await notes(two),
    ];
  });
  expect(found).toEqual([['Hero'], ['At the gate'], []]);

  // Both have read the slot and save at the same moment, so only the transaction can tell.
  const outcomes = await tab.run(async ({ createApp, savedGames, Saves }) => {
    const tabs = [0, 1].map(() => createApp(savedGames({ game: 'one' })).world);
    for (const world of tabs) world.onWarning = () => {};
    const all = tabs.map((world) => world.getResource(Saves));
    for (const saves of all) await saves.peek('quick');
    const results = await Promise.allSettled(all.map((saves, i) => saves.save('quick', i, { ifUnchanged: true })));
    const [{ note }] = await all[0].list();
    return [results[note].status, results[1 - note].reason?.code];
  });
  expect(outcomes).toEqual(['fulfilled', 'save-conflict']);
  expect(tab.errors).toEqual([]);
}, 120_000);
