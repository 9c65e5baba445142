// What components and resources have in common: a layout, and values packed for it.
import type { Shape } from '../../reflect/fields/field.ts';
import { namedType } from '../../reflect/registry/declare-type.ts';
import type { NamedType, TypeOptions } from '../../reflect/registry/named-type.ts';
import { ComponentLayout, type LayoutNode, type Leaf } from './layout.ts';
import { type LeafSink, packLeaf, unpack, visitInput, writeLeaf } from './packing.ts';

declare const inferred: unique symbol;

export type Role = 'component' | 'resource';

/** A component or resource, packed and ready to insert. Make one by calling its type. It can be used many times. */
export interface StoredValue<R extends Role = Role> {
  readonly type: StoredType<R>;
}

/** A declared component or resource. */
export interface StoredType<R extends Role = Role, Value = unknown, Input = never, View = unknown> extends NamedType {
  readonly role: R;
  /** Makes a whole value: fields left out take their defaults. It replaces what a prototype or the entity had. */
  (input?: Input): StoredValue<R>;
  /** Makes a partial value: the other fields keep what the prototype or the entity had. */
  patch(input: Input): StoredValue<R>;
  readonly [inferred]?: { value: Value; view: View };
  /** @internal */
  readonly layout: ComponentLayout;
  /** @internal */
  readonly defaults: Packed;
  /** @internal Present when its views are read-only: the advice for the error message. */
  readonly readOnly?: string;
}

/** The live view of a component or resource, as `get` and queries return it. Writing to it writes to the world. */
export type View<T extends StoredType> = NonNullable<T[typeof inferred]>['view'];

/** A copy of a component's or resource's data, as `read` returns it. */
export type Value<T extends StoredType> = NonNullable<T[typeof inferred]>['value'];

/** The fields that a value sets. Equal sets are interned, so they can be map keys and cost an entity nothing. */
export class FieldSet {
  readonly type: StoredType;
  /** Undefined for a whole value. */
  readonly leaves: readonly Leaf[] | undefined;
  readonly #next = new Map<Leaf, FieldSet>();

  constructor(type: StoredType, leaves: readonly Leaf[] | undefined) {
    this.type = type;
    this.leaves = leaves;
  }

  has(leaf: Leaf): boolean {
    return this.leaves === undefined || this.leaves.includes(leaf);
  }

  with(leaf: Leaf): FieldSet {
    if (this.leaves === undefined) return this;
    let next = this.#next.get(leaf);
    if (next === undefined) {
      next = new FieldSet(this.type, [...this.leaves, leaf]);
      this.#next.set(leaf, next);
    }
    return next;
  }
}

/** A value in its storage layout. It is validated when it is made, so an error is thrown where it was written. */
export class Packed implements StoredValue, LeafSink {
  readonly type: StoredType;
  fields: FieldSet;
  readonly numbers: number[];
  readonly refs: unknown[];

  constructor(fields: FieldSet, numbers: number[], refs: unknown[]) {
    this.type = fields.type;
    this.fields = fields;
    this.numbers = numbers;
    this.refs = refs;
  }

  take(leaf: Leaf, input: unknown): void {
    writeLeaf(leaf, input, this.numbers, this.refs, 0);
    this.fields = this.fields.with(leaf);
  }

  /** The same numbers and references, setting only these leaves. */
  only(leaves: readonly Leaf[]): Packed {
    const none = (this.type.patch(undefined as never) as Packed).fields;
    return new Packed(
      leaves.reduce((set, leaf) => set.with(leaf), none),
      this.numbers,
      this.refs,
    );
  }

  /** A copy with the fields of a patch written over it. */
  patched(patch: Packed): Packed {
    const copy = new Packed(this.fields, this.numbers.slice(), this.refs.slice());
    for (const leaf of patch.fields.leaves ?? this.type.layout.leaves)
      packLeaf(leaf, patch.unpack(leaf), copy.numbers, copy.refs, 0);
    return copy;
  }

  unpack(node: LayoutNode = this.type.layout.root): unknown {
    return unpack(node, this.numbers, 0, this.refs, 0);
  }
}

/** Packs a complete run-time value that is known to fit, without checking or copying it. */
export function packValue(type: StoredType, value: unknown): Packed {
  const { fields, numbers, refs } = type.defaults;
  const packed = new Packed(fields, numbers.slice(), refs.slice());
  visitInput(type.layout.root, value, { take: (leaf, part) => packLeaf(leaf, part, packed.numbers, packed.refs, 0) });
  return packed;
}

/** Declares a type that is called to make values. `extras` become properties of it. */
export function storedType(
  role: Role,
  name: string,
  shape: Shape,
  options: TypeOptions,
  extras: object = {},
): StoredType {
  const described = namedType(role, name, shape, options);
  const layout = new ComponentLayout(described.field, described.name);
  // Starting from fractions makes V8 store every such array as doubles, so the code that copies them stays monomorphic.
  const numbers = Array.from({ length: layout.stride + 1 }, () => 0.5).slice(1);
  const refs: unknown[] = Array.from({ length: layout.refStride + 1 }, () => null).slice(1);
  for (const leaf of layout.leaves) packLeaf(leaf, leaf.field.initial, numbers, refs, 0);

  const pack = (fields: FieldSet, input: unknown): Packed => {
    const packed = new Packed(fields, numbers.slice(), refs.length === 0 ? refs : refs.slice());
    if (input !== undefined) visitInput(layout.root, input, packed);
    return packed;
  };
  const type = ((input?: unknown) => (input === undefined ? defaults : pack(all, input))) as unknown as StoredType;
  const all = new FieldSet(type, undefined);
  const none = new FieldSet(type, []);
  const defaults = new Packed(all, numbers, refs);
  const patch = (input: unknown): Packed => pack(none, input);
  return Object.defineProperties(
    type,
    Object.getOwnPropertyDescriptors({ ...described, ...extras, layout, defaults, patch }),
  );
}
