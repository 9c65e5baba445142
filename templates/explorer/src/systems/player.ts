import { Actions, AnimationPlayer, query, rotateVector, rotationFromDegrees, system, Transform } from 'spawnwright';
import { CharacterController, Gravity } from 'spawnwright/physics';
import { Jumper, Mode, Orbit, Player, Walker } from '../components/index.ts';
import { flat, lengthOf, ZERO } from '../vectors.ts';
import { at } from './effects.ts';

/** Up on the stick is away from the camera. */
export const steer = system(
  { players: query(Player, Walker, Jumper), cameras: query(Orbit), actions: Actions, mode: Mode },
  ({ players, cameras, actions, mode }) => {
    const isPlaying = mode.current === 'Playing';
    const view = rotationFromDegrees([0, cameras.first()?.[0].yaw ?? 0, 0]);
    const { x, y } = actions.direction('move');
    players.each(({ speed }, walker, jumper) => {
      walker.wish = isPlaying ? rotateVector([x * speed, 0, -y * speed], view) : ZERO;
      if (isPlaying && actions.justPressed('jump')) jumper.wantsFor = jumper.buffer;
    });
  },
);

export const jump = system(
  { jumpers: query(Jumper, CharacterController, Transform), actions: Actions, gravity: Gravity },
  ({ jumpers, actions, gravity, commands, time }) => {
    jumpers.each((jumper, body, { translation }) => {
      if (body.isGrounded) jumper.canFor = jumper.coyoteTime;
      if (jumper.wantsFor > 0 && (body.isGrounded || jumper.canFor > 0)) {
        body.velocity.y = Math.sqrt(2 * Math.abs(gravity.y) * jumper.height);
        jumper.canFor = jumper.wantsFor = 0;
        commands.spawn(jumper.onJump, at(translation));
      }
      jumper.canFor = Math.max(0, jumper.canFor - time.delta);
      jumper.wantsFor = Math.max(0, jumper.wantsFor - time.delta);
      if (body.velocity.y <= 0) body.gravityScale = jumper.fallGravity;
      else body.gravityScale = actions.isDown('jump') ? 1 : jumper.releaseGravity;
    });
  },
);

/** Naming another clip cross-fades to it. */
export const animatePlayer = system(
  { players: query(Player, Jumper, CharacterController, AnimationPlayer) },
  ({ players }) => {
    players.each((player, jumper, { velocity }, animation) => {
      const pace = lengthOf(flat(velocity)) / player.speed;
      // Coyote time also keeps a bump in the ground from looking like a fall.
      const isAloft = velocity.y !== 0 && jumper.canFor === 0;
      if (isAloft) animation.clip = velocity.y > 0 ? 'Jump' : 'Fall';
      else animation.clip = pace > 0 ? 'Run' : 'Idle';
      animation.speed = animation.clip === 'Run' ? Math.sqrt(pace) : 1;
      animation.repeat = animation.clip !== 'Jump';
    });
  },
);
