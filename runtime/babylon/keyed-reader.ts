import type { Component } from '../ecs/component.ts';
import { readOrDefault } from '../ecs/optional-reads.ts';
import type { RawRow } from '../ecs/storage-access.ts';
import type { Value } from '../ecs/values/stored-type.ts';
import type { World } from '../ecs/world.ts';
import type { Entity } from '../reflect/fields/field.ts';
import { TypeRegistry } from '../reflect/registry/registry.ts';
import { writePlain } from '../reflect/registry/typed-value.ts';

/** A value with its cache key. Equal values have equal keys. */
export interface Keyed<T> {
  readonly key: string;
  readonly value: T;
}

/** Reads one component of many entities. Equal values come in runs, so the last result is cached. */
export class KeyedReader<T extends Component> {
  readonly #world: World;
  readonly #type: T;
  readonly #row: RawRow;
  readonly #defaults: Keyed<Value<T>>;
  #last: { keyed: Keyed<Value<T>>; numbers: Float64Array; refs: unknown[] } | undefined;

  constructor(world: World, type: T) {
    this.#world = world;
    this.#type = type;
    this.#row = world.access.rawRow(type);
    this.#defaults = this.#keyed(readOrDefault(world, null, type));
  }

  read(entity: Entity): Keyed<Value<T>> {
    const row = this.#row;
    if (!row.seek(entity)) return this.#defaults;
    const { stride, refStride } = this.#type.layout;
    const numbers = row.numbers.slice(row.start, row.start + stride);
    const refs = row.refs.slice(row.refStart, row.refStart + refStride);
    if (!this.#last || !isSame(numbers, this.#last.numbers) || !isSame(refs, this.#last.refs)) {
      this.#last = { keyed: this.#keyed(this.#world.read(entity, this.#type)), numbers, refs };
    }
    return this.#last.keyed;
  }

  #keyed(value: Value<T>): Keyed<Value<T>> {
    return { key: JSON.stringify(writePlain(this.#type, value, this.#world.getResource(TypeRegistry))), value };
  }
}

function isSame(a: ArrayLike<unknown>, b: ArrayLike<unknown>): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
