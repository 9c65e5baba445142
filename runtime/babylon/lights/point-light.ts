import { PointLight as BabylonPointLight } from '@babylonjs/core/Lights/pointLight.js';
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { World } from '../../ecs/world.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import { PointLight } from '../../scene/3d/lights.ts';
import type { LightFrame, LightKind } from './light-slot.ts';
import { PositionalLightSlot, summarizePositional } from './positional-light.ts';

/** Draws a `PointLight`. */
class PointLightSlot extends PositionalLightSlot<BabylonPointLight> {
  constructor(scene: Scene, entity: Entity) {
    super(new BabylonPointLight('point', Vector3.Zero(), scene), entity);
  }

  read(world: World, entity: Entity): void {
    this.readPositional(world, entity, world.read(entity, PointLight));
  }

  override prepare(frame: LightFrame): void {
    super.prepare(frame);
    // The map stores distance as a fraction of the range, and the bias should be three centimetres.
    if (this.shadow) this.shadow.generator.bias = 0.03 / this.light.range;
  }
}

export const pointLight: LightKind = {
  type: PointLight,
  Slot: PointLightSlot,
  summarize: (world, entity) => summarizePositional(world, entity, world.read(entity, PointLight)),
};
