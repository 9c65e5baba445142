import type { Entity } from '../../reflect/fields/field.ts';
import type { RawRow } from '../storage-access.ts';
import type { Column } from './column.ts';
import type { ComponentStore } from './component-store.ts';
import { INDEX } from './entities.ts';
import type { Storage } from './storage.ts';

export class RowCursor implements RawRow {
  readonly #storage: Storage;
  readonly #store: ComponentStore;
  #column!: Column;
  #row = 0;

  constructor(storage: Storage, store: ComponentStore) {
    this.#storage = storage;
    this.#store = store;
  }

  seek(entity: Entity | null): boolean {
    const storage = this.#storage;
    if (!storage.entities.isAlive(entity as Entity)) return false;
    const index = entity! & INDEX;
    const column = storage.columnOf(index, this.#store);
    if (column === undefined) return false;
    this.#column = column;
    this.#row = storage.rowOf(index, this.#store);
    return true;
  }

  at(entity: Entity): this {
    if (this.seek(entity)) return this;
    throw this.#storage.entities.isAlive(entity)
      ? this.#storage.missingError(entity, this.#store)
      : this.#storage.staleError(`read the ${this.#store.type.name} of`, entity);
  }

  get numbers(): Float64Array {
    return this.#column.numbers;
  }

  get start(): number {
    return this.#row * this.#column.stride;
  }

  get refs(): unknown[] {
    return this.#column.refs;
  }

  get refStart(): number {
    return this.#row * this.#column.refStride;
  }

  get wasWritten(): boolean {
    return this.#column.ticks[this.#row * 2] !== this.#column.ticks[this.#row * 2 + 1];
  }

  addedAfter(moment: number): boolean {
    return this.#column.ticks[this.#row * 2]! > this.#storage.changeTicks.stampOf(moment);
  }

  changedAfter(moment: number): boolean {
    return this.#column.ticks[this.#row * 2 + 1]! > this.#storage.changeTicks.stampOf(moment);
  }

  markChanged(): void {
    this.#column.markChanged(this.#row, this.#storage.changeTicks.tick);
  }
}
