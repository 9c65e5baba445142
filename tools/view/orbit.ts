import {
  type App,
  Camera3d,
  ChildOf,
  component,
  DirectionalLight,
  Pointer,
  PointLight,
  query,
  rotateVector,
  rotationFromDegrees,
  SpotLight,
  Startup,
  system,
  Transform,
  t,
  Update,
} from '../../runtime/index.ts';
import { measureScene } from './scene-bounds.ts';

/** An orbit camera's state. */
const Orbit = component('spawnwright::Orbit', {
  target: t.vec3(),
  distance: t.number({ default: 5 }),
  yaw: t.number({ default: 30 }),
  pitch: t.number({ default: -25 }),
  isAimed: t.boolean(),
});

const DEGREES_PER_PIXEL = 0.3;
/** A unit sphere fills the default view from 2.6 metres. This leaves a margin. */
const DISTANCE_PER_RADIUS = 2.8;

/** Drag to turn, drag with another button to pan, and scroll to zoom. It starts with the whole scene in view. */
const orbit = system(
  { cameras: query(Transform, Camera3d, Orbit), pointer: Pointer },
  ({ cameras, pointer, world }) => {
    cameras.each((transform, camera, view) => {
      const sphere = view.isAimed ? undefined : measureScene(world);
      if (sphere)
        Object.assign(view, { target: sphere.centre, distance: sphere.radius * DISTANCE_PER_RADIUS, isAimed: true });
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

/** Adds an orbit camera while the scene has no camera, and a light if it has none. Edits may change either. */
const addCameraAndLight = system(
  {
    ownCameras: query().with(Camera3d).without(Orbit),
    orbiting: query().with(Orbit),
    suns: query().with(DirectionalLight),
    pointLights: query().with(PointLight),
    spots: query().with(SpotLight),
  },
  ({ ownCameras, orbiting, suns, pointLights, spots, commands, world }) => {
    const [camera] = orbiting.entities();
    const [sun] = camera === undefined ? [] : world.childrenOf(camera);
    if (ownCameras.count > 0) {
      if (camera !== undefined) commands.despawn(camera);
    } else if (camera === undefined) {
      commands.spawn(Camera3d, Orbit);
    } else if (suns.count + pointLights.count + spots.count === 0) {
      // The light is a child of the camera, so that the visible side of a model is always lit.
      const overShoulder = Transform({ rotation: { degrees: [-25, 35, 0] } });
      commands.spawn(DirectionalLight({ illuminance: 3000, shadowsEnabled: true }), overShoulder, ChildOf(camera));
    } else if (sun !== undefined && suns.count + pointLights.count + spots.count > 1) {
      commands.despawn(sun);
    }
  },
);

export function viewingCamera(app: App): void {
  app.addSystems(Startup, { addCameraAndLight }).addSystems(Update, { addCameraAndLight, orbit });
}
