import type { ComponentStore } from './component-store.ts';
import { Table } from './table.ts';
import { grownCapacity } from './typed-arrays.ts';

/**
 * An archetype is stored in tables (chunks) of at most this many rows. Growing a larger table would copy it all in one
 * frame, which costs more than filling it did.
 */
const TABLE_ROWS = 4096;

/** One combination of table-stored components, and the tables that hold the entities that have it. */
export class Archetype {
  /** Each of its tables has a column for each, in this order. */
  readonly stores: readonly ComponentStore[];
  /** The archetype graph: where adding or removing a component leads, by the id of its store. */
  readonly withStore: (Archetype | undefined)[] = [];
  readonly withoutStore: (Archetype | undefined)[] = [];
  readonly #tables: Table[] = [];
  readonly #worldTables: Table[];
  #open: Table;
  #openAt = 0;

  /** Each table that it makes is added to `worldTables`, and takes its place there as its id. */
  constructor(stores: readonly ComponentStore[], worldTables: Table[]) {
    this.stores = stores;
    this.#worldTables = worldTables;
    this.#open = this.#addTable(0);
  }

  /** A table with a free row. `wanted` is how many rows are about to be added. */
  tableWithRoom(wanted: number): Table {
    const open = this.#open;
    return open.count < open.capacity ? open : this.#findRoom(wanted);
  }

  /** Makes room for this many more rows. */
  reserve(rows: number): void {
    const room = (): number => this.#tables.reduce((sum, table) => sum + table.capacity - table.count, 0);
    const first = this.#tables[0]!;
    if (rows > room() && first.capacity < TABLE_ROWS) first.grow(Math.min(TABLE_ROWS, first.count + rows));
    for (let missing = rows - room(); missing > 0; missing -= TABLE_ROWS) this.#addTable(TABLE_ROWS);
  }

  #findRoom(wanted: number): Table {
    const tables = this.#tables;
    for (let i = 1; i < tables.length; i++) {
      const at = (this.#openAt + i) % tables.length;
      if (tables[at]!.count < tables[at]!.capacity) return this.#use(at);
    }
    const { capacity } = this.#open;
    if (capacity < TABLE_ROWS) {
      this.#open.grow(Math.min(TABLE_ROWS, grownCapacity(capacity, capacity + wanted)));
      return this.#open;
    }
    this.#addTable(TABLE_ROWS);
    return this.#use(tables.length - 1);
  }

  #use(at: number): Table {
    this.#openAt = at;
    this.#open = this.#tables[at]!;
    return this.#open;
  }

  #addTable(capacity: number): Table {
    const table = new Table(this.#worldTables.length, this.stores, this);
    if (capacity > 0) table.grow(capacity);
    this.#worldTables.push(table);
    this.#tables.push(table);
    return table;
  }
}
