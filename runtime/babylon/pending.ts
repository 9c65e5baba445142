/** Something that may still be loading. A frame cannot wait for a promise, so it looks here. */
export interface Arrival<T> {
  readonly isPending: boolean;
  /** Undefined while it is pending, and after a failure, which `Assets` reports. */
  readonly value: T | undefined;
}

/** How far several arrivals have come together. */
export type Progress = 'pending' | 'failed' | 'complete';

/** They have failed as a whole only once none is pending. */
export function progressOf(arrivals: readonly Arrival<unknown>[]): Progress {
  if (arrivals.some(({ isPending }) => isPending)) return 'pending';
  return arrivals.some(({ value }) => value === undefined) ? 'failed' : 'complete';
}

export function arrived<T>(value: T): Arrival<T> {
  return { isPending: false, value };
}

export function arrivalOf<T>(promise: Promise<T>): Arrival<T> {
  const arrival: Arrival<T> = { isPending: true, value: undefined };
  promise.then(
    (value) => Object.assign(arrival, arrived(value)),
    () => Object.assign(arrival, arrived(undefined)),
  );
  return arrival;
}
