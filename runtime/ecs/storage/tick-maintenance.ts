// Keeps the records of change bounded in a game that runs for days.
import type { Resources } from '../resource.ts';
import type { Storage } from './storage.ts';

/** How many moments may be recorded beyond those still needed, before the rest are dropped. */
const SPARE_AUTHORS = 4000;

export class TickMaintenance {
  readonly #storage: Storage;
  readonly #resources: Resources;
  #sweepAt = SPARE_AUTHORS;

  constructor(storage: Storage, resources: Resources) {
    this.#storage = storage;
    this.#resources = resources;
  }

  run(): void {
    const { changeTicks } = this.#storage;
    const shift = changeTicks.rebase();
    if (shift > 0) {
      for (const table of this.#storage.allTables()) for (const column of table.columns) column.shiftTicks(shift);
      for (const { column } of this.#resources.held.values()) column?.shiftTicks(shift);
    }
    if (changeTicks.authors && changeTicks.authors.size > this.#sweepAt) this.#sweepAuthors(changeTicks.authors);
  }

  #sweepAuthors(authors: Map<number, string>): void {
    const inUse = new Set<number>();
    for (const { columns, count } of this.#storage.allTables()) {
      for (const { ticks } of columns) {
        for (let row = 0; row < count; row++)
          if (row === 0 || ticks[row * 2 + 1] !== ticks[row * 2 - 1]) inUse.add(ticks[row * 2 + 1]!);
      }
    }
    for (const moment of authors.keys())
      if (!inUse.has(moment - this.#storage.changeTicks.base)) authors.delete(moment);
    this.#sweepAt = authors.size * 2 + SPARE_AUTHORS;
  }
}
