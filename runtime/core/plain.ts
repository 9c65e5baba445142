/** A JSON value. Files, `--json`, saves and the remote protocol all serialize to this "plain form". */
export type Plain = null | boolean | number | string | readonly Plain[] | PlainMap;

/** A JSON object. */
export interface PlainMap {
  readonly [key: string]: Plain;
}

/** The keys and list indices that lead to a part of a value. */
export type ValuePath = readonly (string | number)[];

/** True for an object that is not a list. */
export function isMap(value: unknown): value is PlainMap {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** `Array.isArray` that keeps the type of a read-only list. */
export function isList(value: unknown): value is readonly Plain[] {
  return Array.isArray(value);
}

/** Reads an own property, so that a user's key `constructor` is not found on every object. */
export function getKey<T>(map: { readonly [key: string]: T }, key: string): T | undefined {
  return Object.hasOwn(map, key) ? map[key] : undefined;
}

/** Writes an own property, so that a user's key `__proto__` cannot change the prototype. */
export function setKey<T>(map: Record<string, T>, key: string, value: T): void {
  if (key === '__proto__')
    Object.defineProperty(map, key, { value, enumerable: true, writable: true, configurable: true });
  else map[key] = value;
}

/** The key and value of an object that has exactly one. */
export function onlyEntry(value: unknown): [string, Plain] | undefined {
  const entries = isMap(value) ? Object.entries(value) : [];
  return entries.length === 1 ? entries[0] : undefined;
}

/** JSON has no infinity and no NaN, so those are written as text. */
export function plainNumber(value: number): number | string {
  return Number.isFinite(value) ? value : String(value);
}

/** Deep equality in which the order of keys does not matter. */
export function samePlain(a: Plain | undefined, b: Plain | undefined): boolean {
  if (a === b) return true;
  if (isList(a)) return isList(b) && a.length === b.length && a.every((item, i) => samePlain(item, b[i]));
  if (!isMap(a) || !isMap(b)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => samePlain(a[key], getKey(b, key)));
}
