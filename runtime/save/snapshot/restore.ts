// Turns a save into entities in two phases: first everything that can fail, then everything that changes the world.

import { getKey, type Plain } from '../../core/plain.ts';
import { ChildOf, type Component } from '../../ecs/component.ts';
import type { Resource } from '../../ecs/resource.ts';
import type { RowTemplate } from '../../ecs/spawn/row-template.ts';
import type { Packed } from '../../ecs/values/stored-type.ts';
import { Prototypes } from '../../prototypes/prototypes.ts';
import { SetsResources } from '../../prototypes/scoped-resources.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import type { SaveData } from '../format/save-data.ts';
import { SavedPrototypes } from '../format/saved-prototypes.ts';
import { followSiblings } from '../format/sibling-matching.ts';
import { findType, ValueReader } from '../format/values.ts';
import type { LevelFile, LevelPart } from '../levels/instance-index.ts';
import { duplicatedComponents } from '../levels/levels.ts';
import type { SaveConfig } from '../save-config.ts';
import { poseLoaded } from './animated-poses.ts';
import { addRequired, Baselines, type ComponentValues } from './baseline.ts';
import type { Numbering } from './capture.ts';
import { type PlannedEntity, type PlannedInstance, RestorePlan } from './restore-plan.ts';

interface RestoredRow {
  readonly member: PlannedEntity;
  readonly origin: RowTemplate;
  readonly values: ComponentValues;
}

export class Restoration {
  readonly plan: RestorePlan;
  /** Undefined for a resource that the world lacked. */
  readonly resources = new Map<Resource, Packed | undefined>();
  /** The save, with its addresses remapped to the game's current files. */
  readonly data: SaveData;
  /** Warnings about data that was loaded, but perhaps not as the game's author expects. */
  readonly caveats = new Set<string>();
  readonly #config: SaveConfig;
  readonly #reader: ValueReader;
  readonly #baselines = new Baselines();
  readonly #rows: RestoredRow[] = [];
  readonly #reserved: Entity[] = [];

  /** Validates everything, without changing the world. */
  constructor(config: SaveConfig, saved: SaveData) {
    const prototypes = new SavedPrototypes(config.world, saved);
    const data = followSiblings(config, saved, prototypes, this.caveats);
    const plan = new RestorePlan(config, data, prototypes);
    this.plan = plan;
    this.#config = config;
    this.data = data;
    this.#reader = new ValueReader(config, (address) => {
      const member = plan.at(address);
      return member ? member.entity : member;
    });
    try {
      for (const member of plan.members()) member.entity = this.#reserve();
      for (const instance of plan.instances.values()) this.#readInstance(instance);
      this.#readResources(data);
    } catch (error) {
      this.#releaseUnused();
      throw error;
    }
  }

  get level(): LevelPart[] {
    return (['level', 'dynamic'] as LevelFile[]).flatMap((levelFile) => {
      const instance = this.plan.instances.get(levelFile);
      if (!instance) return [];
      const { root, rows, members } = instance;
      const paths = rows.map(({ node }) => node!.path);
      const spawned = new Map(members.flatMap((member, i) => (member ? [[paths[i]!, member.entity] as const] : [])));
      const gone = new Set(paths.filter((path) => !spawned.has(path)));
      return [{ levelFile, root, compiled: rows[0]!.compiled!, spawned, gone }];
    });
  }

  get numbering(): Numbering {
    const numbered = [...this.plan.instances.values()].filter(({ owner }) => /^\d/.test(owner));
    return { ids: new Map(numbered.map(({ root, owner }) => [root, owner])), next: this.data.nextId };
  }

  /** Spawns the entities and sets the resources. The game's hooks wait for `runHooks`. */
  build(): void {
    const { world } = this.#config;
    for (const row of this.#rows) this.#writeRow(row);
    this.#releaseUnused();
    for (const { member } of this.#rows) {
      for (const address of member.record.children ?? []) {
        const child = this.plan.at(address);
        if (child?.parent === member) world.access.moveToEnd(child.entity);
      }
    }
    poseLoaded(
      this.#config,
      this.#rows.map(({ member }) => member.entity),
    );
    // Prototypes set their resources first, so that the saved values win.
    for (const { member, values } of this.#rows)
      if (values.has(SetsResources)) world.access.announce(member.entity, (type) => type === SetsResources);
    for (const [path, addresses] of Object.entries(this.data.resourceOrder ?? {})) {
      const type = findType(this.#config.registry, path, 'resource') as Resource | undefined;
      const holders = addresses.flatMap((address) => this.plan.at(address)?.entity ?? []);
      if (type) world.getResource(Prototypes).scopedResources.rank(type, holders);
    }
    for (const [type, value] of this.resources) {
      if (value) world.insertResource(value);
      else world.removeResource(type);
    }
  }

  /** Calls the `onAdd` hooks, which see the fully restored world. */
  runHooks(): void {
    const { access } = this.#config.world;
    access.batch(() => {
      for (const { member } of this.#rows) access.announce(member.entity, (type) => type !== SetsResources);
    });
  }

  #reserve(): Entity {
    this.#reserved.push(this.#config.world.access.reserve());
    return this.#reserved.at(-1)!;
  }

  #releaseUnused(): void {
    for (const entity of this.#reserved.reverse()) this.#config.world.access.release(entity);
  }

  #readInstance(instance: PlannedInstance): void {
    // Descendants that outlived their root still need a root id, which identifies them as one instance.
    instance.root = instance.members[0]?.entity ?? this.#reserve();
    const entities = instance.members.map((member) => member?.entity ?? (0 as Entity));
    for (const member of instance.members) {
      if (member)
        this.#rows.push(
          this.#readMember(
            member,
            this.#baselines.of(member.row.node, () => entities),
          ),
        );
    }
  }

  #readMember(member: PlannedEntity, baseline: ComponentValues): RestoredRow {
    const { world, registry, skip } = this.#config;
    const { plan } = this;
    const { address, record } = member;
    let origin = member.row;
    if (!record.components && !record.removed && address !== 'dynamic') return { member, origin, values: baseline };

    const values = new Map(baseline);
    const typeAt = (path: string, keep: () => void): Component | undefined => {
      const type = findType(registry, path, 'component') as Component | undefined;
      if (type) return type.computed || skip.has(type) ? undefined : type;
      plan.warnings.add(`There is no component ${path}.`);
      keep();
    };
    for (const [path, saved] of Object.entries(record.components ?? {})) {
      const rest = getKey(plan.inherited.get(address) ?? {}, path);
      const inherited = rest === undefined ? undefined : { [path]: rest };
      const type = typeAt(path, () => plan.keep(member, ['components', path], saved, { inherited }));
      if (!type) continue;
      const keep = (within: readonly string[], part: Plain, why: string): void => {
        plan.warnings.add(why);
        plan.keep(member, ['components', type.path, ...within], part, {
          applies: () => world.has(member.entity, type),
        });
      };
      const base = baseline.get(type) ?? this.#formerValue(member, type, rest);
      const { value, leaves } = this.#reader.read(base, saved, `entity "${address}"`, keep);
      values.set(type, value);
      addRequired(values, type);
      // Live reload keeps the values that were passed to `spawn`, such as a position, and those are among these fields.
      if (origin.node?.parent === -1 && /^\d/.test(address))
        origin = origin.with(value.only(type.layout.leaves.filter((leaf) => leaves.includes(leaf))).fields);
    }
    for (const path of record.removed ?? []) {
      const type = typeAt(path, () => plan.keep(member, ['removed'], path, { joins: true }));
      if (type) values.delete(type);
    }
    if (address === 'dynamic')
      for (const type of duplicatedComponents(plan.instances.get('level')!.rows)) values.delete(type);
    return { member, origin, values };
  }

  /** Returns the base value for a component's saved fields when the entity's prototype no longer has the component. */
  #formerValue({ address, row }: PlannedEntity, type: Component, inherited: Plain | undefined): Packed {
    if (inherited === undefined) return type.defaults;
    const owner = `"${row.compiled?.name}${row.node?.path}"`;
    try {
      const { value } = this.#reader.read(type.defaults, inherited, `entity "${address}"`, () => {});
      this.caveats.add(
        `${owner} no longer has ${type.name}. Where the game had changed it, it is loaded as it was saved.`,
      );
      return value;
    } catch {
      // A migration that changes a field's kind may not have updated `inherited`.
      this.caveats.add(
        `${owner} no longer has ${type.name}. The fields that the game had not changed are at their defaults.`,
      );
      return type.defaults;
    }
  }

  #readResources({ resources, removedResources }: SaveData): void {
    const { world, registry, resources: chosen } = this.#config;
    const { warnings, unknownEntries } = this.plan;
    const typeAt = (path: string) => chosen.find((type) => type === findType(registry, path, 'resource'));
    for (const type of removedResources.map(typeAt))
      if (type && !('Scope' in type)) this.resources.set(type, undefined);
    for (const [path, saved] of Object.entries(resources)) {
      const type = typeAt(path);
      const keep = (within: readonly string[], part: Plain, why: string): void => {
        warnings.add(why);
        const applies = (): boolean => !type || world.findResource(type) !== undefined;
        unknownEntries.push({ path: ['resources', type?.path ?? path, ...within], saved: part, applies });
      };
      if (type) this.resources.set(type, this.#reader.read(type.defaults, saved, 'the resources', keep).value);
      else keep([], saved, `The game saves no resource ${path}.`);
    }
  }

  /** Writes the row once with exactly its components, so that no hook runs for one that the save removed. */
  #writeRow({ member, origin, values }: RestoredRow): void {
    const all = [...values.values(), ...(member.parent ? [ChildOf(member.parent.entity) as Packed] : [])];
    this.#config.world.access.restore(member.entity, all, origin, member.instance.root);
  }
}
