import {
  AnimationPlayer,
  ChildOf,
  component,
  Levels,
  Saves,
  savedGames,
  states,
  Transform,
  t,
  Unsaved,
} from 'spawnwright';
import { testGame } from 'spawnwright/testing';
import { expect, test } from 'vitest';
import { folder } from '../../support/folder.ts';
import { riggedGlb } from '../../support/rigged.ts';

const Door = component('Door', { open: t.boolean(), keys: t.list(t.string()), lever: t.entity() });
const Glow = component('Glow', t.number());
const Mode = states('Mode', ['Playing', 'Over']);

const FILES = {
  'Rig.glb': await riggedGlb(),
  'Orc.yaml': 'components: { Transform: }',
  'Cave.yaml': `children:
  - { name: Gate, components: { Door: { lever: ../Lever }, Glow: 1 } }
  - { name: Lever, children: [{ name: Knob }] }
  - { name: Hatch, components: { Dynamic: }, children: [{ name: Lid, components: { Door: } }] }
  - { name: Fan, components: { Unsaved: , Transform: } }
  - { name: Dancer, template: Rig.glb, components: { AnimationPlayer: { clip: Bend } } }
  - { name: Eye, components: { Camera3d: } }`,
};

async function start() {
  const game = (app) =>
    app
      .register(Door, Glow)
      .addStates(Mode)
      .addPlugins(savedGames({ game: 'test', skip: [Glow] }));
  const play = testGame(game, { root: folder(FILES) });
  const { world } = play;
  const warnings = [];
  world.onWarning = (message) => warnings.push(message);
  world.spawn('Orc');
  const levels = world.getResource(Levels);
  levels.load('Cave');
  await play.ready();
  play.advance(5);
  return { play, world, warnings, levels, saves: world.getResource(Saves) };
}

test('saving warns once of each kind of change that loading would undo, and of no other', async () => {
  const { play, world, warnings, saves } = await start();
  world.get(play.named('Lid'), Door).open = true;
  world.get(play.named('Gate'), Glow).value = 2;
  for (const name of ['Fan', 'Eye']) world.get(play.named(name), Transform).translation.x = 1;
  await saves.save('slot');
  expect(warnings).toEqual([]);

  world.get(play.named('Gate'), Door).keys.push('brass');
  world.insert(play.named('Gate'), Transform, ChildOf(play.named('Fan')));
  world.insert(play.named('Gate'), ChildOf(play.named('Eye')));
  world.despawn(play.named('Lever'));
  world.get(play.named('Dancer'), AnimationPlayer).clip = 'Lift';
  play.advance();
  for (let i = 0; i < 2; i++) await saves.save('slot');
  expect(warnings.map((message) => message.split(',')[0])).toEqual([
    '"Cave/Gate" has another parent',
    'Door.keys has changed on "Cave/Gate"',
    'Transform was added on "Cave/Gate"',
    '"Cave/Lever" was despawned',
    'AnimationPlayer.clip has changed on "Cave/Dancer"',
  ]);
});

test.each(['unload', 'load', 'restore'])('%s warns of what was spawned in the level and outlives it', async (how) => {
  const { world, warnings, levels, saves } = await start();
  const text = saves.serialize();
  const leave = { unload: () => levels.unload(), load: () => levels.load('Cave'), restore: () => saves.restore(text) }[
    how
  ];
  world.spawn('Orc', Unsaved);
  world.spawn('Orc', Mode.Scope('Playing'));
  levels.load('Cave', { keep: [world.spawn('Orc')] });
  expect(warnings).toEqual([]);
  world.spawnBatch(2, 'Orc');
  leave();
  expect(warnings).toEqual([expect.stringContaining('"Orc" was spawned during the level "Cave", and outlives it')]);
});
