// Turns lamps into what a pass of the fog's shader needs to know.
import type { Effect } from '@babylonjs/core/Materials/effect.js';
import type { Viewport } from '@babylonjs/core/Maths/math.viewport.js';
import { DirectionalLightSlot } from '../lights/directional-light.ts';
import type { LightSlot } from '../lights/light-slot.ts';
import { SpotLightSlot } from '../lights/spot-light.ts';
import type { PixelSize } from '../views/render-target.ts';
import type { FogFrustum } from './fog-frustum.ts';

/** One light, or none, as the fog sees it. */
export interface Beam {
  readonly defines: readonly string[];
  /** Where it can show. By default everywhere. */
  readonly viewport?: Viewport;
  /** The share of the camera's `stepCount` that it needs. */
  readonly steps: number;
  bind(effect: Effect): void;
}

const DARKNESS: Beam = { defines: [], steps: 1, bind: () => {} };

/** A beam for each lamp that shows. The first covers the whole picture and all of every ray, so it can carry the rest. */
export function beamsOf(lamps: readonly LightSlot[], sight: FogFrustum, size: PixelSize): Beam[] {
  const suns = lamps.flatMap((lamp) => (lamp instanceof DirectionalLightSlot ? sunBeam(lamp, sight) : []));
  const bulbs = lamps.flatMap((lamp) =>
    lamp instanceof DirectionalLightSlot ? [] : (bulbBeam(lamp, sight, size) ?? []),
  );
  return [...(suns.length > 0 ? suns : [DARKNESS]), ...bulbs];
}

function sunBeam(lamp: DirectionalLightSlot, sight: FogFrustum): Beam {
  const { x, y, z } = lamp.light.direction;
  return {
    defines: ['LIGHT', 'SUN', ...shadowDefines(lamp)],
    steps: 1,
    bind: (effect) => bindLamp(effect.setFloat4('lightPlace', -x, -y, -z, 0), lamp, sight),
  };
}

function bulbBeam(lamp: LightSlot, sight: FogFrustum, size: PixelSize): Beam | undefined {
  const { position, range } = lamp.light;
  const viewport = sight.areaOf(position, range, size);
  if (!viewport) return undefined;
  const shadow = shadowDefines(lamp);
  return {
    defines: ['LIGHT', 'BULB', ...(lamp instanceof SpotLightSlot ? ['SPOT'] : []), ...shadow],
    viewport,
    steps: shadow.length > 0 ? 0.5 : 0.25,
    bind(effect) {
      const { x, y, z } = position.subtract(sight.eye);
      bindLamp(effect.setFloat4('lightPlace', x, y, z, 1).setFloat('lightRange', range), lamp, sight);
      if (!(lamp instanceof SpotLightSlot)) return;
      const [rim, full] = [Math.cos(lamp.light.angle / 2), Math.cos(lamp.light.innerAngle / 2)];
      effect.setVector3('coneAxis', lamp.light.direction).setFloat2('cone', rim, 1 / Math.max(full - rim, 0.001));
    },
  };
}

function shadowDefines({ light, shadow }: LightSlot): string[] {
  if (!shadow?.generator.getShadowMap()?.renderList?.length) return [];
  return light.needCube() ? ['SHADOW', 'CUBE', ...(shadow.isPacked ? ['PACKED'] : [])] : ['SHADOW'];
}

function bindLamp(effect: Effect, { light, shadow }: LightSlot, sight: FogFrustum): void {
  effect.setColor3('lightColor', light.diffuse.scale(light.intensity));
  if (!shadow) return;
  const map = shadow.generator.getShadowMap();
  if (light.needCube()) {
    effect.setFloat2('shadowDepths', light.shadowMinZ!, light.shadowMinZ! + light.shadowMaxZ!);
    effect.setTexture('shadowCube', map);
  } else {
    effect.setMatrix('toShadow', sight.fromEye(shadow.generator.getTransformMatrix()));
    effect.setDepthStencilTexture('shadowMap', map);
  }
}
