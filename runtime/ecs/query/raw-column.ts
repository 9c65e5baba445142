import { SpawnwrightError } from '../../core/error.ts';
import type { Stopwatch } from '../../core/stopwatch.ts';
import { suggest } from '../../core/suggest.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import type { Component } from '../component.ts';
import type { ChangeTicks } from '../storage/change-ticks.ts';
import type { Column } from '../storage/column.ts';
import type { Term } from './query-definition.ts';

/** The raw memory of one component in one table. It is valid only inside the `columns` callback. */
export interface RawColumn {
  /** A row's numbers start at `row * stride`; `offsetOf` says which is which. */
  readonly numbers: Float64Array;
  /** How many numbers each row has. */
  readonly stride: number;
  /** Writing to `numbers` bypasses change detection. Call this for a row, or with no argument for all of them. */
  markChanged(row?: number): void;
}

/** The table (a chunk of an archetype) that raw columns belong to. */
export interface RawTable {
  /** How many rows it has. */
  readonly count: number;
  /** Returns the entity in a row. */
  entityAt(row: number): Entity;
  /** Whether a row passes the query's `added` and `changed` filters. Tables in which none can are skipped. */
  passes(row: number): boolean;
}

/** What `Query.columns` gives for its terms, in order. */
export type RawColumns<Terms extends readonly Term[]> = {
  -readonly [I in keyof Terms]: Terms[I] extends Component ? RawColumn : RawColumn | undefined;
};

export function rawColumn(column: Column, count: number, changeTicks: ChangeTicks): RawColumn {
  return {
    numbers: column.numbers,
    stride: column.stride,
    markChanged(row) {
      if (row !== undefined) column.markChanged(row, changeTicks.tick);
      else for (let each = 0; each < count; each++) column.markChanged(each, changeTicks.tick);
    },
  };
}

/** The paths of the numbers in a value. Those of a timer are not public, so any will do. */
type NumberPaths<V> = V extends Stopwatch
  ? string
  : V extends number | boolean
    ? 'value'
    : {
        [K in keyof V & string]: V[K] extends number | boolean | null
          ? K
          : V[K] extends string | readonly unknown[] | ReadonlyMap<unknown, unknown>
            ? never
            : K | `${K}.${NumberPaths<V[K]>}`;
      }[keyof V & string];

/** A path that is known only at run time, or of a type that is, is checked then. */
type CheckedPath<V, Path extends string> = unknown extends V
  ? Path
  : Record<never, never> extends Record<Path, true>
    ? Path
    : [Path] extends [NumberPaths<NonNullable<V>> | 'value']
      ? Path
      : NumberPaths<NonNullable<V>>;

/** Returns the offset of a number in a row of a raw column: `offsetOf(Transform, 'translation.y')`. */
export function offsetOf<V, Path extends string>(type: Component<V>, path: CheckedPath<V, Path>): number;
/** Returns the offset of a field in a row of a raw column, for code that is generic in the component. */
export function offsetOf<V>(type: Component<V>, path: keyof V & string): number;
export function offsetOf(type: Component, path: string): number {
  const offsets = new Map<string, number>();
  for (const { label, store, offset, parts } of type.layout.leaves) {
    if (store !== 'numbers') continue;
    const name = label.slice(type.name.length + 1);
    offsets.set(name || 'value', offset);
    for (const [i, part] of parts?.entries() ?? []) offsets.set(name ? `${name}.${part}` : part, offset + i);
  }
  const offset = offsets.get(path);
  if (offset !== undefined) return offset;
  throw new SpawnwrightError(
    'unknown-field',
    `${type.name} has no number at "${path}".${suggest(path, offsets.keys())}`,
  );
}
