/** A counted reference to a shared value. The value is freed when its last handle is released. */
export interface Handle<T> {
  /** The shared value. Do not modify it, or use it after `release`. */
  readonly value: T;
  /** Releases this reference. Calling it again does nothing. */
  release(): void;
}

/**
 * Registers a cleanup callback for a shared value. Callbacks run in reverse order, or at once if it is already freed.
 */
export type OnFree = (step: () => void) => void;

interface CacheEntry<T> {
  readonly value: T;
  readonly free: () => void;
  readonly files: readonly string[];
  users: number;
}

/** A reference-counted cache: a value is created for its first user and freed when the last one releases it. */
export class CountedCache<T> {
  readonly #entries = new Map<string, CacheEntry<T>>();

  get size(): number {
    return this.#entries.size;
  }

  values(): T[] {
    return Array.from(this.#entries.values(), ({ value }) => value);
  }

  /** Returns a handle to the value under this key, creating it if needed. `files` lists the files it depends on. */
  acquire(key: string, create: (onFree: OnFree) => T, files?: () => readonly string[]): Handle<T> {
    const entry = this.#entries.get(key) ?? this.#create(key, create, files?.() ?? []);
    let released = false;
    entry.users++;
    return {
      value: entry.value,
      release: () => {
        if (released) return;
        released = true;
        if (--entry.users > 0) return;
        if (this.#entries.get(key) === entry) this.#entries.delete(key);
        entry.free();
      },
    };
  }

  usersOf(key: string): number {
    return this.#entries.get(key)?.users ?? 0;
  }

  /** Moves a value to another key, if that key is free and the value has one user. Returns whether it did. */
  rekey(value: T, from: string, to: string): boolean {
    const entry = this.#entries.get(from);
    if (entry?.value !== value || entry.users > 1 || this.#entries.has(to)) return false;
    this.#entries.delete(from);
    this.#entries.set(to, entry);
    return true;
  }

  /** Evicts the entries that depend on any of these files. Existing handles keep their old values. */
  forget(changed: ReadonlySet<string>): void {
    for (const [key, { files }] of this.#entries)
      if (files.some((file) => changed.has(file))) this.#entries.delete(key);
  }

  #create(key: string, create: (onFree: OnFree) => T, files: readonly string[]): CacheEntry<T> {
    const steps: (() => void)[] = [];
    let isFree = false;
    const free = (): void => {
      isFree = true;
      for (const step of steps.toReversed()) step();
    };
    try {
      const entry = { value: create((step) => (isFree ? step() : void steps.push(step))), free, files, users: 0 };
      this.#entries.set(key, entry);
      return entry;
    } catch (error) {
      free();
      throw error;
    }
  }
}

/** Keeps a handle until the value being created is freed, and returns the handle's value. */
export function hold<T>(handle: Handle<T>, onFree: OnFree): T {
  onFree(handle.release);
  return handle.value;
}
