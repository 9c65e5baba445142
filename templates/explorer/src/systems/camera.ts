import { Actions, Pointer, query, rotationFromDegrees, system, Transform, Visibility } from 'spawnwright';
import { Physics } from 'spawnwright/physics';
import { Orbit, Player } from '../components/index.ts';
import { add, between, clamp, ease, forwardOf, lengthOf, UP, withLength, yawOf } from '../vectors.ts';

export const look = system(
  { cameras: query(Orbit), actions: Actions, pointer: Pointer },
  ({ cameras, actions, pointer, time }) => {
    const tilt = actions.direction('look');
    const drag = actions.isDown('drag') ? pointer.movement : { x: 0, y: 0 };
    cameras.each((orbit) => {
      const { turnSpeed, dragSpeed, pitchRange } = orbit;
      const up = tilt.y * turnSpeed.y * time.delta - drag.y * dragSpeed;
      orbit.yaw -= tilt.x * turnSpeed.x * time.delta + drag.x * dragSpeed;
      orbit.pitch = clamp(orbit.pitch + up, pitchRange.x, pitchRange.y);
    });
  },
);

export const follow = system(
  { cameras: query(Orbit, Transform), players: query(Transform, Visibility).with(Player), physics: Physics },
  ({ cameras, players, physics, time }) => {
    const [player, visibility] = players.first() ?? [];
    if (!player || !visibility) return;
    cameras.each((orbit, transform) => {
      const head = add(player.translation, UP, orbit.height);
      if (!orbit.focus) orbit.yaw = yawOf(forwardOf(player.rotation));
      // Snap to a player who has just spawned, or has respawned after a fall.
      if (!orbit.focus || lengthOf(between(orbit.focus, head)) > orbit.distance) {
        orbit.focus = head;
        orbit.reach = orbit.distance;
      }
      orbit.focus = add(orbit.focus, between(orbit.focus, head), ease(time.delta, orbit.lag));
      transform.rotation = rotationFromDegrees([orbit.pitch, orbit.yaw, 0]);

      // Sweep a sphere back from the head, which is never in a wall. The camera moves in at once, and eases out.
      const boom = between(head, add(orbit.focus, forwardOf(transform.rotation), -orbit.distance));
      const wall = physics.castRay(head, boom, {
        radius: orbit.clearance,
        maxDistance: lengthOf(boom),
        layers: ['Default'],
      });
      const eased = orbit.reach + (lengthOf(boom) - orbit.reach) * ease(time.delta, orbit.recovery);
      orbit.reach = Math.min(eased, wall?.distance ?? lengthOf(boom));
      transform.translation = add(head, withLength(boom, orbit.reach));
      visibility.value = orbit.reach < orbit.tooClose ? 'Hidden' : 'Inherited';
    });
  },
);
