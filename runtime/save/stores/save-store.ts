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
