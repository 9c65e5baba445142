// The save file format. Players keep their saves, so every release must read every format version up to its own.

import { describe } from '../../core/describe.ts';
import { messageOf, SpawnwrightError } from '../../core/error.ts';
import { isList, isMap, type Plain, plainNumber } from '../../core/plain.ts';

export const FORMAT = 'spawnwright-save';
export const FORMAT_VERSION = 2;
const MAX_DEPTH = 256;

/** An instance's number, `level` or `dynamic`, then a descendant's path: `12`, `12/Arm/Torch`, `level/Door`. */
const ADDRESS = /^(level|dynamic|[1-9]\d{0,14})(\/|$)/;

/** How one entity differs from its node in a prototype. Entities are named by address, such as `12/Arm`. */
export interface SavedEntity {
  /** The prototype's name. It is set on the root of an instance, unless that was spawned without a prototype. */
  prototype?: string;
  /** The parameters that the instance was spawned with. They are set on its root, or on `level`. */
  params?: Record<string, Plain>;
  /** The entity was despawned, and so were those of its descendants that have no `parent`. */
  gone?: true;
  /** The address of the parent, or null for none. It is set only when it differs from the prototype's hierarchy. */
  parent?: string | null;
  /** The addresses of the children that come last, in order. The others keep the prototype's order. */
  children?: string[];
  /** By full type path: the fields that differ, or all those of a component that was added. */
  components?: Record<string, Plain>;
  /** The type paths of the components that were removed. */
  removed?: string[];
}

/** The parsed data of a save, as `migrate` and `Saves.peek` get it. */
export interface SaveData {
  /** Identifies the JSON as a save. */
  format: typeof FORMAT;
  /** The version of Spawnwright's save format. */
  formatVersion: number;
  /** The `version` of the game that wrote the save. */
  gameVersion: number;
  /** When it was saved, in ISO 8601. */
  savedAt: string;
  /** The `note` that was passed to `save`, or null. */
  note: Plain;
  /** The name of the loaded level, or null. */
  level: string | null;
  /** The number of the next new instance. Every number used so far in this playthrough is lower. */
  nextId: number;
  /** The values of the saved resources and states, by full type path. */
  resources: Record<string, Plain>;
  /** The type paths of the resources that the game saves but that the world did not have. */
  removedResources: string[];
  /** The entities that differ from their prototypes, and the roots of spawned instances, by address. */
  entities: Record<string, SavedEntity>;
  /** For the instances in `of`, a fingerprint of each entry in the sibling groups that saved addresses pass through. */
  siblings?: { of: string[]; groups: Record<string, string> }[];
  /** For the instances in `of`, the size of each grid that has saved cells, by the path of its entity. */
  grids?: { of: string[]; sizes: Record<string, string> }[];
  /** For the entities in `of`, the fields that their prototype gave to partly saved components. */
  inherited?: { of: string[]; components: Record<string, Plain> }[];
  /** For a resource that several entities set, their addresses. The last one's value applies. */
  resourceOrder?: Record<string, string[]>;
}

/** Splits an address into its instance and the path from that instance's root. */
export function splitAddress(address: string): [owner: string, path: string] {
  const slash = address.indexOf('/');
  return slash < 0 ? [address, ''] : [address.slice(0, slash), address.slice(slash)];
}

export function isAddress(value: unknown): value is string {
  return typeof value === 'string' && ADDRESS.test(value);
}

export function damagedSave(why: string, cause?: unknown): SpawnwrightError {
  return new SpawnwrightError('damaged-save', `It is damaged: ${why}`, { cause });
}

/** Like `JSON.stringify`, but preserves `-0`, NaN and the infinities. */
export function toText(value: unknown, depth = 0): string {
  if (typeof value === 'number') return Object.is(value, -0) ? '-0' : JSON.stringify(plainNumber(value));
  if (typeof value !== 'object' || value === null) return JSON.stringify(value) ?? 'null';
  if (depth > MAX_DEPTH) throw new SpawnwrightError('limit', `A value is nested more than ${MAX_DEPTH} deep.`);
  if (isList(value)) return `[${Array.from(value, (item) => toText(item, depth + 1)).join()}]`;
  let text = '';
  for (const key of Object.keys(value)) {
    const item = (value as Record<string, unknown>)[key];
    if (item !== undefined) text += `${text && ','}${JSON.stringify(key)}:${toText(item, depth + 1)}`;
  }
  return `{${text}}`;
}

type Rule = readonly [wanted: string, fits: (value: unknown) => boolean];

const isText = (value: unknown): boolean => typeof value === 'string';
const COUNT: Rule = ['a whole number from 1', (value) => Number.isInteger(value) && +value! >= 1 && +value! < 1e14];
const MAP: Rule = ['a map', isMap];
const TYPES: Rule = ['a list of type paths', (value) => isList(value) && value.every(isText)];
const isAddressList = (value: unknown): boolean => isList(value) && value.every(isAddress);
const isMapOf = (value: unknown, fits: Rule[1]): boolean => isMap(value) && Object.values(value).every(fits);
const sharedBy = (key: string, fits: Rule[1]): Rule => [
  `a list of { of, ${key} }`,
  (value) => isList(value) && value.every((item) => isMap(item) && isAddressList(item.of) && isMapOf(item[key], fits)),
];
/** Format 2 added these keys. Each is omitted when it would be empty. */
const OPTIONAL_RULES = new Map<string, Rule>([
  ['siblings', sharedBy('groups', isText)],
  ['grids', sharedBy('sizes', isText)],
  ['inherited', sharedBy('components', isMap)],
  ['resourceOrder', ['a map of lists of addresses', (value) => isMapOf(value, isAddressList)]],
]);
const SAVE_RULES = new Map<string, Rule>([
  ['format', [`"${FORMAT}"`, (value) => value === FORMAT]],
  ['formatVersion', COUNT],
  ['gameVersion', COUNT],
  ['savedAt', ['a time', (value) => isText(value) && !Number.isNaN(Date.parse(value as string))]],
  ['note', ['any value', (value) => value !== undefined]],
  ['level', ['a name or null', (value) => value === null || isText(value)]],
  ['nextId', COUNT],
  ['resources', MAP],
  ['removedResources', TYPES],
  ['entities', MAP],
]);
const ENTITY_RULES = new Map<string, Rule>([
  ['prototype', ['a name', isText]],
  ['params', MAP],
  ['gone', ['true', (value) => value === true]],
  ['parent', ['an address or null', (value) => value === null || isAddress(value)]],
  ['children', ['a list of addresses', isAddressList]],
  ['components', MAP],
  ['removed', TYPES],
]);

function expect(rules: ReadonlyMap<string, Rule>, key: string, value: unknown, where = ''): void {
  const [wanted, fits] = rules.get(key) ?? [];
  if (!fits) throw damagedSave(`"${key}"${where} is not a known key of a save.`);
  if (value === undefined) throw damagedSave(`"${key}"${where} is missing.`);
  if (!fits(value)) throw damagedSave(`"${key}"${where} must be ${wanted}, not ${describe(value)}.`);
}

function isTooDeep(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth > MAX_DEPTH || Object.values(value).some((item) => isTooDeep(item, depth + 1));
}

/** Parses a save of this game version or an older one, and validates all that does not depend on the game's types. */
export function parseSave(text: string, gameVersion: number): SaveData {
  let data: SaveData;
  try {
    data = JSON.parse(text);
  } catch (error) {
    throw damagedSave(`it is not JSON. ${messageOf(error)}`, error);
  }
  if (!isMap(data as unknown) || data.format !== FORMAT) throw damagedSave('it is not a saved game.');
  for (const [key, known, of] of [
    ['formatVersion', FORMAT_VERSION, 'Spawnwright'],
    ['gameVersion', gameVersion, 'the game'],
  ] as const) {
    expect(SAVE_RULES, key, data[key]);
    if (data[key] <= known) continue;
    const versions = `its ${key} is ${data[key]}, and this one reads up to ${known}`;
    throw new SpawnwrightError('newer-save', `It was saved by a newer version of ${of}: ${versions}.`);
  }
  if (isTooDeep(data, 0)) throw damagedSave(`it is nested more than ${MAX_DEPTH} deep.`);
  for (const key of new Set([...SAVE_RULES.keys(), ...Object.keys(data)]))
    expect(OPTIONAL_RULES.has(key) ? OPTIONAL_RULES : SAVE_RULES, key, data[key as keyof SaveData]);
  for (const [address, record] of Object.entries(data.entities)) {
    const where = ` of entity "${address}"`;
    if (!isAddress(address)) throw damagedSave(`"${address}" is not the address of an entity.`);
    if (!isMap(record as unknown)) throw damagedSave(`entity "${address}" must be a map, not ${describe(record)}.`);
    for (const [key, value] of Object.entries(record)) expect(ENTITY_RULES, key, value, where);
    const [owner, path] = splitAddress(address);
    const inLevel = owner === 'level' || owner === 'dynamic';
    if (inLevel ? data.level === null : path !== '' && data.entities[owner]?.prototype === undefined)
      throw damagedSave(`entity "${address}" belongs to "${owner}", which the save lacks.`);
    if (record.prototype !== undefined && (inLevel || path !== ''))
      throw damagedSave(`entity "${address}" is not the root of a spawned instance, so it cannot have a "prototype".`);
    if (record.params !== undefined && record.prototype === undefined && address !== 'level')
      throw damagedSave(`entity "${address}" has no "prototype", so it cannot have "params".`);
    if (address === 'level' && record.gone) throw damagedSave('the root of its level is gone.');
    // A migration may add instances without updating `nextId`.
    if (!inLevel) data.nextId = Math.max(data.nextId, Number(owner) + 1);
  }
  return data;
}
