// What the player and the guardians have in common.
import { query, rotationFromDegrees, system, Transform } from 'spawnwright';
import { CharacterController } from 'spawnwright/physics';
import { Walker } from '../components/index.ts';
import { add, between, clamp, flat, forwardOf, lengthOf, turnTo, withLength, yawOf } from '../vectors.ts';

export const accelerate = system({ walkers: query(Walker, CharacterController) }, ({ walkers, time }) => {
  walkers.each((walker, body) => {
    const gap = flat(between(body.velocity, walker.wish));
    const most = (body.isGrounded ? walker.acceleration : walker.airAcceleration) * time.delta;
    body.velocity = add(body.velocity, withLength(gap, Math.min(lengthOf(gap), most)));
  });
});

export const turn = system({ walkers: query(Walker, Transform) }, ({ walkers, time }) => {
  walkers.each(({ wish, turnSpeed }, transform) => {
    if (lengthOf(wish) === 0) return;
    const most = turnSpeed * time.delta;
    const yaw = yawOf(forwardOf(transform.rotation)) + clamp(turnTo(transform.rotation, wish), -most, most);
    transform.rotation = rotationFromDegrees([0, yaw, 0]);
  });
});
