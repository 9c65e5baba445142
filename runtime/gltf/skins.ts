// https://registry.khronos.org/glTF/specs/2.0/glTF-2.0.html#skins
import { type Attribute, readAccessor } from './accessors.ts';
import type { GltfNode } from './container.ts';
import { type GltfFile, itemAt } from './file.ts';
import type { GltfAttributes } from './primitives.ts';

/** The bind pose of a skin. */
export interface BindPose {
  /** Sixteen numbers for each joint: the matrix from the mesh's space to the joint's. */
  readonly inverseMatrices: Float32Array;
  /** For each joint the nearest joint above it, or -1. */
  readonly parents: readonly number[];
}

interface GltfSkin {
  readonly joints?: readonly number[];
  readonly inverseBindMatrices?: number;
}

/** The maximum number of joints that influence one vertex. */
const MAX_INFLUENCES = 8;

/** Reads a skin, named as in `Skin0`. */
export async function readBindPose(file: GltfFile, part = 'Skin0'): Promise<BindPose> {
  const index = /^Skin(\d+)$/.exec(part)?.[1];
  if (index === undefined) throw new Error(`A skin in a glTF file is named as in "${file.path}#Skin0".`);
  const { json } = await file.container;
  const { skins } = json as { skins?: readonly GltfSkin[] };
  const { joints = [], inverseBindMatrices } = itemAt(skins, Number(index), 'skin');
  const parents = parentsAmong(joints, json.nodes ?? []);
  if (inverseBindMatrices === undefined) {
    const identities = new Float32Array(joints.length * 16).map((_, i) => ((i % 16) % 5 === 0 ? 1 : 0));
    return { inverseMatrices: identities, parents };
  }
  const { data, size } = await readAccessor(file, inverseBindMatrices);
  if (size !== 16 || data.length < joints.length * 16) {
    throw new Error(`Accessor ${inverseBindMatrices} lacks a matrix for each of the skin's ${joints.length} joints.`);
  }
  return { inverseMatrices: data, parents };
}

function parentsAmong(joints: readonly number[], nodes: readonly GltfNode[]): number[] {
  const above = new Map(
    nodes.flatMap(({ children = [] }, parent) => children.map((child) => [child, parent] as const)),
  );
  const numbers = new Map(joints.map((node, joint) => [node, joint]));
  return joints.map((start) => {
    let node = above.get(start);
    // The loop is bounded, because the nodes of an invalid file may form a cycle.
    for (let left = nodes.length; node !== undefined && !numbers.has(node) && left > 0; left--) node = above.get(node);
    return numbers.get(node ?? -1) ?? -1;
  });
}

/** Four joint indices and weights for each vertex. */
export interface Influences {
  readonly joints: Attribute;
  readonly weights: Attribute;
}

/** Returns each vertex's strongest joints in one or two sets, with normalized weights. Empty without a skin. */
export function influencesOf(attributes: GltfAttributes): Influences[] {
  const given: Influences[] = [];
  for (let set = 0; attributes.has(`JOINTS_${set}`) && attributes.has(`WEIGHTS_${set}`); set++) {
    given.push({ joints: attributes.get(`JOINTS_${set}`)!, weights: attributes.get(`WEIGHTS_${set}`)! });
  }
  const length = given[0]?.joints.data.length ?? 0;
  const empty = (): Attribute => ({ data: new Float32Array(length), size: 4 });
  const kept = given.slice(0, MAX_INFLUENCES / 4).map(() => ({ joints: empty(), weights: empty() }));
  const slots = Array.from({ length: given.length * 4 }, (_, i) => i);
  for (let at = 0; at < length; at += 4) {
    const weightAt = (slot: number): number => Math.max(0, given[slot >> 2]!.weights.data[at + (slot & 3)]!) || 0;
    if (slots.length > MAX_INFLUENCES) slots.sort((a, b) => weightAt(b) - weightAt(a));
    let total = 0;
    for (let i = 0; i < kept.length * 4; i++) total += weightAt(slots[i]!);
    // A vertex that was given no weight would collapse to the origin.
    if (total === 0) kept[0]!.weights.data[at] = 1;
    for (let i = 0; i < kept.length * 4; i++) {
      const slot = slots[i]!;
      if (weightAt(slot) === 0) continue;
      kept[i >> 2]!.joints.data[at + (i & 3)] = given[slot >> 2]!.joints.data[at + (slot & 3)]!;
      kept[i >> 2]!.weights.data[at + (i & 3)] = weightAt(slot) / total;
    }
  }
  return kept;
}
