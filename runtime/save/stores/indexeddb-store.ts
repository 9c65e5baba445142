import { checkedWrite } from './checked-write.ts';
import type { SaveStore } from './save-store.ts';

const SLOTS = 'slots';

/** Returns a store that keeps saves in an IndexedDB database named after the game. */
export function indexedDbStore(game: string): SaveStore {
  // Open the database for each operation: browsers close idle connections, and an open one blocks clearing site data.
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
