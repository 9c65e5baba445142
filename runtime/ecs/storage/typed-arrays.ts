/** The capacity to allocate for `needed` items. Doubling keeps copies rare. */
export function grownCapacity(capacity: number, needed: number): number {
  return Math.max(needed, 8, capacity * 2);
}

/** Copies a typed array into a longer one. */
export function resized<T extends Float64Array | Int32Array>(array: T, length: number): T {
  const longer = new (array.constructor as new (length: number) => T)(length);
  longer.set(array);
  return longer;
}
