import type { Entity } from '../reflect/fields/field.ts';
import { EntityMutator } from './commands/entity-mutator.ts';
import { ChildOf, type Component } from './component.ts';
import { Hooks } from './events/hooks.ts';
import type { QueryHost } from './query/query-iterator.ts';
import type { PrototypeSource } from './spawn/compiled-prototype.ts';
import type { SpawnParams } from './spawn/params.ts';
import type { Rows, RowTemplate } from './spawn/row-template.ts';
import { Spawner } from './spawn/spawner.ts';
import { INDEX } from './storage/entities.ts';
import { RowCursor } from './storage/row-cursor.ts';
import { Storage } from './storage/storage.ts';
import type { RawRow, StorageAccess, SystemTicks } from './storage-access.ts';
import type { Packed } from './values/stored-type.ts';

/** The parts behind a `World`. Code outside ecs/ sees them only as `StorageAccess`, which documents the methods. */
export class WorldInternals implements StorageAccess, QueryHost {
  readonly storage = new Storage();
  readonly ticks: SystemTicks = this.storage.changeTicks;
  readonly hooks: Hooks;
  readonly mutator: EntityMutator;
  readonly spawner: Spawner;
  wrapLoop: QueryHost['wrapLoop'] = (create) => create();

  constructor(applyHookCommands: () => void) {
    this.hooks = new Hooks(this.storage, applyHookCommands);
    this.mutator = new EntityMutator(this.storage, this.hooks);
    this.spawner = new Spawner(this.storage, this.mutator, this.hooks);
  }

  get prototypeSource(): PrototypeSource | undefined {
    return this.spawner.source;
  }

  set prototypeSource(source: PrototypeSource | undefined) {
    this.spawner.source = source;
  }

  entities(): Entity[] {
    const { entities } = this.storage;
    const all: Entity[] = [];
    for (let index = 1; index < entities.end; index++)
      if (entities.isAlive(entities.ids[index]!)) all.push(this.storage.idOf(index));
    return all;
  }

  rawRow(type: Component): RawRow {
    return new RowCursor(this.storage, this.storage.storeOf(type));
  }

  componentFilter(test: (type: Component) => boolean): (entity: Entity) => readonly Component[] {
    const { storage } = this;
    const byTable: (readonly Component[] | undefined)[] = [];
    return (entity) => {
      const index = entity & INDEX;
      const { id, stores } = storage.tableOf(index);
      byTable[id] ??= stores.map(({ type }) => type).filter(test);
      let types = byTable[id];
      for (let i = 0; i < storage.sparseStores.length; i++) {
        const { sparse, type } = storage.sparseStores[i]!;
        if (sparse!.rowOf(index) >= 0 && test(type)) types = [...types, type];
      }
      return types;
    };
  }

  describe(entity: Entity): string {
    return this.storage.describe(entity);
  }

  hasChildren(entity: Entity): boolean {
    return this.storage.hierarchy.firstChildOf(entity & INDEX) !== 0;
  }

  nextInTree(entity: Entity, root: Entity): Entity | null {
    const next = this.storage.hierarchy.following(entity & INDEX, root & INDEX);
    return next === 0 ? null : this.storage.idOf(next);
  }

  isWithin(entity: Entity, root: Entity): boolean {
    return this.storage.hierarchy.isWithin(entity & INDEX, root & INDEX);
  }

  moveToEnd(child: Entity): void {
    const { hierarchy } = this.storage;
    const parent = hierarchy.parentOf(child & INDEX);
    hierarchy.detach(child & INDEX);
    hierarchy.attach(child & INDEX, parent);
  }

  rowsFor(name: string | undefined, params?: SpawnParams): Rows {
    return this.spawner.rowsFor(name, params);
  }

  invalidate(name: string): void {
    this.spawner.invalidate(name);
  }

  originOf(entity: Entity): RowTemplate {
    return this.spawner.origins.rowOf(entity & INDEX);
  }

  setOrigin(entity: Entity, origin: RowTemplate): void {
    this.spawner.origins.set(entity & INDEX, origin);
  }

  instanceRootOf(entity: Entity): Entity {
    return this.spawner.origins.rootOf(entity & INDEX) ?? entity;
  }

  expectUnlocked(action: string): void {
    if (this.storage.locks > 0) throw this.storage.lockedError(action);
  }

  batch(change: () => void): void {
    this.hooks.batch(change);
  }

  reserve(): Entity {
    return this.storage.idOf(this.storage.entities.allocate());
  }

  isReserved(entity: Entity): boolean {
    return this.storage.entities.isReserved(entity);
  }

  release(entity: Entity): void {
    if (this.isReserved(entity)) this.storage.entities.release(entity & INDEX);
  }

  spawnAt(root: Entity, rows: Rows, given: readonly Packed[]): void {
    this.spawner.spawn(root & INDEX, rows, this.spawner.rootFor(rows, given), given);
  }

  spawnNode(row: RowTemplate, parent: Entity, root: Entity): Entity {
    return this.storage.idOf(this.spawner.spawnNode(row, parent & INDEX, root));
  }

  restore(entity: Entity, values: readonly Packed[], origin: RowTemplate, root: Entity): void {
    const { storage } = this;
    const { tick } = storage.changeTicks;
    const index = entity & INDEX;
    const stores = values.map(({ type }) => storage.storeOf(type as Component));
    const table = storage.archetypeFor(stores).tableWithRoom(1);
    const row = storage.place(index, table);
    for (const [i, { sparse, id, type }] of stores.entries()) {
      if (sparse) sparse.add(index, values[i]!, tick);
      else table.columnOf[id]!.add(row, values[i]!, tick);
      if (type === ChildOf) storage.hierarchy.attach(index, values[i]!.numbers[0]! & INDEX);
    }
    this.spawner.origins.set(index, origin);
    this.spawner.origins.setRoot(index, root);
  }

  announce(entity: Entity, test?: (type: Component) => boolean): void {
    const stores = this.storage.storesOn(entity & INDEX);
    this.hooks.added(
      entity & INDEX,
      test ? stores.filter(({ onAdd, type }) => onAdd.length > 0 && test(type)) : stores,
    );
  }
}
