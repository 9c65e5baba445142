import type { Component } from '../component.ts';
import type { ComponentStore } from '../storage/component-store.ts';
import type { Storage } from '../storage/storage.ts';
import type { Table } from '../storage/table.ts';
import { componentOf, type QueryDefinition } from './query-definition.ts';

interface Recency {
  /** Which of a row's two ticks to look at. */
  readonly which: 0 | 1;
  readonly stores: readonly ComponentStore[];
}

/** Decides which tables and rows a query covers. */
export class Matcher {
  readonly terms: readonly ComponentStore[];
  /** A sparse component that the query names. With one, each row of a matching table must be tested. */
  readonly firstSparse: Component | undefined;
  /** True when only some rows of a matching table may pass. */
  readonly filtersRows: boolean;
  readonly #storage: Storage;
  readonly #required: readonly ComponentStore[];
  readonly #excluded: readonly ComponentStore[];
  readonly #sparseRequired: readonly ComponentStore[];
  readonly #sparseExcluded: readonly ComponentStore[];
  readonly #recent: readonly Recency[];
  /** The components in `changed` filters that can be edited in place. */
  readonly #editable: readonly ComponentStore[];
  readonly #tables: Table[] = [];
  /** Whether each table of the world matches, by its id. */
  readonly #tableMatches: boolean[] = [];

  constructor(storage: Storage, definition: QueryDefinition) {
    const { terms, filters } = definition;
    const storeOf = storage.storeOf.bind(storage);
    this.#storage = storage;
    this.terms = terms.map(componentOf).map(storeOf);
    const required = [...terms.filter((term) => typeof term === 'function'), ...filters.with].map(storeOf);
    const excluded = filters.without.map(storeOf);
    this.#required = required.filter((store) => !store.sparse);
    this.#excluded = excluded.filter((store) => !store.sparse);
    this.#sparseRequired = required.filter((store) => store.sparse);
    this.#sparseExcluded = excluded.filter((store) => store.sparse);
    this.#recent = filters.recent.map(({ since, types }) => ({
      which: since === 'added' ? 0 : 1,
      stores: types.map(storeOf),
    }));
    this.#editable = this.#recent
      .flatMap(({ which, stores }) => (which === 1 ? stores : []))
      .filter(({ type }) => type.layout.leaves.some((leaf) => leaf.editable));
    for (const store of this.#editable) storage.watchEdits(store);
    const all = [...this.terms, ...required, ...excluded, ...this.#recent.flatMap(({ stores }) => stores)];
    this.firstSparse = all.find((store) => store.sparse)?.type;
    this.filtersRows = this.firstSparse !== undefined || this.#recent.length > 0;
  }

  /** The matching tables, empty ones too. */
  tables(): readonly Table[] {
    const all = this.#storage.tables;
    for (let id = this.#tableMatches.length; id < all.length; id++) {
      const has = (store: ComponentStore): boolean => all[id]!.columnOf[store.id] !== undefined;
      const matches = this.#required.every(has) && !this.#excluded.some(has);
      this.#tableMatches.push(matches);
      if (matches) this.#tables.push(all[id]!);
    }
    return this.#tables;
  }

  /** Stamps the in-place edits that its `changed` filters would miss. `keptRows` bounds the work for each table. */
  detectEdits(keptRows: number): void {
    const { changeTicks } = this.#storage;
    for (let i = 0; i < this.#editable.length; i++) {
      const { sparse, id } = this.#editable[i]!;
      if (sparse) sparse.column.edits!.detect(changeTicks, keptRows);
      else for (const table of this.tables()) table.columnOf[id]?.edits?.detect(changeTicks, keptRows);
    }
  }

  /** The same for one live entity. */
  detectEditsOf(index: number): void {
    const storage = this.#storage;
    for (const store of this.#editable)
      storage.columnOf(index, store)?.edits?.detectIn(storage.rowOf(index, store), storage.changeTicks);
  }

  /** False when no row of the table can pass, so that unchanged tables are skipped. */
  mayPass(table: Table, since: number): boolean {
    if (table.count === 0) return false;
    for (const { stores } of this.#recent) {
      if (!stores.some((store) => ((store.sparse?.column ?? table.columnOf[store.id])?.lastChanged ?? 0) > since))
        return false;
    }
    return true;
  }

  /** Whether a live entity passes. */
  accepts(index: number, since: number): boolean {
    this.tables();
    const table = this.#storage.tableOf(index);
    return this.#tableMatches[table.id]! && this.passes(table, this.#storage.entities.places[index * 2 + 1]!, since);
  }

  /** Whether a row of a matching table passes. */
  passes(table: Table, row: number, since: number): boolean {
    const index = table.indices[row]!;
    for (let i = 0; i < this.#sparseRequired.length; i++)
      if (this.#sparseRequired[i]!.sparse!.rowOf(index) < 0) return false;
    for (let i = 0; i < this.#sparseExcluded.length; i++)
      if (this.#sparseExcluded[i]!.sparse!.rowOf(index) >= 0) return false;
    for (let i = 0; i < this.#recent.length; i++) if (!isRecent(this.#recent[i]!, table, row, since)) return false;
    return true;
  }

  /** `passes` for one table that `mayPass`. The usual filter, on one component, comes down to one comparison. */
  testFor(table: Table, since: number): (row: number) => boolean {
    const [only] = this.#recent;
    const isSimple = !this.firstSparse && this.#recent.length === 1 && only!.stores.length === 1;
    if (!isSimple) return (row) => this.passes(table, row, since);
    const { which } = only!;
    const { ticks } = table.columnOf[only!.stores[0]!.id]!;
    return (row) => ticks[row * 2 + which]! > since;
  }

  /** Calls `visit` for each entity that passes, until it returns true. */
  scan(since: number, visit: (table: Table, row: number) => unknown): void {
    const tables = this.tables();
    const shortest = this.#shortestSparseSet(tables);
    if (shortest) {
      for (let i = 0; i < shortest.count; i++) {
        const index = shortest.indices[i]!;
        if (!this.accepts(index, since)) continue;
        if (visit(this.#storage.tableOf(index), this.#storage.entities.places[index * 2 + 1]!) === true) return;
      }
      return;
    }
    for (const table of tables) {
      if (!this.mayPass(table, since)) continue;
      for (let row = 0; row < table.count; row++) {
        if ((!this.filtersRows || this.passes(table, row, since)) && visit(table, row) === true) return;
      }
    }
  }

  /** Finds a required sparse set with fewer entities than the tables have, which is then cheaper to iterate. */
  #shortestSparseSet(tables: readonly Table[]): Table | undefined {
    if (this.#sparseRequired.length === 0) return undefined;
    const sets = this.#sparseRequired.map((store) => store.sparse!.table);
    const shortest = sets.reduce((a, b) => (b.count < a.count ? b : a));
    return shortest.count < tables.reduce((sum, table) => sum + table.count, 0) ? shortest : undefined;
  }
}

function isRecent({ which, stores }: Recency, table: Table, row: number, since: number): boolean {
  for (let i = 0; i < stores.length; i++) {
    const { sparse, id } = stores[i]!;
    const column = sparse ? sparse.column : table.columnOf[id];
    const at = sparse ? sparse.rowOf(table.indices[row]!) : row;
    if (column !== undefined && at >= 0 && column.ticks[at * 2 + which]! > since) return true;
  }
  return false;
}
