// Converts between `Transform`, which is relative to a parent and has a scale, and Rapier's unscaled world poses.

import { mat4, quat, vec3 } from 'gl-matrix';
import type { World } from '../ecs/world.ts';
import { matrixOf, newMatrix, type Trs } from '../math/matrices.ts';
import type { Vec3 } from '../math/vectors.ts';
import type { Entity } from '../reflect/fields/field.ts';
import { Transform } from '../scene/transform/transform.ts';

/**
 * Returns the matrix from an entity's space to the space of its ancestor `within`, or to world space. Unlike
 * `GlobalTransform`, it is never a frame old.
 */
export function matrixToAncestor(world: World, entity: Entity | null, within: Entity | null = null): mat4 {
  const matrix = newMatrix();
  for (let at = entity; at !== within && at !== null; at = world.parentOf(at)) {
    if (!world.has(at, Transform)) continue;
    const transform = world.read(at, Transform);
    mat4.multiply(matrix, matrixOf(transform, transform.scale), matrix);
  }
  return matrix;
}

/** Extracts the translation and rotation of a matrix. Mirroring counts as scale. */
export function poseIn(matrix: mat4): Trs {
  const x = vec3.normalize([0, 0, 0], [matrix[0]!, matrix[1]!, matrix[2]!]);
  const z = vec3.normalize([0, 0, 0], vec3.cross([0, 0, 0], x, [matrix[4]!, matrix[5]!, matrix[6]!]));
  const y = vec3.cross([0, 0, 0], z, x);
  const quaternion = quat.normalize(
    [0, 0, 0, 1],
    quat.fromMat3([0, 0, 0, 1], [x[0]!, x[1]!, x[2]!, y[0]!, y[1]!, y[2]!, z[0]!, z[1]!, z[2]!]),
  );
  return {
    translation: { x: matrix[12]!, y: matrix[13]!, z: matrix[14]! },
    rotation: { x: quaternion[0]!, y: quaternion[1]!, z: quaternion[2]!, w: quaternion[3]! },
  };
}

/** Returns `matrix` relative to `origin`, or undefined if `origin` is not invertible. */
export function relativeTo(origin: mat4, matrix: mat4): mat4 | undefined {
  const inverse = mat4.invert(newMatrix(), origin);
  return inverse ? mat4.multiply(inverse, inverse, matrix) : undefined;
}

export function interpolatePose(from: Trs, to: Trs, fraction: number): Trs {
  const [a, b, p, q] = [from.translation, to.translation, from.rotation, to.rotation];
  const quaternion = quat.slerp([0, 0, 0, 1], [p.x, p.y, p.z, p.w], [q.x, q.y, q.z, q.w], fraction);
  return {
    translation: { x: a.x + (b.x - a.x) * fraction, y: a.y + (b.y - a.y) * fraction, z: a.z + (b.z - a.z) * fraction },
    rotation: { x: quaternion[0]!, y: quaternion[1]!, z: quaternion[2]!, w: quaternion[3]! },
  };
}

/** Returns `a + b * times`. */
export const addScaled = (a: Vec3, b: Vec3, times = 1): Vec3 => ({
  x: a.x + b.x * times,
  y: a.y + b.y * times,
  z: a.z + b.z * times,
});

export const isSame = (a: Vec3 & { w?: number }, b: Vec3 & { w?: number }): boolean =>
  a.x === b.x && a.y === b.y && a.z === b.z && a.w === b.w;

/** A NaN or an infinity breaks the Rapier world permanently. */
export const isFinite3 = ({ x, y, z, w = 0 }: Vec3 & { w?: number }): boolean =>
  Number.isFinite(Math.fround(x + y + z + w));
