import { describe } from '../../core/describe.ts';
import { getKey, isList, isMap, type Plain, type PlainMap } from '../../core/plain.ts';
import { CODES, RemoteError } from './errors.ts';

const isText = (value: Plain): value is string => typeof value === 'string';
const isId = (value: Plain): value is number => typeof value === 'number' && Number.isInteger(value) && value >= 0;

/** Reads and validates a request's parameters. Null counts as absent, and a parameter with a `fallback` is optional. */
export class RequestParams {
  readonly #map: PlainMap;
  readonly #label: string;

  constructor(params: unknown, label = 'params') {
    if (params !== undefined && params !== null && !isMap(params))
      throw new RemoteError(CODES.badParams, `${label} must be a map, not ${describe(params)}.`);
    this.#map = params ?? {};
    this.#label = label;
  }

  has(key: string): boolean {
    return (getKey(this.#map, key) ?? null) !== null;
  }

  /** Returns any value, including null. */
  value(key: string): Plain {
    const value = getKey(this.#map, key);
    if (value === undefined) throw new RemoteError(CODES.badParams, `${this.#label}.${key} is missing.`);
    return value;
  }

  text(key: string, fallback?: string): string {
    return this.#take(key, 'text', isText, fallback);
  }

  flag(key: string, fallback?: boolean): boolean {
    return this.#take(key, 'true or false', (value) => typeof value === 'boolean', fallback);
  }

  number(key: string, [min, max]: readonly [number, number], fallback?: number): number {
    const fits = (value: Plain): boolean => typeof value === 'number' && value >= min && value <= max;
    return this.#take(key, `a number from ${min} to ${max}`, fits, fallback);
  }

  count(key: string, max: number, fallback?: number): number {
    return this.#take(key, `a whole number from 0 to ${max}`, (value) => isId(value) && value <= max, fallback);
  }

  /** Returns an entity id, which may be dead. */
  id(key: string): number {
    return this.#take(key, 'the id of an entity', isId);
  }

  ids(key: string, fallback?: readonly number[]): readonly number[] {
    return this.#take(key, 'a list of entity ids', (value) => isList(value) && value.every(isId), fallback);
  }

  texts(key: string, fallback?: readonly string[]): readonly string[] {
    return this.#take(key, 'a list of names', (value) => isList(value) && value.every(isText), fallback);
  }

  list(key: string, fallback?: readonly Plain[]): readonly Plain[] {
    return this.#take(key, 'a list', isList, fallback);
  }

  map(key: string, fallback?: PlainMap): PlainMap {
    return this.#take(key, 'a map', isMap, fallback);
  }

  /** Returns an optional map of nested parameters. */
  inner(key: string): RequestParams {
    return new RequestParams(getKey(this.#map, key), `${this.#label}.${key}`);
  }

  #take<Value>(key: string, wanted: string, fits: (value: Plain) => boolean, fallback?: Value): Value {
    if (fallback !== undefined && !this.has(key)) return fallback;
    const value = this.value(key);
    if (fits(value)) return value as Value;
    throw new RemoteError(CODES.badParams, `${this.#label}.${key} must be ${wanted}, not ${describe(value)}.`);
  }
}
