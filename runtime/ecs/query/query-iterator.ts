import type { Column } from '../storage/column.ts';
import type { Storage } from '../storage/storage.ts';
import type { Table } from '../storage/table.ts';
import { Cursor, parkingFor } from './cursor.ts';
import type { Matcher } from './matcher.ts';
import { cursorView } from './views.ts';

type Visit = (...args: unknown[]) => void;

/** What `Query.each` runs. */
export type EachLoop = Pick<QueryIterator, 'index' | 'run' | 'park'>;

/** The world, as a query sees it. */
export interface QueryHost {
  readonly storage: Storage;
  /** Development replaces this, to catch a view that is kept past its entity. */
  wrapLoop(create: () => QueryIterator, matcher: Matcher): EachLoop;
}

/** The cursors of one running loop over a query. A loop inside it takes another set. */
export class QueryIterator {
  readonly #storage: Storage;
  readonly #matcher: Matcher;
  readonly #parking: readonly Column[];
  readonly #cursors: readonly Cursor[];
  readonly #views: readonly object[];
  /** The arguments of the callback: a view or undefined for each term, then the entity. */
  readonly #args: unknown[];
  #table: Table | undefined;
  #row = 0;

  constructor(storage: Storage, matcher: Matcher) {
    this.#storage = storage;
    this.#matcher = matcher;
    this.#parking = matcher.terms.map((store) => parkingFor(store.type));
    this.#cursors = this.#parking.map((column) => new Cursor(column, storage.changeTicks));
    this.#views = matcher.terms.map((store, i) => cursorView(store.type, this.#cursors[i]!));
    this.#args = [...this.#views, 0];
  }

  /** The index of the entity being visited, for messages. */
  get index(): number | undefined {
    const { terms, filtersRows } = this.#matcher;
    return this.#table?.indices[
      filtersRows || terms.length === 0 || terms.length > 4 ? this.#row : this.#cursors[0]!.row
    ];
  }

  run(since: number, visit: Visit): void {
    const matcher = this.#matcher;
    if (matcher.filtersRows || matcher.terms.length === 0 || matcher.terms.length > 4) {
      matcher.scan(since, (table, row) => this.visitRow(table, row, visit));
      return;
    }
    const tables = matcher.tables();
    for (let i = 0; i < tables.length; i++) {
      const table = tables[i]!;
      if (table.count === 0) continue;
      this.#enter(table);
      WALKS[matcher.terms.length]!(table, this.#storage, this.#cursors, this.#args, visit);
    }
  }

  park(): void {
    this.#table = undefined;
    for (let i = 0; i < this.#cursors.length; i++) this.#cursors[i]!.bind(this.#parking[i]!);
  }

  #enter(table: Table): void {
    const { terms } = this.#matcher;
    this.#table = table;
    for (let i = 0; i < terms.length; i++) {
      const column = terms[i]!.sparse?.column ?? table.columnOf[terms[i]!.id];
      if (column) this.#cursors[i]!.bind(column);
      this.#args[i] = column && this.#views[i];
    }
  }

  visitRow(table: Table, row: number, visit: Visit): void {
    if (table !== this.#table) this.#enter(table);
    const { terms } = this.#matcher;
    const index = table.indices[row]!;
    this.#row = row;
    for (let i = 0; i < terms.length; i++) {
      const { sparse } = terms[i]!;
      const at = sparse ? sparse.rowOf(index) : row;
      this.#cursors[i]!.row = at;
      if (sparse) this.#args[i] = at < 0 ? undefined : this.#views[i];
    }
    this.#args[terms.length] = this.#storage.idOf(index);
    visit(...this.#args);
  }
}

type Walk = (
  table: Table,
  storage: Storage,
  cursors: readonly Cursor[],
  views: readonly unknown[],
  visit: Visit,
) => void;

/** Whole tables, by the number of terms. Spreading arguments would cost more than most callbacks do. */
const WALKS: readonly (Walk | undefined)[] = [
  undefined,
  ({ count, indices }, { entities: { ids } }, cursors, [a], visit) => {
    const first = cursors[0]!;
    for (let row = 0; row < count; row++) {
      first.row = row;
      visit(a, ids[indices[row]!]);
    }
  },
  ({ count, indices }, { entities: { ids } }, cursors, [a, b], visit) => {
    const [first, second] = cursors as [Cursor, Cursor];
    for (let row = 0; row < count; row++) {
      first.row = second.row = row;
      visit(a, b, ids[indices[row]!]);
    }
  },
  ({ count, indices }, { entities: { ids } }, cursors, [a, b, c], visit) => {
    const [first, second, third] = cursors as [Cursor, Cursor, Cursor];
    for (let row = 0; row < count; row++) {
      first.row = second.row = third.row = row;
      visit(a, b, c, ids[indices[row]!]);
    }
  },
  ({ count, indices }, { entities: { ids } }, cursors, [a, b, c, d], visit) => {
    const [first, second, third, fourth] = cursors as [Cursor, Cursor, Cursor, Cursor];
    for (let row = 0; row < count; row++) {
      first.row = second.row = third.row = fourth.row = row;
      visit(a, b, c, d, ids[indices[row]!]);
    }
  },
];
