// How a level is won and lost.
import { GlobalTransform, query, Sound, system, Transform, Visibility, type World } from 'spawnwright';
import { CharacterController, CollisionStarted } from 'spawnwright/physics';
import { Chapter, Guardian, Mode, Player, Portal, Progress, Relic } from '../components/index.ts';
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

function loseHeart(world: World): void {
  if (--world.getResource(Progress).hearts <= 0) world.getResource(Mode).next = 'Lost';
}

export const hurt = system(
  { players: query(Player, Transform, CharacterController), guardians: query(Guardian, Transform), chapter: Chapter },
  ({ players, guardians, chapter, world, commands, time }) => {
    players.each((player, transform, body) => {
      const wound = () => {
        player.safeFor = player.grace;
        commands.spawn(player.onHurt, at(add(transform.translation, UP)));
        loseHeart(world);
      };
      player.safeFor = Math.max(0, player.safeFor - time.delta);
      if (player.needsCheckpoint && body.isGrounded) {
        player.checkpoint = transform.translation;
        player.needsCheckpoint = false;
      }
      if (transform.translation.y < chapter.abyss) {
        transform.translation = player.checkpoint;
        body.velocity = ZERO;
        wound();
      }
      guardians.each((guardian, { translation }) => {
        const away = between(translation, transform.translation);
        if (player.safeFor > 0 || lengthOf(away) > guardian.reach) return;
        body.velocity = add(withLength(flat(away), guardian.knockback.x), UP, guardian.knockback.y);
        guardian.chasesFor = 0;
        wound();
      });
    });
  },
);
