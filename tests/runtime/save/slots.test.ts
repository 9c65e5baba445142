import { mkdirSync, readdirSync } from 'node:fs';
import { fileStore, GameLoaded, GameSaved, memoryStore, SaveFailed, system, Update } from 'spawnwright';
import { expect, test } from 'vitest';
import { folder } from '../../support/folder.ts';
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
