// What players of version 0.1.0 have stored. That version's own templates made the files in saves-0.1.0/: never edit them.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { Levels, memoryStore, query, Saves, SoundVolume } from 'spawnwright';
import { testGame } from 'spawnwright/testing';
import { expect, test } from 'vitest';
import { Profile } from '../../templates/arena/src/components/index.ts';
import arena from '../../templates/arena/src/game.ts';
import { Progress, Relic, Session, Settings } from '../../templates/explorer/src/components/index.ts';
import explorer from '../../templates/explorer/src/game.ts';
import { modeOf, placeOf } from '../../templates/explorer/tests/pilot.ts';
import { repository } from '../support/folder.ts';

async function open(template: string, game, slot: string, file: string) {
  const store = memoryStore();
  await store.write(slot, readFileSync(new URL(`saves-0.1.0/${file}.txt`, import.meta.url), 'utf8'));
  process.chdir(path.join(repository, 'templates', template));
  const warnings: string[] = [];
  const play = testGame((app) => {
    app.world.onWarning = (message) => warnings.push(message);
    game(app, store);
  });
  await play.ready();
  play.advance(5);
  return { play, world: play.world, warnings };
}

test("arena's profile loads", async () => {
  const { world, warnings } = await open('arena', arena, 'profile', 'arena-profile');
  expect(world.readResource(Profile)).toEqual({ best: 300, muted: true });
  expect([world.getResource(SoundVolume).master, warnings]).toEqual([0, []]);
});

// The values are those that 0.1.0 held as it saved.
test.each([
  ['explorer-ruins', 'Ruins', 2, 4, [13.1488, 1.3948, -6.9999]],
  ['explorer-sanctum', 'Sanctum', 1, 5, [0, 0.24, -13.2053]],
])('%s loads, and is saved again without a question', async (file, level, found, left, place) => {
  const { play, world, warnings } = await open('explorer', explorer, '1', file);
  expect([world.getResource(Session).save, world.getResource(Levels).current]).toEqual(['Loaded', level]);
  expect([world.readResource(Progress), world.query(query(Relic)).count]).toEqual([{ hearts: 3, found }, left]);
  expect(world.readResource(Settings)).toEqual({ quality: 1, automatic: false, muted: true });
  expect(Object.values(placeOf(play))).toEqual(place.map((value) => expect.closeTo(value, 3)));

  for (const action of ['start', 'pause', 'save']) {
    play.actions.tap(action);
    play.advance(2);
  }
  await world.getResource(Saves).list();
  play.advance(2);
  expect([modeOf(play), warnings]).toEqual(['Paused', []]);
});
