// How a level is won and lost.
import {
  type Commands,
  GlobalTransform,
  query,
  Sound,
  system,
  Transform,
  type Vec3,
  type View,
  Visibility,
  type World,
} from 'spawnwright';
import { CharacterController, CollisionStarted } from 'spawnwright/physics';
import { Chapter, Guardian, Mode, Player, Portal, Progress, Relic, Session } from '../components/index.ts';
import { add, between, flat, lengthOf, UP, withLength, ZERO } from '../vectors.ts';
import { at } from './effects.ts';
import { saveGame, startLevel } from './journey.ts';

export const touch = system({ meetings: CollisionStarted, relics: query(Relic) }, ({ meetings, relics, world }) => {
  for (const { entity, other } of meetings) {
    if (!world.has(entity, Player)) continue;
    if (world.has(other, Relic)) {
      world.spawn(world.get(other, Relic).onCollect, at(world.get(other, GlobalTransform).translation));
      world.despawn(other);
      world.get(entity, Player).needsCheckpoint = true;
      world.getResource(Progress).found++;
      if (relics.count === 0) world.spawn('Portal Notice');
      saveGame(world);
    } else if (world.has(other, Portal) && relics.count === 0) {
      const { next } = world.getResource(Chapter);
      if (next) startLevel(world, next);
      else world.getResource(Mode).next = 'Won';
    }
  }
});

export const openPortals = system({ portals: query(Portal), relics: query(Relic) }, ({ portals, relics, world }) => {
  portals.each(({ veil }) => {
    if (veil === null) return;
    world.get(veil, Visibility).value = relics.count === 0 ? 'Inherited' : 'Hidden';
    world.get(veil, Sound).paused = relics.count > 0;
  });
});

/** Takes a heart, unless the game is already won or lost. */
function wound(world: World, commands: Commands, player: View<typeof Player>, place: Vec3): void {
  const mode = world.getResource(Mode);
  if (mode.current !== 'Playing') return;
  player.safeFor = player.grace;
  commands.spawn(player.onHurt, at(place));
  if (--world.getResource(Progress).hearts <= 0) mode.next = 'Lost';
}

export const fall = system(
  { players: query(Player, Transform, CharacterController), chapter: Chapter },
  ({ players, chapter, world, commands }) => {
    players.each((player, transform, body) => {
      if (player.needsCheckpoint && body.isGrounded) {
        player.checkpoint = transform.translation;
        player.needsCheckpoint = false;
      }
      if (transform.translation.y > chapter.abyss) return;
      transform.translation = player.checkpoint;
      body.velocity = ZERO;
      wound(world, commands, player, transform.translation);
    });
  },
);

/** A game may have been saved beside a guardian, so a player who continues gets time to move away. */
export const shield = system({ players: query(Player), session: Session }, ({ players, session }) => {
  if (session.save !== 'Loaded') return;
  players.each((player) => {
    player.safeFor = player.grace;
  });
});

export const strike = system(
  { players: query(Player, Transform, CharacterController), guardians: query(Guardian, Transform) },
  ({ players, guardians, world, commands, time }) => {
    players.each((player, transform, body) => {
      player.safeFor = Math.max(0, player.safeFor - time.delta);
      guardians.each((guardian, { translation }) => {
        const away = between(translation, transform.translation);
        if (player.safeFor > 0 || lengthOf(away) > guardian.reach) return;
        body.velocity = add(withLength(flat(away), guardian.knockback.x), UP, guardian.knockback.y);
        guardian.chasesFor = 0;
        wound(world, commands, player, transform.translation);
      });
    });
  },
);
