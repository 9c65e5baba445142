// What a newcomer forgets or misspells, and what the tools then say.
import { component, createApp, Keyboard, query, Saves, t } from 'spawnwright';
import * as physicsModule from 'spawnwright/physics';
import { testGame } from 'spawnwright/testing';
import { expect, test } from 'vitest';
import { folder } from '../../support/folder.ts';

const start = (text: string) => testGame(() => {}, { root: folder({ 'Thing.yaml': text }) });

test('a type that is missing says how the game would get it', () => {
  expect(() => start('components: { Ship: }')).toThrow('Did you mean "Skin"? If not, is it registered in the game?');
  expect(() => start('components: { ModeScope: Menu }')).toThrow('Is app.addStates(Mode) called?');
});

test('each type of physics names its plugin', () => {
  const { registry } = createApp();
  const added = [...createApp(physicsModule.physics).registry].filter(
    // Many a game has a Velocity of its own, and files name no events.
    ({ path, name, role }) => !registry.find(path) && name !== 'Velocity' && ['component', 'resource'].includes(role),
  );
  expect(added.length).toBeGreaterThan(5);
  for (const { name } of added) expect(() => registry.get(name)).toThrow('addPlugins(physics)');
});

test('a resource that a plugin brings names the plugin', () => {
  const { world } = createApp();
  expect(() => world.getResource(Saves)).toThrow('savedGames(');
  expect(() => world.getResource(physicsModule.Physics)).toThrow('addPlugins(physics)');
});

test('a value in place of its type is called that', () => {
  const Health = component('Health', { max: t.number() });
  expect(() => query(Health() as never)).toThrow('Write Health, without brackets');
});

test.each([
  ['w', 'KeyW'],
  ['1', 'Digit1'],
  ['Left', 'ArrowLeft'],
  ['Shift', 'ShiftLeft'],
  ['Esc', 'Escape'],
  ['space', 'Space'],
  [' ', 'KeyboardEvent.code'],
])('the key "%s" is refused in favour of %s', (written, meant) => {
  const play = start('name: Thing');
  const keyboard = play.world.getResource(Keyboard);
  expect(() => keyboard.justPressed(written)).toThrow(meant);
  expect(() => keyboard.axis('KeyA', written)).toThrow(meant);
  expect(() => play.press(written)).toThrow(meant);
});

test('rare keys may be asked for, and so may whatever the page has pressed', () => {
  const app = createApp();
  const keyboard = app.world.getResource(Keyboard);
  expect(keyboard.isDown('F13', 'IntlYen', 'NumLock', 'MediaPlayPause', 'LaunchApp1', 'NumpadEqual', '')).toBe(false);
  keyboard.press('Exotic');
  app.update();
  expect([keyboard.isDown('Exotic'), keyboard.justReleased('Exotic')]).toEqual([true, false]);
});
