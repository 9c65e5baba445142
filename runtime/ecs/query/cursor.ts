import { SpawnwrightError } from '../../core/error.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import type { ChangeTicks } from '../storage/change-ticks.ts';
import type { Column } from '../storage/column.ts';
import type { ComponentStore } from '../storage/component-store.ts';
import { INDEX } from '../storage/entities.ts';
import type { Storage } from '../storage/storage.ts';
import type { StoredType } from '../values/stored-type.ts';

/** The row that a view reads and writes. */
export interface RowPosition {
  column: Column;
  numbers: Float64Array;
  ticks: Int32Array;
  row: number;
  /** Read at each write, since a system run inside a loop advances it. */
  readonly changeTicks: ChangeTicks;
}

/** A position that a loop moves from row to row. */
export class Cursor implements RowPosition {
  column: Column;
  numbers: Float64Array;
  ticks: Int32Array;
  row = 0;
  readonly changeTicks: ChangeTicks;

  constructor(column: Column, changeTicks: ChangeTicks) {
    this.changeTicks = changeTicks;
    this.column = column;
    this.numbers = column.numbers;
    this.ticks = column.ticks;
  }

  bind(column: Column): void {
    this.column = column;
    this.numbers = column.numbers;
    this.ticks = column.ticks;
  }
}

/** Makes the dummy column that a cursor points at between loops. Any access throws, which catches a kept view. */
export function parkingFor({ name }: StoredType): Column {
  const refuse = (): never => {
    throw new SpawnwrightError(
      'stale-view',
      `This ${name} came from each, which has moved on from its entity. Keep the entity instead, or loop with for...of.`,
    );
  };
  const nothing = new Proxy({}, { get: refuse, set: refuse });
  return { numbers: nothing, refs: nothing, ticks: nothing } as Column;
}

/** Looks its row up at each access, so that it stays valid when rows move. */
export interface Locator {
  locate(): RowPosition;
}

/** Follows one component of one entity. */
export class ComponentLocator implements Locator {
  readonly #storage: Storage;
  readonly #store: ComponentStore;
  readonly #entity: Entity;
  readonly #cursor: Cursor;

  constructor(storage: Storage, store: ComponentStore, entity: Entity, column: Column) {
    this.#storage = storage;
    this.#store = store;
    this.#entity = entity;
    this.#cursor = new Cursor(column, storage.changeTicks);
  }

  locate(): RowPosition {
    const storage = this.#storage;
    const index = this.#entity & INDEX;
    if (!storage.entities.isAlive(this.#entity))
      throw storage.staleError(`use the ${this.#store.type.name} of`, this.#entity);
    const column = storage.columnOf(index, this.#store);
    if (!column) throw storage.missingError(this.#entity, this.#store);
    this.#cursor.bind(column);
    this.#cursor.row = storage.rowOf(index, this.#store);
    return this.#cursor;
  }
}
