import {
  Camera3d,
  component,
  Pointer,
  query,
  rotateVector,
  rotationFromDegrees,
  system,
  Transform,
  t,
} from '../../runtime/index.ts';
import { measureScene } from './scene-bounds.ts';

/** A camera that circles a point. */
export const Orbit = component('spawnwright::Orbit', {
  target: t.vec3(),
  distance: t.number({ default: 5 }),
  yaw: t.number({ default: 30 }),
  pitch: t.number({ default: -25 }),
  isAimed: t.boolean(),
});

const DEGREES_PER_PIXEL = 0.3;
/** A ball of radius 1 fills the default view from 2.6 metres; this leaves a margin. */
const DISTANCE_PER_RADIUS = 2.8;

/** Drag to turn, drag with another button to pan, and scroll to zoom. It starts with the whole scene in view. */
export const orbit = system(
  { cameras: query(Transform, Camera3d, Orbit), pointer: Pointer },
  ({ cameras, pointer, world }) => {
    cameras.each((transform, camera, view) => {
      const ball = view.isAimed ? undefined : measureScene(world);
      if (ball)
        Object.assign(view, { target: ball.centre, distance: ball.radius * DISTANCE_PER_RADIUS, isAimed: true });
      const { x, y } = pointer.movement;
      if (pointer.isDown('Left')) {
        view.yaw -= x * DEGREES_PER_PIXEL;
        view.pitch = Math.min(89, Math.max(-89, view.pitch - y * DEGREES_PER_PIXEL));
      }
      view.distance *= 1.001 ** pointer.wheel.y;
      const { target, distance } = view;
      const rotation = rotationFromDegrees([view.pitch, view.yaw, 0]);
      const metresPerPixel = pointer.isDown('Right', 'Middle') ? (distance * 0.83) / innerHeight : 0;
      const pan = rotateVector([-x * metresPerPixel, y * metresPerPixel, 0], rotation);
      view.target = { x: target.x + pan.x, y: target.y + pan.y, z: target.z + pan.z };
      const back = rotateVector([0, 0, distance], rotation);
      transform.translation = { x: target.x + back.x, y: target.y + back.y, z: target.z + back.z };
      transform.rotation = rotation;
      camera.projection = { Perspective: { fov: 45, near: distance / 100, far: distance * 100 } };
    });
  },
);
