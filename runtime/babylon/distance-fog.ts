// The falloff of `DistanceFog`, shared by the materials that draw it and the effects that must not show through it.
import { Vector4 } from '@babylonjs/core/Maths/math.vector.js';
import type { Value } from '../ecs/values/stored-type.ts';
import type { DistanceFog } from '../scene/3d/fog.ts';

/** GLSL for the fog's transmittance at the distance `away`. `fogCurve` comes from `curveOf`. */
export const FOG_TRANSMITTANCE =
  '(1.0 - clamp((away - fogCurve.x) * fogCurve.y, 0.0, 1.0)) * exp(-away * (fogCurve.z + away * fogCurve.w))';

/** Expresses all three falloffs as one formula, so that switching between them compiles no shader. */
export function curveOf(falloff: Value<typeof DistanceFog>['falloff']): Vector4 {
  if ('Exponential' in falloff) return new Vector4(0, 0, falloff.Exponential.density, 0);
  if ('ExponentialSquared' in falloff) return new Vector4(0, 0, 0, falloff.ExponentialSquared.density ** 2);
  const { start, end } = falloff.Linear;
  return new Vector4(start, 1 / Math.max(end - start, 1e-6), 0, 0);
}
