import { checkedWrite } from './checked-write.ts';
import type { SaveStore } from './save-store.ts';

/** Returns a store that keeps saves in memory, for tests. */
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
