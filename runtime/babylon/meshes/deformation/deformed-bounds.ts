import { VertexBuffer } from '@babylonjs/core/Buffers/buffer.js';
import { Bounds } from '../../bounds.ts';
import type { Vertices } from '../geometry/vertices.ts';

/** Babylon's names for the attributes of the first four joints of a vertex, and of the next four. */
export const INFLUENCE_KINDS = [
  { joints: VertexBuffer.MatricesIndicesKind, weights: VertexBuffer.MatricesWeightsKind },
  { joints: VertexBuffer.MatricesIndicesExtraKind, weights: VertexBuffer.MatricesWeightsExtraKind },
] as const;

/** How far joints and morph targets can take some vertices, so that a pose is bounded without visiting them. */
export class DeformedBounds {
  /** By joint, around the vertices that it moves. Empty if the vertices have no joints. */
  readonly joints = new Map<number, Bounds>();
  /** For each morph target, around what it adds to the positions. */
  readonly #targets: readonly Bounds[];
  readonly #rest: Bounds;

  constructor({ attributes, targets, bounds }: Vertices) {
    const positions = attributes.get(VertexBuffer.PositionKind)!.data;
    for (const kinds of INFLUENCE_KINDS) {
      const joints = attributes.get(kinds.joints)?.data;
      attributes.get(kinds.weights)?.data.forEach((weight, i) => {
        if (weight === 0) return;
        const joint = joints![i]!;
        if (!this.joints.has(joint)) this.joints.set(joint, new Bounds());
        this.joints.get(joint)!.addPoint(positions, 3 * (i >> 2));
      });
    }
    this.#rest = bounds;
    this.#targets = targets.map((target) =>
      Bounds.aroundPoints(target.get(VertexBuffer.PositionKind)?.data ?? new Float32Array(3)),
    );
  }

  /** Around the morphed vertices, in their own space. */
  morphed(weights: readonly number[]): Bounds {
    return this.#rest.widened(this.#morphOffsets(weights));
  }

  /** Around the morphed and skinned vertices, each of which lies between the places that its joints would give it. */
  skinned(weights: readonly number[], matrices: Float32Array): Bounds {
    const morphOffsets = weights.some(Boolean) ? this.#morphOffsets(weights) : undefined;
    const bounds = new Bounds();
    for (const [joint, box] of this.joints)
      bounds.addTransformed(morphOffsets ? box.widened(morphOffsets) : box, matrices, 1, joint);
    return bounds;
  }

  /** Around what the targets add together. */
  #morphOffsets(weights: readonly number[]): Bounds {
    const morphOffsets = Bounds.aroundPoints(new Float32Array(3));
    for (const [i, { min, max }] of this.#targets.entries()) {
      const weight = weights[i] || 0;
      (weight < 0 ? max : min).scaleAndAddToRef(weight, morphOffsets.min);
      (weight < 0 ? min : max).scaleAndAddToRef(weight, morphOffsets.max);
    }
    return morphOffsets;
  }
}
