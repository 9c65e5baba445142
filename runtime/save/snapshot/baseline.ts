import { type Component, Name } from '../../ecs/component.ts';
import type { CompiledNode } from '../../ecs/spawn/compiled-prototype.ts';
import type { Packed } from '../../ecs/values/stored-type.ts';
import type { Entity } from '../../reflect/fields/field.ts';

export type ComponentValues = ReadonlyMap<Component, Packed>;

const EMPTY: ComponentValues = new Map();

/** Adds the defaults of a component's required components, where they are missing. */
export function addRequired(values: Map<Component, Packed>, type: Component): void {
  for (const required of type.requires) {
    if (!values.has(required)) values.set(required, required.defaults);
    addRequired(values, required);
  }
}

/** Computes the values that spawning gives an entity. A save holds only the differences from them. */
export class Baselines {
  readonly #cache = new Map<CompiledNode, ComponentValues>();

  /** `members` returns the instance's entities in node order, with 0 for despawned ones. */
  of(node: CompiledNode | undefined, members: () => readonly Entity[]): ComponentValues {
    if (!node) return EMPTY;
    const shared = this.#cache.get(node) ?? this.#add(node);
    if (!node.link) return shared;
    const values = new Map(shared);
    for (const patch of node.link(members()))
      values.set(patch.type as Component, values.get(patch.type as Component)!.patched(patch));
    return values;
  }

  #add(node: CompiledNode): ComponentValues {
    const values = new Map([Name(node.name) as Packed, ...node.values].map((each) => [each.type as Component, each]));
    for (const type of [...values.keys()]) addRequired(values, type);
    this.#cache.set(node, values);
    return values;
  }
}
