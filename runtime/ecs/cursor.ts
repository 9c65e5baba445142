import type { Entity } from '../reflect/field.ts';
import type { Column } from './column.ts';
import { INDEX } from './entities.ts';
import type { Storage } from './storage.ts';
import type { Store } from './store.ts';

/** The row that a view reads and writes. */
export interface Position {
  column: Column;
  numbers: Float64Array;
  ticks: Int32Array;
  row: number;
  /** What a write is stamped with. */
  tick: number;
}

/** A position that a loop moves from row to row. */
export class Cursor implements Position {
  column: Column;
  numbers: Float64Array;
  ticks: Int32Array;
  row = 0;
  tick = 0;

  constructor(column: Column) {
    this.column = column;
    this.numbers = column.numbers;
    this.ticks = column.ticks;
  }

  bind(column: Column, tick: number): void {
    this.column = column;
    this.numbers = column.numbers;
    this.ticks = column.ticks;
    this.tick = tick;
  }
}

/** Finds a position anew at each use, so that it stays right when rows move. */
export interface Locator {
  locate(): Position;
}

/** Follows one component of one entity. */
export class ComponentLocator implements Locator {
  readonly #storage: Storage;
  readonly #store: Store;
  readonly #entity: Entity;
  readonly #cursor: Cursor;

  constructor(storage: Storage, store: Store, entity: Entity, column: Column) {
    this.#storage = storage;
    this.#store = store;
    this.#entity = entity;
    this.#cursor = new Cursor(column);
  }

  locate(): Position {
    const storage = this.#storage;
    const index = this.#entity & INDEX;
    if (!storage.entities.isAlive(this.#entity))
      throw storage.staleError(`use the ${this.#store.type.name} of`, this.#entity);
    const column = storage.columnOf(index, this.#store);
    if (!column) throw storage.missingError(this.#entity, this.#store);
    this.#cursor.bind(column, storage.clock.tick);
    this.#cursor.row = storage.rowOf(index, this.#store);
    return this.#cursor;
  }
}
