import type { Field } from '../../reflect/fields/field.ts';
import { partField } from '../../reflect/serialize/values.ts';

/** As deep as a save can hold, and well within the stack. */
const MAX_DEPTH = 256;

/** The contents of a list, map or optional value, flattened, so that an in-place edit shows as a difference. */
export class Snapshot {
  /** The moment at which a view last handed the value out, or 0 once it has been compared after that. */
  readAt = 0;
  readonly #items: unknown[] = [];
  #at = 0;
  #differs = false;
  /** The objects met so far inside `t.data()`, which may be made to contain itself. */
  #visited: Set<object> | undefined;

  /** Records the value, and tells whether it differs from the last one. */
  update(field: Field, value: unknown): boolean {
    this.#at = 0;
    this.#differs = false;
    this.#visit(field, value, 0);
    this.#visited = undefined;
    if (this.#differs) this.#items.length = this.#at;
    return this.#differs;
  }

  /** Code may have stored anything, so this walks the value. The field only says which parts are opaque. */
  #visit(field: Field | undefined, value: unknown, depth: number): void {
    const shape = field?.kind === 'option' ? field.item : field;
    if (typeof value !== 'object' || value === null || !shape || shape.kind === 'custom' || depth > MAX_DEPTH) {
      this.#record(value);
    } else if (shape.kind === 'data' && !this.#isFirstVisit(value)) {
      this.#record(value);
    } else if (Array.isArray(value)) {
      this.#record(value.length);
      for (let i = 0; i < value.length; i++) this.#visit(partField(shape, i), value[i], depth + 1);
      this.#record(Array);
    } else {
      if (value instanceof Map) for (const [key, item] of value) this.#entry(shape, key, item, depth);
      else for (const key in value) this.#entry(shape, key, value[key as keyof object], depth);
      this.#record(Object);
    }
  }

  #isFirstVisit(value: object): boolean {
    this.#visited ??= new Set();
    return this.#visited.size < this.#visited.add(value).size;
  }

  #entry(field: Field, key: string, value: unknown, depth: number): void {
    this.#record(key);
    this.#visit(partField(field, key), value, depth + 1);
  }

  #record(item: unknown): void {
    const at = this.#at++;
    if (at < this.#items.length && Object.is(this.#items[at], item)) return;
    this.#items[at] = item;
    this.#differs = true;
  }
}
