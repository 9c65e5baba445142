// Finds the files that live entities name.

import { splitReference } from '../../assets/paths.ts';
import { ancestorsOf } from '../../ecs/ancestors.ts';
import type { Component } from '../../ecs/component.ts';
import { Name } from '../../ecs/component.ts';
import type { Leaf } from '../../ecs/values/layout.ts';
import type { StoredType } from '../../ecs/values/stored-type.ts';
import type { World } from '../../ecs/world.ts';
import { containsKind, type Entity } from '../../reflect/fields/field.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';
import { toPlain } from '../../reflect/serialize/values.ts';
import { NeedsAssets } from '../compile/preload.ts';
import { mapReferences } from '../compile/references.ts';
import { SetsResources } from '../scoped-resources.ts';

/** Reads the asset fields of entities. It runs for every new instance, so one without asset fields costs one lookup. */
export class NeededFiles {
  readonly #world: World;
  readonly #registry: TypeRegistry;
  readonly #leaves = new Map<StoredType, readonly Leaf[]>();
  /** Lists those of an entity's components that can name a file. */
  readonly #componentsWithAssets: (entity: Entity) => readonly Component[];

  constructor(world: World, registry: TypeRegistry) {
    this.#world = world;
    this.#registry = registry;
    this.#componentsWithAssets = world.access.componentFilter(
      (type) => type === SetsResources || this.#leavesOf(type).length > 0 || registry.withData(NeedsAssets).has(type),
    );
  }

  /** A fast test. False if `under` would find nothing, as for most entities that are spawned in bulk. */
  mayHaveAny(entity: Entity): boolean {
    return this.#world.access.hasChildren(entity) || this.#componentsWithAssets(entity).length > 0;
  }

  /** Returns the files that an entity and its descendants use, or undefined if there are none. */
  under(entity: Entity): Set<string> | undefined {
    const { access } = this.#world;
    const references: string[] = [];
    for (let at: Entity | null = entity; at !== null; at = access.nextInTree(at, entity)) this.#collect(at, references);
    return references.length === 0 ? undefined : new Set(references.map((each) => splitReference(each).path));
  }

  /** Describes an entity that names the file. */
  requesterOf(file: string): string | undefined {
    for (const entity of this.#world.access.entities()) {
      const references: string[] = [];
      this.#collect(entity, references);
      if (references.some((each) => splitReference(each).path === file)) return this.#describe(entity);
    }
    return undefined;
  }

  #describe(entity: Entity): string {
    const world = this.#world;
    for (const ancestor of ancestorsOf(world, entity)) {
      const prototype = world.prototypeOf(ancestor);
      if (prototype === undefined) continue;
      const name = ancestor === entity ? undefined : world.find(entity, Name)?.value;
      return name === undefined ? `"${prototype}"` : `"${name}" of "${prototype}"`;
    }
    return world.access.describe(entity);
  }

  #collect(entity: Entity, references: string[]): void {
    const world = this.#world;
    for (const type of this.#componentsWithAssets(entity)) {
      if (type === SetsResources) {
        for (const value of world.read(entity, SetsResources))
          this.#add(value.type, value.refs, 0, () => value.unpack(), references);
      } else {
        const { refs, refStart } = world.access.rawRow(type).at(entity);
        this.#add(type, refs, refStart, () => world.read(entity, type), references);
      }
    }
  }

  #add(type: StoredType, refs: readonly unknown[], from: number, whole: () => unknown, references: string[]): void {
    const more = this.#registry.withData(NeedsAssets).get(type);
    if (more) references.push(...more(whole() as never));
    for (const { field, offset } of this.#leavesOf(type)) {
      const value = refs[from + offset];
      if (!value) continue;
      mapReferences(field, toPlain(field, value, this.#registry), (kind, reference) => {
        if (kind === 'asset' && reference) references.push(reference as string);
        return reference;
      });
    }
  }

  #leavesOf(type: StoredType): readonly Leaf[] {
    const leaves = this.#leaves.get(type) ?? type.layout.leaves.filter(({ field }) => containsKind(field, ['asset']));
    this.#leaves.set(type, leaves);
    return leaves;
  }
}
