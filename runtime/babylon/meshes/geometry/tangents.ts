import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';

/** Smooth tangents as glTF has them: along U, with the sign that makes their bitangents point up the texture. */
export function tangentsOf(
  positions: Float32Array,
  normals: Float32Array,
  uvs: Float32Array,
  indices: Uint32Array,
): Float32Array {
  const sums = Array.from({ length: positions.length / 3 }, () => ({ right: Vector3.Zero(), up: Vector3.Zero() }));
  for (let i = 0; i + 2 < indices.length; i += 3) {
    const corners = indices.subarray(i, i + 3);
    const edge = (to: number) => ({
      along: Vector3.FromArray(positions, to * 3).subtractInPlace(Vector3.FromArray(positions, corners[0]! * 3)),
      u: uvs[to * 2]! - uvs[corners[0]! * 2]!,
      v: uvs[to * 2 + 1]! - uvs[corners[0]! * 2 + 1]!,
    });
    const [a, b] = [edge(corners[1]!), edge(corners[2]!)];
    const sign = Math.sign(a.u * b.v - a.v * b.u);
    const right = a.along.scale(b.v * sign).subtractInPlace(b.along.scale(a.v * sign));
    const up = a.along.scale(b.u * sign).subtractInPlace(b.along.scale(a.u * sign));
    for (const corner of corners) {
      sums[corner]!.right.addInPlace(right);
      sums[corner]!.up.addInPlace(up);
    }
  }
  const tangents = new Float32Array(sums.length * 4);
  for (const [i, { right, up }] of sums.entries()) {
    const normal = Vector3.FromArray(normals, i * 3);
    // At a pole, U has no length and only V has a direction.
    const along = right.lengthSquared() > 1e-8 * up.lengthSquared() ? right : up.cross(normal);
    const tangent = along.subtract(normal.scale(along.dot(normal)));
    if (tangent.lengthSquared() === 0) normal.getNormalToRef(tangent);
    tangents.set([...tangent.normalize().asArray(), normal.cross(tangent).dot(up) < 0 ? -1 : 1], i * 4);
  }
  return tangents;
}
