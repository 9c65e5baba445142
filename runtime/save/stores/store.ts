/** Where the text of saves is kept. A write that fails must leave the slot as it was. */
export interface SaveStore {
  /** Undefined for an empty slot. */
  read(slot: string): Promise<string | undefined>;
  write(slot: string, text: string): Promise<void>;
  /** An empty slot is no error. */
  remove(slot: string): Promise<void>;
  /** The slots that hold something. */
  list(): Promise<string[]>;
}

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

/** Keeps saves for as long as it lives: for tests. */
export function memoryStore(): SaveStore {
  const slots = new Map<string, string>();
  return {
    read: async (slot) => slots.get(slot),
    write: checkedWrite(async (slot, text, check) => {
      check?.(slots.get(slot));
      slots.set(slot, text);
    }),
    remove: async (slot) => void slots.delete(slot),
    list: async () => [...slots.keys()],
  };
}

const SLOTS = 'slots';

/** Keeps saves in an IndexedDB database of the game's own. */
export function browserStore(game: string): SaveStore {
  // Opened for each use, since browsers close idle connections, and an open one blocks clearing the site's data.
  const transact = async <T>(mode: IDBTransactionMode, ask: (slots: IDBObjectStore) => IDBRequest): Promise<T> => {
    const database = await new Promise<IDBDatabase>((resolve, reject) => {
      const request = indexedDB.open(`spawnwright-saves:${game}`, 1);
      request.onupgradeneeded = () => request.result.createObjectStore(SLOTS);
      request.onsuccess = () => resolve(request.result);
      request.onerror = () => reject(request.error);
    });
    return new Promise<T>((resolve, reject) => {
      const transaction = database.transaction(SLOTS, mode, { durability: 'strict' });
      const request = ask(transaction.objectStore(SLOTS));
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error ?? new Error('The browser cancelled it.'));
    }).finally(() => database.close());
  };
  return {
    read: (slot) => transact('readonly', (slots) => slots.get(slot)),
    write: checkedWrite(async (slot, text, check) => {
      const errors: unknown[] = [];
      await transact('readwrite', (slots) => {
        const current = slots.get(slot);
        current.onsuccess = () => {
          try {
            check?.(current.result);
            slots.put(text, slot);
          } catch (error) {
            errors.push(error);
          }
        };
        return current;
      });
      if (errors.length > 0) throw errors[0];
    }),
    remove: (slot) => transact('readwrite', (slots) => slots.delete(slot)),
    list: () => transact('readonly', (slots) => slots.getAllKeys()),
  };
}
