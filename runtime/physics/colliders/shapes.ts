// Builds Rapier collider descriptions. Scale is baked in, since Rapier cannot scale a shape afterwards.
import { type mat4, quat, vec3 } from 'gl-matrix';
import { matrixOf, newMatrix, type Trs } from '../../math/matrices.ts';
import type { Geometry } from '../../scene/3d/mesh.ts';
import type { ColliderShape } from '../components.ts';
import { poseIn, relativeTo } from '../poses.ts';
import type { R, Rapier } from '../rapier.ts';
import { consistentTriangles } from './winding.ts';

/** The description of one Rapier collider, and its offset from the collider's entity. */
export interface ColliderPart {
  readonly description: R.ColliderDesc;
  readonly offset: mat4;
  /** The radius of its bounding sphere, around its own origin. */
  readonly radius: number;
}

/** A ball or a capsule cannot be scaled non-uniformly, so it takes the largest scale. */
export function primitivePart(
  { ColliderDesc }: Rapier,
  shape: Exclude<ColliderShape, string>,
  scaleShear: mat4,
): ColliderPart {
  const [x, y, z] = [0, 4, 8].map((at) => Math.hypot(scaleShear[at]!, scaleShear[at + 1]!, scaleShear[at + 2]!)) as [
    number,
    number,
    number,
  ];
  const centred = (description: R.ColliderDesc, ...halfSize: number[]): ColliderPart => ({
    description,
    offset: newMatrix(),
    radius: Math.hypot(...halfSize),
  });
  if ('Ball' in shape) {
    const radius = shape.Ball * Math.max(x, y, z);
    return centred(ColliderDesc.ball(radius), radius);
  }
  if ('Cuboid' in shape) {
    const halfSize = [shape.Cuboid.x * x, shape.Cuboid.y * y, shape.Cuboid.z * z] as const;
    return centred(ColliderDesc.cuboid(...halfSize), ...halfSize);
  }
  if ('Cylinder' in shape) {
    const halfSize = [(shape.Cylinder.height * y) / 2, shape.Cylinder.radius * Math.max(x, z)] as const;
    return centred(ColliderDesc.cylinder(...halfSize), ...halfSize);
  }
  const [from, to, radius] = shape.Capsule;
  const [a, b] = [from, to].map((end) => vec3.transformMat4([0, 0, 0], [end.x, end.y, end.z], scaleShear)) as [
    vec3,
    vec3,
  ];
  const along = vec3.subtract([0, 0, 0], b, a);
  const length = vec3.length(along);
  const [quaternion, middle] = [
    quat.rotationTo([0, 0, 0, 1], [0, 1, 0], length > 0 ? vec3.scale(along, along, 1 / length) : [0, 1, 0]),
    vec3.lerp([0, 0, 0], a, b, 0.5),
  ];
  const pose: Trs = {
    translation: { x: middle[0]!, y: middle[1]!, z: middle[2]! },
    rotation: { x: quaternion[0]!, y: quaternion[1]!, z: quaternion[2]!, w: quaternion[3]! },
  };
  const width = radius * Math.max(x, z);
  return { description: ColliderDesc.capsule(length / 2, width), offset: matrixOf(pose), radius: length / 2 + width };
}

/** Returns undefined for a mesh without triangles. */
export function meshPart(
  { ColliderDesc, TriMeshFlags }: Rapier,
  { positions, indices }: Geometry,
  matrix: mat4,
  asHull: boolean,
): ColliderPart | undefined {
  if (indices.length === 0) return undefined;
  const points = Float32Array.from(positions);
  let radius = 0;
  for (let at = 0; at < points.length; at += 3) {
    const point = points.subarray(at, at + 3);
    vec3.transformMat4(point, point, matrix);
    radius = Math.max(radius, vec3.length(point));
  }
  if (!points.every(Number.isFinite)) return undefined;
  const hull = asHull && hasVolume(points) ? ColliderDesc.convexHull(points) : null;
  if (hull && isValidShape(hull)) return { description: hull, offset: newMatrix(), radius };
  const triangles = consistentTriangles(points, indices);
  if (triangles.length === 0) return undefined;
  // This flag keeps sliding bodies from catching on internal edges. The one-sided flag would let them fall through back
  // faces.
  const description = ColliderDesc.trimesh(points, triangles, TriMeshFlags.FIX_INTERNAL_EDGES_TWO_SIDED);
  return { description, offset: newMatrix(), radius };
}

/** Rapier cannot build the hull of some slivers either, and would report that only by throwing in `createCollider`. */
function isValidShape({ shape }: R.ColliderDesc): boolean {
  const made: { free(): void } | undefined = shape.intoRaw();
  made?.free();
  return made !== undefined;
}

/** Rapier cannot build the hull of coplanar points. */
function hasVolume(points: Float32Array): boolean {
  const axes: vec3[] = [];
  for (let at = 3; at < points.length && axes.length < 3; at += 3) {
    const rest = vec3.subtract([0, 0, 0], points.subarray(at, at + 3), points);
    for (const axis of axes) vec3.scaleAndAdd(rest, rest, axis, -vec3.dot(rest, axis));
    if (vec3.length(rest) > 1e-3) axes.push(vec3.normalize(rest, rest));
  }
  return axes.length === 3;
}

/** Splits a matrix into a rigid pose and the remainder: scale, shear and mirroring. */
export function split(matrix: mat4): { rigid: mat4; scaleShear: mat4 } {
  const rigid = matrixOf(poseIn(matrix));
  return { rigid, scaleShear: relativeTo(rigid, matrix) ?? newMatrix() };
}
