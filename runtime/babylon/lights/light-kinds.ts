import { directionalLight } from './directional-light.ts';
import type { LightKind } from './light-slot.ts';
import { pointLight } from './point-light.ts';
import { spotLight } from './spot-light.ts';

/**
 * Every kind of light. To add one, declare its component in scene/3d/lights.ts, write a file like point-light.ts, and
 * list it here. Volumetric fog draws any other kind as a point light, unless fog/light-passes.ts has a case for it.
 */
export const LIGHT_KINDS: readonly LightKind[] = [directionalLight, pointLight, spotLight];
