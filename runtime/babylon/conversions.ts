import { Color3 } from '@babylonjs/core/Maths/math.color.js';
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import type { Color } from '../reflect/color.ts';
import type { Vec3 } from '../reflect/vectors.ts';

export const radians = (degrees: number): number => (degrees * Math.PI) / 180;

export const vector3 = ({ x, y, z }: Readonly<Vec3>): Vector3 => new Vector3(x, y, z);

/** Both are linear. Alpha is left behind. */
export const color3 = ({ red, green, blue }: Readonly<Color>): Color3 => new Color3(red, green, blue);

/** Writes the twelve numbers of a `GlobalTransform` as the sixteen of a Babylon matrix. */
export function writeMatrix(affine: ArrayLike<number>, from: number, out: Float32Array, to: number): void {
  for (let column = 0; column < 4; column++, from += 3, to += 4) {
    out[to] = affine[from]!;
    out[to + 1] = affine[from + 1]!;
    out[to + 2] = affine[from + 2]!;
    out[to + 3] = column === 3 ? 1 : 0;
  }
}

/** Whether the `GlobalTransform` at `at` turns things inside out, which reverses the winding of their triangles. */
export function isMirrored(m: ArrayLike<number>, at: number): boolean {
  const determinant =
    m[at]! * (m[at + 4]! * m[at + 8]! - m[at + 5]! * m[at + 7]!) -
    m[at + 1]! * (m[at + 3]! * m[at + 8]! - m[at + 5]! * m[at + 6]!) +
    m[at + 2]! * (m[at + 3]! * m[at + 7]! - m[at + 4]! * m[at + 6]!);
  return determinant < 0;
}
