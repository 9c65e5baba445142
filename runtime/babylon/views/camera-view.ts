import { Camera } from '@babylonjs/core/Cameras/camera.js';
import { TargetCamera } from '@babylonjs/core/Cameras/targetCamera.js';
import { Matrix, Quaternion, Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { Viewport } from '@babylonjs/core/Maths/math.viewport.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { Component } from '../../ecs/component.ts';
import { readOrDefault } from '../../ecs/optional-reads.ts';
import type { Value } from '../../ecs/values/stored-type.ts';
import type { World } from '../../ecs/world.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import { Camera3d } from '../../scene/3d/camera.ts';
import { AntiAliasing, Exposure } from '../../scene/3d/camera-effects.ts';
import { GlobalTransform } from '../../scene/transform/transform.ts';
import type { Area } from '../../scene/viewports.ts';
import { isRenderable } from '../capabilities.ts';
import { radians, vector3 } from '../conversions.ts';
import type { Passes } from './passes.ts';
import { type PixelSize, RenderTargets } from './render-target.ts';
import { SceneTarget } from './scene-target.ts';

/** Replaces an infinite far plane. */
const MAX_FAR = 1e7;

/** The Babylon camera and the render targets of one `Camera3d`. */
export class CameraView {
  readonly entity: Entity;
  readonly camera: TargetCamera;
  readonly passes: Passes;
  readonly targets: RenderTargets;
  /** Its part of the canvas, in fractions from the bottom left. */
  readonly viewport = new Viewport(0, 0, 1, 1);
  /** The factor that scales lux and candela so that 1 is white. */
  exposure = 0;
  readonly #scene: Scene;
  readonly #world: World;
  readonly #ownPass: number;
  #target: SceneTarget | undefined;

  constructor(scene: Scene, passes: Passes, world: World, entity: Entity) {
    this.#scene = scene;
    this.#world = world;
    this.entity = entity;
    this.passes = passes;
    this.targets = new RenderTargets(scene.getEngine());
    this.camera = new TargetCamera('view', Vector3.Zero(), scene);
    this.camera.updateUpVectorFromRotation = true;
    this.#ownPass = this.camera.renderPassId;
  }

  get target(): SceneTarget {
    return this.#target!;
  }

  get size(): PixelSize {
    return this.target;
  }

  /** The camera's value of a component, or else the defaults. */
  read<T extends Component>(type: T): Value<T> {
    return readOrDefault(this.#world, this.entity, type);
  }

  find<T extends Component>(type: T): Value<T> | undefined {
    return this.#world.has(this.entity, type) ? this.read(type) : undefined;
  }

  /** Reads the camera's components for this frame, and resizes its render target. */
  sync(area: Area, canvas: PixelSize): void {
    const { left, top, width, height } = area;
    Object.assign(this.viewport, {
      x: left / canvas.width,
      y: 1 - (top + height) / canvas.height,
      width: width / canvas.width,
      height: height / canvas.height,
    });
    this.exposure = 1 / (1.2 * 2 ** this.read(Exposure).ev100);
    this.#fitTarget(area);
    this.#setTransform(this.read(GlobalTransform));
    this.#setProjection(this.read(Camera3d).projection, width / height);
  }

  /** Frees its render targets. The next `sync` recreates them. */
  release(): void {
    this.camera.outputRenderTarget = null;
    this.#target?.dispose();
    this.#target = undefined;
    this.targets.dispose();
  }

  dispose(): void {
    this.release();
    // Babylon frees the camera's render pass id, so restore its own in place of the shared one.
    this.camera.renderPassId = this.#ownPass;
    this.camera.dispose();
  }

  #fitTarget(size: PixelSize): void {
    const engine = this.#scene.getEngine();
    const caps = engine.getCaps();
    const samples = this.read(AntiAliasing) === 'Msaa' ? Math.min(4, caps.maxMSAASamples) : 1;
    const old = this.#target;
    if (old?.width === size.width && old.height === size.height && old.samples === samples) return;
    old?.dispose();
    this.#target = new SceneTarget(this.#scene, size, samples);
    this.camera.outputRenderTarget = this.#target.color;
    if (samples === 1 || isRenderable(engine, this.#target.wrapper)) return;
    // A driver may list a sample count and still refuse it, or lack the memory.
    caps.maxMSAASamples = 1;
    this.#fitTarget(size);
  }

  /** Ignores scale and mirroring, which would distort the image. */
  #setTransform({ yAxis, zAxis, translation }: Value<typeof GlobalTransform>): void {
    const back = vector3(zAxis).normalize();
    const right = vector3(yAxis).cross(back).normalize();
    this.camera.position = vector3(translation);
    this.camera.rotationQuaternion = Quaternion.RotationQuaternionFromAxis(right, back.cross(right), back);
    this.camera.getViewMatrix(true);
  }

  #setProjection(projection: Value<typeof Camera3d>['projection'], aspect: number): void {
    const { camera } = this;
    const { near, far } = 'Perspective' in projection ? projection.Perspective : projection.Orthographic;
    camera.minZ = near;
    camera.maxZ = Math.min(far, MAX_FAR);
    // Babylon would take the aspect from whichever target happens to be bound.
    if ('Perspective' in projection) {
      camera.mode = Camera.PERSPECTIVE_CAMERA;
      camera.fov = radians(projection.Perspective.fov);
      camera.freezeProjectionMatrix(Matrix.PerspectiveFovRH(camera.fov, aspect, near, camera.maxZ));
      return;
    }
    const { height } = projection.Orthographic;
    const [top, right] = [height / 2, (height * aspect) / 2];
    camera.mode = Camera.ORTHOGRAPHIC_CAMERA;
    Object.assign(camera, { orthoTop: top, orthoBottom: -top, orthoLeft: -right, orthoRight: right });
    camera.freezeProjectionMatrix(Matrix.OrthoOffCenterRH(-right, right, -top, top, near, camera.maxZ));
  }
}
