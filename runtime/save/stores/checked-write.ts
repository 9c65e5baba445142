import type { SaveStore } from './save-store.ts';

/** Receives a slot's text just before a write, and throws to cancel the write. */
export type WriteCheck = (current: string | undefined) => void;
type CheckedWrite = (slot: string, text: string, check?: WriteCheck) => Promise<void>;

/** Marks the function rather than the store, since a game may spread a store and replace its `write`. */
const TAKES_CHECK = Symbol('takes a check');

/**
 * Marks a built-in `write` as taking a check. A game's own `write` never gets one, since its third argument may mean
 * something else.
 */
export function checkedWrite(write: CheckedWrite): SaveStore['write'] {
  return Object.assign(write, { [TAKES_CHECK]: true });
}

/** Writes a slot. Built-in stores call `check` as part of the write. For others it is called first, if `isNeeded`. */
export async function writeSlot(
  store: SaveStore,
  slot: string,
  text: string,
  check: WriteCheck,
  isNeeded: boolean,
): Promise<void> {
  if (TAKES_CHECK in store.write) return (store.write as CheckedWrite)(slot, text, check);
  if (isNeeded) check(await store.read(slot));
  await store.write(slot, text);
}
