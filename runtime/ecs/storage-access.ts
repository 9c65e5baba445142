// The only way from other layers into storage, beyond World's public methods. It speaks of entities, component types
// and packed values, never of tables, indices or tick stamps, so storage can change behind it.

import type { Entity } from '../reflect/fields/field.ts';
import type { Component } from './component.ts';
import type { PrototypeSource } from './spawn/compiled-prototype.ts';
import type { SpawnParams } from './spawn/params.ts';
import type { Rows, RowTemplate } from './spawn/row-template.ts';
import type { Packed } from './values/stored-type.ts';

export { compareEntities, INDEX as MAX_ENTITIES } from './storage/entities.ts';

/** A reusable cursor onto one entity's component as it is stored. It is valid until rows move. */
export interface RawRow {
  /** Moves to an entity. Returns false when the entity lacks the component or is gone. */
  seek(entity: Entity | null): boolean;
  /** Like `seek`, but throws instead. */
  at(entity: Entity): this;
  /** The component's numbers begin at `numbers[start]`, in the order of its layout. */
  readonly numbers: Float64Array;
  readonly start: number;
  /** Its other fields begin at `refs[refStart]`. */
  readonly refs: unknown[];
  readonly refStart: number;
  /** Whether the component has been written since it was added. */
  readonly wasWritten: boolean;
  addedAfter(moment: number): boolean;
  changedAfter(moment: number): boolean;
  /** Call it after writing to `numbers` or `refs`. */
  markChanged(): void;
}

/** The change ticks, as the scheduler sees them. */
export interface SystemTicks {
  /** The current moment. It only ever rises. */
  readonly now: number;
  /** The name of the running system. */
  readonly system: string | undefined;
  /** How many clients are profiling the systems. With none, no system is timed. */
  profilers: number;
  /** Starts a new tick, whose changes belong to this system. */
  advance(system: string | undefined): void;
  /** Promises that this tick edits no list or map in place, which saves snapshots of those that it reads. */
  markReadOnly(): void;
}

export interface StorageAccess {
  readonly ticks: SystemTicks;
  /** Compiles the prototypes that `spawn` is given by name. */
  prototypeSource: PrototypeSource | undefined;

  /** Every live entity, in an order that spawning and despawning others does not disturb. */
  entities(): Entity[];
  rawRow(type: Component): RawRow;
  /** Returns a function that lists those of an entity's components that pass `test`. It is cached per archetype. */
  componentFilter(test: (type: Component) => boolean): (entity: Entity) => readonly Component[];
  /** Such as `entity 12 "Goblin"`. */
  describe(entity: Entity): string;

  hasChildren(entity: Entity): boolean;
  /** The entity after this one in a depth-first walk from `root`, or null at the end. */
  nextInTree(entity: Entity, root: Entity): Entity | null;
  /** Whether `entity` is `root` or one of its descendants. */
  isWithin(entity: Entity, root: Entity): boolean;
  /** Makes a child the last among its siblings. */
  moveToEnd(child: Entity): void;

  /** The row templates of a prototype, or of an empty entity. They are cached until `invalidate`. */
  rowsFor(name: string | undefined, params?: SpawnParams): Rows;
  invalidate(name: string): void;
  /** The row template that an entity was spawned from. */
  originOf(entity: Entity): RowTemplate;
  setOrigin(entity: Entity, origin: RowTemplate): void;
  /** The root of the instance that the entity was spawned with, wherever it has been attached since. */
  instanceRootOf(entity: Entity): Entity;

  /** Throws inside a query loop or a hook, where rows must not move. `action` reads like `load a save`. */
  expectUnlocked(action: string): void;
  /** Runs `change`, and only then applies the commands of the hooks that it set off, and throws their first error. */
  batch(change: () => void): void;
  /** Allocates an id, to be spawned or released. */
  reserve(): Entity;
  isReserved(entity: Entity): boolean;
  /** Frees an id if it is still only reserved. */
  release(entity: Entity): void;
  /** Spawns a tree whose root takes a reserved id. Call it inside `batch`. */
  spawnAt(root: Entity, rows: Rows, given: readonly Packed[]): void;
  /** Spawns one node into a live instance, without calling hooks. */
  spawnNode(row: RowTemplate, parent: Entity, root: Entity): Entity;
  /** Gives a reserved id exactly these values, without required components or hooks. Its parent may follow later. */
  restore(entity: Entity, values: readonly Packed[], origin: RowTemplate, root: Entity): void;
  /** Calls the `onAdd` hooks of the entity's components, or of those that pass `test`. The next change or `batch` settles them. */
  announce(entity: Entity, test?: (type: Component) => boolean): void;
}
