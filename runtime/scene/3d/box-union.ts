import type { Entity } from '../../reflect/fields/field.ts';
import type { Aabb } from './mesh-boxes.ts';

/**
 * The floats per box: its minimum corner, then its negated maximum corner, so that a union is an element-wise minimum.
 */
const SIZE = 6;

/** The union of many entities' AABBs, in a segment tree: changing one of n takes log n steps. */
export class BoxUnion {
  readonly #slots = new Map<Entity, number>();
  readonly #free: number[] = [];
  #capacity = 1;
  /** Node 1 is the root, the children of n are 2n and 2n + 1, and the leaves start at the capacity. */
  #nodes = new Float64Array(2 * SIZE).fill(Infinity);

  /** Undefined when the union is empty. */
  get box(): Aabb | undefined {
    const root = [...this.#nodes.subarray(SIZE, 2 * SIZE)];
    const [min, max] = [root.slice(0, 3), root.slice(3).map((high) => -high)];
    return min[0]! <= max[0]! ? [min, max] : undefined;
  }

  entities(): Iterable<Entity> {
    return this.#slots.keys();
  }

  /** Takes the box of an entity, and the matrix from the entity's space to that of the union. */
  set(entity: Entity, [min, max]: Aabb, matrix: ArrayLike<number>): void {
    const slot = this.#slots.get(entity) ?? this.#free.pop() ?? this.#slots.size;
    this.#slots.set(entity, slot);
    if (slot === this.#capacity) this.#grow();
    const leaf = this.#capacity + slot;
    for (let axis = 0; axis < 3; axis++) {
      let low = matrix[12 + axis]!;
      let high = low;
      for (let from = 0; from < 3; from++) {
        const factor = matrix[from * 4 + axis]!;
        low += Math.min(factor * min[from]!, factor * max[from]!);
        high += Math.max(factor * min[from]!, factor * max[from]!);
      }
      // One NaN transform must not spoil the union of the rest.
      this.#nodes[leaf * SIZE + axis] = Number.isNaN(low) ? Infinity : low;
      this.#nodes[leaf * SIZE + axis + 3] = Number.isNaN(high) ? Infinity : -high;
    }
    this.#joinAbove(leaf);
  }

  delete(entity: Entity): void {
    const slot = this.#slots.get(entity);
    if (slot === undefined) return;
    this.#slots.delete(entity);
    this.#free.push(slot);
    const leaf = this.#capacity + slot;
    this.#nodes.fill(Infinity, leaf * SIZE, (leaf + 1) * SIZE);
    this.#joinAbove(leaf);
  }

  #grow(): void {
    const leaves = this.#nodes.subarray(this.#capacity * SIZE);
    this.#capacity *= 2;
    this.#nodes = new Float64Array(2 * this.#capacity * SIZE).fill(Infinity);
    this.#nodes.set(leaves, this.#capacity * SIZE);
    for (let node = this.#capacity - 1; node > 0; node--) this.#join(node);
  }

  #joinAbove(leaf: number): void {
    for (let node = leaf >> 1; node > 0; node >>= 1) this.#join(node);
  }

  #join(node: number): void {
    const nodes = this.#nodes;
    for (let i = 0; i < SIZE; i++)
      nodes[node * SIZE + i] = Math.min(nodes[2 * node * SIZE + i]!, nodes[(2 * node + 1) * SIZE + i]!);
  }
}
