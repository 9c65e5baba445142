import { describe } from '../../core/describe.ts';
import { SpawnwrightError } from '../../core/error.ts';
import { getKey, isList, isMap, type Plain, type PlainMap } from '../../core/plain.ts';

/** An error that prevents the whole file from being imported. */
export class GltfError extends SpawnwrightError {
  readonly node: string | undefined;

  constructor(code: string, message: string, node?: string) {
    super(code, message);
    this.node = node;
  }
}

/** One object of a glTF file's JSON. Each getter checks what it returns, and throws an error that gives the path. */
export class GltfPart {
  /** Its index in the list that holds it. */
  readonly index: number;
  /** Such as `meshes[0].primitives[1]`. */
  readonly path: string;
  readonly #json: PlainMap;
  readonly #lists = new Map<string, readonly GltfPart[]>();

  constructor(json: PlainMap, path = '', index = 0) {
    this.#json = json;
    this.path = path;
    this.index = index;
  }

  get name(): string | undefined {
    return this.text('name') || undefined;
  }

  keys(): string[] {
    return Object.keys(this.#json);
  }

  /** Returns a value unvalidated. Null counts as absent, since some exporters write it for omitted keys. */
  raw(key: string): Plain | undefined {
    return getKey(this.#json, key) ?? undefined;
  }

  has(key: string): boolean {
    return this.raw(key) !== undefined;
  }

  /** Some exporters write -1 for an omitted index. */
  hasIndex(key: string): boolean {
    return this.has(key) && this.raw(key) !== -1;
  }

  /** An object, which is empty when it is absent. */
  part(key: string): GltfPart {
    return new GltfPart(this.#checked(key, 'an object', isMap) ?? {}, this.#pathTo(key));
  }

  extension(name: string): GltfPart {
    return this.part('extensions').part(name);
  }

  /** A list of objects, which is empty when it is absent. */
  parts(key: string): readonly GltfPart[] {
    const parts =
      this.#lists.get(key) ??
      this.#list(key).map((item, i) => {
        if (!isMap(item)) throw this.#mismatch(`${key}[${i}]`, 'an object', item);
        return new GltfPart(item, this.#pathTo(`${key}[${i}]`), i);
      });
    this.#lists.set(key, parts);
    return parts;
  }

  text(key: string): string | undefined {
    return this.#checked(key, 'text', (value) => typeof value === 'string');
  }

  flag(key: string): boolean | undefined {
    return this.#checked(key, 'true or false', (value) => typeof value === 'boolean');
  }

  /** Returns a number clamped to the range, since exporters often overshoot slightly. */
  number(key: string, min = -Infinity, max = Infinity): number | undefined {
    const value = this.#checked(key, 'a number', isFiniteNumber);
    return value === undefined ? undefined : Math.min(max, Math.max(min, value));
  }

  /** An empty list counts as absent, since some exporters write one for an omitted key. */
  numbers(key: string, count: number): readonly number[] | undefined {
    const given = this.raw(key);
    if (isList(given) && given.length === 0) return undefined;
    const fits = (value: Plain): value is number[] =>
      isList(value) && value.length === count && value.every(isFiniteNumber);
    return this.#checked(key, `a list of ${count} numbers`, fits);
  }

  /** Returns the object that an index refers to. */
  pick(key: string, choices: readonly GltfPart[]): GltfPart | undefined {
    return this.hasIndex(key) ? this.#choose(key, this.raw(key)!, choices) : undefined;
  }

  /** Returns the objects that a list of indices refers to. */
  pickAll(key: string, choices: readonly GltfPart[]): GltfPart[] {
    return this.#list(key).map((index, i) => this.#choose(`${key}[${i}]`, index, choices));
  }

  /** Creates an error about one of its keys. */
  fault(key: string, complaint: string): GltfError {
    const name = this.path.startsWith('nodes[') ? this.raw('name') : undefined;
    const message = `The file is not valid glTF: ${this.#pathTo(key)} ${complaint}.`;
    return new GltfError('bad-gltf', message, typeof name === 'string' ? name : undefined);
  }

  #choose(key: string, index: Plain, choices: readonly GltfPart[]): GltfPart {
    if (!Number.isInteger(index)) throw this.#mismatch(key, 'a whole number', index);
    const choice = choices[index as number];
    if (choice) return choice;
    const limit = choices.length === 0 ? 'there are none' : `they run from 0 to ${choices.length - 1}`;
    throw this.fault(key, `refers to number ${index}, but ${limit}`);
  }

  #list(key: string): readonly Plain[] {
    return this.#checked(key, 'a list', isList) ?? [];
  }

  #checked<T extends Plain>(key: string, expected: string, fits: (value: Plain) => value is T): T | undefined {
    const value = this.raw(key);
    if (value === undefined || fits(value)) return value;
    throw this.#mismatch(key, expected, value);
  }

  #mismatch(key: string, expected: string, value: Plain): GltfError {
    return this.fault(key, `must be ${expected}, not ${describe(value)}`);
  }

  #pathTo(key: string): string {
    return this.path ? `${this.path}.${key}` : key;
  }
}

const isFiniteNumber = (value: Plain): value is number => Number.isFinite(value);
