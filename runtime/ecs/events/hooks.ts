import { messageOf, SpawnwrightError } from '../../core/error.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import type { ComponentStore } from '../storage/component-store.ts';
import type { Storage } from '../storage/storage.ts';

type HookKind = 'onAdd' | 'onRemove';

/** Calls the `onAdd` and `onRemove` hooks, and applies their commands once the change is complete. */
export class Hooks {
  /** While a count is zero, changes skip the hooks altogether. */
  addListeners = 0;
  removeListeners = 0;
  readonly #storage: Storage;
  readonly #applyCommands: () => void;
  readonly #errors: unknown[] = [];
  /** Listeners removed during a hook. They stay counted until `settle`, or the caller would skip it. */
  readonly #stopped: ('addListeners' | 'removeListeners')[] = [];
  #calling = false;
  #openBatches = 0;

  constructor(storage: Storage, applyCommands: () => void) {
    this.#storage = storage;
    this.#applyCommands = applyCommands;
  }

  /** Returns the function that stops the listener. */
  listen(store: ComponentStore, kind: HookKind, listener: (entity: Entity) => void): () => void {
    const counter = kind === 'onAdd' ? 'addListeners' : 'removeListeners';
    store[kind] = [...store[kind], listener];
    this[counter]++;
    return () => {
      if (!store[kind].includes(listener)) return;
      if (this.#calling) this.#stopped.push(counter);
      else this[counter]--;
      store[kind] = store[kind].filter((other) => other !== listener);
    };
  }

  added(index: number, stores: readonly ComponentStore[]): void {
    for (let i = 0; i < stores.length; i++) if (stores[i]!.onAdd.length > 0) this.#call(stores[i]!, 'onAdd', index);
  }

  removing(index: number, stores: readonly ComponentStore[]): void {
    for (let i = 0; i < stores.length; i++)
      if (stores[i]!.onRemove.length > 0) this.#call(stores[i]!, 'onRemove', index);
  }

  /** Makes several changes, and settles once at the end. */
  batch(change: () => void): void {
    this.#openBatches++;
    try {
      change();
    } finally {
      this.#openBatches--;
    }
    this.settle();
  }

  /** Ends a change: applies the listeners' commands, then throws what the first of them threw. */
  settle(): void {
    if (this.#calling || this.#openBatches > 0) return;
    while (this.#stopped.length > 0) this[this.#stopped.pop()!]--;
    const errors = this.#errors.length > 0 ? this.#errors.splice(0) : undefined;
    if (this.#storage.locks === 0) this.#applyCommands();
    if (errors) throw errors[0];
  }

  /** A listener that throws must not leave a change half made, so its error waits for `settle`. */
  #call(store: ComponentStore, kind: HookKind, index: number): void {
    const storage = this.#storage;
    const entity = storage.idOf(index);
    storage.locks++;
    this.#calling = true;
    for (const listener of store[kind]) {
      try {
        listener(entity);
      } catch (error) {
        const code = error instanceof SpawnwrightError ? error.code : 'hook-failed';
        const message = `An ${kind} hook of ${store.type.name} failed on ${storage.describe(entity)}: ${messageOf(error)}`;
        this.#errors.push(new SpawnwrightError(code, message, { cause: error }));
      }
    }
    this.#calling = false;
    storage.locks--;
  }
}
