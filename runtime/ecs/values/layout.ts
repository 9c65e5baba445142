// The memory layout of a type: its numbers side by side in one Float64Array, and its other fields in one plain array.

import { STOPWATCH_SLOTS } from '../../core/stopwatch.ts';
import { TIMER_SLOTS } from '../../core/timer.ts';
import { AXES } from '../../math/vectors.ts';
import { containsKind, type Field, type FieldOf } from '../../reflect/fields/field.ts';
import { CHANNELS } from '../../reflect/serialize/read-leaves.ts';

/** A field that is set as a whole: anything but a struct. */
export interface Leaf {
  readonly inner: undefined;
  readonly field: Field;
  /** Such as `Transform.translation`. */
  readonly label: string;
  readonly store: 'numbers' | 'refs';
  readonly offset: number;
  /** How many array elements it takes. */
  readonly size: number;
  /** The names of its numbers, when it has several. */
  readonly parts: readonly string[] | undefined;
  /** True when the value is mutable, so that each entity needs its own copy, and a second element for its snapshot. */
  readonly editable: boolean;
}

/** A struct, whose fields are laid out one after another. */
export interface Branch {
  readonly inner: ReadonlyMap<string, LayoutNode>;
  readonly field: FieldOf<'struct'>;
  readonly label: string;
}

export type LayoutNode = Leaf | Branch;

export class ComponentLayout {
  readonly root: LayoutNode;
  readonly leaves: Leaf[] = [];
  /** Numbers in a row. */
  stride = 0;
  /** Other values in a row. */
  refStride = 0;

  constructor(field: Field, name: string) {
    this.root = this.#layOut(field, name);
  }

  #layOut(field: Field, label: string): LayoutNode {
    if (field.kind === 'struct') {
      // A struct's own default wins over those of its fields.
      const initial = field.initial as Record<string, unknown>;
      const place = ([name, inner]: [string, Field]): [string, LayoutNode] => [
        name,
        this.#layOut({ ...inner, initial: initial[name] }, `${label}.${name}`),
      ];
      return { inner: new Map([...field.fields].map(place)), field, label };
    }
    const parts = partsOf(field);
    const isNumeric = parts !== undefined || ['number', 'boolean', 'entity'].includes(field.kind);
    const size = parts?.length ?? 1;
    const offset = isNumeric ? this.stride : this.refStride;
    const editable = !isNumeric && isEditable(field);
    if (isNumeric) this.stride += size;
    else this.refStride += editable ? 2 : 1;
    const leaf: Leaf = {
      inner: undefined,
      field,
      label,
      store: isNumeric ? 'numbers' : 'refs',
      offset,
      size,
      parts,
      editable,
    };
    this.leaves.push(leaf);
    return leaf;
  }
}

function partsOf(field: Field): readonly string[] | undefined {
  if (field.kind === 'vector') return AXES.slice(0, field.size);
  if (field.kind === 'quat') return AXES;
  if (field.kind === 'color') return CHANNELS;
  if (field.kind === 'timer') return TIMER_SLOTS;
  return field.kind === 'stopwatch' ? STOPWATCH_SLOTS : undefined;
}

function isEditable(field: Field): boolean {
  if (field.kind === 'option')
    return field.item.kind === 'struct' || partsOf(field.item) !== undefined || isEditable(field.item);
  return containsKind(field, ['list', 'map', 'tuple', 'data', 'timer', 'stopwatch']);
}
