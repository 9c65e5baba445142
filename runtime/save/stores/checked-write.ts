import type { SaveStore } from './save-store.ts';

/** Is given what a slot holds at the last moment before a write, and throws to prevent that. */
export type WriteCheck = (current: string | undefined) => void;
type CheckedWrite = (slot: string, text: string, check?: WriteCheck) => Promise<void>;

/** Marks the function rather than the store, since a game may spread a store and replace its `write`. */
const TAKES_CHECK = Symbol('takes a check');

/** A `write` of our own. A game's may take a third argument that means something else, so it is never given one. */
export function checkedWrite(write: CheckedWrite): SaveStore['write'] {
  return Object.assign(write, { [TAKES_CHECK]: true });
}

/** Writes a slot. Our own stores call `check` as part of the write; for others it is called first, if `isNeeded`. */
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
