import { mat4 } from 'gl-matrix';
import { readOrDefault } from '../../ecs/optional-reads.ts';
import type { World } from '../../ecs/world.ts';
import { matrixOf, newMatrix } from '../../math/matrices.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import { Transform } from '../transform/transform.ts';
import { BoxUnion } from './box-union.ts';
import { Mesh3d } from './mesh.ts';
import type { Aabb, MeshBoxes } from './mesh-boxes.ts';

export function localMatrix(world: World, entity: Entity): mat4 {
  const transform = readOrDefault(world, entity, Transform);
  return matrixOf(transform, transform.scale);
}

/**
 * Calls `visit` for each mesh in the subtree of `top`, with its accumulated matrix. `matrix` is the matrix of `top`.
 */
export function eachMesh(world: World, top: Entity, matrix: mat4, visit: (mesh: Entity, matrix: mat4) => void): void {
  const stack = [[top, matrix] as const];
  for (const [entity, above] of stack) {
    for (const child of world.childrenOf(entity)) {
      const local = localMatrix(world, child);
      stack.push([child, mat4.multiply(local, above, local)]);
    }
    if (world.has(entity, Mesh3d)) visit(entity, above);
  }
}

/** An entity that has `Bounds`. */
interface Root {
  readonly entity: Entity;
  readonly union: BoxUnion;
  /** The entities whose subtrees must be measured again. */
  readonly dirty: Set<Entity>;
}

/** Caches the AABB of each mesh below the measured entities, so that a frame's cost depends only on what changed. */
export class BoundsCache {
  readonly #world: World;
  readonly #boxes: MeshBoxes;
  readonly #roots = new Map<Entity, Root>();
  readonly #changed = new Set<Root>();
  /** Each mesh's local box, and the roots that include it, which cannot be looked up after it is reparented. */
  readonly #meshes = new Map<Entity, { box: Aabb; roots: Root[] }>();
  /** The entities that have had a mesh in their subtree. Moving any other, such as a bone, costs nothing. */
  readonly #meshAncestors = new Set<Entity>();

  constructor(world: World, boxes: MeshBoxes) {
    this.#world = world;
    this.#boxes = boxes;
  }

  /** Starts measuring an entity. The next `update` reports its box, even if it was measured before. */
  add(entity: Entity): void {
    const root = this.#roots.get(entity) ?? { entity, union: new BoxUnion(), dirty: new Set([entity]) };
    this.#roots.set(entity, root);
    this.#changed.add(root);
  }

  delete(entity: Entity): void {
    const root = this.#roots.get(entity);
    if (!root) return;
    for (const mesh of root.union.entities()) {
      const held = this.#meshes.get(mesh)!;
      held.roots = held.roots.filter((other) => other !== root);
      if (held.roots.length === 0) this.#meshes.delete(mesh);
    }
    this.#roots.delete(entity);
    this.#changed.delete(root);
  }

  /** Call when an entity's mesh is added, changed or removed. */
  meshChanged(entity: Entity): void {
    this.#drop(entity);
    this.#markDirty(entity, entity);
  }

  moved(part: Entity): void {
    if (this.#meshAncestors.has(part)) this.#markDirty(part, this.#world.parentOf(part));
  }

  /** Call with the entities that were reparented, detached or despawned. */
  reparented(parts: ReadonlySet<Entity>): void {
    const world = this.#world;
    for (const part of parts) {
      this.#meshAncestors.delete(part);
      const parent = world.parentOf(part);
      // A tree that is spawned whole is traversed once, from its root.
      if (!world.isAlive(part) || (parent !== null && parts.has(parent))) continue;
      this.#markDirty(part, parent);
      for (const below of [part, ...world.descendantsOf(part)]) {
        this.#drop(below);
        const root = this.#roots.get(below);
        if (!root) continue;
        root.dirty.add(below);
        this.#changed.add(root);
      }
    }
  }

  /** Reports the box of each entity whose subtree has changed, once all its meshes have loaded. */
  update(onMeasured: (entity: Entity, box: Aabb | undefined) => void): void {
    for (const root of this.#changed) {
      const pending: Entity[] = [];
      for (const part of root.dirty) this.#measure(root, part, pending);
      root.dirty.clear();
      for (const mesh of pending) root.dirty.add(mesh);
      if (pending.length > 0) continue;
      this.#changed.delete(root);
      onMeasured(root.entity, root.union.box);
    }
  }

  #markDirty(part: Entity, from: Entity | null): void {
    for (let at = from; at !== null; at = this.#world.parentOf(at)) {
      const root = this.#roots.get(at);
      if (!root) continue;
      root.dirty.add(part);
      this.#changed.add(root);
    }
  }

  #drop(mesh: Entity): void {
    for (const root of this.#meshes.get(mesh)?.roots ?? []) {
      root.union.delete(mesh);
      this.#changed.add(root);
    }
    this.#meshes.delete(mesh);
  }

  /** Returns undefined for an entity that has left the root's subtree, or that a dirty ancestor will measure. */
  #matrixOf(root: Root, part: Entity): mat4 | undefined {
    const path: Entity[] = [];
    for (let at: Entity | null = part; at !== root.entity; ) {
      path.push(at);
      at = this.#world.parentOf(at);
      if (at === null || root.dirty.has(at)) return undefined;
    }
    return path.reduceRight((above, at) => mat4.multiply(above, above, localMatrix(this.#world, at)), newMatrix());
  }

  #measure(root: Root, part: Entity, pending: Entity[]): void {
    const world = this.#world;
    const start = this.#matrixOf(root, part);
    if (!start) return;
    eachMesh(world, part, start, (mesh, matrix) => {
      const known = this.#meshes.get(mesh);
      const box = known?.box ?? this.#boxes.of(world.read(mesh, Mesh3d));
      if (box === 'pending') pending.push(mesh);
      if (box === undefined || box === 'pending') return;
      root.union.set(mesh, box, matrix);
      if (known?.roots.includes(root)) return;
      this.#meshes.set(mesh, { box, roots: [...(known?.roots ?? []), root] });
      for (let at = mesh; at !== root.entity; at = world.parentOf(at)!) this.#meshAncestors.add(at);
    });
  }
}
