import { VertexBuffer } from '@babylonjs/core/Buffers/buffer.js';
import type { Vertices } from '../geometry/vertices.ts';
import { INFLUENCE_KINDS } from './deformed-bounds.ts';

/** Returns one attribute with the morph targets applied. A tangent's w is not morphed. */
export function morphedAttribute(
  { attributes, targets }: Vertices,
  kind: string,
  weights: readonly number[],
): Float32Array {
  const { data, size } = attributes.get(kind)!;
  const morphed = data.slice();
  for (const [target, weight] of weights.entries()) {
    const added = weight ? targets[target]?.get(kind)?.data : undefined;
    added?.forEach((value, i) => {
      morphed[Math.floor(i / 3) * size + (i % 3)]! += weight * value;
    });
  }
  return morphed;
}

/** Applies morph targets and then skinning to positions on the CPU, as the vertex shader does on the GPU. */
export function deformedPositions(
  vertices: Vertices,
  weights: readonly number[],
  matrices?: Float32Array,
): Float32Array {
  const { attributes } = vertices;
  const morphed = morphedAttribute(vertices, VertexBuffer.PositionKind, weights);
  if (!matrices) return morphed;
  const skinned = new Float32Array(morphed.length);
  for (const kinds of INFLUENCE_KINDS) {
    const joints = attributes.get(kinds.joints)?.data;
    attributes.get(kinds.weights)?.data.forEach((weight, i) => {
      if (weight === 0) return;
      const at = 3 * (i >> 2);
      for (let axis = 0, m = 16 * joints![i]!; axis < 3; axis++, m++) {
        const moved =
          matrices[m]! * morphed[at]! + matrices[m + 4]! * morphed[at + 1]! + matrices[m + 8]! * morphed[at + 2]!;
        skinned[at + axis]! += weight * (moved + matrices[m + 12]!);
      }
    });
  }
  return skinned;
}
