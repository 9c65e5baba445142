// An address numbers siblings that share a name, and editing a file can shift those numbers. So a save records a
// fingerprint of each entry, and loading remaps each address to the entry that it meant.

import { getKey, isList, isMap, type Plain } from '../../core/plain.ts';
import type { CompiledPrototype } from '../../ecs/spawn/compiled-prototype.ts';
import {
  fingerprintsOf,
  guessWarning,
  hasAliases,
  PathMatch,
  stepsAlong,
} from '../../prototypes/instances/path-match.ts';
import type { SaveConfig } from '../save-config.ts';
import { resizedGrids } from './grid-sizes.ts';
import { isAddress, type SaveData, type SavedEntity, splitAddress } from './save-data.ts';
import type { SavedPrototypes } from './saved-prototypes.ts';
import { findType, mapEntities } from './values.ts';

/** The space-separated fingerprints of each sibling group, by the path of its first member. */
export type Fingerprints = Record<string, string>;

/** Copies untyped data, passing each string that looks like an address through `visit`. */
function mapAddresses(plain: Plain, visit: (address: string) => string): Plain {
  if (isList(plain)) return plain.map((item) => mapAddresses(item, visit));
  if (isMap(plain)) return mapValues(plain, (item) => mapAddresses(item, visit));
  return isAddress(plain) ? visit(plain) : plain;
}

function mapValues<T>(map: Readonly<Record<string, T>>, visit: (value: T, key: string) => T): Record<string, T> {
  return Object.fromEntries(Object.entries(map).map(([key, value]) => [key, visit(value, key)]));
}

/**
 * Returns, for each instance, the sibling groups that the addresses in `contents` pass through. Instances of one
 * prototype share the result.
 */
export function describeSiblings(
  contents: object,
  prototypes: ReadonlyMap<string, CompiledPrototype>,
): Map<string, Fingerprints> {
  const byPrototype = new Map<CompiledPrototype, Fingerprints>();
  const byOwner = new Map<string, Fingerprints>();
  const visit = (value: unknown): void => {
    if (typeof value === 'object' && value !== null) for (const item of Object.values(value)) visit(item);
    if (!isAddress(value)) return;
    const [owner, path] = splitAddress(value);
    const compiled = prototypes.get(owner);
    if (!compiled || path === '') return;
    const groups = byPrototype.get(compiled) ?? {};
    byPrototype.set(compiled, groups);
    byOwner.set(owner, groups);
    for (const [, group] of stepsAlong(path)) groups[group] ??= fingerprintsOf(compiled, group).join(' ');
  };
  visit([Object.keys((contents as SaveData).entities), contents]);
  return byOwner;
}

/**
 * Carries over the loaded save's fingerprints of entries that the game's files no longer have, so that their kept
 * records can be matched later. These are instances of missing prototypes, and children whose name was unique.
 */
export function keepSiblings(
  siblings: Map<string, Fingerprints>,
  loaded: SaveData['siblings'],
  unspawned: ReadonlySet<string>,
): void {
  for (const { of, groups } of loaded ?? []) {
    for (const owner of of) {
      if (unspawned.has(owner)) siblings.set(owner, groups);
      const now = siblings.get(owner) ?? {};
      for (const [group, text] of Object.entries(groups))
        if (getKey(now, group) === '' && !text.includes(' ')) now[group] = text;
    }
  }
}

/** A migration that renumbers siblings has matched them itself, so their fingerprints must not remap them again. */
export function forgetRenumbered(addressesBefore: readonly string[], { entities, siblings = [] }: SaveData): void {
  for (const { of, groups } of siblings) {
    const owners = new Set(of);
    const nodesIn = (addresses: readonly string[]): Map<string, string> =>
      new Map(addresses.map(splitAddress).flatMap(([owner, path]) => (owners.has(owner) ? stepsAlong(path) : [])));
    const [before, after] = [nodesIn(addressesBefore), nodesIn(Object.keys(entities))];
    const left = new Set([...before].flatMap(([node, group]) => (after.has(node) ? [] : group)));
    for (const [node, group] of after) if (!before.has(node) && left.has(group)) delete groups[group];
  }
}

/**
 * Returns the save with each address remapped to the game's current files. Guesses and resized grids are added to
 * `warnings`.
 */
export function followSiblings(
  { registry }: SaveConfig,
  data: SaveData,
  prototypes: SavedPrototypes,
  warnings: Set<string>,
): SaveData {
  const prototypeOf = (owner: string): CompiledPrototype | undefined => prototypes.rowsOf(owner)?.[0]?.compiled;
  const matches = new Map<string, PathMatch>();
  const names = new Map<PathMatch, string>();
  // An address without fingerprints, as in format 1, can still name a child by a former name.
  const owners = ['level', 'dynamic', ...Object.keys(data.entities).filter((address) => /^\d+$/.test(address))];
  const unrecorded = { of: owners, groups: {} as Fingerprints };
  for (const entry of [...(data.siblings ?? []), unrecorded]) {
    const { of, groups } = entry;
    const shared = new Map<CompiledPrototype, PathMatch>();
    for (const owner of of) {
      const compiled = prototypeOf(owner);
      if (!compiled || (entry === unrecorded && (matches.has(owner) || !hasAliases(compiled)))) continue;
      const match =
        shared.get(compiled) ?? new PathMatch((group) => getKey(groups, group)?.match(/\S+/g) ?? [], compiled);
      shared.set(compiled, match);
      matches.set(owner, match);
      names.set(match, compiled.name);
    }
  }
  for (const { of, sizes } of data.grids ?? []) {
    for (const owner of of) {
      const [compiled, match] = [prototypeOf(owner), matches.get(owner)];
      for (const warning of compiled ? resizedGrids(sizes, compiled, (path) => match?.follow(path) ?? path) : [])
        warnings.add(warning);
    }
  }
  if (matches.size === 0) return data;

  const follow = (address: string): string => {
    const [owner, path] = splitAddress(address);
    return owner + (matches.get(owner)?.follow(path) ?? path);
  };
  const values = (saved: Record<string, Plain>, role: 'component' | 'resource'): Record<string, Plain> =>
    mapValues(saved, (plain, path) => {
      const field = findType(registry, path, role)?.field;
      if (!field) return mapAddresses(plain, follow);
      return mapEntities(field, plain, registry, (entity) => (isAddress(entity) ? follow(entity) : entity));
    });
  const record = ({ parent, children, components, ...rest }: SavedEntity): SavedEntity => ({
    ...rest,
    ...(parent !== undefined && { parent: parent && follow(parent) }),
    ...(children && { children: children.map(follow) }),
    ...(components && { components: values(components, 'component') }),
  });
  const followed: SaveData = {
    ...data,
    entities: Object.fromEntries(Object.entries(data.entities).map(([key, each]) => [follow(key), record(each)])),
    resources: values(data.resources, 'resource'),
    inherited: data.inherited?.map(({ of, components }) => ({
      of: of.map(follow),
      components: values(components, 'component'),
    })),
    resourceOrder: data.resourceOrder && mapValues(data.resourceOrder, (holders) => holders.map(follow)),
  };
  for (const [match, name] of names) for (const group of match.guessed) warnings.add(guessWarning(name, group));
  return followed;
}
