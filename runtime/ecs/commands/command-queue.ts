import type { Entity } from '../../reflect/fields/field.ts';
import type { RowTemplate } from '../spawn/row-template.ts';
import { grownCapacity, resized } from '../storage/typed-arrays.ts';
import type { Packed } from '../values/stored-type.ts';

type AnyCommand = (world: never) => void;

/** What reads a queue. The values of a spawn are valid only during the call. */
export interface QueueReader<Command> {
  command(command: Command): void;
  spawn(entity: Entity, root: RowTemplate, values: readonly Packed[]): void;
}

/**
 * A queue of commands. Spawns are by far the most common, so each is stored as its row template and raw numbers, and a
 * wave of enemies leaves no objects for the garbage collector.
 */
export class CommandQueue<Command extends AnyCommand> {
  readonly #items: (Command | RowTemplate)[] = [];
  readonly #refs: unknown[] = [];
  #numbers = new Float64Array(0);
  #used = 0;

  get isEmpty(): boolean {
    return this.#items.length === 0;
  }

  addCommand(command: Command): void {
    this.#items.push(command);
  }

  addSpawn(entity: Entity, root: RowTemplate, values: readonly Packed[]): void {
    this.#items.push(root);
    this.#addNumber(entity);
    for (let v = 0; v < values.length; v++) {
      const { fields, type, numbers, refs } = values[v]!;
      for (const { store, offset, size } of fields.leaves ?? type.layout.leaves) {
        if (store === 'refs') this.#refs.push(refs[offset]);
        else for (let i = 0; i < size; i++) this.#addNumber(numbers[offset + i]!);
      }
    }
  }

  /** Hands everything to the reader, which must neither throw nor add to this queue, and empties it. */
  drain(reader: QueueReader<Command>): void {
    let numberAt = 0;
    let refAt = 0;
    for (const item of this.#items) {
      if (typeof item === 'function') {
        reader.command(item);
        continue;
      }
      const entity = this.#numbers[numberAt++] as Entity;
      const values = item.spareValues();
      for (let v = 0; v < values.length; v++) {
        const { fields, type, numbers, refs } = values[v]!;
        for (const { store, offset, size } of fields.leaves ?? type.layout.leaves) {
          if (store === 'refs') refs[offset] = this.#refs[refAt++];
          else for (let i = 0; i < size; i++) numbers[offset + i] = this.#numbers[numberAt++]!;
        }
      }
      reader.spawn(entity, item, values);
    }
    this.#items.length = this.#refs.length = this.#used = 0;
  }

  #addNumber(value: number): void {
    if (this.#used === this.#numbers.length) this.#numbers = resized(this.#numbers, grownCapacity(this.#used, 64));
    this.#numbers[this.#used++] = value;
  }
}
