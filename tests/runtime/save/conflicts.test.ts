import { fileStore, memoryStore } from 'spawnwright';
import { expect, test } from 'vitest';
import { folder } from '../../support/folder.ts';
import { game, Score } from './game.ts';

const GUARDED = { ifUnchanged: true };

/** As a game's own store may be written: `write` is a library's function, whose third argument means something else. */
function plainStore() {
  const memory = memoryStore();
  return { ...memory, write: (slot, text, other = memory) => other.write(slot, text) };
}

test.each([
  ['memory', memoryStore],
  ['files', () => fileStore(folder())],
  ["a game's own store", plainStore],
])('a tab notices what another has saved in %s', async (_, makeStore) => {
  const store = makeStore();
  const [older, newer] = [game({ store }), game({ store })];
  const note = async () => (await older.saves.list())[0].note;
  await older.saves.save('slot', 'first', GUARDED);
  await older.saves.save('slot', 'second', GUARDED);
  await expect(newer.saves.save('slot', 'unread', GUARDED)).rejects.toMatchObject({ code: 'save-conflict' });

  await newer.saves.load('slot');
  newer.world.insertResource(Score({ points: 9 }));
  await newer.saves.save('slot', 'newer', GUARDED);
  // Listing the slots is not reading them, and neither is a refused attempt.
  for (let attempt = 0; attempt < 2; attempt++) {
    await expect(older.saves.save('slot', 'older', GUARDED)).rejects.toThrow('Another tab has saved in it');
    expect(await note()).toBe('newer');
  }

  expect((await older.saves.peek('slot')).resources['game::Score']).toMatchObject({ points: 9 });
  expect(older.world.findResource(Score)).toBeUndefined();
  await older.saves.save('slot', 'merged', GUARDED);
  expect(await note()).toBe('merged');
  expect(await older.saves.peek('empty')).toBeUndefined();
});

test('a plain save replaces the slot, and warns only when another tab wrote it after this one read it', async () => {
  const store = memoryStore();
  const [one, two] = [game({ store }), game({ store })];
  await one.saves.save('slot', 'one');
  await two.saves.save('slot', 'two');
  await one.saves.save('slot', 'one again');
  expect([one.warnings, two.warnings]).toEqual([[expect.stringContaining('another tab')], []]);
  expect(await two.saves.list()).toMatchObject([{ note: 'one again' }]);
});

test('a save that could not be loaded is not replaced by a guarded one', async () => {
  const store = memoryStore();
  await game({ store, version: 2 }).saves.save('slot', 'from a newer build');
  const { saves } = game({ store });
  await expect(saves.load('slot')).rejects.toMatchObject({ code: 'newer-save' });
  await expect(saves.save('slot', null, GUARDED)).rejects.toMatchObject({ code: 'save-conflict' });
});
