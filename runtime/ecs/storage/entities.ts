import { SpawnwrightError } from '../../core/error.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import { grownCapacity, resized } from './typed-arrays.ts';

/** An id is its index plus this times its generation. A double holds 2^29 generations; then the index is retired. */
const GENERATION = 2 ** 24;

/** `entity & INDEX` is the entity's index. */
export const INDEX = GENERATION - 1;

/** Orders entities by index, so that the result does not depend on how often an index has been reused. */
export function compareEntities(a: Entity, b: Entity): number {
  return (a & INDEX) - (b & INDEX);
}

/** The table id of an entity that is reserved but not yet spawned. */
const RESERVED = -1;

/** Allocates generational ids, and maps each to its table and row. */
export class Entities {
  /** The id in use at each index; for a free index, minus its next id. Index 0 is never used, so no id is 0. */
  ids = Float64Array.of(Number.NaN);
  /** Table and row at each index; for a free index, the previous and next free ones. */
  places = new Int32Array(2);
  /** One past the highest index used. */
  end = 1;
  #firstFree = 0;
  #freeCount = 0;
  /** The next id of an index that `claim` took back to an older generation. */
  readonly #resumeAt = new Map<number, number>();

  isAlive(entity: number): boolean {
    const index = entity & INDEX;
    return this.ids[index] === entity && entity > 0 && this.places[index * 2] !== RESERVED;
  }

  isReserved(entity: number): boolean {
    return entity > 0 && this.ids[entity & INDEX] === entity && !this.isAlive(entity);
  }

  /** Reserves an id, and returns its index. */
  allocate(): number {
    let index = this.#firstFree;
    if (index === 0) {
      index = this.end;
      if (index === this.ids.length) this.#reserve(1);
      this.end = index + 1;
      this.ids[index] = index;
    } else {
      this.#firstFree = this.places[index * 2 + 1]!;
      this.#freeCount--;
      this.ids[index] = -this.ids[index]!;
    }
    this.places[index * 2] = RESERVED;
    return index;
  }

  /** Makes entities for some new rows of a table, writing their indices into it and their ids into `out`. */
  allocateRows(
    table: { id: number; indices: Int32Array; count: number },
    rows: number,
    out: Entity[],
    outAt: number,
  ): void {
    const { id, indices, count } = table;
    for (let i = 0; i < rows; i++) {
      const index = this.allocate();
      indices[count + i] = index;
      this.places[index * 2] = id;
      this.places[index * 2 + 1] = count + i;
      out[outAt + i] = this.ids[index] as Entity;
    }
    table.count = count + rows;
  }

  release(index: number): void {
    let next = this.ids[index]! + GENERATION;
    if (this.#resumeAt.size > 0) {
      next = Math.max(next, this.#resumeAt.get(index) ?? 0);
      this.#resumeAt.delete(index);
    }
    if (next > Number.MAX_SAFE_INTEGER) this.ids[index] = Number.NaN;
    else this.#free(index, next);
  }

  /** Reserves one particular id. False when its index is in use. */
  claim(entity: Entity): boolean {
    const index = entity & INDEX;
    if (!isValidId(entity)) return false;
    if (index >= this.end) this.#reserve(index + 1 - this.end);
    for (; this.end <= index; this.end++) this.#free(this.end, this.end);
    const next = -this.ids[index]!;
    if (!(next > 0)) return false;
    const [before, after] = [this.places[index * 2]!, this.places[index * 2 + 1]!];
    if (index === this.#firstFree) this.#firstFree = after;
    else this.places[before * 2 + 1] = after;
    this.places[after * 2] = before;
    this.#freeCount--;
    if (entity < next) this.#resumeAt.set(index, next);
    this.ids[index] = entity;
    this.places[index * 2] = RESERVED;
    return true;
  }

  /** Explains why `claim` failed. */
  whyUnclaimable(entity: Entity): string {
    if (!isValidId(entity)) return 'it is not a valid entity id';
    const index = entity & INDEX;
    const holder = this.ids[index]!;
    return holder > 0
      ? `its index, ${index}, belongs to entity ${holder}`
      : `its index, ${index}, has run out of generations`;
  }

  /** Makes room for this many more entities, counting the indices that are free. */
  reserveFree(count: number): void {
    this.#reserve(count - this.#freeCount);
  }

  /** Makes room for this many new indices. */
  #reserve(count: number): void {
    const needed = this.end + count;
    if (needed <= this.ids.length) return;
    if (needed > GENERATION) throw new SpawnwrightError('limit', `A world holds at most ${INDEX} entities.`);
    const capacity = Math.min(GENERATION, grownCapacity(this.ids.length, needed));
    this.ids = resized(this.ids, capacity);
    this.places = resized(this.places, capacity * 2);
  }

  #free(index: number, nextId: number): void {
    this.ids[index] = -nextId;
    this.places[index * 2 + 1] = this.#firstFree;
    this.places[this.#firstFree * 2] = index;
    this.#firstFree = index;
    this.#freeCount++;
  }
}

function isValidId(entity: number): boolean {
  return Number.isSafeInteger(entity) && entity > 0 && (entity & INDEX) !== 0;
}
