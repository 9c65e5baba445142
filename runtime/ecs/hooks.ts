import type { Entity } from '../reflect/field.ts';
import type { Commands } from './commands.ts';
import type { Storage } from './storage.ts';
import type { Store } from './store.ts';

/** Tells listeners of added and removed components, and applies the commands they give once the change is complete. */
export class Hooks {
  /** While zero, changes can skip all of this. */
  addListeners = 0;
  removeListeners = 0;
  readonly #storage: Storage;
  readonly #commands: Commands;
  readonly #errors: unknown[] = [];

  constructor(storage: Storage, commands: Commands) {
    this.#storage = storage;
    this.#commands = commands;
  }

  /** Returns the function that stops the listener. */
  listen(store: Store, moment: 'onAdd' | 'onRemove', listener: (entity: Entity) => void): () => void {
    const counter = moment === 'onAdd' ? 'addListeners' : 'removeListeners';
    store[moment] = [...store[moment], listener];
    this[counter]++;
    return () => {
      if (store[moment].includes(listener)) this[counter]--;
      store[moment] = store[moment].filter((other) => other !== listener);
    };
  }

  added(index: number, stores: readonly Store[]): void {
    for (let i = 0; i < stores.length; i++) if (stores[i]!.onAdd.length > 0) this.#call(stores[i]!.onAdd, index);
  }

  removing(index: number, stores: readonly Store[]): void {
    for (let i = 0; i < stores.length; i++) if (stores[i]!.onRemove.length > 0) this.#call(stores[i]!.onRemove, index);
  }

  /** Ends a change: applies the listeners' commands, then throws what the first of them threw. */
  settle(): void {
    const errors = this.#errors.length > 0 ? this.#errors.splice(0) : undefined;
    if (this.#storage.locks === 0) this.#commands.apply();
    if (errors) throw errors[0];
  }

  /** A listener that throws must not leave a change half made, so its error waits for `settle`. */
  #call(listeners: readonly ((entity: Entity) => void)[], index: number): void {
    const entity = this.#storage.idOf(index);
    this.#storage.locks++;
    for (const listener of listeners) {
      try {
        listener(entity);
      } catch (error) {
        this.#errors.push(error);
      }
    }
    this.#storage.locks--;
  }
}
