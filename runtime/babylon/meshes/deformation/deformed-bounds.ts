import { VertexBuffer } from '@babylonjs/core/Buffers/buffer.js';
import type { Attribute } from '../../../gltf/accessors.ts';
import { Bounds } from '../../bounds.ts';

/** Babylon's names for the attributes of the first four joints of a vertex, and of the next four. */
export const INFLUENCE_KINDS = [
  { joints: VertexBuffer.MatricesIndicesKind, weights: VertexBuffer.MatricesWeightsKind },
  { joints: VertexBuffer.MatricesIndicesExtraKind, weights: VertexBuffer.MatricesWeightsExtraKind },
] as const;

/** The part of `Vertices` that the bounds are computed from. */
interface DeformableVertices {
  readonly attributes: ReadonlyMap<string, Attribute>;
  readonly targets: readonly ReadonlyMap<string, Attribute>[];
  readonly bounds: Bounds;
}

/** Per-joint and per-morph-target bounds, which give the bounds of a pose without visiting its vertices. */
export class DeformedBounds {
  /** For each joint, the bounds of the vertices that it influences. Empty for a mesh without skinning. */
  readonly joints = new Map<number, Bounds>();
  /** For each morph target, the bounds of its position deltas. */
  readonly #targets: readonly Bounds[];
  readonly #rest: Bounds;

  constructor({ attributes, targets, bounds }: DeformableVertices) {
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

  /** Returns the local bounds of the morphed vertices. */
  morphed(weights: readonly number[]): Bounds {
    return this.#rest.widened(this.#morphOffsets(weights));
  }

  /** Returns the bounds after morphing and skinning. A skinned vertex is a convex blend of its per-joint positions. */
  skinned(weights: readonly number[], matrices: Float32Array): Bounds {
    const morphOffsets = weights.some(Boolean) ? this.#morphOffsets(weights) : undefined;
    const bounds = new Bounds();
    for (const [joint, box] of this.joints)
      bounds.addTransformed(morphOffsets ? box.widened(morphOffsets) : box, matrices, 1, joint);
    return bounds;
  }

  /** Returns the bounds of the weighted sum of the position deltas. */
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
