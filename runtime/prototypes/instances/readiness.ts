import { system } from '../../app/system.ts';
import { Assets } from '../../assets/assets.ts';
import { SpawnwrightError } from '../../core/error.ts';
import type { Commands } from '../../ecs/commands/commands.ts';
import { Name } from '../../ecs/component.ts';
import { type EventValue, event } from '../../ecs/events/event.ts';
import type { Query } from '../../ecs/query/query.ts';
import { query } from '../../ecs/query/query-definition.ts';
import type { World } from '../../ecs/world.ts';
import type { Entity, PrototypeName } from '../../reflect/fields/field.ts';
import { t } from '../../reflect/fields/t.ts';
import { builtIn, subject } from '../../reflect/registry/built-in.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';
import { Unready } from '../../scene/transform/visibility.ts';
import { type FileSet, FileSets, type LoadStatus } from './file-set.ts';
import { NeededFiles } from './needed-files.ts';

const instance = { entity: subject(), prototype: t.prototype() };

/** The bytes of an instance's files have arrived, but may not be decoded yet. Sent, and triggered on its root. */
export const AssetsLoaded = event(builtIn('AssetsLoaded'), instance);
/**
 * All assets of an instance are loaded and decoded, so it can be drawn and played. The event is sent to systems, and
 * triggered on the instance's root for observers. Nested instances are ready before the one that contains them.
 *
 * @example
 * ```ts
 * const announce = system({ ready: InstanceReady }, ({ ready }) => {
 *   for (const { entity, prototype } of ready) console.log(`${prototype} is ready as entity ${entity}`);
 * });
 * app.addSystems(Update, { announce });
 * ```
 */
export const InstanceReady = event(builtIn('InstanceReady'), instance);
/** Sent and triggered instead of `InstanceReady` when a file fails to load. The rest of the instance is complete. */
export const InstanceFailed = event(builtIn('InstanceFailed'), { ...instance, message: t.string() });

const NO_FILES: LoadStatus = { isLoaded: true, isSettled: true, failure: undefined, progress: 1 };

/** An entity whose readiness is being tracked. */
interface Watch {
  readonly entity: Entity;
  readonly files: FileSet | undefined;
  /** Set only for a new instance. Other entities get no events. */
  readonly prototype: PrototypeName | undefined;
  /** Renderers start their tasks later in the frame, so readiness is unknown in the first frame. */
  isNew: boolean;
  isLoaded: boolean;
  progress: number;
}

interface Waiter {
  resolve(): void;
  reject(error: SpawnwrightError): void;
}

/** The resource that tracks when the assets of spawned entities have loaded. The entities themselves exist at once. */
export class Readiness {
  readonly #world: World;
  readonly #needed: NeededFiles;
  readonly #sets: FileSets;
  readonly #watches = new Map<Entity, Watch>();
  readonly #waiters = new Map<Entity, Waiter[]>();
  /** The change tick of the last scan for new instances. */
  #lastScanTick = 0;

  /** @internal */
  constructor(world: World, registry: TypeRegistry) {
    const assets = world.getResource(Assets);
    this.#world = world;
    this.#needed = new NeededFiles(world, registry);
    this.#sets = new FileSets(assets);
    assets.loadTracker.requesters.add((file) => this.#needed.requesterOf(file));
  }

  /** @internal */
  get isIdle(): boolean {
    return this.#watches.size === 0 && this.#waiters.size === 0;
  }

  /**
   * Resolves, in a later frame, when an entity and its descendants are ready. Rejects if a file fails to load or the
   * entity is despawned first. It accepts an id from `commands.spawn` before the command is applied.
   */
  whenReady(entity: Entity): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#waiters.set(entity, [...(this.#waiters.get(entity) ?? []), { resolve, reject }]);
    });
  }

  /**
   * For a loading screen: rises from 0 when an instance is spawned, and is 1 only once it is ready, has failed or is
   * gone.
   */
  progressOf(entity: Entity): number {
    const { access } = this.#world;
    const watch = this.#watches.get(entity);
    if (watch) return Math.min(watch.progress, 0.99);
    const name = access.rawRow(Name);
    if (!name.seek(entity)) return access.isReserved(entity) ? 0 : 1;
    return name.addedAfter(this.#lastScanTick) ? 0 : 1;
  }

  /** @internal Takes the entities that gained a `Name` since the last call, and those that are hidden until ready. */
  update(named: Query<readonly []>, unready: readonly Entity[], commands: Commands): void {
    const world = this.#world;
    this.#lastScanTick = world.access.ticks.now;
    this.#watchInstances(named);
    for (const entity of [...unready, ...this.#waiters.keys()]) {
      if (this.#watches.has(entity) || world.access.isReserved(entity)) continue;
      this.#watch(entity, world.isAlive(entity) ? this.#needed.under(entity) : undefined, undefined);
    }
    // Free only after new instances have joined, so that respawning a level fetches nothing again.
    this.#sets.freeUnused(world);
    const statuses = new Map<FileSet, LoadStatus>();
    for (const watch of this.#watches.values()) {
      const { files } = watch;
      if (files && !statuses.has(files)) statuses.set(files, files.status);
      this.#advance(watch, files ? statuses.get(files)! : NO_FILES, commands);
    }
  }

  #watchInstances(named: Query<readonly []>): void {
    const world = this.#world;
    const isHeard = world.hasListeners(InstanceReady) || world.hasListeners(AssetsLoaded);
    const found: { entity: Entity; files: Set<string> | undefined; prototype: PrototypeName; depth: number }[] = [];
    const candidates: Entity[] = [];
    named.columns(({ count, passes, entityAt }) => {
      for (let row = 0; row < count; row++)
        if (passes(row) && (isHeard || this.#needed.mayHaveAny(entityAt(row)))) candidates.push(entityAt(row));
    });
    for (const entity of candidates) {
      const prototype = world.prototypeOf(entity);
      const files = prototype === undefined ? undefined : this.#needed.under(entity);
      if (prototype === undefined || !(files || isHeard)) continue;
      let depth = 0;
      for (let at: Entity | null = entity; at !== null; at = world.parentOf(at)) depth++;
      found.push({ entity, files, prototype, depth });
    }
    found.sort((a, b) => b.depth - a.depth);
    for (const { entity, files, prototype } of found) this.#watch(entity, files, prototype);
  }

  #watch(entity: Entity, paths: ReadonlySet<string> | undefined, prototype: PrototypeName | undefined): void {
    const files = paths && this.#sets.join(entity, paths);
    this.#watches.set(entity, { entity, files, prototype, isNew: files !== undefined, isLoaded: false, progress: 0 });
  }

  #advance(watch: Watch, { isLoaded, isSettled, failure, progress }: LoadStatus, commands: Commands): void {
    const world = this.#world;
    const { entity, prototype } = watch;
    const announce = (value: (about: { entity: Entity; prototype: PrototypeName }) => EventValue): void => {
      if (prototype === undefined) return;
      const made = value({ entity, prototype });
      commands.send(made);
      commands.trigger(made, entity);
    };
    if (!world.isAlive(entity)) {
      // Creating an error is expensive, and short-lived entities such as bullets often end here.
      const message = `Entity ${entity} was despawned before it was ready.`;
      this.#end(entity, this.#waiters.has(entity) ? new SpawnwrightError('despawned', message) : undefined);
      return;
    }
    if (watch.isNew) {
      watch.isNew = false;
      return;
    }
    watch.progress = Math.max(watch.progress, progress);
    if (isLoaded && !watch.isLoaded && world.hasListeners(AssetsLoaded)) announce(AssetsLoaded);
    watch.isLoaded = isLoaded;
    if (!isSettled && !failure) return;
    if (world.has(entity, Unready)) commands.remove(entity, Unready);
    if (failure) announce((about) => InstanceFailed({ ...about, message: failure.message }));
    else if (world.hasListeners(InstanceReady)) announce(InstanceReady);
    this.#end(entity, failure);
  }

  #end(entity: Entity, failure: SpawnwrightError | undefined): void {
    for (const { resolve, reject } of this.#waiters.get(entity) ?? []) {
      if (failure) reject(failure);
      else resolve();
    }
    this.#waiters.delete(entity);
    this.#watches.delete(entity);
  }
}

/** Every instance gets a `Name` when it spawns, so querying for added names finds new ones at no cost to spawning. */
export const followReadiness = system(
  { readiness: Readiness, named: query().added(Name), unready: query().with(Unready) },
  ({ readiness, named, unready, commands }) => readiness.update(named, unready.entities(), commands),
);
