import { expect, onTestFinished, test } from 'vitest';
import { Site } from '../babylon/site.ts';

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
});
