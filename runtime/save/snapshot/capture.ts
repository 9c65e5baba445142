// Captures a world as its differences from the prototypes that it was spawned from.

import type { PosedField } from '../../animation/active-playbacks.ts';
import { messageOf, SpawnwrightError } from '../../core/error.ts';
import type { Plain } from '../../core/plain.ts';
import type { Component } from '../../ecs/component.ts';
import { withRequired } from '../../ecs/component.ts';
import type { CompiledPrototype } from '../../ecs/spawn/compiled-prototype.ts';
import type { Packed, StoredType } from '../../ecs/values/stored-type.ts';
import { UNREGISTERED_PATH } from '../../prototypes/compile/compiler.ts';
import { AddToGameWorld, GameWorldTag } from '../../prototypes/instances/game-world.ts';
import { Prototypes } from '../../prototypes/prototypes.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import type { SaveData, SavedEntity } from '../format/save-data.ts';
import { fieldsExcept, ValueWriter } from '../format/values.ts';
import { type IndexedInstance, InstanceIndex, isDynamicNode, type LevelPart } from '../levels/instance-index.ts';
import type { SaveConfig } from '../save-config.ts';
import { fieldsAtRest } from './animated-poses.ts';
import { Baselines, type ComponentValues } from './baseline.ts';

/** The numbers of instances. They are stable during a playthrough, since kept unknown data may refer to them. */
export interface Numbering {
  ids: Map<Entity, string>;
  next: number;
}

/** The part of a save that comes from the world. */
export type Contents = Pick<SaveData, 'resources' | 'removedResources' | 'entities' | 'resourceOrder'>;

export class Capture {
  readonly contents: Contents = { resources: {}, removedResources: [], entities: {} };
  /** Warnings about what could not be saved. */
  readonly warnings = new Set<string>();
  /** The compiled prototype of each instance, by address. */
  readonly prototypes = new Map<string, CompiledPrototype>();
  /** By address and type: the fields that the prototype gave to a partly saved component. */
  readonly inherited = new Map<string, Record<string, Plain>>();
  readonly #config: SaveConfig;
  readonly #index: InstanceIndex;
  readonly #saved: ReadonlySet<Entity>;
  readonly #owners = new Map<IndexedInstance, string>();
  /** The address of every entity that loading will restore. */
  readonly #addresses = new Map<Entity, string>();
  readonly #baselines = new Baselines();
  readonly #writer: ValueWriter;
  readonly #atRest: ReadonlyMap<Entity, readonly PosedField[]>;
  /** The fields of a prototype's value that are not at their defaults. */
  readonly #setFields = new Map<Packed, Plain | undefined>();

  constructor(config: SaveConfig, level: readonly LevelPart[], numbering: Numbering) {
    const { world } = config;
    this.#config = config;
    this.#index = new InstanceIndex(world, level);
    this.#saved = this.#index.dynamic(true);
    this.#writer = new ValueWriter(
      config,
      (entity) => this.addressOf(entity),
      (why) => this.warnings.add(why),
    );
    this.#atRest = fieldsAtRest(config, this.#saved);
    this.#assignNumbers(numbering);
    for (const [instance, owner] of this.#owners) this.#assignAddresses(instance, owner, level[0]);
    for (const instance of this.#owners.keys()) this.#describe(instance);
    for (const type of config.resources) {
      if (world.findResource(type) === undefined) this.contents.removedResources.push(type.path);
      else this.contents.resources[type.path] = this.#write(type, () => world.readResource(type))!;
    }
    for (const [{ path }, holders] of world.getResource(Prototypes).scopedResources.holders()) {
      const addresses = holders.flatMap((entity) => this.addressOf(entity) ?? []);
      if (addresses.length > 1) this.contents.resourceOrder = { ...this.contents.resourceOrder, [path]: addresses };
    }
  }

  addressOf(entity: Entity): string | null {
    return this.#addresses.get(entity) ?? null;
  }

  #assignNumbers(numbering: Numbering): void {
    const ids = new Map<Entity, string>();
    for (const instance of this.#index.instances) {
      const { levelFile, root, members } = instance;
      const first = members.find((member) => member && this.#saved.has(member));
      if (levelFile) this.#owners.set(instance, levelFile);
      if (levelFile || !first) continue;
      const key = first === root || !(this.#config.world.isAlive(root) || ids.has(root)) ? root : first;
      ids.set(key, numbering.ids.get(key) ?? String(numbering.next++));
      this.#owners.set(instance, ids.get(key)!);
    }
    numbering.ids = ids;
  }

  /** Assigns addresses, and records despawned entities. An unsaved entity is restored as its file defines it. */
  #assignAddresses(
    { compiled, levelFile, members }: IndexedInstance,
    owner: string,
    level: LevelPart | undefined,
  ): void {
    const { entities } = this.contents;
    // Live reload does not rename the parts that have outlived their root.
    const name = compiled && this.#config.world.getResource(Prototypes).definitionOf(compiled.name)?.name;
    if (!levelFile) entities[owner] = compiled ? { prototype: name ?? compiled.name } : {};
    const params = compiled?.params?.values;
    if (params && Object.keys(params).length > 0) this.#recordOf(owner).params = { ...params };
    if (compiled) this.prototypes.set(owner, compiled);
    else this.#addresses.set(members[0]!, owner);
    const states: ('saved' | 'static' | 'gone')[] = [];
    for (const [i, node] of compiled?.nodes.entries() ?? []) {
      const entity = members[i];
      const above = states[node.parent];
      // A static entity that a prototype was applied to is now its own instance, and is saved as one or not at all.
      const current = entity ?? (levelFile === 'level' ? level!.spawned.get(node.path) : undefined);
      const staysGone = levelFile !== 'level' || above === 'saved' || isDynamicNode(node) || level!.gone.has(node.path);
      const isLost = entity ? i === 0 && !levelFile : staysGone || this.#saved.has(current!);
      if (entity && this.#saved.has(entity)) states[i] = 'saved';
      else states[i] = above === 'gone' || isLost ? 'gone' : 'static';
      if (states[i] === 'gone' && above !== 'gone') this.#recordOf(owner + node.path).gone = true;
      if (states[i] !== 'gone' && this.#config.world.isAlive(current ?? null))
        this.#addresses.set(current!, owner + node.path);
    }
  }

  #describe(instance: IndexedInstance): void {
    const { compiled, levelFile, members } = instance;
    let linked: Entity[] | undefined;
    const all = (): Entity[] => (linked ??= compiled!.nodes.map((_, i) => members[i] ?? (0 as Entity)));
    for (const [i, entity] of members.entries()) {
      const address = entity && this.#addresses.get(entity);
      if (!entity || !address) continue;
      // The root of the `_dynamic` file only groups its entities.
      if (this.#saved.has(entity) && !(levelFile === 'dynamic' && i === 0)) {
        this.#describeComponents(entity, address, this.#baselines.of(compiled?.nodes[i], all));
        if (!this.#hasDefaultParent(entity)) this.#recordOf(address).parent = this.#parentAddress(entity);
      }
      this.#describeOrder(entity, address);
    }
  }

  #parentOf(entity: Entity): Entity | undefined {
    return this.#config.world.parentOf(entity) ?? undefined;
  }

  /** Whether loading gives the entity its current parent without a `parent` in its record. */
  #hasDefaultParent(entity: Entity): boolean {
    const { instance, position } = this.#index.slotOf(entity);
    const parent = this.#parentOf(entity);
    if (position === 0 && instance.levelFile === 'dynamic') return parent === this.#index.instances[0]!.root;
    if (position === 0) return parent === undefined || instance.levelFile === 'level';
    const defaultParent = instance.members[instance.compiled!.nodes[position]!.parent];
    return parent !== undefined && parent === defaultParent && this.#addresses.has(parent);
  }

  #parentAddress(entity: Entity): string | null | undefined {
    const parent = this.#parentOf(entity);
    const address = parent ? this.addressOf(parent) : null;
    const { world } = this.#config;
    const isReattachedOnLoad = world.has(entity, AddToGameWorld) && world.has(parent ?? null, GameWorldTag);
    if (parent && address === null && !isReattachedOnLoad) {
      const name = world.access.describe(parent);
      this.warnings.add(
        `The children of ${name} are saved without their parent: it is neither Dynamic nor in the level.`,
      );
    }
    return address === null && this.#index.slotOf(entity).position === 0 ? undefined : address;
  }

  /**
   * Lists the children from the first one that is out of file order, so that the earlier ones still follow the file.
   */
  #describeOrder(parent: Entity, address: string): void {
    const { world } = this.#config;
    if (!world.access.hasChildren(parent)) return;
    const children = world
      .childrenOf(parent)
      .filter((child) => this.#saved.has(child) || (this.#addresses.has(child) && this.#hasDefaultParent(child)));
    if (!children.some((child) => this.#saved.has(child))) return;
    const rankOf = (child: Entity): number => this.#index.slotOf(child).position || Number.MAX_VALUE;
    const from = children.findIndex(
      (child, i) => !this.#hasDefaultParent(child) || (i > 0 && rankOf(child) < rankOf(children[i - 1]!)),
    );
    if (from >= 0) this.#recordOf(address).children = children.slice(from).map((child) => this.addressOf(child)!);
  }

  #describeComponents(entity: Entity, address: string, baseline: ComponentValues): void {
    const { world } = this.#config;
    const types = world.componentsOf(entity);
    const expected = new Set(baseline.keys());
    for (const type of types) {
      if (!this.#isSaved(type)) continue;
      for (const needed of withRequired(type)) expected.add(needed);
      const plain = this.#write(type, () => this.#valueOf(entity, type, baseline), baseline.get(type), entity);
      if (plain === undefined) continue;
      const record = this.#recordOf(address);
      record.components ??= {};
      record.components[type.path] = plain;
      this.#describeInherited(entity, address, baseline.get(type), plain);
    }
    const removed = [...expected].filter((type) => !types.includes(type) && this.#isSaved(type));
    if (removed.length > 0) this.#recordOf(address).removed = removed.map(({ path }) => path).sort();
  }

  /** Records the unchanged fields too. If the prototype later loses the component, they must not revert to defaults. */
  #describeInherited(entity: Entity, address: string, base: Packed | undefined, saved: Plain): void {
    if (!base?.type.layout.root.inner) return;
    const { type } = base;
    if (!this.#setFields.has(base))
      this.#setFields.set(
        base,
        this.#write(type, () => base.unpack(), type.defaults, entity),
      );
    const rest = fieldsExcept(type.layout.root, this.#setFields.get(base), saved);
    if (rest) this.inherited.set(address, { ...this.inherited.get(address), [type.path]: rest });
  }

  #valueOf(entity: Entity, type: Component, baseline: ComponentValues): unknown {
    const value = this.#config.world.read(entity, type);
    const posed = this.#atRest.get(entity)?.filter((each) => each.type === type);
    if (!posed?.length) return value;
    const rest = (baseline.get(type) ?? type.defaults).unpack() as Record<string, unknown>;
    return { ...(value as object), ...Object.fromEntries(posed.map(({ field }) => [field, rest[field]])) };
  }

  #isSaved(type: Component): boolean {
    const { registry, skip } = this.#config;
    if (type.computed || skip.has(type) || type.path === UNREGISTERED_PATH) return false;
    if (registry.find(type.path) === type) return true;
    this.warnings.add(`${type.name} is not saved, since it is not registered. Register it, or list it under "skip".`);
    return false;
  }

  #write(type: StoredType, read: () => unknown, base?: Packed, entity?: Entity): Plain | undefined {
    try {
      return this.#writer.write(type.layout.root, read(), base);
    } catch (cause) {
      const location = entity ? ` of ${this.#config.world.access.describe(entity)}` : '';
      throw new SpawnwrightError('bad-value', `${type.name}${location} cannot be written: ${messageOf(cause)}`, {
        cause,
      });
    }
  }

  #recordOf(address: string): SavedEntity {
    this.contents.entities[address] ??= {};
    return this.contents.entities[address];
  }
}
