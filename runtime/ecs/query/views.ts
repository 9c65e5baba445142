// Views: objects whose fields are accessors onto a row. Each type and each nested part has its own prototype, so V8 can
// inline an access down to one array operation, without generated code.

import { describe } from '../../core/describe.ts';
import { SpawnwrightError } from '../../core/error.ts';
import { Stopwatch } from '../../core/stopwatch.ts';
import { Timer } from '../../core/timer.ts';
import type { ComponentLayout, LayoutNode, Leaf } from '../values/layout.ts';
import { unpack, visitInput, writeLeaf } from '../values/packing.ts';
import type { StoredType } from '../values/stored-type.ts';
import type { Cursor, Locator, RowPosition } from './cursor.ts';

// No field's name may start with `$`.
interface RowView<At> {
  readonly $at: At;
  readonly $parts: readonly object[];
}
type ViewClass<At> = new (at: At) => RowView<At>;
type Accessor<At> = PropertyDescriptor & ThisType<RowView<At>>;

/** What differs between views in a loop and views that follow an entity. */
interface Access<At> {
  position(at: At): RowPosition;
  /** Each kind has its own copy of this code, since V8 shares one inline cache between all closures of a function. */
  number(stride: number, offset: number, label: string): Accessor<At>;
  /** True when the views of parts are made once, rather than at each use. */
  readonly keepsParts: boolean;
  readonly classes: WeakMap<StoredType, ViewClass<At>>;
}

/** A typed array would store NaN for `undefined`, and the mistake would show far from where it was made. */
function toNumber(value: unknown, label: string): number {
  const number = Number(value);
  if (!Number.isNaN(number)) return number;
  throw new SpawnwrightError(
    'bad-value',
    `${label} must be a number, not ${value === undefined ? value : describe(value)}.`,
  );
}

const inLoop: Access<Cursor> = {
  position: (cursor) => cursor,
  number: (stride, offset, label) => ({
    get(): number {
      const at = this.$at;
      return at.numbers[at.row * stride + offset]!;
    },
    set(value: number): void {
      const { numbers, ticks, row, changeTicks, column } = this.$at;
      numbers[row * stride + offset] = typeof value === 'number' ? value : toNumber(value, label);
      ticks[row * 2 + 1] = changeTicks.tick;
      column.lastChanged = changeTicks.tick;
    },
  }),
  keepsParts: true,
  classes: new WeakMap(),
};

const following: Access<Locator> = {
  position: (locator) => locator.locate(),
  number: (stride, offset, label) => ({
    get(): number {
      const at = this.$at.locate();
      return at.numbers[at.row * stride + offset]!;
    },
    set(value: number): void {
      const { numbers, row, changeTicks, column } = this.$at.locate();
      numbers[row * stride + offset] = typeof value === 'number' ? value : toNumber(value, label);
      column.markChanged(row, changeTicks.tick);
    },
  }),
  keepsParts: false,
  classes: new WeakMap(),
};

/** A view of whichever row the cursor is on. */
export function cursorView(type: StoredType, cursor: Cursor): object {
  return new (classOf(type, inLoop))(cursor);
}

/** A view of wherever the locator finds its row. */
export function followingView(type: StoredType, locator: Locator): object {
  return new (classOf(type, following))(locator);
}

function classOf<At>(type: StoredType, access: Access<At>): ViewClass<At> {
  let view = access.classes.get(type);
  if (!view) {
    view = makeClass(type, type.layout.root, access);
    access.classes.set(type, view);
  }
  return view;
}

const NO_PARTS: readonly object[] = [];

function makeClass<At>(type: StoredType, node: LayoutNode, access: Access<At>): ViewClass<At> {
  const { layout, readOnly } = type;
  const refuse = (): never => {
    throw new SpawnwrightError('read-only', `${type.name} cannot be assigned to. ${readOnly}`);
  };
  const partClasses: ViewClass<At>[] = [];
  class View implements RowView<At> {
    declare readonly $at: At;
    declare readonly $parts: readonly object[];
    constructor(at: At) {
      this.$at = at;
      this.$parts = access.keepsParts ? partClasses.map((Part) => new Part(at)) : NO_PARTS;
    }
  }
  const define = (name: string | symbol, accessor: Accessor<At>): void => {
    const guard = readOnly !== undefined && accessor.set && { set: refuse };
    Object.defineProperty(View.prototype, name, { ...accessor, ...guard, configurable: true });
  };
  const defineField = (name: string, inner: LayoutNode): void => {
    if (!inner.inner && !inner.parts) {
      define(name, leafAccessor(layout, inner, access));
      return;
    }
    const Part = makeClass(type, inner, access);
    define(name, { ...partGetter(Part, partClasses.push(Part) - 1, access), ...setter(layout, inner, access) });
  };

  if (node.field.kind === 'timer') Object.setPrototypeOf(View.prototype, Timer.prototype);
  if (node.field.kind === 'stopwatch') Object.setPrototypeOf(View.prototype, Stopwatch.prototype);
  // Logging a view shows its values.
  const copy = function (this: RowView<At>): unknown {
    const { numbers, column, row } = access.position(this.$at);
    return unpack(node, numbers, row * layout.stride, column.refs, row * layout.refStride);
  };
  define('toJSON', { value: copy });
  define(Symbol.for('nodejs.util.inspect.custom'), { value: copy });

  if (node.inner) for (const [name, inner] of node.inner) defineField(name, inner);
  else if (node.parts)
    for (const [i, part] of node.parts.entries())
      define(part, access.number(layout.stride, node.offset + i, `${node.label}.${part}`));
  else defineField('value', node);
  return View;
}

function partGetter<At>(Part: ViewClass<At>, index: number, access: Access<At>): Accessor<At> {
  if (access.keepsParts) {
    return {
      get(): object {
        return this.$parts[index]!;
      },
    };
  }
  return {
    get(): object {
      return new Part(this.$at);
    },
  };
}

function leafAccessor<At>({ stride, refStride }: ComponentLayout, leaf: Leaf, access: Access<At>): Accessor<At> {
  const { offset, store, field, editable, label } = leaf;
  if (field.kind === 'number') return access.number(stride, offset, label);
  if (editable) {
    return {
      get(): unknown {
        const { column, row, changeTicks } = access.position(this.$at);
        const value = column.refs[row * refStride + offset];
        if (typeof value === 'object' && value !== null)
          column.edits!.handOut(row * refStride + offset, leaf, changeTicks);
        return value;
      },
      ...setter({ stride, refStride }, leaf, access),
    };
  }
  return {
    get(): unknown {
      const at = access.position(this.$at);
      if (store === 'refs') return at.column.refs[at.row * refStride + offset];
      const stored = at.numbers[at.row * stride + offset]!;
      return field.kind === 'boolean' ? stored !== 0 : stored || null;
    },
    ...setter({ stride, refStride }, leaf, access),
  };
}

function setter<At>(
  { stride, refStride }: Pick<ComponentLayout, 'stride' | 'refStride'>,
  node: LayoutNode,
  access: Access<At>,
): Accessor<At> {
  const write = ({ numbers, column, row, changeTicks }: RowPosition, leaf: Leaf, input: unknown): void => {
    writeLeaf(leaf, input, numbers, column.refs, row * (leaf.store === 'refs' ? refStride : stride));
    column.markChanged(row, changeTicks.tick);
  };
  return {
    set(input: unknown): void {
      const at = access.position(this.$at);
      if (node.inner) visitInput(node, input, { take: (leaf, part) => write(at, leaf, part) });
      else write(at, node, input);
    },
  };
}
