import { Actions, Picking, Pointer, query, rotationFromDegrees, system, Transform } from 'spawnwright';
import { Gun, Health, Motion, Player } from '../components/index.ts';
import { ahead, angleOf, angleTo, ORIGIN, poseOf, turnTowards } from '../pose.ts';
import { spawnAt } from '../spawning.ts';

/** Sticks and arrows aim and fire at once. The mouse aims while its button fires. */
export const control = system(
  { players: query(Player, Transform, Motion), actions: Actions, pointer: Pointer, picking: Picking },
  ({ players, actions, pointer, picking, world, time }) => {
    players.each((player, transform, motion, entity) => {
      const [move, facing] = [actions.direction('move'), angleOf(transform.rotation)];
      const mouse = actions.isDown('fire') && picking.rayAt(pointer.position)?.origin;
      let wanted = facing;
      if (actions.isDown('aim')) wanted = angleTo(ORIGIN, actions.direction('aim'));
      else if (mouse) wanted = angleTo(transform.translation, mouse);
      else if (actions.isDown('move')) wanted = angleTo(ORIGIN, move);

      motion.throttle = move;
      transform.rotation = rotationFromDegrees([0, 0, facing + turnTowards(facing, wanted, player.turn * time.delta)]);
      for (const child of world.childrenOf(entity)) {
        const gun = world.find(child, Gun);
        if (gun) gun.firing = actions.isDown('aim') || actions.isDown('fire');
      }
    });
  },
);

export const dash = system(
  { players: query(Player, Motion, Health), actions: Actions },
  ({ players, actions, world, time }) => {
    const found = players.first();
    if (!found) return;
    const [player, motion, health, entity] = found;
    if (!player.recharge.tick(time.delta).finished || !actions.isDown('dash')) return;
    const pose = poseOf(world, entity);
    const angle = actions.isDown('move') ? angleTo(ORIGIN, actions.direction('move')) : pose.angle;
    player.recharge.reset();
    motion.velocity = ahead(angle, player.dashSpeed);
    health.safeFor = Math.max(health.safeFor, player.dashGrace);
    spawnAt(world, player.onDash, { ...pose, angle });
  },
);
