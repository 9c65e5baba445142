import type { Assets } from '../../assets/assets.ts';
import type { Handle } from '../../assets/counted-cache.ts';
import type { SpawnwrightError } from '../../core/error.ts';
import type { World } from '../../ecs/world.ts';
import type { Entity } from '../../reflect/fields/field.ts';

/** How far some files have come. */
export interface Standing {
  /** All their bytes are in. */
  readonly isLoaded: boolean;
  /** Nothing more is being fetched or made from them. */
  readonly isSettled: boolean;
  readonly failure: SpawnwrightError | undefined;
  /** From 0 to 1. */
  readonly progress: number;
}

/** The files of all the instances that need the same ones. They stay loaded for as long as one of those lives. */
export class FileSet {
  readonly #assets: Assets;
  readonly #paths: ReadonlySet<string>;
  readonly #handles = new Map<string, Handle<unknown>>();
  readonly #awaited = new Set<string>();
  #users: Entity[] = [];
  #tidyAt = 64;

  constructor(assets: Assets, paths: ReadonlySet<string>) {
    this.#assets = assets;
    this.#paths = paths;
    for (const path of paths) {
      const handle = assets.load(path);
      this.#handles.set(path, handle);
      this.#awaited.add(path);
      // A failure is found through the workload.
      handle.value.then(
        () => this.#awaited.delete(path),
        () => {},
      );
    }
  }

  get standing(): Standing {
    const { loadTracker: workload } = this.#assets;
    const { size } = this.#paths;
    let busy = 0;
    for (const path of this.#paths) if (this.#awaited.has(path) || workload.isBusyWith(path)) busy++;
    return {
      isLoaded: this.#awaited.size === 0,
      isSettled: busy === 0,
      failure: workload.failureAmong(this.#paths),
      // Fetching takes far longer than decoding.
      progress: 1 - (0.8 * this.#awaited.size + 0.2 * busy) / size,
    };
  }

  addUser(entity: Entity): void {
    this.#users.push(entity);
  }

  /** One live user is enough, so despawning needs no hook. */
  isUsedIn(world: World): boolean {
    if (this.#users.length > this.#tidyAt) {
      this.#users = this.#users.filter((user) => world.isAlive(user));
      this.#tidyAt = 2 * this.#users.length + 64;
    }
    while (this.#users.length > 0 && !world.isAlive(this.#users.at(-1)!)) this.#users.pop();
    return this.#users.length > 0;
  }

  /** Lets go of these files, or of all. Returns whether it held any of them. */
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
    // Whoever still wants a changed file loads it anew. The old bytes, or the old failure, would only linger.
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
