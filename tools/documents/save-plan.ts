// Computes the data that a prototype's document should contain after a save.

import { isList, isMap, onlyEntry, type Plain, type PlainMap } from '../../runtime/core/plain.ts';
import { degreesFromRotation } from '../../runtime/math/vectors.ts';
import { KEYS } from '../../runtime/prototypes/check/keys.ts';
import { LOCATION, type ValuePatch } from '../../runtime/prototypes/definition.ts';
import { startsAsFormula } from '../../runtime/prototypes/expand/formula/syntax.ts';
import { fieldNamed } from '../../runtime/prototypes/resolve/patcher.ts';
import type { TypeRegistry } from '../../runtime/reflect/registry/registry.ts';
import { partOf, sameValue } from '../../runtime/remote/provenance/same-value.ts';
import { Transform } from '../../runtime/scene/transform/transform.ts';
import { formatNumber } from './leaf-format.ts';
import { changedAt, defaultOf, type NodeValues, partAt } from './node-values.ts';
import type { PatchSite } from './patch-sites.ts';
import { patchOf } from './provenance.ts';
import type { WriteTarget } from './save-targets.ts';
import type { ValueFormatter } from './value-format.ts';
import { isShortForm } from './written-entries.ts';

export interface SavePlan {
  readonly target: WriteTarget;
  readonly site: PatchSite;
  readonly registry: TypeRegistry;
  readonly formatter: ValueFormatter;
  /** The values that the target's prototype gives the entity now. */
  readonly current: NodeValues;
  /** The new values of the saved types. */
  readonly wanted: NodeValues;
}

const SHORT_KEYS = [
  ['at', 'translation'],
  ['degrees', 'rotation'],
] as const;

/** Returns the updated document, or `document` itself if it already gives the wanted values. */
export function plannedDocument(document: Plain, plan: SavePlan): Plain {
  if (changedTypes(plan).length === 0) return document;
  const { patch, override } = plan.site;
  const change = (entry: Plain | undefined): PlainMap => changedEntry(entryMap(entry), plan);
  return changedAt(document, patch[LOCATION]!.path.slice(1), (entry) =>
    override === undefined
      ? change(entry)
      : withKey(entryMap(entry), 'overrides', (overrides) => changedAt(overrides, [override], change)),
  );
}

function changedTypes({ registry, current, wanted }: SavePlan): string[] {
  return [...wanted.keys()].filter(
    (type) => !sameValue(fieldNamed(type, registry), current.get(type), wanted.get(type)),
  );
}

function changedEntry(written: PlainMap, whole: SavePlan): PlainMap {
  const { entry, plan } = withShortKeys(written, whole);
  const types = changedTypes(plan);
  const { section } = plan.target.address;
  // A formula that gives all the components has no place for one value. The check of the result rejects the save.
  if (types.length === 0 || startsAsFormula(entry[section])) return entry;
  return withKey(entry, section, (values) => types.reduce((all, type) => withType(all, type, plan), values) ?? null);
}

/** Writes a position or a rotation as `at` or `degrees` if it came from one. Returns the plan for what is left. */
function withShortKeys(written: PlainMap, plan: SavePlan): { entry: PlainMap; plan: SavePlan } {
  const { target, formatter, current } = plan;
  const wanted = plan.wanted.get(Transform.path);
  if (wanted === undefined) return { entry: written, plan };
  let [entry, done] = [written, current.get(Transform.path) ?? defaultOf(Transform.path, plan.registry)];
  for (const [key, name] of SHORT_KEYS) {
    const [field, now, value] = [partOf(Transform.field, name), partAt(done, [name]), partAt(wanted, [name])!];
    const setter = patchOf(target.chain.at(-1)!, 'components', { type: Transform.path, steps: [name] });
    // A cell's position is located at its legend entry.
    const isCell = key === 'at' && setter?.[LOCATION]?.part === 'value';
    const isShort = (entry[key] ?? null) !== null || (setter !== undefined && (isShortForm(setter) || isCell));
    const isLong = partAt(ownPatch(plan, Transform.path)?.value, [name]) !== undefined;
    if (!isShort || isLong || sameValue(field, now, value)) continue;
    entry = withKey(entry, key, (old) => {
      if (key === 'at') return formatter.format(field, { written: old ?? undefined, current: now, wanted: value });
      const rotation = formatter.format(field, { written: { degrees: old ?? [0, 0, 0] }, current: now, wanted: value });
      const [x, y, z, w] = value as [number, number, number, number];
      return onlyEntry(rotation)?.[1] ?? degreesFromRotation({ x, y, z, w }).map((angle) => formatNumber(angle));
    });
    done = changedAt(done, [name], () => value);
  }
  return { entry, plan: entry === written ? plan : { ...plan, current: new Map(current).set(Transform.path, done) } };
}

/** Returns what the site has for a type under `components` or `resources`. */
function ownPatch({ target, site: { patch, override } }: SavePlan, type: string): ValuePatch | undefined {
  const { section } = target.address;
  const isInSection = (each: ValuePatch): boolean => each[LOCATION]!.path[patch[LOCATION]!.path.length] === section;
  return override === undefined ? patch[section]?.find((each) => each.type === type && isInSection(each)) : undefined;
}

/** Expands a child that is only a name into a map. Under `template`, a comma would split that name. */
function entryMap(entry: Plain | undefined): PlainMap {
  if (typeof entry === 'string') return entry.includes(',') ? { templates: [entry] } : { template: entry };
  return isMap(entry) ? entry : {};
}

/** Updates or inserts a key. A new key is inserted in the order of `KEYS`, which is the manual's. */
function withKey(entry: PlainMap, key: string, change: (value: Plain | undefined) => Plain): PlainMap {
  if (Object.hasOwn(entry, key)) return { ...entry, [key]: change(entry[key]) };
  const entries = Object.entries(entry);
  const later = entries.findIndex(
    ([other]) => other !== '$schema' && other !== 'patch' && KEYS.indexOf(other) > KEYS.indexOf(key),
  );
  return Object.fromEntries(entries.toSpliced(later < 0 ? entries.length : later, 0, [key, change(undefined)]));
}

function withType(values: Plain | undefined, type: string, plan: SavePlan): Plain {
  const { site, registry, formatter, current, wanted } = plan;
  const field = fieldNamed(type, registry);
  const defaults = defaultOf(type, registry);
  const formatValue = (written: Plain | undefined, now = current.get(type) ?? defaults): Plain => {
    const formatted = formatter.format(field, {
      written: written ?? undefined,
      current: now,
      wanted: wanted.get(type)!,
    });
    // A type name with no value would keep the inherited value.
    return formatted === null ? { $replace: null } : formatted;
  };
  const patch = ownPatch(plan, type);
  if (patch)
    return changedAt(values, patch[LOCATION]!.path.slice(site.patch[LOCATION]!.path.length + 1), (written) =>
      formatValue(written),
    );
  const known = registry.find(type);
  const name = known ? registry.nameOf(known) : type;
  // In bevy_proto's list syntax, a value inherits nothing.
  if (isList(values) && values.length > 0) return [...values, { type: name, value: formatValue(undefined, defaults) }];
  return { ...(isMap(values) && values), [name]: formatValue(undefined) };
}
