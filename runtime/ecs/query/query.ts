import { SpawnwrightError } from '../../core/error.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import { INDEX } from '../storage/entities.ts';
import type { Storage } from '../storage/storage.ts';
import { ComponentLocator } from './cursor.ts';
import { Matcher } from './matcher.ts';
import type { QueryDefinition, Term, Views } from './query-definition.ts';
import { type EachLoop, type QueryHost, QueryIterator } from './query-iterator.ts';
import { type RawColumns, type RawTable, rawColumn } from './raw-column.ts';
import { followingView } from './views.ts';

/**
 * The rows per table that a run compares with their snapshots. The cap keeps an idle world cheap, at the price of
 * seeing an edit through a kept reference a few runs late.
 */
const KEPT_ROWS_PER_RUN = 128;

/** Whatever a callback may return. `Awaited` is inferred only from a promise. */
// biome-ignore lint/suspicious/noConfusingVoidType: a function without a return statement must fit
type AnyResult<Awaited> = PromiseLike<Awaited> | NonNullable<unknown> | null | undefined | void;

/** An async callback would resume after its views have moved on, so it makes the call fail to compile. */
type Synchronous<Awaited> = 0 extends 1 & Awaited
  ? []
  : [Awaited] extends [never]
    ? []
    : [useForOfInsteadOfAsync: never];

/** The entities of one world that match a definition. Their order is not specified. */
export class Query<Terms extends readonly Term[] = readonly Term[]> {
  /**
   * @internal The moment that the `added` and `changed` filters count from. A system sets it; otherwise each loop
   * advances it.
   */
  since = 0;
  /** @internal The entity that a callback threw on, for the system's error message. */
  failure: { readonly error: unknown; readonly where: string } | undefined;
  readonly #host: QueryHost;
  readonly #storage: Storage;
  readonly #definition: QueryDefinition<Terms>;
  readonly #matcher: Matcher;
  readonly #isStandalone: boolean;
  readonly #idleLoops: EachLoop[] = [];

  /** @internal */
  constructor(host: QueryHost, definition: QueryDefinition<Terms>, isStandalone: boolean) {
    this.#host = host;
    this.#storage = host.storage;
    this.#definition = definition;
    this.#matcher = new Matcher(host.storage, definition);
    this.#isStandalone = isStandalone && definition.filters.recent.length > 0;
  }

  /**
   * Calls `visit` with a view for each term, then the entity. The views are reused for the next entity, so do not keep
   * them. Loops may nest. Inside one, make structural changes (spawn, despawn, add, remove) through commands.
   *
   * @example
   * ```ts
   * world.query(query(Health, Speed)).each((health, speed, entity) => {
   *   if (health.current <= 0) commands.despawn(entity);
   *   else speed.value = health.current / health.max;
   * });
   * ```
   */
  each<Awaited = never>(
    visit: (...args: [...Views<Terms>, Entity]) => AnyResult<Awaited>,
    ..._: Synchronous<Awaited>
  ): void {
    const storage = this.#storage;
    const loop =
      this.#idleLoops.pop() ?? this.#host.wrapLoop(() => new QueryIterator(storage, this.#matcher), this.#matcher);
    storage.locks++;
    try {
      loop.run(this.#refreshSince(), visit as (...args: unknown[]) => void);
    } catch (error) {
      const { index } = loop;
      if (index !== undefined) this.failure = { error, where: `${storage.describe(storage.idOf(index))} of ${this}` };
      throw error;
    } finally {
      storage.locks--;
      loop.park();
      this.#idleLoops.push(loop);
    }
    this.#markSeen();
  }

  /**
   * Gives `[...views, entity]` for each match: `for (const [health, entity] of hurt)`. It is slower than `each`, but the loop
   * can be left early, its views may be kept, and it may change the world. An entity that stops matching is skipped.
   */
  *[Symbol.iterator](): Generator<[...Views<Terms>, Entity], void, undefined> {
    for (const entity of this.entities()) {
      if (this.#storage.entities.isAlive(entity) && this.#matcher.accepts(entity & INDEX, 0))
        yield [...this.#viewsOf(entity), entity];
    }
  }

  /**
   * Calls `visit` once for each table (a chunk of an archetype), with a raw column for each term. It is the fastest
   * loop.
   */
  columns(visit: (...args: [...RawColumns<Terms>, RawTable]) => void): void {
    const storage = this.#storage;
    const matcher = this.#matcher;
    if (matcher.firstSparse) {
      throw new SpawnwrightError(
        'sparse-columns',
        `columns() cannot loop over ${this}, because ${matcher.firstSparse.name} is a sparse component. Use each() instead.`,
      );
    }
    const since = this.#refreshSince();
    storage.locks++;
    try {
      for (const table of matcher.tables()) {
        if (!matcher.mayPass(table, since)) continue;
        const columns = matcher.terms.map(({ id }) => table.columnOf[id]);
        const raw: RawTable = {
          count: table.count,
          entityAt: (row) => storage.idOf(table.indices[row]!),
          passes: matcher.testFor(table, since),
        };
        visit(
          ...(columns.map(
            (column) => column && rawColumn(column, table.count, storage.changeTicks),
          ) as RawColumns<Terms>),
          raw,
        );
      }
    } finally {
      storage.locks--;
    }
    this.#markSeen();
  }

  /** How many entities match. */
  get count(): number {
    if (!this.#matcher.filtersRows) return this.#matcher.tables().reduce((sum, table) => sum + table.count, 0);
    let count = 0;
    this.#matcher.scan(this.#refreshSince(), () => count++);
    return count;
  }

  /** The matching entities as a new list, which stays as it is while you change the world. */
  entities(): Entity[] {
    const entities: Entity[] = [];
    this.#matcher.scan(this.#refreshSince(), (table, row) => entities.push(this.#storage.idOf(table.indices[row]!)));
    this.#markSeen();
    return entities;
  }

  /** The views of one entity, which may be kept. Undefined when it does not match, or is gone. */
  find(entity: Entity | null): Views<Terms> | undefined {
    const storage = this.#storage;
    if (entity === null || !storage.entities.isAlive(entity)) return undefined;
    this.#matcher.detectEditsOf(entity & INDEX);
    return this.#matcher.accepts(entity & INDEX, storage.changeTicks.stampOf(this.since))
      ? this.#viewsOf(entity)
      : undefined;
  }

  /** The views and id of one matching entity, which may be kept. Undefined when none matches. */
  first(): [...Views<Terms>, Entity] | undefined {
    let found: Entity | undefined;
    this.#matcher.scan(this.#refreshSince(), (table, row) => {
      found = this.#storage.idOf(table.indices[row]!);
      return true;
    });
    return found === undefined ? undefined : [...this.#viewsOf(found), found];
  }

  /** Like `first`, but an error unless exactly one entity matches. */
  single(): [...Views<Terms>, Entity] {
    const { count } = this;
    if (count === 1) return this.first()!;
    throw new SpawnwrightError('not-single', `${this} was expected to match one entity, but matches ${count}.`);
  }

  /** Describes the query for error messages, as in `query(Health).without(Frozen)`. */
  toString(): string {
    const { terms, filters } = this.#definition;
    const nameOf = (term: Term): string => (typeof term === 'function' ? term.name : `optional(${term.optional.name})`);
    const call = (method: string, types: readonly Term[]): string => `${method}(${types.map(nameOf).join(', ')})`;
    const narrowed = (['with', 'without'] as const).filter((method) => filters[method].length > 0);
    return [
      call('query', terms),
      ...narrowed.map((method) => call(method, filters[method])),
      ...filters.recent.map(({ since, types }) => call(since, types)),
    ].join('.');
  }

  /** @internal Finds the edits made through lists and maps that code has kept from an earlier tick. */
  detectEdits(): void {
    this.#matcher.detectEdits(KEPT_ROWS_PER_RUN);
  }

  #viewsOf(entity: Entity): Views<Terms> {
    const storage = this.#storage;
    return this.#matcher.terms.map((store) => {
      const column = storage.columnOf(entity & INDEX, store);
      return column && followingView(store.type, new ComponentLocator(storage, store, entity, column));
    }) as Views<Terms>;
  }

  /** Detects pending in-place edits, and returns the tick that a change must exceed to count. */
  #refreshSince(): number {
    const { changeTicks } = this.#storage;
    // A system has checked kept references just before it ran.
    if (this.#isStandalone || changeTicks.readColumns.length > 0)
      this.#matcher.detectEdits(this.#isStandalone ? Infinity : 0);
    return changeTicks.stampOf(this.since);
  }

  #markSeen(): void {
    if (!this.#isStandalone) return;
    const { changeTicks } = this.#storage;
    this.since = changeTicks.now;
    changeTicks.advance(changeTicks.system);
  }
}
