import { removed } from '../../app/params.ts';
import { systemSet } from '../../app/schedule.ts';
import { system } from '../../app/system.ts';
import { ChildOf } from '../../ecs/component.ts';
import { query } from '../../ecs/query/query-definition.ts';
import type { RawRow } from '../../ecs/storage-access.ts';
import type { World } from '../../ecs/world.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import { GlobalTransform, Transform } from './transform.ts';

/**
 * The `PostUpdate` systems that update `GlobalTransform` and visibility. Run after them to read this frame's values.
 */
export const Propagating = systemSet('Propagating');

const [LOCAL, GLOBAL] = [Transform.layout.stride, GlobalTransform.layout.stride];

/** Recomputes the `GlobalTransform` of moved or reparented entities and their descendants. Static ones cost nothing. */
export const propagateTransforms = system(
  {
    movedRoots: query(Transform, GlobalTransform).changed(Transform).without(ChildOf),
    movedChildren: query().with(ChildOf).changed(Transform, ChildOf),
    overwritten: query(Transform).changed(GlobalTransform),
    detached: removed(ChildOf),
    lostTransform: removed(Transform),
  },
  ({ movedRoots, movedChildren, overwritten, detached, lostTransform, world }) => {
    const propagator = new Propagator(world, movedChildren.since);
    // Views refuse to write GlobalTransform, but a value can be inserted over it.
    overwritten.columns((local, table) => {
      for (let row = 0; row < table.count; row++)
        if (table.passes(row) && propagator.wasOverwritten(table.entityAt(row))) local.markChanged(row);
    });
    const parents: Entity[] = [];
    movedRoots.columns((local, global, table) => {
      for (let row = 0; row < table.count; row++) {
        if (!table.passes(row)) continue;
        compose(local.numbers, row * LOCAL, global.numbers, row * GLOBAL);
        global.markChanged(row);
        const entity = table.entityAt(row);
        if (world.access.hasChildren(entity)) parents.push(entity);
      }
    });
    for (const entity of parents) propagator.updateTree(entity);
    for (const entities of [detached, lostTransform, movedChildren.entities()]) {
      for (const entity of entities) if (world.isAlive(entity)) propagator.ensureUpdated(entity);
    }
  },
);

/** Computes the world matrices of subtrees, for one run of the system. */
class Propagator {
  readonly #world: World;
  readonly #local: RawRow;
  readonly #global: RawRow;
  readonly #lastRun: number;
  readonly #beforeThisRun: number;

  constructor(world: World, lastRun: number) {
    this.#world = world;
    this.#local = world.access.rawRow(Transform);
    this.#global = world.access.rawRow(GlobalTransform);
    this.#lastRun = lastRun;
    this.#beforeThisRun = world.access.ticks.now - 1;
  }

  wasOverwritten(entity: Entity): boolean {
    return this.#global.at(entity).wasWritten;
  }

  /** Starts from the top of a chain of moved parents, so that a rope or a skeleton is updated once, not once per link. */
  ensureUpdated(entity: Entity): void {
    if (this.#seek(entity) && this.#global.changedAfter(this.#beforeThisRun)) return;
    let top = entity;
    for (let at = this.#world.parentOf(top); this.#isDirty(at); at = this.#world.parentOf(top)) top = at!;
    this.updateTree(top);
  }

  updateTree(root: Entity): void {
    const { access } = this.#world;
    for (let at: Entity | null = root; at !== null; at = access.nextInTree(at, root)) this.#update(at);
  }

  /** Whether the entity has moved, and this run has not yet updated it. */
  #isDirty(entity: Entity | null): boolean {
    return (
      this.#seek(entity) && !this.#global.changedAfter(this.#beforeThisRun) && this.#local.changedAfter(this.#lastRun)
    );
  }

  #update(entity: Entity): void {
    if (!this.#seek(entity)) return;
    const { numbers, start } = this.#global;
    compose(this.#local.numbers, this.#local.start, numbers, start);
    this.#global.markChanged();
    // An entity without a Transform only groups: its children follow the nearest ancestor that has one.
    for (let parent = this.#world.parentOf(entity); parent !== null; parent = this.#world.parentOf(parent)) {
      if (!this.#seek(parent)) continue;
      premultiply(this.#global.numbers, this.#global.start, numbers, start);
      return;
    }
  }

  #seek(entity: Entity | null): boolean {
    return this.#local.seek(entity) && this.#global.seek(entity);
  }
}

// These work in place on rows of columns. A maths library would need a view or a copy of each row.

/** Writes the matrix of a translation, rotation and scale. */
function compose(local: Float64Array, from: number, out: Float64Array, to: number): void {
  const x = local[from + 3]!;
  const y = local[from + 4]!;
  const z = local[from + 5]!;
  const w = local[from + 6]!;
  const sx = local[from + 7]!;
  const sy = local[from + 8]!;
  const sz = local[from + 9]!;
  out[to] = (1 - 2 * (y * y + z * z)) * sx;
  out[to + 1] = 2 * (x * y + z * w) * sx;
  out[to + 2] = 2 * (x * z - y * w) * sx;
  out[to + 3] = 2 * (x * y - z * w) * sy;
  out[to + 4] = (1 - 2 * (x * x + z * z)) * sy;
  out[to + 5] = 2 * (y * z + x * w) * sy;
  out[to + 6] = 2 * (x * z + y * w) * sz;
  out[to + 7] = 2 * (y * z - x * w) * sz;
  out[to + 8] = (1 - 2 * (x * x + y * y)) * sz;
  out[to + 9] = local[from]!;
  out[to + 10] = local[from + 1]!;
  out[to + 11] = local[from + 2]!;
}

/** Replaces the matrix in `out` with parent × matrix. */
function premultiply(parent: Float64Array, at: number, out: Float64Array, to: number): void {
  for (let column = to; column < to + 12; column += 3) {
    const x = out[column]!;
    const y = out[column + 1]!;
    const z = out[column + 2]!;
    for (let i = 0; i < 3; i++)
      out[column + i] = parent[at + i]! * x + parent[at + 3 + i]! * y + parent[at + 6 + i]! * z;
  }
  for (let i = 9; i < 12; i++) out[to + i]! += parent[at + i]!;
}
