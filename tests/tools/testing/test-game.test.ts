import { Assets, component, Invisible, Keyboard, query, Startup, system, Time, t, Update } from 'spawnwright';
import { testGame } from 'spawnwright/testing';
import { expect, test } from 'vitest';
import { folder } from '../../support/folder.ts';

const Charge = component('Charge', { level: t.number() });
const Note = component('Note', t.asset());
const begin = system(({ commands }) => void commands.spawn('Room'));
const charge = system({ cells: query(Charge), keys: Keyboard }, ({ cells, keys }) => {
  if (keys.isDown('Space')) cells.each((cell) => void cell.level++);
});
const game = (app) => void app.register(Charge, Note).addSystems(Startup, { begin }).addSystems(Update, { charge });

const ROOM = 'children:\n  - { name: Cell, components: { Charge: { level: 5 } } }\n  - name: Twin\n  - name: Twin\n';
const start = (room = ROOM) => testGame(game, { root: folder({ 'Room.yaml': room, 'story.txt': 'Once' }) });

test('time passes and keys act only when the test says', () => {
  const play = start();
  const level = () => play.world.get(play.named('Cell'), Charge).level;
  expect([level(), play.world.getResource(Time).elapsed]).toEqual([5, 0]);

  play.press('Space');
  play.advanceUntil(() => level() === 8);
  play.release('Space');
  play.advance(57);
  expect(level()).toBe(8);
  expect(play.world.getResource(Time).elapsed).toBeCloseTo(1);
  expect(() => play.advanceUntil(() => level() > 8, 5)).toThrow('after 5 frames');
});

test('named wants exactly one entity', () => {
  const play = start();
  expect(() => play.named('Twin')).toThrow('there are 2');
  expect(() => play.named('Cel')).toThrow('Did you mean "Cell"?');
});

test('assets come from the assets root, and from nowhere else', async () => {
  const assets = start().world.getResource(Assets);
  expect(new TextDecoder().decode(await assets.load('story.txt').value)).toBe('Once');
  await expect(assets.load('../story.txt').value).rejects.toThrow('may not contain');
});

test('ready waits for the files of what was spawned, and passes no time', async () => {
  const play = start('components: { HideUntilReady: , Note: story.txt }');
  expect(play.world.has(play.named('Room'), Invisible)).toBe(true);
  await play.ready();
  expect([play.world.has(play.named('Room'), Invisible), play.app.time.elapsed]).toEqual([false, 0]);
});

test('a mistake in a file fails with its place', () => {
  expect(() => start('components:\n  Charge: { levle: 1 }')).toThrow(/Room\.yaml:2:13.*"level"/);
});
