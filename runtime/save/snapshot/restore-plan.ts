// Works out which entities a save needs, and their parents. Nothing here changes the world.

import { SpawnwrightError } from '../../core/error.ts';
import type { Plain } from '../../core/plain.ts';
import type { Rows, RowTemplate } from '../../ecs/spawn/row-template.ts';
import { writtenPath } from '../../prototypes/instances/path-match.ts';
import { Prototypes } from '../../prototypes/prototypes.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import { Dynamic } from '../../scene/dynamic.ts';
import { damagedSave, type SaveData, type SavedEntity, splitAddress } from '../format/save-data.ts';
import type { SavedPrototypes } from '../format/saved-prototypes.ts';
import { findType } from '../format/values.ts';
import { isDynamicNode } from '../levels/instance-index.ts';
import type { SaveConfig } from '../save-config.ts';
import type { Capture } from './capture.ts';
import type { UnknownEntry } from './unknown-data.ts';

/** An entity that loading will spawn. */
export interface PlannedEntity {
  readonly address: string;
  readonly row: RowTemplate;
  readonly record: SavedEntity;
  readonly instance: PlannedInstance;
  /** Its parent in its prototype. */
  readonly defaultParent: PlannedEntity | undefined;
  parent: PlannedEntity | undefined;
  /** Zero until ids are reserved. */
  entity: Entity;
}

/** An instance that loading will spawn. */
export interface PlannedInstance {
  readonly owner: string;
  readonly rows: Rows;
  /** The entities, by node index. */
  readonly members: (PlannedEntity | undefined)[];
  root: Entity;
}

const UNCHANGED: SavedEntity = Object.freeze({});

export class RestorePlan {
  readonly instances = new Map<string, PlannedInstance>();
  readonly unknownEntries: UnknownEntry[] = [];
  readonly warnings = new Set<string>();
  /** By address: what the save has under `inherited`. */
  readonly inherited: ReadonlyMap<string, Record<string, Plain>>;
  readonly #config: SaveConfig;
  readonly #data: SaveData;
  /** Every node of every instance, by address. A despawned one is null. */
  readonly #nodes = new Map<string, PlannedEntity | null>();
  /** The instances that are kept but not spawned, each with the live instance that it depends on, if any. */
  readonly #unspawned = new Map<string, string | undefined>();

  constructor(config: SaveConfig, data: SaveData, prototypes: SavedPrototypes) {
    this.#config = config;
    this.#data = data;
    this.inherited = new Map(
      data.inherited?.flatMap(({ of, components }) => of.map((address) => [address, components])),
    );
    if (data.level !== null) this.#addLevel(data.level, prototypes);
    for (const [address, { prototype }] of Object.entries(data.entities)) {
      if (!/^\d+$/.test(address)) continue;
      const rows = prototype === undefined ? config.world.access.rowsFor(undefined) : prototypes.rowsOf(address);
      if (rows) this.#addInstance(address, rows);
      else {
        this.#unspawned.set(address, undefined);
        this.warnings.add(`There is no prototype named "${prototype}".`);
      }
    }
    for (const warning of prototypes.warnings) this.warnings.add(warning);
    this.#skipOrphans();
    for (const instance of this.instances.values()) this.#keepUnusedParams(instance);
    this.#keepUnmatched();
    this.#findParents();
  }

  *members(): Generator<PlannedEntity> {
    for (const { members } of this.instances.values()) for (const member of members) if (member) yield member;
  }

  /** Returns null for a despawned entity, and undefined for one that the game's files no longer have. */
  at(address: string): PlannedEntity | null | undefined {
    const found = this.#nodes.get(address);
    if (found !== undefined) return found;
    const [owner] = splitAddress(address);
    return this.instances.has(owner) || this.#unspawned.has(owner) ? undefined : null;
  }

  /** Keeps a part of an entity's record for as long as that entity is saved. */
  keep(member: PlannedEntity, path: readonly string[], saved: Plain, more: Partial<UnknownEntry> = {}): void {
    this.unknownEntries.push({
      // Ids are reserved later.
      get entity() {
        return member.entity;
      },
      path,
      saved,
      applies: () => true,
      ...more,
    });
  }

  /** Returns the name that messages use for the entity at an address. */
  nameOf(address: string): string {
    const [owner, path] = splitAddress(address);
    const name = this.instances.get(owner)?.rows[0]?.compiled?.name;
    return name === undefined ? `entity "${writtenPath(address)}"` : `"${name}${writtenPath(path)}"`;
  }

  #addLevel(name: string, prototypes: SavedPrototypes): void {
    const rows = prototypes.rowsOf('level');
    if (!rows) throw new SpawnwrightError('missing-level', `Its level "${name}" is not in the game.`);
    this.#addInstance('level', rows);
    const levelFile = prototypes.rowsOf('dynamic');
    if (levelFile) this.#addInstance('dynamic', levelFile);
    else this.#unspawned.set('dynamic', undefined);
  }

  #addInstance(owner: string, rows: Rows): void {
    const instance: PlannedInstance = { owner, rows, members: [], root: 0 as Entity };
    this.instances.set(owner, instance);
    for (const [i, row] of rows.entries()) {
      const address = owner + (row.node?.path ?? '');
      const record = this.#data.entities[address] ?? UNCHANGED;
      const defaultParent =
        address === 'dynamic' ? this.#nodes.get('level')! : instance.members[row.node?.parent ?? -1];
      const isHere = !record.gone && (i === 0 || defaultParent !== undefined || record.parent !== undefined);
      instance.members[i] = isHere
        ? { address, row, record, instance, defaultParent, parent: defaultParent, entity: 0 as Entity }
        : undefined;
      this.#nodes.set(address, instance.members[i] ?? null);
    }
  }

  /** Keeps the parameters that no longer fit, for as long as the instance is saved with the same prototype. */
  #keepUnusedParams(instance: PlannedInstance): void {
    const { owner, rows } = instance;
    const saved = this.#data.entities[owner]?.params;
    if (!saved) return;
    const { world } = this.#config;
    const { name, params } = rows[0]!.compiled!;
    const used = params?.values ?? {};
    const applies = ({ prototypes }: Capture): boolean => {
      const definitionOf = (each = ''): unknown => world.getResource(Prototypes).definitionOf(each);
      const isSame = prototypes.has(owner) && definitionOf(prototypes.get(owner)!.name) === definitionOf(name);
      return isSame && (owner !== 'level' || world.isAlive(instance.root));
    };
    for (const [key, value] of Object.entries(saved))
      if (!Object.hasOwn(used, key))
        this.unknownEntries.push({ path: ['entities', owner, 'params', key], saved: value, applies });
  }

  /** An instance that was saved only as a descendant is not spawned if its parent is missing. A `Dynamic` one is. */
  #skipOrphans(): void {
    const dependents = new Map<string, PlannedEntity[]>();
    const orphans: PlannedEntity[] = [];
    for (const { members, owner } of this.instances.values()) {
      const root = members[0];
      if (!root?.record.parent || !/^\d/.test(owner) || this.#isDynamic(root)) continue;
      const [above] = splitAddress(root.record.parent);
      if (!dependents.has(above)) dependents.set(above, []);
      (this.at(root.record.parent) === undefined ? orphans : dependents.get(above)!).push(root);
    }
    for (const { address, instance, record } of orphans) {
      if (!this.instances.delete(address)) continue;
      const [above] = splitAddress(record.parent!);
      if (this.instances.has(above))
        this.warnings.add(`There is no ${this.nameOf(record.parent!)} to attach children to.`);
      this.#unspawned.set(address, this.instances.has(above) ? above : this.#unspawned.get(above));
      for (const { node } of instance.rows) this.#nodes.delete(address + (node?.path ?? ''));
      for (const dependent of dependents.get(address) ?? []) orphans.push(dependent);
    }
  }

  #isDynamic({ row, record }: PlannedEntity): boolean {
    const names = (paths: readonly string[] = []): boolean =>
      paths.some((path) => findType(this.#config.registry, path, 'component') === Dynamic);
    if (names(record.removed)) return false;
    return names(Object.keys(record.components ?? {})) || (row.node !== undefined && isDynamicNode(row.node));
  }

  #keepUnmatched(): void {
    for (const [address, record] of Object.entries(this.#data.entities)) {
      if (this.#nodes.has(address)) continue;
      const [owner] = splitAddress(address);
      if (this.instances.has(owner)) this.warnings.add(`There is no ${this.nameOf(address)}.`);
      else if (owner === 'dynamic') this.warnings.add(`The level "${this.#data.level}" has no _dynamic file.`);
      let anchor: string | undefined = owner;
      while (anchor !== undefined && this.#unspawned.has(anchor)) anchor = this.#unspawned.get(anchor);
      const applies = ({ contents }: Capture): boolean => !/^\d/.test(anchor ?? '') || anchor! in contents.entities;
      this.unknownEntries.push({
        path: ['entities', address],
        saved: record as Plain,
        applies,
        inherited: this.inherited.get(address),
      });
    }
  }

  #findParents(): void {
    const withMissingParent: PlannedEntity[] = [];
    for (const member of this.members()) {
      const { parent, children } = member.record;
      if (children?.some((child) => this.at(child) === undefined)) this.keep(member, ['children'], children);
      if (parent === undefined) continue;
      member.parent = (parent !== null && this.at(parent)) || undefined;
      if (parent === null || this.at(parent) !== undefined) continue;
      this.warnings.add(`The parent of ${this.nameOf(member.address)}, ${this.nameOf(parent)}, no longer exists.`);
      this.keep(member, ['parent'], parent);
      withMissingParent.push(member);
    }
    this.#checkForCycles();
    for (const member of withMissingParent) {
      let path = member.record.parent!;
      while (!this.at(path) && path.includes('/')) path = path.slice(0, path.lastIndexOf('/'));
      const nearest = this.at(path) ?? member.defaultParent;
      let above = nearest;
      while (above && above !== member) above = above.parent;
      if (!above) member.parent = nearest;
    }
  }

  #checkForCycles(): void {
    const reachedFrom = new Map<PlannedEntity, PlannedEntity>();
    for (const start of this.members()) {
      if (!start.record.parent) continue;
      let at: PlannedEntity | undefined = start;
      for (; at && !reachedFrom.has(at); at = at.parent) reachedFrom.set(at, start);
      if (at && reachedFrom.get(at) === start) throw damagedSave(`entity "${at.address}" is its own ancestor.`);
    }
  }
}
