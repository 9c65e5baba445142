import { copyValue } from '../../reflect/serialize/values.ts';
import type { Leaf } from '../values/layout.ts';
import { unpack } from '../values/packing.ts';
import type { Packed, StoredType } from '../values/stored-type.ts';
import { EditTracker, type EditWatch } from './edit-tracker.ts';
import { resized } from './typed-arrays.ts';

/** The values of one type for the rows of a table. Growing replaces the arrays, so callers must not keep them. */
export class Column {
  readonly type: StoredType;
  readonly stride: number;
  readonly refStride: number;
  numbers = new Float64Array(0);
  refs: unknown[] = [null].slice(1);
  /** For each row, the tick when it was added and the tick when it last changed. */
  ticks = new Int32Array(0);
  /** No row has changed since this tick, which lets queries skip a whole table. */
  lastChanged = 0;
  /** Undefined for a type without fields that can be edited in place. */
  readonly edits: EditTracker | undefined;
  readonly #editable: readonly Leaf[];

  constructor(type: StoredType, watch: EditWatch) {
    this.type = type;
    this.stride = type.layout.stride;
    this.refStride = type.layout.refStride;
    this.#editable = type.layout.leaves.filter((leaf) => leaf.editable);
    this.edits = this.#editable.length > 0 ? new EditTracker(this, this.#editable, watch) : undefined;
  }

  grow(capacity: number): void {
    if (this.stride > 0) this.numbers = resized(this.numbers, capacity * this.stride);
    if (this.refStride > 0) this.refs.length = capacity * this.refStride;
    this.ticks = resized(this.ticks, capacity * 2);
  }

  /** Fills a new row. A patch holds the defaults in the fields that it does not set, so it will do as well. */
  add(row: number, value: Packed, tick: number): void {
    this.#writeAll(row, value);
    const ticks = this.ticks;
    ticks[row * 2] = tick;
    ticks[row * 2 + 1] = tick;
    this.lastChanged = tick;
  }

  /** Fills many new rows with one value. */
  addMany(first: number, count: number, value: Packed, tick: number): void {
    this.add(first, value, tick);
    const { numbers, refs, stride, refStride } = this;
    const start = first * stride;
    const total = count * stride;
    // The copied block doubles while it fits the CPU cache, and is then repeated over the rest.
    for (let done = stride, block = stride; done < total; done += block) {
      if (done <= 1024) block = done;
      numbers.copyWithin(start + done, start, start + Math.min(block, total - done));
    }
    this.ticks.fill(tick, first * 2, (first + count) * 2);
    if (refStride === 1) refs.fill(value.refs[0], first + 1, first + count);
    else for (let i = refStride; i < count * refStride; i++) refs[first * refStride + i] = value.refs[i % refStride];
    if (this.#editable.length > 0) for (let row = first + 1; row < first + count; row++) this.#unshare(row);
  }

  /** Writes the fields that the value sets over a row. */
  set(row: number, value: Packed, tick: number): void {
    const { leaves } = value.fields;
    if (leaves === undefined) this.#writeAll(row, value);
    else for (let i = 0; i < leaves.length; i++) this.#writeLeaf(row, leaves[i]!, value);
    this.markChanged(row, tick);
  }

  markChanged(row: number, tick: number): void {
    this.ticks[row * 2 + 1] = tick;
    this.lastChanged = tick;
  }

  /** A copy of a row's run-time value. */
  read(row: number): unknown {
    return unpack(this.type.layout.root, this.numbers, row * this.stride, this.refs, row * this.refStride);
  }

  /** Takes a row, with its ticks, from a column of the same type. */
  copyRow(row: number, source: Column, from: number): void {
    const { numbers, refs, ticks, stride, refStride } = this;
    for (let i = 0; i < stride; i++) numbers[row * stride + i] = source.numbers[from * stride + i]!;
    for (let i = 0; i < refStride; i++) refs[row * refStride + i] = source.refs[from * refStride + i];
    ticks[row * 2] = source.ticks[from * 2]!;
    const changed = source.ticks[from * 2 + 1]!;
    ticks[row * 2 + 1] = changed;
    if (changed > this.lastChanged) this.lastChanged = changed;
    if (source.edits?.isActive) this.edits!.isActive = true;
  }

  /** Swap-removes a row: the last row takes its place. */
  removeRow(row: number, last: number): void {
    const { numbers, refs, ticks, stride, refStride } = this;
    for (let to = row * refStride, from = last * refStride, end = to + refStride; to < end; ) {
      refs[to++] = refs[from];
      refs[from++] = null;
    }
    if (row === last) return;
    for (let to = row * stride, from = last * stride, end = to + stride; to < end; ) numbers[to++] = numbers[from++]!;
    ticks[row * 2] = ticks[last * 2]!;
    ticks[row * 2 + 1] = ticks[last * 2 + 1]!;
  }

  /** Follows `ChangeTicks.rebase`. */
  shiftTicks(shift: number): void {
    for (let i = 0; i < this.ticks.length; i++) this.ticks[i] = Math.max(1, this.ticks[i]! - shift);
    this.lastChanged = Math.max(1, this.lastChanged - shift);
  }

  #writeAll(row: number, value: Packed): void {
    const { stride, refStride } = this;
    if (stride > 0) {
      const { numbers } = this;
      const source = value.numbers;
      for (let i = 0, at = row * stride; i < stride; i++) numbers[at + i] = source[i]!;
    }
    if (refStride > 0) {
      for (let i = 0, at = row * refStride; i < refStride; i++) this.refs[at + i] = value.refs[i];
      if (this.#editable.length > 0) this.#unshare(row);
    }
  }

  #writeLeaf(row: number, { store, offset, size, editable, field }: Leaf, value: Packed): void {
    if (store === 'numbers') {
      for (let i = offset; i < offset + size; i++) this.numbers[row * this.stride + i] = value.numbers[i]!;
    } else {
      this.refs[row * this.refStride + offset] = editable ? copyValue(field, value.refs[offset]) : value.refs[offset];
      if (editable) this.refs[row * this.refStride + offset + 1] = null;
    }
  }

  #unshare(row: number): void {
    for (const { field, offset } of this.#editable) {
      const at = row * this.refStride + offset;
      this.refs[at] = copyValue(field, this.refs[at]);
    }
  }
}
