import type { Entity } from '../../reflect/fields/field.ts';
import { grownCapacity, resized } from '../storage/typed-arrays.ts';
import type { RowTemplate } from './row-template.ts';

/** What each entity was spawned from, by entity index. It is stored outside the tables, and costs a spawn one write. */
export class Origins {
  readonly #rows: (RowTemplate | undefined)[] = [undefined];
  /** Written only for entities below the root of an instance. */
  #roots = new Float64Array(0);

  /** Every spawn must call this, since an index keeps the record of its last user. */
  set(index: number, row: RowTemplate): void {
    if (index >= this.#rows.length) this.#rows.length = grownCapacity(this.#rows.length, index + 1);
    this.#rows[index] = row;
  }

  /** The same for the entities in some rows of a table. */
  setMany(indices: Int32Array, from: number, to: number, row: RowTemplate): void {
    for (let i = from; i < to; i++) this.set(indices[i]!, row);
  }

  setRoot(index: number, root: Entity): void {
    if (index >= this.#roots.length) this.#roots = resized(this.#roots, grownCapacity(this.#roots.length, index + 1));
    this.#roots[index] = root;
  }

  rowOf(index: number): RowTemplate {
    return this.#rows[index]!;
  }

  /** The root of the instance that a child was spawned with, wherever it has been attached since. Undefined for a root. */
  rootOf(index: number): Entity | undefined {
    return (this.rowOf(index).node?.parent ?? -1) < 0 ? undefined : (this.#roots[index] as Entity);
  }
}
