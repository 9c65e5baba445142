import { describe } from '../core/describe.ts';
import { SpawnwrightError } from '../core/error.ts';
import { isMap } from '../core/plain.ts';
import type { InputOf, Shape, ValueOf } from '../reflect/fields/field.ts';
import { adviceOnResource } from '../reflect/registry/missing-plugin-advice.ts';
import type { TypeOptions } from '../reflect/registry/named-type.ts';
import { Cursor } from './query/cursor.ts';
import { followingView } from './query/views.ts';
import type { ChangeTicks } from './storage/change-ticks.ts';
import { Column } from './storage/column.ts';
import { Packed, type StoredType, storedType, type View } from './values/stored-type.ts';
import type { ViewOfShape } from './values/view-types.ts';

/** A resource type: global data that a world has one of (a singleton), and that files can set. */
export type Resource<Value = unknown, Input = never, Seen = unknown> = StoredType<'resource', Value, Input, Seen>;

/** A class used as a resource, for what is not plain data. A world holds one instance of it. */
export type ResourceClass<Instance extends object = object> = abstract new (...args: never[]) => Instance;

/** What identifies a resource: its type or its class. */
export type ResourceKey = Resource | ResourceClass;

/** What `getResource` returns for a key: a live view, or the class's instance. */
export type ResourceOf<Key> = Key extends Resource
  ? View<Key>
  : Key extends ResourceClass<infer Instance>
    ? Instance
    : never;

/**
 * Declares a resource: global data that a world has one of, such as the score. Files can set it under `resources`.
 *
 * @example
 * ```ts
 * const Wind = resource('Wind', { speed: t.number({ default: 2 }) });
 * app.register(Wind).insertResource(Wind({ speed: 5 }));
 * world.getResource(Wind).speed += 1;
 * ```
 */
export function resource<S extends Shape = Record<never, never>>(
  name: string,
  shape?: S,
  options: TypeOptions = {},
): Resource<ValueOf<S>, InputOf<S>, ViewOfShape<S>> {
  return storedType('resource', name, shape ?? {}, options) as Resource<ValueOf<S>, InputOf<S>, ViewOfShape<S>>;
}

/** A resource in a world. A declared one has a column of one row, which gives it views and change ticks. */
export interface Held {
  readonly value: object;
  readonly column?: Column;
}

function isInstance(value: unknown): value is object {
  return isMap(value) && typeof value.constructor === 'function' && value.constructor !== Object;
}

/** The resources of a world. */
export class Resources {
  readonly held = new Map<ResourceKey, Held>();
  readonly #changeTicks: ChangeTicks;

  constructor(changeTicks: ChangeTicks) {
    this.#changeTicks = changeTicks;
  }

  get(key: ResourceKey): Held {
    const held = this.held.get(key);
    if (held) return held;
    throw new SpawnwrightError(
      'missing-resource',
      `The world has no resource ${key?.name}. ${adviceOnResource(key?.name)}`,
    );
  }

  insert(given: object): void {
    const value = typeof given === 'function' && 'defaults' in given ? given.defaults : given;
    if (value instanceof Packed && value.type.role === 'resource') {
      const type = value.type as Resource;
      const column = this.held.get(type)?.column;
      if (column) column.set(0, value, this.#changeTicks.tick);
      else this.held.set(type, this.#hold(type, value));
    } else if (value instanceof Packed || !isInstance(value)) {
      const what = value instanceof Packed ? `the component ${value.type.name}` : describe(value);
      throw new SpawnwrightError(
        'not-a-resource',
        `A resource is a value of a declared resource or an instance of a class, not ${what}.`,
      );
    } else {
      this.held.set(value.constructor as ResourceClass, { value });
    }
  }

  changedAfter(type: Resource, moment: number): boolean {
    const column = this.held.get(type)?.column;
    if (column?.edits) {
      column.edits.watch.watchesEdits = true;
      column.edits.detect(this.#changeTicks);
    }
    return (column?.lastChanged ?? 0) > this.#changeTicks.stampOf(moment);
  }

  #hold(type: Resource, value: Packed): Held {
    const column = new Column(type, { watchesEdits: false });
    column.grow(1);
    column.add(0, value, this.#changeTicks.tick);
    const cursor = new Cursor(column, this.#changeTicks);
    return { value: followingView(type, { locate: () => cursor }), column };
  }
}
