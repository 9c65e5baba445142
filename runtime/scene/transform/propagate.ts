import { removed } from '../../app/params.ts';
import { systemSet } from '../../app/schedule.ts';
import { system } from '../../app/system.ts';
import { ChildOf } from '../../ecs/component.ts';
import { query } from '../../ecs/query/query-definition.ts';
import type { Column } from '../../ecs/storage/column.ts';
import { INDEX } from '../../ecs/storage/entities.ts';
import type { Storage } from '../../ecs/storage/storage.ts';
import type { World } from '../../ecs/world.ts';
import { GlobalTransform, Transform } from './transform.ts';

/** The `PostUpdate` systems that bring `GlobalTransform` and visibility up to date. Run after it to read them fresh. */
export const Propagating = systemSet('Propagating');

const [LOCAL, GLOBAL] = [Transform.layout.stride, GlobalTransform.layout.stride];

/** Recomputes the `GlobalTransform` of what moved or changed parent, and of all below it. Still entities cost nothing. */
export const propagateTransforms = system(
  {
    movedRoots: query(Transform, GlobalTransform).changed(Transform).without(ChildOf),
    movedChildren: query().with(ChildOf).changed(Transform, ChildOf),
    overwritten: query(Transform).changed(GlobalTransform),
    detached: removed(ChildOf),
    unplaced: removed(Transform),
  },
  ({ movedRoots, movedChildren, overwritten, detached, unplaced, world }) => {
    // Views refuse to write it, but a value can be inserted over it.
    overwritten.columns((local, table) => {
      const { ticks } = world.storage.locate(table.entityAt(0), GlobalTransform, 'place').column;
      for (let row = 0; row < table.count; row++)
        if (ticks[row * 2] !== ticks[row * 2 + 1] && table.passes(row)) local.markChanged(row);
    });
    const placer = new Placer(world, movedChildren.since);
    const { hierarchy } = world.storage;
    const parents: number[] = [];
    movedRoots.columns((local, global, table) => {
      for (let row = 0; row < table.count; row++) {
        if (!table.passes(row)) continue;
        compose(local.numbers, row * LOCAL, global.numbers, row * GLOBAL);
        global.markChanged(row);
        const index = table.entityAt(row) & INDEX;
        if (hierarchy.firstChildOf(index) !== 0) parents.push(index);
      }
    });
    for (const index of parents) placer.placeTree(index);
    for (const entities of [detached, unplaced, movedChildren.entities()]) {
      for (const entity of entities) if (world.isAlive(entity)) placer.ensurePlaced(entity & INDEX);
    }
  },
);

class Placer {
  readonly #storage: Storage;
  readonly #localId: number;
  readonly #globalId: number;
  readonly #since: number;

  constructor({ storage }: World, lastRun: number) {
    this.#since = storage.changeTicks.stampOf(lastRun);
    this.#storage = storage;
    this.#localId = storage.storeOf(Transform).id;
    this.#globalId = storage.storeOf(GlobalTransform).id;
  }

  /** Starts from the top of a chain of moved parents, so that a rope or a skeleton is placed once, not once for each link. */
  ensurePlaced(index: number): void {
    if (this.#isPlaced(index)) return;
    const { hierarchy } = this.#storage;
    let top = index;
    while (this.#awaitsPlacing(hierarchy.parentOf(top))) top = hierarchy.parentOf(top);
    this.placeTree(top);
  }

  placeTree(root: number): void {
    for (let index = root; index !== 0; index = this.#storage.hierarchy.following(index, root)) this.#place(index);
  }

  /** True when this run has been over the entity, and so over all below it. */
  #isPlaced(index: number): boolean {
    return this.#globalOf(index)?.ticks[this.#rowOf(index) * 2 + 1] === this.#storage.changeTicks.tick;
  }

  #awaitsPlacing(index: number): boolean {
    if (index === 0 || !this.#globalOf(index) || this.#isPlaced(index)) return false;
    return this.#storage.tableOf(index).columnOf[this.#localId]!.ticks[this.#rowOf(index) * 2 + 1]! > this.#since;
  }

  #place(index: number): void {
    const { hierarchy, changeTicks: clock } = this.#storage;
    const global = this.#globalOf(index);
    if (!global) return;
    const row = this.#rowOf(index);
    compose(this.#storage.tableOf(index).columnOf[this.#localId]!.numbers, row * LOCAL, global.numbers, row * GLOBAL);
    global.markChanged(row, clock.tick);
    // An entity without a Transform only groups: its children follow the nearest ancestor that has one.
    for (let parent = hierarchy.parentOf(index); parent !== 0; parent = hierarchy.parentOf(parent)) {
      const above = this.#globalOf(parent);
      if (!above) continue;
      premultiply(above.numbers, this.#rowOf(parent) * GLOBAL, global.numbers, row * GLOBAL);
      return;
    }
  }

  #globalOf(index: number): Column | undefined {
    const { columnOf } = this.#storage.tableOf(index);
    return columnOf[this.#localId] && columnOf[this.#globalId];
  }

  #rowOf(index: number): number {
    return this.#storage.entities.places[index * 2 + 1]!;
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

/** Replaces a matrix with the parent's times it. */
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
