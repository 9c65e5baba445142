import { mat4 } from 'gl-matrix';
import type { Quat, Vec3 } from './vectors.ts';

export interface Trs {
  readonly translation: Vec3;
  readonly rotation: Quat;
}

/** The identity, in plain numbers, since the library's own matrices have 32 bits. */
export const newMatrix = (): mat4 => mat4.identity(Array<number>(16).fill(0));

export function matrixOf({ translation: at, rotation: turn }: Trs, { x, y, z }: Vec3 = { x: 1, y: 1, z: 1 }): mat4 {
  return mat4.fromRotationTranslationScale(
    newMatrix(),
    [turn.x, turn.y, turn.z, turn.w],
    [at.x, at.y, at.z],
    [x, y, z],
  );
}
