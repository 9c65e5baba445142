import { SpawnwrightError } from '../../core/error.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import type { EntityMutator } from '../commands/entity-mutator.ts';
import { ChildOf, type Component, Name } from '../component.ts';
import type { Hooks } from '../events/hooks.ts';
import { INDEX } from '../storage/entities.ts';
import type { Storage } from '../storage/storage.ts';
import type { Packed } from '../values/stored-type.ts';
import type { PrototypeSource } from './compiled-prototype.ts';
import { Origins } from './origins.ts';
import type { ParamsTrie, SpawnParams } from './params.ts';
import { newTrie } from './params.ts';
import { type RowPlan, type Rows, RowTemplate } from './row-template.ts';

const NONE: readonly Packed[] = [];

/** How many sets of parameters are cached before all are dropped, so that ever new values do not grow the heap. */
const MAX_CACHED_PARAMS = 1024;

/** Makes entities by copying row templates. The caller checks the lock and settles the hooks. */
export class Spawner {
  readonly origins = new Origins();
  source: PrototypeSource | undefined;
  readonly #storage: Storage;
  readonly #mutator: EntityMutator;
  readonly #hooks: Hooks;
  readonly #childOfId: number;
  readonly #fromCode: Rows = [new RowTemplate(undefined, undefined)];
  readonly #byName = new Map<string, Rows>();
  readonly #byParams = new Map<string, ParamsTrie<Rows>>();
  #paramsMisses = 0;

  constructor(storage: Storage, mutator: EntityMutator, hooks: Hooks) {
    this.#storage = storage;
    this.#mutator = mutator;
    this.#hooks = hooks;
    this.#childOfId = storage.storeOf(ChildOf).id;
  }

  /** The rows for a name, or those of an empty entity for none. */
  rowsFor(name: string | undefined, params?: SpawnParams): Rows {
    if (name === undefined) return this.#fromCode;
    if (params !== undefined) return this.#rowsWith(name, params);
    let rows = this.#byName.get(name);
    if (rows === undefined) {
      rows = this.#load(name, undefined);
      this.#byName.set(name, rows);
    }
    return rows;
  }

  /** Drops the cached rows of a name. */
  invalidate(name: string): void {
    this.#byName.delete(name);
    this.#byParams.delete(name);
  }

  /** The root's row template with these values given. */
  variantFor(rows: Rows, values: readonly Packed[]): RowTemplate {
    let root = rows[0]!;
    for (let i = 0; i < values.length; i++) root = root.with(values[i]!.fields);
    return root;
  }

  /** Like `variantFor`, but also validates the parent, so that the spawn cannot fail halfway. */
  rootFor(rows: Rows, values: readonly Packed[]): RowTemplate {
    const root = this.variantFor(rows, values);
    const { parentAt } = root.plan ?? root.bind(this.#storage);
    if (parentAt >= 0) this.#mutator.parentIn(values[parentAt]!);
    return root;
  }

  /** Spawns a tree whose root takes a reserved index. */
  spawn(index: number, rows: Rows, root: RowTemplate, values: readonly Packed[]): void {
    if (rows.length > 1 || root.node?.link) {
      this.#spawnTree(index, rows, root, values);
      return;
    }
    this.#addRow(index, root);
    if (values.length > 0) this.#writeOverrides(index, root.plan!, values);
    if (this.#hooks.addListeners > 0) this.#hooks.added(index, root.plan!.stores);
  }

  /** Spawns many copies, filling each column in one pass. */
  spawnMany(count: number, rows: Rows, values: readonly Packed[]): Entity[] {
    const storage = this.#storage;
    const root = this.rootFor(rows, values);
    storage.entities.reserveFree(count * rows.length);
    if (rows.some((row) => row.node?.link)) {
      return Array.from({ length: count }, () => {
        const index = storage.entities.allocate();
        this.#spawnTree(index, rows, root, values);
        return storage.idOf(index);
      });
    }
    const all = rows.with(0, root);
    const spawned = all.map((row) => this.#addRows(count, row));
    const roots = spawned[0]!;
    if (values.length > 0) for (let i = 0; i < count; i++) this.#writeOverrides(roots[i]! & INDEX, root.plan!, values);
    for (let n = 1; n < all.length; n++) {
      const [children, parents] = [spawned[n]!, spawned[all[n]!.node!.parent]!];
      for (let i = 0; i < count; i++) this.#attach(children[i]! & INDEX, parents[i]! & INDEX, roots[i]!);
    }
    for (const [n, { plan }] of all.entries()) {
      if (plan!.stores.some((store) => store.onAdd.length > 0))
        for (const entity of spawned[n]!) this.#hooks.added(entity & INDEX, plan!.stores);
    }
    return roots;
  }

  /** Makes a live entity the root of an instance. It keeps its other components, its children and its name. */
  apply(index: number, rows: Rows, values: readonly Packed[]): void {
    const storage = this.#storage;
    const root = this.rootFor(rows, values);
    const node = root.node!;
    const name = storage.columnOf(index, storage.storeOf(Name)) ? NONE : [Name(node.name) as Packed];
    // An earlier prototype's computed components are removed first, so that their hooks run again.
    for (const { type } of node.values)
      if ((type as Component).computed) this.#mutator.remove(index, storage.storeOf(type as Component));
    this.#mutator.insert(index, [...name, ...node.values, ...values]);
    this.origins.set(index, root);
    const indices = this.#spawnChildren(index, rows);
    this.#link(indices, rows);
    if (node.link) this.#mutator.insert(index, values);
    for (let n = 1; n < rows.length; n++) this.#hooks.added(indices[n]!, rows[n]!.plan!.stores);
  }

  /** Spawns one node of a prototype into a live instance. */
  spawnNode(row: RowTemplate, parent: number, root: Entity): number {
    const index = this.#storage.entities.allocate();
    this.#addRow(index, row);
    this.#attach(index, parent, root);
    return index;
  }

  /** Preallocates storage for this many instances. */
  reserve(count: number, rows: Rows, values: readonly Packed[]): void {
    const all = rows.with(0, this.rootFor(rows, values)).map((row) => (row.plan ?? row.bind(this.#storage)).archetype);
    this.#storage.entities.reserveFree(count * rows.length);
    for (const archetype of new Set(all)) archetype.reserve(count * all.filter((other) => other === archetype).length);
  }

  #spawnTree(index: number, rows: Rows, root: RowTemplate, values: readonly Packed[]): void {
    this.#addRow(index, root);
    const indices = this.#spawnChildren(index, rows);
    this.#link(indices, rows);
    if (values.length > 0) this.#writeOverrides(index, root.plan!, values);
    if (this.#hooks.addListeners === 0) return;
    for (let n = 0; n < rows.length; n++) this.#hooks.added(indices[n]!, (n === 0 ? root : rows[n]!).plan!.stores);
  }

  #spawnChildren(index: number, rows: Rows): number[] {
    const root = this.#storage.idOf(index);
    const indices = new Array<number>(rows.length);
    indices[0] = index;
    for (let n = 1; n < rows.length; n++) indices[n] = this.spawnNode(rows[n]!, indices[rows[n]!.node!.parent]!, root);
    return indices;
  }

  #link(indices: readonly number[], rows: Rows): void {
    let entities: Entity[] | undefined;
    for (let n = 0; n < rows.length; n++) {
      const { link } = rows[n]!.node!;
      if (link === undefined) continue;
      entities ??= indices.map((index) => this.#storage.idOf(index));
      for (const patch of link(entities)) this.#write(indices[n]!, patch);
    }
  }

  #addRow(index: number, template: RowTemplate): void {
    const storage = this.#storage;
    const plan = template.plan ?? template.bind(storage);
    const { columns, values } = plan;
    const { tick } = storage.changeTicks;
    const table = plan.archetype.tableWithRoom(1);
    const row = storage.place(index, table);
    for (let i = 0; i < columns.length; i++) table.columns[columns[i]!]!.add(row, values[i]!, tick);
    if (plan.sparseStores.length > 0) this.#addSparse(index, plan);
    this.origins.set(index, template);
  }

  #addRows(count: number, template: RowTemplate): Entity[] {
    const storage = this.#storage;
    const plan = template.plan ?? template.bind(storage);
    const spawned = new Array<Entity>(count);
    for (let done = 0; done < count; ) {
      const table = plan.archetype.tableWithRoom(count - done);
      const first = table.count;
      const rows = Math.min(count - done, table.capacity - first);
      storage.entities.allocateRows(table, rows, spawned, done);
      this.origins.setMany(table.indices, first, first + rows, template);
      for (const [i, position] of plan.columns.entries())
        table.columns[position]!.addMany(first, rows, plan.values[i]!, storage.changeTicks.tick);
      done += rows;
    }
    if (plan.sparseStores.length > 0) for (const entity of spawned) this.#addSparse(entity & INDEX, plan);
    return spawned;
  }

  #addSparse(index: number, { sparseStores, sparseValues }: RowPlan): void {
    for (let i = 0; i < sparseStores.length; i++)
      sparseStores[i]!.sparse!.add(index, sparseValues[i]!, this.#storage.changeTicks.tick);
  }

  #writeOverrides(index: number, plan: RowPlan, values: readonly Packed[]): void {
    const storage = this.#storage;
    const { tick } = storage.changeTicks;
    const { columns } = storage.tableOf(index);
    const row = storage.entities.places[index * 2 + 1]!;
    for (let i = 0; i < values.length; i++) {
      const position = plan.givenColumns[i]!;
      const store = plan.givenStores[i]!;
      if (position >= 0) columns[position]!.add(row, values[i]!, tick);
      else storage.columnOf(index, store)!.set(storage.rowOf(index, store), values[i]!, tick);
    }
    if (plan.parentAt >= 0) storage.hierarchy.attach(index, this.#mutator.parentIn(values[plan.parentAt]!));
  }

  #write(index: number, value: Packed): void {
    const storage = this.#storage;
    const store = storage.storeOf(value.type as Component);
    storage.columnOf(index, store)!.set(storage.rowOf(index, store), value, storage.changeTicks.tick);
  }

  #attach(index: number, parent: number, root: Entity): void {
    const { entities, hierarchy } = this.#storage;
    this.#storage.tableOf(index).columnOf[this.#childOfId]!.numbers[entities.places[index * 2 + 1]!] =
      entities.ids[parent]!;
    hierarchy.attach(index, parent);
    this.origins.setRoot(index, root);
  }

  #rowsWith(name: string, params: SpawnParams): Rows {
    const root = this.#byParams.get(name) ?? newTrie();
    const node = params.nodeIn(root);
    if (node.value !== undefined) return node.value;
    // A spawn that fails counts too, since it has added nodes.
    if (++this.#paramsMisses > MAX_CACHED_PARAMS) {
      this.#byParams.clear();
      this.#paramsMisses = 0;
    } else this.#byParams.set(name, root);
    node.value = this.#load(name, params);
    return node.value;
  }

  #load(name: string, params: SpawnParams | undefined): Rows {
    if (!this.source) {
      throw new SpawnwrightError(
        'unknown-prototype',
        `Cannot spawn "${name}": this world has been given no prototypes.`,
      );
    }
    const compiled = this.source.compile(name, params);
    return compiled.nodes.map((node) => new RowTemplate(compiled, node));
  }
}
