import { mat4 } from 'gl-matrix';
import type { Quat, Vec3 } from './vectors.ts';

/** A translation and a rotation. The scale is passed separately. */
export interface Trs {
  readonly translation: Vec3;
  readonly rotation: Quat;
}

/** Makes an identity matrix of doubles. gl-matrix's own are Float32Arrays. */
export const newMatrix = (): mat4 => mat4.identity(Array<number>(16).fill(0));

export function matrixOf({ translation: at, rotation: turn }: Trs, { x, y, z }: Vec3 = { x: 1, y: 1, z: 1 }): mat4 {
  return mat4.fromRotationTranslationScale(
    newMatrix(),
    [turn.x, turn.y, turn.z, turn.w],
    [at.x, at.y, at.z],
    [x, y, z],
  );
}
