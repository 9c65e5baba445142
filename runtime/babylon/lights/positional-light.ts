// What point and spot lights share: a position, a range and an intensity in lumens.
import type { ShadowLight } from '@babylonjs/core/Lights/shadowLight.js';
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import type { Value } from '../../ecs/values/stored-type.ts';
import type { World } from '../../ecs/world.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import type { PointLight } from '../../scene/3d/lights.ts';
import { GlobalTransform } from '../../scene/transform/transform.ts';
import { vector3 } from '../conversions.ts';
import { LightSlot, type LightSummary } from './light-slot.ts';

export abstract class PositionalLightSlot<L extends ShadowLight> extends LightSlot<L> {
  protected readPositional(world: World, entity: Entity, value: Value<typeof PointLight>): void {
    const { light } = this;
    this.setLight(value, value.intensity / (4 * Math.PI));
    light.position = vector3(world.read(entity, GlobalTransform).translation);
    light.range = Math.min(Math.max(value.range, 0.001), 1e5);
    light.shadowMinZ = Math.min(0.1, light.range / 2);
    light.shadowMaxZ = light.range;
  }
}

export function summarizePositional(
  world: World,
  entity: Entity,
  { intensity, range, shadowsEnabled }: Value<typeof PointLight>,
): LightSummary {
  const position = vector3(world.read(entity, GlobalTransform).translation);
  return {
    hasShadows: shadowsEnabled,
    // A light that cannot reach the camera still lights what is between them, so the range only softens the falloff.
    importanceAt: (eye) => intensity / (Vector3.DistanceSquared(eye, position) + Math.max(range, 0.001)),
  };
}
