// Turns the active lights into the defines and uniforms of the fog's ray-marching passes.
import type { Effect } from '@babylonjs/core/Materials/effect.js';
import type { Viewport } from '@babylonjs/core/Maths/math.viewport.js';
import { DirectionalLightSlot } from '../lights/directional-light.ts';
import type { LightSlot } from '../lights/light-slot.ts';
import { SpotLightSlot } from '../lights/spot-light.ts';
import type { PixelSize } from '../views/render-target.ts';
import type { FogFrustum } from './fog-frustum.ts';

/** The ray-marching pass for one light, or for ambient light alone. */
export interface FogLightPass {
  readonly defines: readonly string[];
  /** The screen rectangle that the light can affect. Default: the whole target. */
  readonly viewport?: Viewport;
  /** The fraction of the camera's `stepCount` that the pass needs. */
  readonly steps: number;
  bind(effect: Effect): void;
}

const AMBIENT_ONLY: FogLightPass = { defines: [], steps: 1, bind: () => {} };

/**
 * Returns a pass for each visible light. The first covers every ray in full, so it also computes the ambient light and
 * the transmittance.
 */
export function lightPassesOf(slots: readonly LightSlot[], frustum: FogFrustum, size: PixelSize): FogLightPass[] {
  const directional = slots.flatMap((slot) =>
    slot instanceof DirectionalLightSlot ? directionalPass(slot, frustum) : [],
  );
  const positional = slots.flatMap((slot) =>
    slot instanceof DirectionalLightSlot ? [] : (positionalPass(slot, frustum, size) ?? []),
  );
  return [...(directional.length > 0 ? directional : [AMBIENT_ONLY]), ...positional];
}

function directionalPass(slot: DirectionalLightSlot, frustum: FogFrustum): FogLightPass {
  const { x, y, z } = slot.light.direction;
  return {
    defines: ['LIGHT', 'DIRECTIONAL', ...shadowDefines(slot)],
    steps: 1,
    bind: (effect) => bindLight(effect.setFloat4('lightPosition', -x, -y, -z, 0), slot, frustum),
  };
}

function positionalPass(slot: LightSlot, frustum: FogFrustum, size: PixelSize): FogLightPass | undefined {
  const { position, range } = slot.light;
  const viewport = frustum.areaOf(position, range, size);
  if (!viewport) return undefined;
  const shadow = shadowDefines(slot);
  return {
    defines: ['LIGHT', 'POSITIONAL', ...(slot instanceof SpotLightSlot ? ['SPOT'] : []), ...shadow],
    viewport,
    steps: shadow.length > 0 ? 0.5 : 0.25,
    bind(effect) {
      const { x, y, z } = position.subtract(frustum.eye);
      bindLight(effect.setFloat4('lightPosition', x, y, z, 1).setFloat('lightRange', range), slot, frustum);
      if (!(slot instanceof SpotLightSlot)) return;
      const [rim, full] = [Math.cos(slot.light.angle / 2), Math.cos(slot.light.innerAngle / 2)];
      effect.setVector3('coneAxis', slot.light.direction).setFloat2('cone', rim, 1 / Math.max(full - rim, 0.001));
    },
  };
}

function shadowDefines({ light, shadow }: LightSlot): string[] {
  if (!shadow?.generator.getShadowMap()?.renderList?.length) return [];
  return light.needCube() ? ['SHADOW', 'CUBE', ...(shadow.isPacked ? ['PACKED'] : [])] : ['SHADOW'];
}

function bindLight(effect: Effect, { light, shadow }: LightSlot, frustum: FogFrustum): void {
  effect.setColor3('lightColor', light.diffuse.scale(light.intensity));
  if (!shadow) return;
  const map = shadow.generator.getShadowMap();
  if (light.needCube()) {
    effect.setFloat2('shadowDepths', light.shadowMinZ!, light.shadowMinZ! + light.shadowMaxZ!);
    effect.setTexture('shadowCube', map);
  } else {
    effect.setMatrix('toShadow', frustum.fromEye(shadow.generator.getTransformMatrix()));
    effect.setDepthStencilTexture('shadowMap', map);
  }
}
