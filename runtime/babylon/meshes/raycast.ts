import type { Material } from '@babylonjs/core/Materials/material.js';
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import type { Bounds } from '../bounds.ts';

/** The points `origin + direction × t`, for t from 0 to `length`. */
export interface Segment {
  readonly origin: Vector3;
  readonly direction: Vector3;
  readonly length: number;
}

const AXES = ['x', 'y', 'z'] as const;

export function intersectsBox({ origin, direction, length }: Segment, box: Bounds): boolean {
  if (box.isEmpty) return false;
  let [enters, leaves] = [0, length];
  for (const axis of AXES) {
    const [a, b] = [(box.min[axis] - origin[axis]) / direction[axis], (box.max[axis] - origin[axis]) / direction[axis]];
    // For a ray in the plane of a face both are NaN, and neither comparison holds.
    if (Math.min(a, b) > enters) enters = Math.min(a, b);
    if (Math.max(a, b) < leaves) leaves = Math.max(a, b);
  }
  return enters <= leaves * (1 + 1e-6);
}

/** Returns the nearest hit on a triangle that the material does not cull. Its normal faces the ray's origin. */
export function nearestTriangle(
  { origin, direction, length }: Segment,
  positions: Float32Array,
  indices: Uint32Array,
  material: Material | null | undefined,
): { distance: number; normal: Vector3 } | undefined {
  const culled = material?.backFaceCulling ? (material.cullBackFaces ? -1 : 1) : 0;
  const [corner, first, second, normal, swept] = Array.from({ length: 5 }, Vector3.Zero) as [
    Vector3,
    Vector3,
    Vector3,
    Vector3,
    Vector3,
  ];
  let nearest: { distance: number; normal: Vector3 } | undefined;
  for (let i = 0; i < indices.length; i += 3) {
    corner.fromArray(positions, 3 * indices[i]!);
    first.fromArray(positions, 3 * indices[i + 1]!).subtractInPlace(corner);
    second.fromArray(positions, 3 * indices[i + 2]!).subtractInPlace(corner);
    const facing = -Vector3.CrossToRef(first, second, normal).dot(direction);
    if (facing === 0 || Math.sign(facing) === culled) continue;
    // Cramer's rule gives the distance and the barycentric coordinates.
    const away = origin.subtractToRef(corner, corner);
    const distance = away.dot(normal) / facing;
    if (!(distance >= 0 && distance < (nearest?.distance ?? length))) continue;
    Vector3.CrossToRef(away, direction, swept);
    const [u, v] = [second.dot(swept) / facing, -first.dot(swept) / facing];
    if (u >= -1e-6 && v >= -1e-6 && u + v <= 1 + 1e-6) nearest = { distance, normal: normal.scale(Math.sign(facing)) };
  }
  return nearest;
}
