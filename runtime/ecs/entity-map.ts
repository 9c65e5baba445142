import type { Entity } from '../reflect/fields/field.ts';
import { INDEX } from './storage/entities.ts';

/**
 * A side table: per-entity data that is not a component, such as a renderer's or a physics engine's objects. It works
 * like a `Map<Entity, T>`, but finds an entry by the entity's index instead of hashing, and iterates in no set order.
 *
 * It is not saved, and an entry outlives its entity until you delete it, so that you can still dispose of the value.
 *
 * @example
 * ```ts
 * const labels = new EntityMap<HTMLElement>();
 * world.onAdd(Name, (entity) => labels.set(entity, document.createElement('span')));
 * world.onRemove(Name, (entity) => {
 *   labels.get(entity)?.remove();
 *   labels.delete(entity);
 * });
 * ```
 */
export class EntityMap<T> implements Iterable<[Entity, T]> {
  /** The key stored at each entity index, or NaN, which equals no id. */
  readonly #keys: number[] = [];
  readonly #values: (T | undefined)[] = [];
  /** Entries whose index has been taken by another entity since. */
  readonly #displaced = new Map<Entity, T>();
  #indexed = 0;

  /** The number of entries. */
  get size(): number {
    return this.#indexed + this.#displaced.size;
  }

  /** Returns the entity's value, or undefined. An entity that reuses a despawned one's index does not get its value. */
  get(entity: Entity): T | undefined {
    if (this.#isIndexed(entity)) return this.#values[entity & INDEX];
    return this.#displaced.size > 0 ? this.#displaced.get(entity) : undefined;
  }

  /** Whether the entity has an entry. */
  has(entity: Entity): boolean {
    return this.#isIndexed(entity) || this.#displaced.has(entity);
  }

  /** Adds or replaces the entity's value. */
  set(entity: Entity, value: T): this {
    const index = entity & INDEX;
    // Padding keeps the arrays dense; a write far past the end would turn them into hash tables.
    while (this.#keys.length <= index) {
      this.#keys.push(Number.NaN);
      this.#values.push(undefined);
    }
    const previous = this.#keys[index] as Entity;
    if (this.#displaced.size > 0 && this.#displaced.has(entity)) {
      this.#displaced.set(entity, value);
      return this;
    }
    if (Number.isNaN(previous)) this.#indexed++;
    else if (previous !== entity) this.#displaced.set(previous, this.#values[index] as T);
    this.#keys[index] = entity;
    this.#values[index] = value;
    return this;
  }

  /** Removes the entity's entry, and returns whether it had one. It is safe while iterating. */
  delete(entity: Entity): boolean {
    if (!this.#isIndexed(entity)) return this.#displaced.delete(entity);
    this.#keys[entity & INDEX] = Number.NaN;
    this.#values[entity & INDEX] = undefined;
    this.#indexed--;
    return true;
  }

  /** Removes every entry. */
  clear(): void {
    this.#keys.length = this.#values.length = this.#indexed = 0;
    this.#displaced.clear();
  }

  /** Iterates over the values. */
  *values(): IterableIterator<T> {
    for (const [, value] of this) yield value;
  }

  /** Iterates over `[entity, value]` pairs. */
  *[Symbol.iterator](): IterableIterator<[Entity, T]> {
    for (let index = 0; index < this.#keys.length; index++) {
      const entity = this.#keys[index] as Entity;
      if (!Number.isNaN(entity)) yield [entity, this.#values[index] as T];
    }
    yield* this.#displaced;
  }

  #isIndexed(entity: Entity): boolean {
    const index = entity & INDEX;
    return index < this.#keys.length && this.#keys[index] === entity;
  }
}
