// Finds what each instance of a save is spawned from: its prototype, with the parameters that still fit.

import type { PlainMap } from '../../core/plain.ts';
import { SpawnParams } from '../../ecs/spawn/params.ts';
import type { Rows } from '../../ecs/spawn/row-template.ts';
import type { World } from '../../ecs/world.ts';
import { Prototypes } from '../../prototypes/prototypes.ts';
import { dynamicFileOf, findRows } from '../levels/levels.ts';
import type { SaveData } from './save-data.ts';

export class SavedPrototypes {
  /** Why some saved parameters are not used. */
  readonly warnings = new Set<string>();
  readonly #world: World;
  readonly #data: SaveData;
  /** The world's own cache is bounded, and each instance must get the same rows every time that it asks. */
  readonly #withParams = new Map<string, Rows>();

  constructor(world: World, data: SaveData) {
    this.#world = world;
    this.#data = data;
  }

  /** Returns the rows of `level`, `dynamic` or a numbered instance, or undefined if the game lacks its prototype. */
  rowsOf(owner: string): Rows | undefined {
    const { level, entities } = this.#data;
    if (owner === 'dynamic') {
      const rows = this.rowsOf('level');
      return rows && dynamicFileOf(this.#world, rows);
    }
    const { prototype, params } = entities[owner] ?? {};
    const name = owner === 'level' ? level : prototype;
    if (typeof name !== 'string') return undefined;
    const plain = findRows(this.#world, name);
    return plain && params ? this.#rowsWith(name, params) : plain;
  }

  #rowsWith(name: string, values: PlainMap): Rows {
    const key = JSON.stringify([name, values]);
    if (!this.#withParams.has(key)) {
      const prototypes = this.#world.getResource(Prototypes);
      const usable = prototypes.usableParams(name, new SpawnParams(values), (why) => this.warnings.add(why));
      this.#withParams.set(key, this.#world.access.rowsFor(name, usable));
    }
    return this.#withParams.get(key)!;
  }
}
