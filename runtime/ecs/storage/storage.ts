import { SpawnwrightError } from '../../core/error.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import { type Component, expectComponent, Name } from '../component.ts';
import { Archetype } from './archetype.ts';
import { ChangeTicks } from './change-ticks.ts';
import type { Column } from './column.ts';
import { ComponentStore } from './component-store.ts';
import { Entities, INDEX } from './entities.ts';
import { Hierarchy } from './hierarchy.ts';
import type { Table } from './table.ts';

/** Archetype storage: all entities and components of a world. It calls no hooks. */
export class Storage {
  readonly changeTicks = new ChangeTicks();
  readonly entities = new Entities();
  readonly hierarchy = new Hierarchy();
  /** It is append-only, so a query tests each table once. */
  readonly tables: Table[] = [];
  readonly sparseStores: ComponentStore[] = [];
  /** Above zero while a loop or a hook runs, during which rows must not move. */
  locks = 0;
  readonly #stores = new Map<Component, ComponentStore>();
  readonly #archetypes = new Map<string, Archetype>();
  /** A one-entry cache: loops ask for the same type repeatedly, and a comparison is cheaper than a map lookup. */
  #lastStore: ComponentStore | undefined;

  storeOf(type: Component): ComponentStore {
    if (this.#lastStore === undefined || this.#lastStore.type !== type)
      this.#lastStore = this.#stores.get(type) ?? this.#addStore(type);
    return this.#lastStore;
  }

  tableOf(index: number): Table {
    return this.tables[this.entities.places[index * 2]!]!;
  }

  idOf(index: number): Entity {
    return this.entities.ids[index] as Entity;
  }

  /** The column that holds this component for a live entity, if it has it. */
  columnOf(index: number, store: ComponentStore): Column | undefined {
    const { sparse } = store;
    if (sparse === undefined) return this.tableOf(index).columnOf[store.id];
    return sparse.rowOf(index) < 0 ? undefined : sparse.column;
  }

  /** The entity's row in the column that `columnOf` gives. */
  rowOf(index: number, store: ComponentStore): number {
    return store.sparse === undefined ? this.entities.places[index * 2 + 1]! : store.sparse.rowOf(index);
  }

  /** Finds the column and row of an entity's component. If there is none, it throws "Cannot <verb> ...". */
  locate(entity: Entity, type: Component, verb: string): { store: ComponentStore; column: Column; row: number } {
    const store = this.storeOf(type);
    if (!this.entities.isAlive(entity)) throw this.staleError(`${verb} the ${type.name} of`, entity);
    const column = this.columnOf(entity & INDEX, store);
    if (!column) throw this.missingError(entity, store);
    return { store, column, row: this.rowOf(entity & INDEX, store) };
  }

  storesOn(index: number): ComponentStore[] {
    return [...this.tableOf(index).stores, ...this.sparseStores.filter((store) => store.sparse!.rowOf(index) >= 0)];
  }

  /** The archetype of exactly these components. Sparse ones make no difference. */
  archetypeFor(stores: Iterable<ComponentStore>): Archetype {
    const sorted = [...new Set(stores)].filter((store) => !store.sparse).sort((a, b) => a.id - b.id);
    const key = sorted.map((store) => store.id).join();
    if (!this.#archetypes.has(key)) this.#archetypes.set(key, new Archetype(sorted, this.tables));
    return this.#archetypes.get(key)!;
  }

  /** The archetype that an entity moves to on gaining a component and what that requires. */
  archetypeWith(from: Archetype, store: ComponentStore): Archetype {
    from.withStore[store.id] ??= this.archetypeFor([...from.stores, ...store.closure]);
    return from.withStore[store.id]!;
  }

  archetypeWithout(from: Archetype, store: ComponentStore): Archetype {
    from.withoutStore[store.id] ??= this.archetypeFor(from.stores.filter((other) => other !== store));
    return from.withoutStore[store.id]!;
  }

  /** Gives an entity a row, which the caller must fill. */
  place(index: number, table: Table): number {
    const row = table.push(index);
    const { places } = this.entities;
    places[index * 2] = table.id;
    places[index * 2 + 1] = row;
    return row;
  }

  /** Moves an entity to another archetype. Components new to it start at their defaults. */
  move(index: number, from: Table, archetype: Archetype): void {
    const to = archetype.tableWithRoom(1);
    const oldRow = this.entities.places[index * 2 + 1]!;
    const row = to.push(index);
    for (let i = 0; i < to.columns.length; i++) {
      const column = to.columns[i]!;
      const source = from.columnOf[to.stores[i]!.id];
      if (source) column.copyRow(row, source, oldRow);
      else column.add(row, column.type.defaults, this.changeTicks.tick);
    }
    const { places } = this.entities;
    places[from.remove(oldRow) * 2 + 1] = oldRow;
    places[index * 2] = to.id;
    places[index * 2 + 1] = row;
  }

  /** Removes an entity that has no children. */
  erase(index: number): void {
    const { places } = this.entities;
    const row = places[index * 2 + 1]!;
    places[this.tableOf(index).remove(row) * 2 + 1] = row;
    for (let i = 0; i < this.sparseStores.length; i++) this.sparseStores[i]!.sparse!.remove(index);
    this.hierarchy.detach(index);
    this.entities.release(index);
  }

  /** Every table, those of sparse sets too. */
  allTables(): Table[] {
    return [...this.tables, ...this.sparseStores.map((store) => store.sparse!.table)];
  }

  /** From now on, in-place edits of this component count as changes. */
  watchEdits(store: ComponentStore): void {
    if (store.watchesEdits) return;
    store.watchesEdits = true;
    for (const table of this.allTables()) table.columnOf[store.id]?.edits?.detect(this.changeTicks);
  }

  /** Such as `entity 12 "Goblin"`. */
  describe(entity: Entity): string {
    const names = this.storeOf(Name);
    const index = entity & INDEX;
    const name = this.entities.isAlive(entity)
      ? this.columnOf(index, names)?.read(this.rowOf(index, names))
      : undefined;
    return name ? `entity ${entity} ${JSON.stringify(name)}` : `entity ${entity}`;
  }

  /** The error for something done to an entity that is not there. `action` reads like `get Health from`. */
  staleError(action: string, entity: Entity): SpawnwrightError {
    const why = this.entities.isReserved(entity)
      ? 'it is spawned only when its commands are applied, after the system that gave them'
      : 'it has been despawned, or never existed';
    return new SpawnwrightError('stale-entity', `Cannot ${action} entity ${entity}: ${why}.`);
  }

  missingError(entity: Entity, store: ComponentStore): SpawnwrightError {
    return new SpawnwrightError('missing-component', `There is no ${store.type.name} on ${this.describe(entity)}.`);
  }

  /** The error for moving rows while something is reading them. */
  lockedError(action: string): SpawnwrightError {
    const advice = 'Use commands, which are applied afterwards.';
    return new SpawnwrightError('world-locked', `Cannot ${action} inside a query loop or a hook. ${advice}`);
  }

  #addStore(type: Component): ComponentStore {
    expectComponent(type, 'The world was given');
    const required = type.requires.map((other) => this.storeOf(other));
    const store = new ComponentStore(this.#stores.size, type, required);
    this.#stores.set(type, store);
    if (store.sparse) this.sparseStores.push(store);
    return store;
  }
}
