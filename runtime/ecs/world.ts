import { SpawnwrightError } from '../core/error.ts';
import type { Entity, PrototypeName } from '../reflect/fields/field.ts';
import { Commands, checkCount } from './commands/commands.ts';
import type { ComponentValue } from './component.ts';
import { type Component, packed } from './component.ts';
import { EventQueue, type EventType, type EventValue, expectEvent } from './events/event.ts';
import { Observers } from './events/observers.ts';
import { findChild } from './find-child.ts';
import { WorldInternals } from './internals.ts';
import { ComponentLocator } from './query/cursor.ts';
import { Query } from './query/query.ts';
import type { QueryDefinition, Term } from './query/query-definition.ts';
import { followingView } from './query/views.ts';
import { type Resource, type ResourceKey, type ResourceOf, Resources } from './resource.ts';
import { describeArguments, nameIn, paramsIn, type SpawnArguments, valuesIn } from './spawn/spawn-arguments.ts';
import { INDEX } from './storage/entities.ts';
import { TickMaintenance } from './storage/tick-maintenance.ts';
import type { StorageAccess } from './storage-access.ts';
import type { Value, View } from './values/stored-type.ts';

/** The context of a hook or an observer. Its commands are applied as soon as the change that called it is complete. */
export interface Reaction {
  /** The world that is changing. */
  readonly world: World;
  /** Use these for structural changes, which a hook cannot make directly. */
  readonly commands: Commands;
}

/** What `run` can run: a system. */
export interface Runnable<Input, Output> {
  /** Use `world.run`. */
  readonly runIn: (world: World, input: Input) => Output;
}

/** The input of a system, if it takes one. */
export type InputArguments<Input> = undefined extends Input ? [input?: Input] : [input: Input];

/**
 * The ECS world: entities, their components, and resources. Changes happen at once; inside a query loop, use
 * `Commands`.
 *
 * @example
 * ```ts
 * const goblin = world.spawn('Goblin', Transform.patch({ translation: [3, 0, 2] }));
 * world.get(goblin, Health).current -= 1;
 * world.despawn(goblin);
 * ```
 */
export class World {
  /** Receives warnings: problems that do not stop the game. By default they go to the console. */
  onWarning: (message: string) => void = (message) => console.warn(message);
  /** @internal For ecs/ only. */
  readonly internals = new WorldInternals(() => this.#reaction.commands.apply());
  /** @internal For the other layers. */
  readonly access: StorageAccess = this.internals;
  readonly #storage = this.internals.storage;
  readonly #hooks = this.internals.hooks;
  readonly #mutator = this.internals.mutator;
  readonly #spawner = this.internals.spawner;
  readonly #resources = new Resources(this.#storage.changeTicks);
  readonly #reaction: Reaction = { world: this, commands: new Commands(this) };
  readonly #observers = new Observers();
  readonly #queues = new Map<EventType | Component, EventQueue>();
  readonly #queries = new WeakMap<QueryDefinition, Query>();
  readonly #tickMaintenance = new TickMaintenance(this.#storage, this.#resources);
  #hasTargetedObservers = false;

  /**
   * Spawns an entity from components, or instantiates a prototype (prefab) with all its children. Components after the
   * name override the root's. Returns the root.
   *
   * @example
   * ```ts
   * const marker = world.spawn(Name('Marker'), Transform({ translation: [0, 1, 0] }));
   * const boss = world.spawn('Goblin', Health.patch({ max: 500 }));
   * ```
   */
  spawn(...args: SpawnArguments): Entity {
    const { storage, spawner } = this.internals;
    const values = valuesIn(args);
    if (storage.locks > 0) throw storage.lockedError(`spawn ${describeArguments(nameIn(args), values)}`);
    const rows = spawner.rowsFor(nameIn(args), paramsIn(args));
    const root = spawner.rootFor(rows, values);
    const index = storage.entities.allocate();
    const entity = storage.idOf(index);
    spawner.spawn(index, rows, root, values);
    if (this.#hooks.addListeners > 0) this.#hooks.settle();
    return entity;
  }

  /** Spawns `count` copies, faster than one at a time. Returns their roots. */
  spawnBatch(count: number, ...args: SpawnArguments): Entity[] {
    const values = valuesIn(args);
    if (this.#storage.locks > 0) throw this.#storage.lockedError(`spawn ${describeArguments(nameIn(args), values)}`);
    const spawned = this.#spawner.spawnMany(
      checkCount(count),
      this.#spawner.rowsFor(nameIn(args), paramsIn(args)),
      values,
    );
    this.#hooks.settle();
    return spawned;
  }

  /** Preallocates storage for this many such spawns, so that no frame pays for growing the tables. */
  reserve(count: number, ...args: SpawnArguments): void {
    if (this.#storage.locks > 0) throw this.#storage.lockedError('reserve room');
    this.#spawner.reserve(checkCount(count), this.#spawner.rowsFor(nameIn(args), paramsIn(args)), valuesIn(args));
  }

  /** Adds or replaces components. Given a prototype's name first, it also applies that, children included. */
  insert(entity: Entity, ...args: SpawnArguments): void {
    const only = args.length === 1 ? args[0] : '';
    if (
      typeof only !== 'string' &&
      this.isAlive(entity) &&
      this.#mutator.insertSparse(entity & INDEX, packed(only as ComponentValue))
    )
      return;
    // Passing a copy keeps `args` from escaping, so V8 does not allocate it on the fast path above.
    this.#insert(entity, args.slice() as SpawnArguments);
  }

  #insert(entity: Entity, args: SpawnArguments): void {
    const name = nameIn(args);
    const values = valuesIn(args);
    if (!this.isAlive(entity)) throw this.#storage.staleError(`insert ${describeArguments(name, values)} on`, entity);
    if (name === undefined) this.#mutator.insert(entity & INDEX, values);
    else if (this.#storage.locks > 0)
      throw this.#storage.lockedError(`apply "${name}" to ${this.#storage.describe(entity)}`);
    else this.#spawner.apply(entity & INDEX, this.#spawner.rowsFor(name, paramsIn(args)), values);
    this.#hooks.settle();
  }

  /** Inserts on the entity, or spawns it with exactly this id: for worlds that share ids, as over a network. */
  insertOrSpawn(entity: Entity, ...args: SpawnArguments): void {
    const { storage, spawner } = this.internals;
    if (this.isAlive(entity)) {
      this.insert(entity, ...args);
      return;
    }
    const values = valuesIn(args);
    if (storage.locks > 0) throw storage.lockedError(`spawn entity ${entity}`);
    const rows = spawner.rowsFor(nameIn(args), paramsIn(args));
    const root = spawner.rootFor(rows, values);
    if (!storage.entities.claim(entity)) {
      throw new SpawnwrightError(
        'id-taken',
        `Cannot spawn entity ${entity}: ${storage.entities.whyUnclaimable(entity)}.`,
      );
    }
    spawner.spawn(entity & INDEX, rows, root, values);
    this.#hooks.settle();
  }

  /** Removes those of the components that the entity has. */
  remove(entity: Entity, ...types: Component[]): void {
    if (!this.isAlive(entity))
      throw this.#storage.staleError(`remove ${types.map((type) => type.name).join(', ')} from`, entity);
    for (let i = 0; i < types.length; i++) this.#mutator.remove(entity & INDEX, this.#storage.storeOf(types[i]!));
    if (this.#hooks.removeListeners > 0) this.#hooks.settle();
  }

  /** Despawns (destroys) an entity and its descendants. Throws when it is already gone. */
  despawn(entity: Entity): void {
    if (!this.isAlive(entity)) throw this.#storage.staleError('despawn', entity);
    const watched = this.#hasTargetedObservers ? [entity, ...this.descendantsOf(entity)] : undefined;
    this.#mutator.despawn(entity & INDEX);
    if (watched) this.#hasTargetedObservers = this.#observers.drop(watched);
    if (this.#hooks.removeListeners > 0) this.#hooks.settle();
  }

  /** Whether the entity exists. It is false for null, after a despawn, and until a `commands.spawn` is applied. */
  isAlive(entity: Entity | null): boolean {
    return this.#storage.entities.isAlive(entity as Entity);
  }

  /** Whether the entity has the component. It is false when the entity is gone. */
  has(entity: Entity | null, type: Component): boolean {
    return this.isAlive(entity) && this.#storage.columnOf(entity! & INDEX, this.#storage.storeOf(type)) !== undefined;
  }

  /**
   * Returns a live view of the component, which stays valid when the entity changes archetype. Throws when there is
   * none.
   */
  get<T extends Component>(entity: Entity, type: T): View<T> {
    const { store, column } = this.#storage.locate(entity, type, 'get');
    return followingView(type, new ComponentLocator(this.#storage, store, entity, column));
  }

  /** Like `get`, but undefined when the entity lacks the component or is gone. */
  find<T extends Component>(entity: Entity | null, type: T): View<T> | undefined {
    return this.has(entity, type) ? this.get(entity!, type) : undefined;
  }

  /** A copy of the component's value. */
  read<T extends Component>(entity: Entity, type: T): Value<T> {
    const { column, row } = this.#storage.locate(entity, type, 'read');
    return column.read(row);
  }

  /** Makes `changed` filters pass the entity, as after an edit inside a `t.custom` value, which they cannot see. */
  markChanged(entity: Entity, type: Component): void {
    const { column, row } = this.#storage.locate(entity, type, 'mark');
    column.edits?.detectIn(row, this.#storage.changeTicks);
    column.markChanged(row, this.#storage.changeTicks.tick);
  }

  /** Whether the world records which system made each change, for `changedBy`. The dev server turns it on. */
  get tracksAuthors(): boolean {
    return this.#storage.changeTicks.authors !== undefined;
  }

  set tracksAuthors(on: boolean) {
    this.#storage.changeTicks.authors = on ? (this.#storage.changeTicks.authors ?? new Map()) : undefined;
  }

  /** The name of the system that last added or wrote the component. Undefined when none did while `tracksAuthors` was on. */
  changedBy(entity: Entity, type: Component): string | undefined {
    const { store, column, row } = this.#storage.locate(entity, type, 'look up');
    if (column.edits) this.#storage.watchEdits(store);
    const { authors, base } = this.#storage.changeTicks;
    return authors?.get(base + column.ticks[row * 2 + 1]!);
  }

  /** Lists the types of the entity's components. Throws when it is gone. */
  componentsOf(entity: Entity): Component[] {
    return this.#storage.storesOn(this.#indexOf(entity, 'list the components of')).map((store) => store.type);
  }

  /** Returns the entity's parent. It is null for a root, and for an entity that is gone. */
  parentOf(entity: Entity): Entity | null {
    const parent = this.isAlive(entity) ? this.#storage.hierarchy.parentOf(entity & INDEX) : 0;
    return parent === 0 ? null : this.#storage.idOf(parent);
  }

  /** Lists the entity's children, in the order in which they were attached. */
  childrenOf(entity: Entity): Entity[] {
    return this.#storage.hierarchy
      .childrenOf(this.#indexOf(entity, 'list the children of'))
      .map((index) => this.#storage.idOf(index));
  }

  /** Lists the entity's descendants depth first, each before its children. */
  descendantsOf(entity: Entity): Entity[] {
    const tree = this.#storage.hierarchy.treeOf(this.#indexOf(entity, 'list the descendants of'));
    return tree.slice(1).map((index) => this.#storage.idOf(index));
  }

  /**
   * Finds an entity by a path of names from this one, as an entity field in a file does: with `..`, `#2`, patterns and
   * former names. Returns undefined when nothing matches, and throws `ambiguous-child` when several entities do.
   *
   * @example
   * ```ts
   * const hand = world.findChild(player, 'Body/Arm#2/Hand');
   * ```
   */
  findChild(entity: Entity, path: string): Entity | undefined {
    this.#indexOf(entity, 'find a child of');
    return findChild(this, entity, path);
  }

  /** The prototype or blueprint of which this entity is an instance's root. */
  prototypeOf(entity: Entity): PrototypeName | undefined {
    return this.#spawner.origins.rowOf(this.#indexOf(entity, 'look up the prototype of')).node
      ?.prototype as PrototypeName;
  }

  /** Returns a query for use outside a system. Its `added` and `changed` filters count from its previous loop. */
  query<Terms extends readonly Term[]>(definition: QueryDefinition<Terms>): Query<Terms> {
    if (!this.#queries.has(definition))
      this.#queries.set(definition, new Query<readonly Term[]>(this.internals, definition, true));
    return this.#queries.get(definition) as unknown as Query<Terms>;
  }

  /** @internal A query of one system, which sets the moment that its filters count from. */
  systemQuery(definition: QueryDefinition): Query {
    return new Query(this.internals, definition, false);
  }

  /** @internal Whether the resource was inserted or written after a moment of `access.ticks`. */
  resourceChangedAfter(type: Resource, moment: number): boolean {
    return this.#resources.changedAfter(type, moment);
  }

  /** Adds or replaces a resource: a value such as `Score({ points: 0 })`, a bare type, or an instance of a class. */
  insertResource(value: object): void {
    this.#resources.insert(value);
  }

  /** Removes a resource, if the world has it. */
  removeResource(key: ResourceKey): void {
    this.#resources.held.delete(key);
  }

  /** Returns a resource: a live view of a declared one, or the instance of a class. Throws when there is none. */
  getResource<Key extends ResourceKey>(key: Key): ResourceOf<Key> {
    return this.#resources.get(key).value as ResourceOf<Key>;
  }

  /** Like `getResource`, but returns undefined when there is none. */
  findResource<Key extends ResourceKey>(key: Key): ResourceOf<Key> | undefined {
    return this.#resources.held.get(key)?.value as ResourceOf<Key> | undefined;
  }

  /** A copy of a declared resource's value. */
  readResource<T extends Resource>(type: T): Value<T> {
    return this.#resources.get(type).column!.read(0);
  }

  /** Returns the resource. If there is none, it first inserts one with its defaults. */
  getOrInsertResource<Key extends Resource | (new () => object)>(key: Key): ResourceOf<Key>;
  /** Returns the resource. If there is none, it first inserts what `create` returns. */
  getOrInsertResource<Key extends ResourceKey>(key: Key, create: () => object): ResourceOf<Key>;
  getOrInsertResource(key: ResourceKey, create?: () => object): unknown {
    if (!this.#resources.held.has(key))
      this.insertResource(create?.() ?? ('role' in key ? key : new (key as new () => object)()));
    return this.getResource(key);
  }

  /** Takes a resource out of the world while `use` runs, so that nothing else can reach it, and then puts it back. */
  scopeResource<Key extends ResourceKey, Result>(key: Key, use: (resource: ResourceOf<Key>) => Result): Result {
    const held = this.#resources.get(key);
    this.#resources.held.delete(key);
    try {
      return use(held.value as ResourceOf<Key>);
    } finally {
      this.#resources.held.set(key, held);
    }
  }

  /** Calls `hook` whenever an entity has gained the component. Returns the function that stops it. */
  onAdd(type: Component, hook: (entity: Entity, reaction: Reaction) => void): () => void {
    return this.#hooks.listen(this.#storage.storeOf(type), 'onAdd', (entity) => hook(entity, this.#reaction));
  }

  /** Calls `hook` whenever an entity is about to lose the component, or to be despawned with it. */
  onRemove(type: Component, hook: (entity: Entity, reaction: Reaction) => void): () => void {
    return this.#hooks.listen(this.#storage.storeOf(type), 'onRemove', (entity) => hook(entity, this.#reaction));
  }

  /** Calls `observer` when the event is triggered: on this target until it is despawned, or else on any or none. */
  observe<T>(
    type: EventType<T>,
    observer: (event: T, reaction: Reaction & { target: Entity | null }) => void,
    target?: Entity,
  ): () => void {
    if (target !== undefined) this.#indexOf(target, `observe ${type.name} on`);
    this.#hasTargetedObservers ||= target !== undefined;
    return this.#observers.add(type, target ?? null, (value, on) =>
      observer(value as T, { ...this.#reaction, target: on }),
    );
  }

  /** Runs the event's observers now, once for each target. */
  trigger(event: EventValue, ...targets: Entity[]): void {
    this.#trigger(expectEvent(event, 'trigger'), targets, false);
  }

  /** @internal Triggers the event on the first entity, and bubbles it to the others' own observers. */
  bubble(event: EventValue, chain: readonly Entity[]): void {
    this.#trigger(event, chain, true);
  }

  #trigger(event: EventValue, targets: readonly Entity[], bubbles: boolean): void {
    for (const target of targets) this.#indexOf(target, `trigger ${event.type.name} on`);
    if (this.#storage.locks > 0) throw this.#storage.lockedError(`trigger ${event.type.name}`);
    try {
      for (const target of targets.length > 0 ? targets : [null]) {
        for (const listener of this.#observers.listeners(event.type, target, bubbles && target !== targets[0])) {
          if (target === null || this.isAlive(target)) listener(event.value, target);
        }
      }
    } finally {
      this.#hooks.settle();
    }
  }

  /** Queues an event for the systems that read it. */
  send(event: EventValue): void {
    this.queueOf(expectEvent(event, 'send').type).push(event.value);
  }

  /** Runs a system once, applies its commands, and returns what it returned. */
  run<Input, Output>(system: Runnable<Input, Output>, ...[input]: InputArguments<Input>): Output {
    return system.runIn(this, input as Input);
  }

  /** @internal False while the event has no reader or observer, so that the sender can skip making it. */
  hasListeners(type: EventType): boolean {
    return this.#queues.has(type) || this.#observers.observed.has(type);
  }

  /** @internal The queue of an event, or of the removals of a component. Recording starts at the first call. */
  queueOf(type: EventType | Component): EventQueue {
    const known = this.#queues.get(type);
    if (known) return known;
    const queue = new EventQueue();
    this.#queues.set(type, queue);
    if (type.role === 'component') this.onRemove(type, (entity) => queue.push(entity));
    return queue;
  }

  /** Ends a frame: events and removals are kept through two calls. An `App` calls it for you. */
  endFrame(): void {
    for (const queue of this.#queues.values()) queue.age();
    this.maintainTicks();
  }

  /** @internal Keeps the change ticks from overflowing. */
  maintainTicks(): void {
    this.#tickMaintenance.run();
  }

  #indexOf(entity: Entity, action: string): number {
    if (!this.isAlive(entity)) throw this.#storage.staleError(action, entity);
    return entity & INDEX;
  }
}
