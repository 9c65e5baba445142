/** A value that may still be loading. A frame cannot await a promise, so it polls this. */
export interface Pending<T> {
  readonly isPending: boolean;
  /** Undefined while it is pending, and after a failure, which `Assets` reports. */
  readonly value: T | undefined;
}

/** The combined state of several loads. */
export type Progress = 'pending' | 'failed' | 'complete';

/** The result is 'failed' only once no load is pending. */
export function progressOf(loads: readonly Pending<unknown>[]): Progress {
  if (loads.some(({ isPending }) => isPending)) return 'pending';
  return loads.some(({ value }) => value === undefined) ? 'failed' : 'complete';
}

export function resolved<T>(value: T): Pending<T> {
  return { isPending: false, value };
}

export function pendingOf<T>(promise: Promise<T>): Pending<T> {
  const pending: Pending<T> = { isPending: true, value: undefined };
  promise.then(
    (value) => Object.assign(pending, resolved(value)),
    () => Object.assign(pending, resolved(undefined)),
  );
  return pending;
}
