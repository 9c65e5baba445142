import { DirectionalLight as BabylonDirectionalLight } from '@babylonjs/core/Lights/directionalLight.js';
import { Matrix, Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { World } from '../../ecs/world.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import { DirectionalLight } from '../../scene/3d/lights.ts';
import { Bounds } from '../bounds.ts';
import { forwardOf, type LightFrame, type LightKind, LightSlot } from './light-slot.ts';
import { fitShadow, visibleCorners } from './shadow-fit.ts';

/** Draws a `DirectionalLight`. The light stays at the origin: its shadow map is placed by the projection alone. */
export class DirectionalLightSlot extends LightSlot<BabylonDirectionalLight> {
  #fit = new Bounds();

  constructor(scene: Scene, entity: Entity) {
    super(new BabylonDirectionalLight('sun', Vector3.Zero(), scene), entity);
  }

  read(world: World, entity: Entity): void {
    const value = world.read(entity, DirectionalLight);
    this.setLight(value, value.illuminance);
    this.light.direction = forwardOf(world, entity);
  }

  override prepare(frame: LightFrame): void {
    const size = Math.min(frame.directionalShadows.size, this.light.getEngine().getCaps().maxTextureSize);
    super.prepare(frame, size);
    if (!this.shadow) return;
    const { casting, receiving } = frame.casters;
    const seen = visibleCorners(frame.view.camera, receiving, frame.directionalShadows.distance);
    this.light.customProjectionMatrixBuilder = (lightView, _, projection) => {
      this.#fit = fitShadow(lightView, seen, casting, size, this.#fit);
      const { min, max } = this.#fit;
      Matrix.OrthoOffCenterLHToRef(min.x, max.x, min.y, max.y, min.z, max.z, projection);
    };
    this.light.forceProjectionMatrixCompute();
  }
}

export const directionalLight: LightKind = {
  type: DirectionalLight,
  Slot: DirectionalLightSlot,
  summarize(world, entity) {
    const { illuminance, shadowsEnabled } = world.read(entity, DirectionalLight);
    return { hasShadows: shadowsEnabled, importanceAt: () => (illuminance > 0 ? Number.MAX_VALUE : 0) };
  },
};
