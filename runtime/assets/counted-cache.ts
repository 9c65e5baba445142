/** One use of something shared. */
export interface Handle<T> {
  readonly value: T;
  /** Ends this use. Calling it again does nothing. */
  release(): void;
}

/** Says what must be undone when a shared value is freed. The steps run last to first; one given after that runs at once. */
export type OnFree = (step: () => void) => void;

interface CacheEntry<T> {
  readonly value: T;
  readonly free: () => void;
  readonly files: readonly string[];
  users: number;
}

/** Values by key, each made for its first user and freed when its last one goes. */
export class CountedCache<T> {
  readonly #entries = new Map<string, CacheEntry<T>>();

  get size(): number {
    return this.#entries.size;
  }

  values(): T[] {
    return Array.from(this.#entries.values(), ({ value }) => value);
  }

  /** Starts a use of the value under this key, which `create` makes from `files` if nobody is using one. */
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

  /** Files a value under another key, if that is free and it has only one user. Returns whether it did. */
  rekey(value: T, from: string, to: string): boolean {
    const entry = this.#entries.get(from);
    if (entry?.value !== value || entry.users > 1 || this.#entries.has(to)) return false;
    this.#entries.delete(from);
    this.#entries.set(to, entry);
    return true;
  }

  /** What was made from any of these files is made afresh for its next user. Its present users keep what they have. */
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

/** Keeps a handle for as long as the value that is being made lives, and gives what it holds. */
export function hold<T>(handle: Handle<T>, onFree: OnFree): T {
  onFree(handle.release);
  return handle.value;
}
