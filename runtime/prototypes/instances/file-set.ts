import type { Assets } from '../../assets/assets.ts';
import type { Handle } from '../../assets/counted-cache.ts';
import type { SpawnwrightError } from '../../core/error.ts';
import type { World } from '../../ecs/world.ts';
import type { Entity } from '../../reflect/fields/field.ts';

/** The loading state of a set of files. */
export interface LoadStatus {
  /** True when all their bytes have arrived. */
  readonly isLoaded: boolean;
  /** True when no task is fetching or decoding them. */
  readonly isSettled: boolean;
  readonly failure: SpawnwrightError | undefined;
  /** From 0 to 1. */
  readonly progress: number;
}

/** The files shared by all instances that need the same set. They stay loaded while any of those instances is alive. */
export class FileSet {
  readonly #assets: Assets;
  readonly #paths: ReadonlySet<string>;
  readonly #handles = new Map<string, Handle<unknown>>();
  readonly #awaited = new Set<string>();
  #users: Entity[] = [];
  #compactAt = 64;

  constructor(assets: Assets, paths: ReadonlySet<string>) {
    this.#assets = assets;
    this.#paths = paths;
    for (const path of paths) {
      const handle = assets.load(path);
      this.#handles.set(path, handle);
      this.#awaited.add(path);
      // The load tracker records a failure.
      handle.value.then(
        () => this.#awaited.delete(path),
        () => {},
      );
    }
  }

  get status(): LoadStatus {
    const { loadTracker } = this.#assets;
    const { size } = this.#paths;
    let busy = 0;
    for (const path of this.#paths) if (this.#awaited.has(path) || loadTracker.isBusyWith(path)) busy++;
    return {
      isLoaded: this.#awaited.size === 0,
      isSettled: busy === 0,
      failure: loadTracker.failureAmong(this.#paths),
      // Fetching takes far longer than decoding.
      progress: 1 - (0.8 * this.#awaited.size + 0.2 * busy) / size,
    };
  }

  addUser(entity: Entity): void {
    this.#users.push(entity);
  }

  /** Polls for one live user, so that despawning needs no hook. */
  isUsedIn(world: World): boolean {
    if (this.#users.length > this.#compactAt) {
      this.#users = this.#users.filter((user) => world.isAlive(user));
      this.#compactAt = 2 * this.#users.length + 64;
    }
    while (this.#users.length > 0 && !world.isAlive(this.#users.at(-1)!)) this.#users.pop();
    return this.#users.length > 0;
  }

  /** Releases these files, or all. Returns whether it held any of them. */
  release(paths: Iterable<string> = this.#paths): boolean {
    const { size } = this.#handles;
    for (const path of paths) {
      this.#handles.get(path)?.release();
      this.#handles.delete(path);
      this.#awaited.delete(path);
    }
    return this.#handles.size < size;
  }
}

/** The sets in use. */
export class FileSets {
  readonly #assets: Assets;
  readonly #all = new Map<FileSet, string>();
  readonly #byKey = new Map<string, FileSet>();

  constructor(assets: Assets) {
    this.#assets = assets;
    // Users of a changed file load it again, so release the old bytes or the old failure.
    assets.onInvalidate((changed) => {
      for (const [set, key] of this.#all) if (set.release(changed)) this.#unlist(set, key);
    });
  }

  join(user: Entity, paths: ReadonlySet<string>): FileSet {
    const key = [...paths].join('\n');
    const set = this.#byKey.get(key) ?? new FileSet(this.#assets, paths);
    this.#byKey.set(key, set);
    this.#all.set(set, key);
    set.addUser(user);
    return set;
  }

  freeUnused(world: World): void {
    for (const [set, key] of this.#all) {
      if (set.isUsedIn(world)) continue;
      set.release();
      this.#all.delete(set);
      this.#unlist(set, key);
    }
  }

  #unlist(set: FileSet, key: string): void {
    if (this.#byKey.get(key) === set) this.#byKey.delete(key);
  }
}
