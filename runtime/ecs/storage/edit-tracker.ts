// Change detection for edits that no setter sees, such as `bag.items.push(axe)`. A view hands out the real array or
// Map, since a proxy would break `structuredClone` and `postMessage`, so the value is compared with a snapshot instead.

import type { Leaf } from '../values/layout.ts';
import type { ChangeTicks } from './change-ticks.ts';
import { Snapshot } from './snapshot.ts';

/** Shared by the columns of one type. Until something asks for its changes, no snapshots are taken. */
export interface EditWatch {
  watchesEdits: boolean;
}

interface TrackedColumn {
  readonly refs: unknown[];
  readonly refStride: number;
  markChanged(row: number, tick: number): void;
}

/** Takes the place of a snapshot while the type is not watched. */
const HANDED_OUT = true;

/** Finds the in-place edits of one column. A value's snapshot is the element after it, and so moves with its row. */
export class EditTracker {
  readonly watch: EditWatch;
  /** False when no value of the column has been handed out, so that there is nothing to compare. */
  isActive = false;
  readonly #column: TrackedColumn;
  readonly #leaves: readonly Leaf[];
  #readAt = 0;
  /** The row at which the next search for edits through kept references starts. */
  #nextRow = 0;

  constructor(column: TrackedColumn, leaves: readonly Leaf[], watch: EditWatch) {
    this.#column = column;
    this.#leaves = leaves;
    this.watch = watch;
  }

  /** Called when a view gives code the value at this position of `refs`. It is compared until it is replaced. */
  handOut(position: number, { field }: Leaf, changeTicks: ChangeTicks): void {
    const { now } = changeTicks;
    if (now === changeTicks.readOnlyMoment) return;
    this.isActive = true;
    if (!this.watch.watchesEdits) {
      this.#column.refs[position + 1] = HANDED_OUT;
      return;
    }
    this.#snapshotAt(position, field).readAt = now;
    if (this.#readAt !== now) changeTicks.readColumns.push(this);
    this.#readAt = now;
  }

  /**
   * Marks the rows that were edited. It compares each value that was read since it was last compared. The others can only
   * be edited through a reference that code has kept, which is rare, so it compares up to `keptRows` rows of those, in turn.
   */
  detect(changeTicks: ChangeTicks, keptRows = Infinity): void {
    if (!this.isActive) return;
    const rows = this.#column.refs.length / this.#column.refStride;
    const first = this.#nextRow;
    let left = keptRows;
    this.isActive = false;
    for (let i = 0; i < rows; i++) {
      const row = (first + i) % rows;
      if (this.detectIn(row, changeTicks, left > 0) && --left === 0) this.#nextRow = row + 1;
    }
  }

  /** Returns true when a value of the row has been handed out. */
  detectIn(row: number, changeTicks: ChangeTicks, comparesKept = true): boolean {
    const column = this.#column;
    let isHandedOut = false;
    for (let i = 0; i < this.#leaves.length; i++) {
      const { offset, field } = this.#leaves[i]!;
      const position = row * column.refStride + offset;
      if (!column.refs[position + 1]) continue;
      this.isActive = isHandedOut = true;
      if (!this.watch.watchesEdits) continue;
      const snapshot = this.#snapshotAt(position, field);
      if (!comparesKept && snapshot.readAt === 0) continue;
      // The tick that read it may go on to edit it, so it is compared once more after that tick.
      if (snapshot.readAt < changeTicks.now) snapshot.readAt = 0;
      if (snapshot.update(field, column.refs[position])) column.markChanged(row, changeTicks.tick);
    }
    return isHandedOut;
  }

  #snapshotAt(position: number, field: Leaf['field']): Snapshot {
    const { refs } = this.#column;
    const known = refs[position + 1];
    if (known instanceof Snapshot) return known;
    const snapshot = new Snapshot();
    snapshot.update(field, refs[position]);
    refs[position + 1] = snapshot;
    return snapshot;
  }
}
