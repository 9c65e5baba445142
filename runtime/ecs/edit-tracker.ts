// Change detection for edits that no setter sees, such as `bag.items.push(axe)`. A view hands out the real array or
// Map, since a proxy would break `structuredClone` and `postMessage`, so the value is compared with a snapshot instead.
import type { Clock } from './clock.ts';
import type { Column } from './column.ts';
import type { Leaf } from './layout.ts';
import { Snapshot } from './snapshot.ts';

/** Shared by the columns of one type. Until something asks for its changes, no snapshots are taken. */
export interface EditWatch {
  watchesEdits: boolean;
}

/** Takes the place of a snapshot while the type is not watched. */
const HANDED_OUT = true;

/** Finds the in-place edits of one column. A value's snapshot lies in the reference after it, and so moves with its row. */
export class EditTracker {
  readonly watch: EditWatch;
  /** False when no value of the column has been handed out, so that there is nothing to compare. */
  isActive = false;
  readonly #column: Column;
  readonly #leaves: readonly Leaf[];
  #readAt = 0;

  constructor(column: Column, leaves: readonly Leaf[], watch: EditWatch) {
    this.#column = column;
    this.#leaves = leaves;
    this.watch = watch;
  }

  /** Called when a view gives code the value at this position of `refs`. It is compared until it is replaced. */
  handOut(position: number, { field }: Leaf, clock: Clock): void {
    if (clock.now === clock.readOnlyMoment) return;
    const { refs } = this.#column;
    this.isActive = true;
    if (!this.watch.watchesEdits) {
      refs[position + 1] = HANDED_OUT;
      return;
    }
    if (!(refs[position + 1] instanceof Snapshot)) this.#takeSnapshot(position, field);
    if (this.#readAt !== clock.now) clock.readColumns.push(this);
    this.#readAt = clock.now;
  }

  /** Marks each row that was edited since it was last compared. */
  detect(tick: number): void {
    if (!this.isActive) return;
    const { refs, refStride } = this.#column;
    this.isActive = false;
    for (let row = 0; row * refStride < refs.length; row++) this.detectIn(row, tick);
  }

  detectIn(row: number, tick: number): void {
    const column = this.#column;
    for (let i = 0; i < this.#leaves.length; i++) {
      const { offset, field } = this.#leaves[i]!;
      const position = row * column.refStride + offset;
      const snapshot = column.refs[position + 1];
      if (!snapshot) continue;
      this.isActive = true;
      if (snapshot instanceof Snapshot) {
        if (snapshot.update(field, column.refs[position])) column.markChanged(row, tick);
      } else if (this.watch.watchesEdits) this.#takeSnapshot(position, field);
    }
  }

  #takeSnapshot(position: number, field: Leaf['field']): void {
    const { refs } = this.#column;
    const snapshot = new Snapshot();
    snapshot.update(field, refs[position]);
    refs[position + 1] = snapshot;
  }
}
