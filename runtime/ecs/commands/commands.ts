import { SpawnwrightError } from '../../core/error.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import { ChildOf, type Component } from '../component.ts';
import type { EventValue } from '../events/event.ts';
import type { ResourceKey } from '../resource.ts';
import type { CompiledPrototype } from '../spawn/compiled-prototype.ts';
import { describeArguments, nameIn, paramsIn, type SpawnArguments, valuesIn } from '../spawn/spawn-arguments.ts';
import { INDEX } from '../storage/entities.ts';
import type { Packed } from '../values/stored-type.ts';
import type { InputArguments, Runnable, World } from '../world.ts';
import { CommandQueue, type QueueReader } from './command-queue.ts';

/** A deferred change to a world. */
export type Command = (world: World) => void;

/** Hooks that keep triggering each other would otherwise freeze the page. */
const MAX_ROUNDS = 10_000;

/**
 * A command buffer: deferred changes to a world, applied in order. Use it for structural changes inside a query loop. A
 * system's commands are applied as soon as it returns. A command whose entity is gone by then is skipped.
 *
 * @example
 * ```ts
 * const die = system({ hurt: query(Health, Transform) }, ({ hurt, commands }) => {
 *   hurt.each((health, { translation }, entity) => {
 *     if (health.current > 0) return;
 *     commands.spawn('Explosion', Transform.patch({ translation }));
 *     commands.despawn(entity);
 *   });
 * });
 * ```
 */
export class Commands {
  readonly #world: World;
  #queue = new CommandQueue<Command>();
  /** Takes new commands while the other is being applied. */
  #spare = new CommandQueue<Command>();
  #applying = false;
  readonly #errors: unknown[] = [];

  /** Makes an empty buffer. A system gets one as `commands`. */
  constructor(world: World) {
    this.#world = world;
  }

  /** Queues `world.spawn`. The id that it returns can be used at once in other commands and in fields. */
  spawn(...args: SpawnArguments): Entity {
    const { storage, spawner } = this.#world.internals;
    const values = valuesIn(args);
    // An unknown name fails here, where the stack shows who asked.
    const root = spawner.variantFor(spawner.rowsFor(nameIn(args), paramsIn(args)), values);
    const entity = storage.idOf(storage.entities.allocate());
    this.#queue.addSpawn(entity, root, values);
    return entity;
  }

  /** Queues `count` spawns, and returns their ids. */
  spawnBatch(count: number, ...args: SpawnArguments): Entity[] {
    return Array.from({ length: checkCount(count) }, () => this.spawn(...args));
  }

  /** Queues `world.insert`. */
  insert(entity: Entity, ...args: SpawnArguments): void {
    const name = nameIn(args);
    const values = valuesIn(args);
    this.#world.access.rowsFor(name, paramsIn(args));
    this.add((world) => {
      const gone = world.isAlive(entity) ? this.#lostParent(values) : entity;
      if (gone === undefined) world.insert(entity, ...args);
      else this.#skip(`insert ${describeArguments(name, values)} on entity ${entity}`, gone);
    });
  }

  /** Queues `world.insertOrSpawn`. */
  insertOrSpawn(entity: Entity, ...args: SpawnArguments): void {
    const name = nameIn(args);
    const values = valuesIn(args);
    this.#world.access.rowsFor(name, paramsIn(args));
    this.add((world) => {
      const gone = this.#lostParent(values);
      if (gone === undefined) world.insertOrSpawn(entity, ...args);
      else this.#skip(`insert ${describeArguments(name, values)} on entity ${entity}`, gone);
    });
  }

  /** Queues `world.remove`. */
  remove(entity: Entity, ...types: Component[]): void {
    this.add((world) => world.isAlive(entity) && world.remove(entity, ...types));
  }

  /** Queues `world.despawn`. Despawning an entity twice is harmless. */
  despawn(entity: Entity): void {
    this.add((world) => world.isAlive(entity) && world.despawn(entity));
  }

  /** Queues `world.insertResource`. */
  insertResource(value: object): void {
    this.add((world) => world.insertResource(value));
  }

  /** Queues `world.removeResource`. */
  removeResource(key: ResourceKey): void {
    this.add((world) => world.removeResource(key));
  }

  /** Queues `world.send`. */
  send(event: EventValue): void {
    this.add((world) => world.send(event));
  }

  /** Queues `world.trigger`, for the targets that are still alive by then. */
  trigger(event: EventValue, ...targets: Entity[]): void {
    this.add((world) => {
      const alive = targets.filter((target) => world.isAlive(target));
      if (alive.length > 0 || targets.length === 0) world.trigger(event, ...alive);
    });
  }

  /** Queues `world.run`. */
  run<Input>(system: Runnable<Input, unknown>, ...input: InputArguments<Input>): void {
    this.add((world) => world.run(system, ...input));
  }

  /** Queues a command of your own. */
  add(command: Command): void {
    this.#queue.addCommand(command);
  }

  /** Moves the commands of another queue to the end of this one. */
  append(other: Commands): void {
    if (other.#world !== this.#world)
      throw new SpawnwrightError('wrong-world', 'Cannot append the commands of another world.');
    if (other === this) return;
    other.#queue.drain({
      command: (command) => this.add(command),
      spawn: (...spawn) => this.#queue.addSpawn(...spawn),
    });
  }

  /** Makes the changes. If one throws, the rest are still made, and then the first error is thrown. */
  apply(): void {
    if (this.#queue.isEmpty || this.#applying) return;
    this.#world.access.expectUnlocked('apply commands');
    this.#applying = true;
    for (let round = 0; !this.#queue.isEmpty && round < MAX_ROUNDS; round++) {
      [this.#queue, this.#spare] = [this.#spare, this.#queue];
      this.#spare.drain(this.#applier);
    }
    this.#applying = false;
    const errors = this.#errors.splice(0);
    if (!this.#queue.isEmpty) {
      this.discard();
      throw new SpawnwrightError(
        'limit',
        `Commands caused further commands ${MAX_ROUNDS} times over. Do hooks or observers set each other off?`,
      );
    }
    if (errors.length > 0) throw errors[0];
  }

  /** Drops the changes, and frees the ids that they had reserved. */
  discard(): void {
    this.#queue.drain({ command: () => {}, spawn: (entity) => this.#world.access.release(entity) });
  }

  readonly #applier: QueueReader<Command> = {
    command: (command) => {
      try {
        command(this.#world);
      } catch (error) {
        this.#errors.push(error);
      }
    },
    spawn: (entity, root, values) => {
      try {
        this.#spawn(entity, root.compiled, values);
      } catch (error) {
        this.#world.access.release(entity);
        this.#errors.push(error);
      }
    },
  };

  /** The name is looked up again, since the prototype may have been reloaded while the command waited. */
  #spawn(entity: Entity, compiled: CompiledPrototype | undefined, values: readonly Packed[]): void {
    const name = compiled?.name;
    const { spawner, hooks } = this.#world.internals;
    const gone = this.#lostParent(values);
    if (gone !== undefined) {
      this.#world.access.release(entity);
      this.#skip(`spawn ${describeArguments(name, values)}`, gone);
      return;
    }
    const rows = spawner.rowsFor(name, compiled?.params);
    spawner.spawn(entity & INDEX, rows, spawner.rootFor(rows, values), values);
    if (hooks.addListeners > 0) hooks.settle();
  }

  #lostParent(values: readonly Packed[]): Entity | undefined {
    for (let i = 0; i < values.length; i++) {
      const parent = (values[i]!.type === ChildOf ? values[i]!.numbers[0] : 0) as Entity;
      if (parent !== 0 && !this.#world.isAlive(parent)) return parent;
    }
    return undefined;
  }

  #skip(action: string, gone: Entity): void {
    const { system } = this.#world.access.ticks;
    this.#world.onWarning(
      `Skipped a command${system ? ` of system "${system}"` : ''} to ${action}: entity ${gone} is gone.`,
    );
  }
}

export function checkCount(count: number): number {
  if (Number.isInteger(count) && count >= 0 && count <= INDEX) return count;
  throw new SpawnwrightError(
    'bad-value',
    `The number of entities must be a whole number from 0 to ${INDEX}, not ${count}.`,
  );
}
