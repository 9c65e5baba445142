import { SpawnwrightError } from '../../core/error.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import { ChildOf, type Component } from '../component.ts';
import type { Hooks } from '../events/hooks.ts';
import type { ComponentStore } from '../storage/component-store.ts';
import { INDEX } from '../storage/entities.ts';
import type { Storage } from '../storage/storage.ts';
import type { Packed } from '../values/stored-type.ts';

/**
 * Makes structural changes to live entities. Each is validated before any of it is made; the caller settles the hooks.
 */
export class EntityMutator {
  readonly #storage: Storage;
  readonly #hooks: Hooks;
  readonly #childOf: ComponentStore;

  constructor(storage: Storage, hooks: Hooks) {
    this.#storage = storage;
    this.#hooks = hooks;
    this.#childOf = storage.storeOf(ChildOf);
  }

  /** The index of the parent that a `ChildOf` value names. */
  parentIn(value: Packed): number {
    const parent = value.numbers[0] as Entity;
    if (parent === 0) throw new SpawnwrightError('bad-value', 'ChildOf needs the parent, as in ChildOf(entity).');
    if (!this.#storage.entities.isAlive(parent)) throw this.#storage.staleError('attach a child to', parent);
    return parent & INDEX;
  }

  /** The fast path for a sparse component without requirements or hooks. Returns false when it does not apply. */
  insertSparse(index: number, value: Packed): boolean {
    const storage = this.#storage;
    const { sparse, closure, onAdd } = storage.storeOf(value.type as Component);
    if (sparse === undefined || closure.length > 1 || onAdd.length > 0 || storage.locks > 0 || sparse.rowOf(index) >= 0)
      return false;
    sparse.add(index, value, storage.changeTicks.tick);
    return true;
  }

  insert(index: number, values: readonly Packed[]): void {
    const storage = this.#storage;
    const from = storage.tableOf(index);
    let to = from.archetype!;
    let parent = 0;
    let gains = false;
    for (let i = 0; i < values.length; i++) {
      const store = storage.storeOf(values[i]!.type as Component);
      if (store === this.#childOf) parent = this.#newParent(index, values[i]!);
      if (storage.columnOf(index, store) !== undefined) continue;
      if (storage.locks > 0)
        throw storage.lockedError(`add ${store.type.name} to ${storage.describe(storage.idOf(index))}`);
      to = storage.archetypeWith(to, store);
      gains = true;
    }
    const before = gains && this.#hooks.addListeners > 0 ? storage.storesOn(index) : undefined;

    const { tick } = storage.changeTicks;
    if (to !== from.archetype) storage.move(index, from, to);
    for (let i = 0; i < values.length; i++) {
      const store = storage.storeOf(values[i]!.type as Component);
      const isNew = store.sparse ? store.sparse.rowOf(index) < 0 : from.columnOf[store.id] === undefined;
      if (isNew && store.sparse) store.sparse.add(index, values[i]!, tick);
      else storage.columnOf(index, store)!.set(storage.rowOf(index, store), values[i]!, tick);
      if (isNew && store.closure.length > 1) this.#addRequiredSparse(index, store);
    }
    if (parent !== 0 && parent !== storage.hierarchy.parentOf(index)) {
      storage.hierarchy.detach(index);
      storage.hierarchy.attach(index, parent);
    }
    if (before)
      this.#hooks.added(
        index,
        storage.storesOn(index).filter((store) => !before.includes(store)),
      );
  }

  remove(index: number, store: ComponentStore): void {
    const storage = this.#storage;
    if (storage.columnOf(index, store) === undefined) return;
    if (storage.locks > 0)
      throw storage.lockedError(`remove ${store.type.name} from ${storage.describe(storage.idOf(index))}`);
    if (store.onRemove.length > 0) this.#hooks.removing(index, [store]);
    if (store.sparse) {
      store.sparse.remove(index);
      return;
    }
    const from = storage.tableOf(index);
    storage.move(index, from, storage.archetypeWithout(from.archetype!, store));
    if (store === this.#childOf) storage.hierarchy.detach(index);
  }

  /** Despawns an entity with all below it. Hooks see the tree still whole. */
  despawn(index: number): void {
    const storage = this.#storage;
    if (storage.locks > 0) throw storage.lockedError(`despawn ${storage.describe(storage.idOf(index))}`);
    if (storage.hierarchy.firstChildOf(index) === 0) {
      if (this.#hooks.removeListeners > 0) this.#announceDespawn(index);
      storage.erase(index);
      return;
    }
    const tree = storage.hierarchy.treeOf(index).reverse();
    if (this.#hooks.removeListeners > 0) for (const member of tree) this.#announceDespawn(member);
    for (const member of tree) storage.erase(member);
  }

  #announceDespawn(index: number): void {
    const storage = this.#storage;
    this.#hooks.removing(
      index,
      storage.sparseStores.length > 0 ? storage.storesOn(index) : storage.tableOf(index).stores,
    );
  }

  #addRequiredSparse(index: number, store: ComponentStore): void {
    for (const { sparse, type } of store.closure) {
      if (sparse && sparse.rowOf(index) < 0) sparse.add(index, type.defaults, this.#storage.changeTicks.tick);
    }
  }

  #newParent(index: number, value: Packed): number {
    const storage = this.#storage;
    const parent = this.parentIn(value);
    if (storage.locks > 0 && parent !== storage.hierarchy.parentOf(index))
      throw storage.lockedError(`give ${storage.describe(storage.idOf(index))} a parent`);
    if (!storage.hierarchy.isWithin(parent, index)) return parent;
    const [child, ancestor] = [index, parent].map((member) => storage.describe(storage.idOf(member)));
    throw new SpawnwrightError(
      'hierarchy-cycle',
      `Cannot make ${child} a child of ${ancestor}: it would be its own ancestor.`,
    );
  }
}
