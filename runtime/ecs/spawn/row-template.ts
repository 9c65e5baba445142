import { ChildOf, type Component, Name } from '../component.ts';
import type { Archetype } from '../storage/archetype.ts';
import type { ComponentStore } from '../storage/component-store.ts';
import type { Storage } from '../storage/storage.ts';
import { type FieldSet, Packed } from '../values/stored-type.ts';
import type { CompiledNode, CompiledPrototype } from './compiled-prototype.ts';

/** A row template bound to its archetype: all that spawning has left to do is copy. */
export interface RowPlan {
  readonly archetype: Archetype;
  /** Every component that the entity will have. */
  readonly stores: readonly ComponentStore[];
  /** The positions of the columns that the template fills, and beside each its value. */
  readonly columns: readonly number[];
  readonly values: readonly Packed[];
  /** The sparse components, and beside each its value. */
  readonly sparseStores: readonly ComponentStore[];
  readonly sparseValues: readonly Packed[];
  /** For each value that the caller gives: its store, and the position of its column if nothing else fills that, or -1. */
  readonly givenStores: readonly ComponentStore[];
  readonly givenColumns: readonly number[];
  /** Which given value is the `ChildOf`, or -1. */
  readonly parentAt: number;
}

/**
 * One node of a compiled prototype, with the fields that the caller of `spawn` overrides. Entities spawned alike share
 * one, and each records its own, so live reload knows where it came from and which fields to leave alone.
 */
export class RowTemplate {
  /** Both undefined for an entity spawned from code alone. */
  readonly compiled: CompiledPrototype | undefined;
  readonly node: CompiledNode | undefined;
  readonly given: readonly FieldSet[];
  plan: RowPlan | undefined;
  #spareValues: readonly Packed[] | undefined;
  readonly #variants = new Map<FieldSet, RowTemplate>();

  constructor(
    compiled: CompiledPrototype | undefined,
    node: CompiledNode | undefined,
    given: readonly FieldSet[] = [],
  ) {
    this.compiled = compiled;
    this.node = node;
    this.given = given;
  }

  /** Returns the variant that has one more override. */
  with(fields: FieldSet): RowTemplate {
    let variant = this.#variants.get(fields);
    if (variant === undefined) {
      variant = new RowTemplate(this.compiled, this.node, [...this.given, fields]);
      this.#variants.set(fields, variant);
    }
    return variant;
  }

  /**
   * Returns a scratch value for each of `given`. They are the same objects each time, so overwrite their set fields.
   */
  spareValues(): readonly Packed[] {
    this.#spareValues ??= this.given.map(
      (fields) => new Packed(fields, fields.type.defaults.numbers.slice(), fields.type.defaults.refs.slice()),
    );
    return this.#spareValues;
  }

  /** Computes the plan. It runs on first use. */
  bind(storage: Storage): RowPlan {
    const storeOf = ({ type }: FieldSet | Packed): ComponentStore => storage.storeOf(type as Component);
    const own = new Map<ComponentStore, Packed>();
    if (this.node) own.set(storage.storeOf(Name), Name(this.node.name) as Packed);
    if (this.node && this.node.parent >= 0) own.set(storage.storeOf(ChildOf), ChildOf.defaults);
    for (const value of this.node?.values ?? []) own.set(storeOf(value), value);

    const givenStores = this.given.map(storeOf);
    const stores = [...new Set([...own.keys(), ...givenStores].flatMap((store) => store.closure))];
    const archetype = storage.archetypeFor(stores);
    const givenColumns = givenStores.map((store, i) => {
      const fillsColumn =
        givenStores.indexOf(store) === i && !(own.has(store) && (this.given[i]!.leaves || this.node?.link));
      return fillsColumn ? archetype.stores.indexOf(store) : -1;
    });
    const startOf = (store: ComponentStore): Packed => own.get(store) ?? store.type.defaults;
    const filled = archetype.stores.filter((_, position) => !givenColumns.includes(position));
    const sparseStores = stores.filter((store) => store.sparse);
    this.plan = {
      archetype,
      stores,
      columns: filled.map((store) => archetype.stores.indexOf(store)),
      values: filled.map(startOf),
      sparseStores,
      sparseValues: sparseStores.map(startOf),
      givenStores,
      givenColumns,
      parentAt: givenStores.lastIndexOf(storage.storeOf(ChildOf)),
    };
    return this.plan;
  }
}

/** The row templates of a prototype, in the order of its nodes. */
export type Rows = readonly RowTemplate[];
