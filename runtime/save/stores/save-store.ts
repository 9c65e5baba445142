/**
 * The storage backend of saves. Implement it to keep saves elsewhere, such as on a server, and pass it as the `store`
 * of `savedGames`. A rejected promise is reported as `store-failed`.
 *
 * @example
 * ```ts
 * const store: SaveStore = {
 *   read: async (slot) => sessionStorage.getItem(slot) ?? undefined,
 *   write: async (slot, text) => sessionStorage.setItem(slot, text),
 *   remove: async (slot) => sessionStorage.removeItem(slot),
 *   list: async () => Object.keys(sessionStorage),
 * };
 * app.addPlugins(savedGames({ game: 'moon-miner', store }));
 * ```
 */
export interface SaveStore {
  /** Returns the text of a slot, or undefined if it is empty. */
  read(slot: string): Promise<string | undefined>;
  /** Replaces the text of a slot. A write that fails must leave the slot unchanged. */
  write(slot: string, text: string): Promise<void>;
  /** Deletes a slot. An empty slot is not an error. */
  remove(slot: string): Promise<void>;
  /** Returns the names of the slots that hold a save, in any order. */
  list(): Promise<string[]>;
}
