import { Camera } from '@babylonjs/core/Cameras/camera.js';
import { TargetCamera } from '@babylonjs/core/Cameras/targetCamera.js';
import { Quaternion, Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { system } from '../app/system.ts';
import { query } from '../ecs/query-definition.ts';
import type { Value } from '../ecs/stored-type.ts';
import type { World } from '../ecs/world.ts';
import type { Entity } from '../reflect/field.ts';
import { AntiAliasing, Exposure, Tonemapping } from '../scene/camera-effects.ts';
import { Camera3d, ClearColor } from '../scene/cameras.ts';
import { GlobalTransform } from '../scene/transform.ts';
import { color3, radians, vector3 } from './conversions.ts';
import { Finish } from './finish.ts';
import { readOrDefault } from './values.ts';

/** An endless view needs a number all the same. */
const FURTHEST = 1e7;
const ALL_LAYERS = 0x0fffffff;

/** What one camera sees, and how that becomes a picture. */
export class View {
  readonly camera: TargetCamera;
  /** What lux and candela are multiplied by, so that 1 is white. */
  exposure = 0;
  readonly #scene: Scene;
  readonly #finish: Finish;

  constructor(scene: Scene) {
    this.#scene = scene;
    this.camera = new TargetCamera('view', Vector3.Zero(), scene);
    this.camera.updateUpVectorFromRotation = true;
    this.#finish = new Finish(this.camera);
  }

  /** Looks through this entity's `Camera3d`. With none, only the clear colour shows. */
  follow(world: World, entity: Entity | null): void {
    this.camera.layerMask = entity === null ? 0 : ALL_LAYERS;
    this.exposure = 1 / (1.2 * 2 ** readOrDefault(world, entity, Exposure).ev100);
    this.#finish.update({
      tonemapping: entity === null ? 'None' : readOrDefault(world, entity, Tonemapping),
      antiAliasing: readOrDefault(world, entity, AntiAliasing),
      background: color3(world.readResource(ClearColor)),
    });
    this.#place(readOrDefault(world, entity, GlobalTransform));
    this.#project(readOrDefault(world, entity, Camera3d).projection);
  }

  /** Scale and mirroring are left out: they would distort the picture. */
  #place({ yAxis, zAxis, translation }: Value<typeof GlobalTransform>): void {
    const back = vector3(zAxis).normalize();
    const right = vector3(yAxis).cross(back).normalize();
    this.camera.position = vector3(translation);
    this.camera.rotationQuaternion = Quaternion.RotationQuaternionFromAxis(right, back.cross(right), back);
    this.camera.getViewMatrix(true);
  }

  #project(projection: Value<typeof Camera3d>['projection']): void {
    const { camera } = this;
    const { near, far } = 'Perspective' in projection ? projection.Perspective : projection.Orthographic;
    camera.minZ = near;
    camera.maxZ = Math.min(far, FURTHEST);
    if ('Perspective' in projection) {
      camera.mode = Camera.PERSPECTIVE_CAMERA;
      camera.fov = radians(projection.Perspective.fov);
      return;
    }
    const top = projection.Orthographic.height / 2;
    const right = top * this.#scene.getEngine().getAspectRatio(camera, true);
    camera.mode = Camera.ORTHOGRAPHIC_CAMERA;
    Object.assign(camera, { orthoTop: top, orthoBottom: -top, orthoLeft: -right, orthoRight: right });
  }
}

/** Shows what the active camera with the highest order sees. Among equals it is always the same one. */
export const syncView = system(
  { cameras: query(Camera3d).with(GlobalTransform), view: View },
  ({ cameras, view, world }) => {
    let chosen: Entity | null = null;
    let highest = -Infinity;
    cameras.each(({ active, order }, entity) => {
      if (active && (order > highest || (order === highest && entity < chosen!))) [chosen, highest] = [entity, order];
    });
    view.follow(world, chosen);
  },
);
