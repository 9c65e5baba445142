import type { Archetype } from './archetype.ts';
import { Column } from './column.ts';
import type { ComponentStore } from './component-store.ts';
import { resized } from './typed-arrays.ts';

/** One chunk of an archetype: a column for each component, and a row for each entity. */
export class Table {
  readonly id: number;
  readonly stores: readonly ComponentStore[];
  /** In the order of `stores`. */
  readonly columns: readonly Column[];
  /** The same columns, by the id of their store. */
  readonly columnOf: (Column | undefined)[] = [];
  /** Undefined for the table of a sparse set. */
  readonly archetype: Archetype | undefined;
  /** The index of the entity in each row. */
  indices = new Int32Array(0);
  count = 0;
  capacity = 0;

  constructor(id: number, stores: readonly ComponentStore[], archetype?: Archetype) {
    this.archetype = archetype;
    this.id = id;
    this.stores = stores;
    this.columns = stores.map((store) => new Column(store.type, store));
    for (const [i, store] of stores.entries()) this.columnOf[store.id] = this.columns[i];
  }

  grow(capacity: number): void {
    this.capacity = capacity;
    for (const column of this.columns) column.grow(capacity);
    this.indices = resized(this.indices, capacity);
  }

  /** Adds a row, for which there must be room, and which the caller must fill. */
  push(index: number): number {
    const row = this.count;
    this.indices[row] = index;
    this.count = row + 1;
    return row;
  }

  /** Removes a row by moving the last into its place. Returns the index of the entity that was last. */
  remove(row: number): number {
    const last = --this.count;
    const { columns } = this;
    for (let i = 0; i < columns.length; i++) columns[i]!.removeRow(row, last);
    const moved = this.indices[last]!;
    this.indices[row] = moved;
    return moved;
  }
}
