import { Color3 } from '@babylonjs/core/Maths/math.color.js';
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import type { Color } from '../math/color.ts';
import type { Vec3 } from '../math/vectors.ts';

export const radians = (degrees: number): number => (degrees * Math.PI) / 180;

export const vector3 = ({ x, y, z }: Readonly<Vec3>): Vector3 => new Vector3(x, y, z);

/** Both colours are linear. Alpha is dropped. */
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

/**
 * Whether the matrix at `at` has a negative determinant, which reverses triangle winding. Its columns have three
 * numbers in a `GlobalTransform`, and four in a Babylon matrix.
 */
export function isMirrored(m: ArrayLike<number>, at: number, rows: 3 | 4 = 3): boolean {
  const y = at + rows;
  const z = y + rows;
  const determinant =
    m[at]! * (m[y + 1]! * m[z + 2]! - m[y + 2]! * m[z + 1]!) -
    m[at + 1]! * (m[y]! * m[z + 2]! - m[y + 2]! * m[z]!) +
    m[at + 2]! * (m[y]! * m[z + 1]! - m[y + 1]! * m[z]!);
  return determinant < 0;
}
