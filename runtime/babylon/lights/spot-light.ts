import { SpotLight as BabylonSpotLight } from '@babylonjs/core/Lights/spotLight.js';
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { World } from '../../ecs/world.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import { SpotLight } from '../../scene/3d/lights.ts';
import { radians } from '../conversions.ts';
import { forwardOf, type LightKind } from './light-slot.ts';
import { PositionalLightSlot, summarizePositional } from './positional-light.ts';

const MAX_SHADOW_ANGLE = radians(160);

/** Draws a `SpotLight`. */
export class SpotLightSlot extends PositionalLightSlot<BabylonSpotLight> {
  constructor(scene: Scene, entity: Entity) {
    super(new BabylonSpotLight('spot', Vector3.Zero(), Vector3.Down(), 1, 0, scene), entity);
  }

  read(world: World, entity: Entity): void {
    const { light } = this;
    const value = world.read(entity, SpotLight);
    this.readPositional(world, entity, value);
    light.direction = forwardOf(world, entity);
    light.angle = 2 * radians(Math.max(value.outerAngle, 0.01));
    light.innerAngle = Math.min(2 * radians(value.innerAngle), light.angle);
    light.shadowAngleScale = Math.min(1, MAX_SHADOW_ANGLE / light.angle);
  }
}

export const spotLight: LightKind = {
  type: SpotLight,
  Slot: SpotLightSlot,
  summarize: (world, entity) => summarizePositional(world, entity, world.read(entity, SpotLight)),
};
