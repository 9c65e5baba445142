// Hot reload: updates live instances to a changed prototype, touching only what the file changed.

import { samePlain } from '../../core/plain.ts';
import type { ComponentValue } from '../../ecs/component.ts';
import { type Component, Name, withRequired } from '../../ecs/component.ts';
import type { Resource } from '../../ecs/resource.ts';
import type { CompiledNode, CompiledPrototype } from '../../ecs/spawn/compiled-prototype.ts';
import type { SpawnParams } from '../../ecs/spawn/params.ts';
import type { Rows, RowTemplate } from '../../ecs/spawn/row-template.ts';
import type { Leaf } from '../../ecs/values/layout.ts';
import type { Packed, StoredType } from '../../ecs/values/stored-type.ts';
import type { World } from '../../ecs/world.ts';
import { containsKind, type Entity } from '../../reflect/fields/field.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';
import { toPlain } from '../../reflect/serialize/values.ts';
import { type ScopedResources, SetsResources } from '../scoped-resources.ts';
import { guessWarning, PathMatch } from './path-match.ts';

const NO_ENTITY = 0 as Entity;

/** The difference between two versions of a list of values. */
interface Difference {
  readonly removed: readonly StoredType[];
  readonly added: readonly Packed[];
  /** Patches of the fields that differ. */
  readonly changed: readonly Packed[];
}

/** The live entities of one instance, by the path of their node. */
interface LiveInstance {
  readonly compiled: CompiledPrototype;
  readonly root: Entity;
  readonly members: Map<string, Entity>;
}

/** Returns those of an instance's parameters that its prototype still accepts, and warns of the others. */
type UsableParams = (
  name: string,
  given: SpawnParams | undefined,
  warn: (message: string) => void,
) => SpawnParams | undefined;

export class Reloader {
  /** Called for each updated instance, with its new compiled prototype and a map from old node paths to new ones. */
  onUpdate: ((root: Entity, compiled: CompiledPrototype, follow: (path: string) => string) => void) | undefined;
  readonly #world: World;
  readonly #registry: TypeRegistry;
  readonly #resources: ScopedResources;
  readonly #usableParams: UsableParams;
  /** Every instance of a prototype needs the same changes. */
  readonly #differences = new WeakMap<CompiledNode, WeakMap<CompiledNode, Difference>>();

  constructor(world: World, registry: TypeRegistry, resources: ScopedResources, usableParams: UsableParams) {
    this.#usableParams = usableParams;
    this.#world = world;
    this.#registry = registry;
    this.#resources = resources;
  }

  /** Updates every live instance of these prototypes to the current compiled version. */
  reload(names: ReadonlySet<string>): void {
    const world = this.#world;
    const matches = new Map<CompiledPrototype, PathMatch>();
    const setters: Entity[][] = [];
    const newRows = new Map<CompiledPrototype, Rows>();
    const warnings = new Set<string>();
    world.access.batch(() => {
      for (const instance of this.#instancesOf(names)) {
        const { root, compiled } = instance;
        if (!world.isAlive(root)) continue;
        const rows =
          newRows.get(compiled) ??
          world.access.rowsFor(
            compiled.name,
            this.#usableParams(compiled.name, compiled.params, (message) => warnings.add(message)),
          );
        newRows.set(compiled, rows);
        if (!matches.has(compiled)) matches.set(compiled, new PathMatch(compiled, rows[0]!.compiled!));
        setters.push(this.#update(instance, rows, matches.get(compiled)!));
      }
    });
    for (const warning of warnings) world.onWarning(warning);
    for (const entities of setters) if (entities.length > 1) this.#resources.reorder(entities);
    for (const [{ name }, { guessed }] of matches)
      for (const group of guessed) this.#world.onWarning(guessWarning(name, group));
  }

  #instancesOf(names: ReadonlySet<string>): LiveInstance[] {
    const { access } = this.#world;
    const instances = new Map<Entity, LiveInstance>();
    for (const entity of access.entities()) {
      const { compiled, node } = access.originOf(entity);
      if (!compiled || !names.has(compiled.name)) continue;
      const root = access.instanceRootOf(entity);
      // Another prototype may have been inserted into the root since. Its old descendants are then no longer updated.
      if (!this.#world.isAlive(root) || access.originOf(root).compiled !== compiled) continue;
      if (!instances.has(root)) instances.set(root, { compiled, root, members: new Map() });
      instances.get(root)!.members.set(node!.path, entity);
    }
    return [...instances.values()];
  }

  /** Returns the entities that set resources, in the order of the file. */
  #update({ compiled, root, members: oldMembers }: LiveInstance, rows: Rows, match: PathMatch): Entity[] {
    const world = this.#world;
    const oldEntities = compiled.nodes.map((node) => oldMembers.get(node.path) ?? NO_ENTITY);
    // From here on, all paths are those of the new version.
    const oldNodes = new Map(compiled.nodes.map((node) => [match.follow(node.path), node]));
    const members = new Map([...oldMembers].map(([path, entity]) => [match.follow(path), entity]));
    this.onUpdate?.(root, rows[0]!.compiled!, (path) => match.follow(path));
    const paths = new Set(rows.map((row) => row.node!.path));
    for (const [path, entity] of members) if (!paths.has(path) && world.isAlive(entity)) world.despawn(entity);

    // A part that the game has despawned stays gone, and so does anything new beneath it.
    const entities: Entity[] = [];
    for (const row of rows) {
      const { path, parent } = row.node!;
      const isNew = !oldNodes.has(path) && world.isAlive(entities[parent]!);
      const entity = isNew ? world.access.spawnNode(row, entities[parent]!, root) : members.get(path);
      entities.push(entity !== undefined && world.isAlive(entity) ? entity : NO_ENTITY);
    }
    for (const [i, row] of rows.entries()) {
      const entity = entities[i]!;
      if (entity === NO_ENTITY) continue;
      const old = oldNodes.get(row.node!.path);
      const links = row.node!.link?.(entities) ?? [];
      if (old) {
        this.#updateEntity(entity, old, row, this.#changedLinks(old, old.link?.(oldEntities) ?? [], row.node!, links));
      } else {
        world.insert(entity, ...(links as readonly ComponentValue[]));
        world.access.announce(entity);
      }
    }
    const isInOrder =
      rows.length === compiled.nodes.length &&
      rows.every((row, i) => oldNodes.get(row.node!.path) === compiled.nodes[i]);
    if (!isInOrder) this.#sortChildren(rows, entities);
    return entities.filter((entity) => entity !== NO_ENTITY && world.has(entity, SetsResources));
  }

  /** Puts children in file order. Children that the game attached keep their positions. */
  #sortChildren(rows: Rows, entities: readonly Entity[]): void {
    const world = this.#world;
    const wanted = new Map<Entity, Entity[]>();
    for (const [i, entity] of entities.entries()) {
      const parent = entities[rows[i]!.node!.parent];
      if (parent === undefined || world.parentOf(entity) !== parent) continue;
      if (!wanted.has(parent)) wanted.set(parent, []);
      wanted.get(parent)!.push(entity);
    }
    for (const [parent, children] of wanted) {
      const [isOurs, inTurn] = [new Set(children), children.values()];
      for (const child of world.childrenOf(parent))
        world.access.moveToEnd(isOurs.has(child) ? inTurn.next().value! : child);
    }
  }

  #updateEntity(entity: Entity, old: CompiledNode, row: RowTemplate, links: readonly Packed[]): void {
    const world = this.#world;
    const { given } = world.access.originOf(entity);
    const isGiven = (type: StoredType): boolean => given.some((fields) => fields.type === type);
    const notGiven = (value: Packed): Packed =>
      value.only(
        (value.fields.leaves ?? value.type.layout.leaves).filter(
          (leaf) => !given.some((fields) => fields.type === value.type && fields.has(leaf)),
        ),
      );
    world.access.setOrigin(
      entity,
      given.reduce((variant, fields) => variant.with(fields), row),
    );

    const { removed, added, changed } = this.#differenceOf(old, row.node!);
    const [before, after] = [typesOf(old.values), typesOf(row.node!.values)];
    const patches = [...changed, ...links].filter(({ type }) => type !== SetsResources).map(notGiven);
    // What the game removed at run time stays removed.
    const kept = patches.filter(
      ({ type, fields }) => fields.leaves!.length > 0 && (world.has(entity, type as Component) || !before.has(type)),
    );
    const inserted = [...added.map((value) => (isGiven(value.type) ? notGiven(value) : value)), ...kept];
    world.insert(entity, ...(inserted as ComponentValue[]));
    const needed = typesOf([...given, ...row.node!.values]);
    const others = world.componentsOf(entity).filter((type) => !before.has(type));
    for (const type of removed) {
      if (needed.has(type) || others.some((other) => withRequired(other).includes(type as Component))) continue;
      world.remove(entity, type as Component);
    }
    // The root of a level's `_dynamic` half is spawned without the resources that its file repeats.
    if (before.has(SetsResources) && after.has(SetsResources) && world.has(entity, SetsResources))
      this.#updateResources(entity, row.node!);
  }

  #updateResources(entity: Entity, node: CompiledNode): void {
    const held = this.#world.get(entity, SetsResources);
    const values = node.values.find(({ type }) => type === SetsResources)!.unpack() as readonly Packed[];
    const { removed, added, changed } = this.#compare(held.value, values);
    for (const type of removed) this.#resources.release(entity, type as Resource);
    for (const value of added) this.#resources.claim(entity, value);
    for (const patch of changed) this.#resources.amend(entity, patch);
    held.value = values;
  }

  /** Entity references are compared for each instance, since each has its own entities. A removed one becomes null. */
  #changedLinks(old: CompiledNode, before: readonly Packed[], node: CompiledNode, after: readonly Packed[]): Packed[] {
    if (before.length + after.length === 0) return [];
    const linked = (values: readonly Packed[], links: readonly Packed[]): Packed[] =>
      values.map((value) =>
        links.filter(({ type }) => type === value.type).reduce((whole, link) => whole.patched(link), value),
      );
    const { added, changed } = this.#compare(linked(old.values, before), linked(node.values, after));
    const holdsEntities = (leaf: Leaf): boolean => containsKind(leaf.field, ['entity']);
    return [...added, ...changed].map((value) =>
      value.only((value.fields.leaves ?? value.type.layout.leaves).filter(holdsEntities)),
    );
  }

  #differenceOf(old: CompiledNode, node: CompiledNode): Difference {
    if (!this.#differences.has(old)) this.#differences.set(old, new WeakMap());
    const known = this.#differences.get(old)!;
    if (!known.has(node)) known.set(node, this.#compare(allValuesOf(old), allValuesOf(node)));
    return known.get(node)!;
  }

  #compare(before: readonly Packed[], after: readonly Packed[]): Difference {
    const plainAt = (value: Packed, leaf: Leaf) => toPlain(leaf.field, value.unpack(leaf), this.#registry);
    const changed = after.flatMap((value) => {
      const old = before.find(({ type }) => type === value.type);
      if (!old || old === value) return [];
      const leaves = value.type.layout.leaves.filter((leaf) => !samePlain(plainAt(old, leaf), plainAt(value, leaf)));
      return leaves.length > 0 ? [value.only(leaves)] : [];
    });
    return {
      removed: before.map(({ type }) => type).filter((type) => !after.some((value) => value.type === type)),
      added: after.filter((value) => !before.some(({ type }) => type === value.type)),
      changed,
    };
  }
}

/** Returns the types of these values, plus their required components. */
function typesOf(values: readonly { readonly type: StoredType }[]): Set<StoredType> {
  return new Set(values.flatMap(({ type }) => withRequired(type as Component)));
}

/** Includes what spawning adds, so that writing out an implied `Transform` counts as changing its fields. */
function allValuesOf({ name, values }: CompiledNode): Packed[] {
  const implied = [...typesOf(values)].map((type) => type.defaults);
  return [...new Map([Name(name) as Packed, ...implied, ...values].map((value) => [value.type, value])).values()];
}
