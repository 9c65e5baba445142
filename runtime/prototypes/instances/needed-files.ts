// Finds the files that live entities name.
import { splitReference } from '../../assets/paths.ts';
import { Name } from '../../ecs/component.ts';
import { INDEX } from '../../ecs/storage/entities.ts';
import type { Table } from '../../ecs/storage/table.ts';
import type { Leaf } from '../../ecs/values/layout.ts';
import type { Packed, StoredType } from '../../ecs/values/stored-type.ts';
import type { World } from '../../ecs/world.ts';
import { containsKind, type Entity } from '../../reflect/fields/field.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';
import { toPlain } from '../../reflect/serialize/values.ts';
import { NeedsAssets } from '../compile/preload.ts';
import { mapReferences } from '../compile/references.ts';
import { SetsResources } from '../scoped-resources.ts';

/** Reads the asset fields of entities. It looks at every new instance, so one that can name no file costs a look-up. */
export class NeededFiles {
  readonly #world: World;
  readonly #registry: TypeRegistry;
  readonly #leaves = new Map<StoredType, readonly Leaf[]>();
  /** By the id of a table, the positions of the columns that can name a file. */
  readonly #columns: (readonly number[] | undefined)[] = [];

  constructor(world: World, registry: TypeRegistry) {
    this.#world = world;
    this.#registry = registry;
  }

  /** False when it is plain at a glance that `under` finds nothing, as for most of what is spawned in bulk. */
  mayHaveAny(entity: Entity): boolean {
    const { storage } = this.#world;
    const index = entity & INDEX;
    if (storage.hierarchy.firstChildOf(index) !== 0 || this.#columnsOf(storage.tableOf(index)).length > 0) return true;
    for (let i = 0; i < storage.sparseStores.length; i++)
      if (storage.sparseStores[i]!.sparse!.rowOf(index) >= 0) return true;
    return false;
  }

  /** The files that an entity and all below it name, or undefined when there are none. */
  under(entity: Entity): Set<string> | undefined {
    const { hierarchy } = this.#world.storage;
    const root = entity & INDEX;
    const references: string[] = [];
    for (let index = root; index !== 0; index = hierarchy.following(index, root)) this.#collect(index, references);
    return references.length === 0 ? undefined : new Set(references.map((each) => splitReference(each).path));
  }

  /** Describes an entity that names the file. */
  askerOf(file: string): string | undefined {
    for (const table of this.#world.storage.tables) {
      for (const index of table.indices.subarray(0, table.count)) {
        const references: string[] = [];
        this.#collect(index, references);
        if (references.some((each) => splitReference(each).path === file)) return this.#describe(index);
      }
    }
    return undefined;
  }

  #describe(index: number): string {
    const world = this.#world;
    const { storage } = world;
    for (let at = index; at !== 0; at = storage.hierarchy.parentOf(at)) {
      const prototype = world.prototypeOf(storage.idOf(at));
      if (prototype === undefined) continue;
      const name = at === index ? undefined : world.find(storage.idOf(index), Name)?.value;
      return name === undefined ? `"${prototype}"` : `"${name}" of "${prototype}"`;
    }
    return storage.describe(storage.idOf(index));
  }

  #collect(index: number, references: string[]): void {
    const { storage } = this.#world;
    const table = storage.tableOf(index);
    const row = storage.entities.places[index * 2 + 1]!;
    for (const position of this.#columnsOf(table)) {
      const column = table.columns[position]!;
      this.#add(column.type, column.refs, row * column.refStride, () => column.read(row), references);
    }
    for (const { sparse, type } of storage.sparseStores) {
      const at = sparse!.rowOf(index);
      if (at < 0) continue;
      const { column } = sparse!;
      if (type !== SetsResources)
        this.#add(type, column.refs, at * column.refStride, () => column.read(at), references);
      else
        for (const value of column.read(at) as Packed[])
          this.#add(value.type, value.refs, 0, () => value.unpack(), references);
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

  #columnsOf(table: Table): readonly number[] {
    const known = this.#columns[table.id];
    if (known) return known;
    const canName = (type: StoredType): boolean =>
      this.#leavesOf(type).length > 0 || this.#registry.withData(NeedsAssets).has(type);
    const columns = table.columns.flatMap(({ type }, position) => (canName(type) ? [position] : []));
    this.#columns[table.id] = columns;
    return columns;
  }
}
