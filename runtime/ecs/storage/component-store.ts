import type { Entity } from '../../reflect/fields/field.ts';
import type { Component } from '../component.ts';
import type { Packed } from '../values/stored-type.ts';
import type { Column } from './column.ts';
import { Table } from './table.ts';
import { grownCapacity, resized } from './typed-arrays.ts';

/** The per-world state of one component type: its id, hooks and sparse set. */
export class ComponentStore {
  readonly id: number;
  readonly type: Component;
  /** This component and all that it requires, directly or not. */
  readonly closure: readonly ComponentStore[];
  readonly sparse: SparseSet | undefined;
  /** True once a `changed` filter has named it, if it has fields that can be edited in place. */
  watchesEdits = false;
  /** The list is copied on write, so that a listener may remove itself. */
  onAdd: readonly ((entity: Entity) => void)[] = [];
  onRemove: readonly ((entity: Entity) => void)[] = [];

  constructor(id: number, type: Component, required: readonly ComponentStore[]) {
    this.id = id;
    this.type = type;
    this.closure = [...new Set([this, ...required.flatMap((store) => store.closure)])];
    this.sparse = type.storage === 'sparse' ? new SparseSet(this) : undefined;
  }
}

/** Stores a component outside the archetypes, so that adding and removing it moves no row. */
export class SparseSet {
  readonly table: Table;
  readonly column: Column;
  /** One more than the row of each entity index, so that zero means none. */
  #rows = new Int32Array(0);

  constructor(store: ComponentStore) {
    this.table = new Table(-1, [store]);
    this.column = this.table.columns[0]!;
  }

  /** -1 when the entity lacks the component. */
  rowOf(index: number): number {
    return index < this.#rows.length ? this.#rows[index]! - 1 : -1;
  }

  add(index: number, value: Packed, tick: number): void {
    if (index >= this.#rows.length) this.#rows = resized(this.#rows, grownCapacity(this.#rows.length, index + 1));
    const { table } = this;
    if (table.count === table.capacity) table.grow(grownCapacity(table.capacity, 1));
    const row = table.push(index);
    this.#rows[index] = row + 1;
    this.column.add(row, value, tick);
  }

  remove(index: number): void {
    const row = this.rowOf(index);
    if (row < 0) return;
    this.#rows[this.table.remove(row)] = row + 1;
    this.#rows[index] = 0;
  }
}
