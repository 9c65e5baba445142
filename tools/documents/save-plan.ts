// Computes the data that a prototype's document should contain after a save.

import { isList, isMap, type Plain, type PlainMap } from '../../runtime/core/plain.ts';
import { KEYS } from '../../runtime/prototypes/check/keys.ts';
import { LOCATION } from '../../runtime/prototypes/definition.ts';
import { fieldNamed } from '../../runtime/prototypes/resolve/patcher.ts';
import type { TypeRegistry } from '../../runtime/reflect/registry/registry.ts';
import { sameValue } from '../../runtime/remote/provenance/same-value.ts';
import { changedAt, defaultOf, type NodeValues } from './node-values.ts';
import type { WriteTarget } from './save-targets.ts';
import type { ValueFormatter } from './value-format.ts';

export interface SavePlan {
  readonly target: WriteTarget;
  readonly registry: TypeRegistry;
  readonly formatter: ValueFormatter;
  /** The values that the target's prototype gives the entity now. */
  readonly current: NodeValues;
  /** The new values of the saved types. */
  readonly wanted: NodeValues;
}

/** Returns the updated document, or `document` itself if it already gives the wanted values. */
export function plannedDocument(document: Plain, plan: SavePlan): Plain {
  const { target, registry, current, wanted } = plan;
  const types = [...wanted.keys()].filter(
    (type) => !sameValue(fieldNamed(type, registry), current.get(type), wanted.get(type)),
  );
  if (types.length === 0) return document;
  const { section } = target.address;
  const change = (entry: Plain | undefined): PlainMap =>
    withKey(
      entryMap(entry),
      section,
      (values) => types.reduce((all, type) => withType(all, type, plan), values) ?? null,
    );
  const { override } = target;
  return changedAt(document, target.patch[LOCATION]!.path.slice(1), (entry) =>
    override === undefined
      ? change(entry)
      : withKey(entryMap(entry), 'overrides', (overrides) => changedAt(overrides, [override], change)),
  );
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
  const later = entries.findIndex(([other]) => other !== '$schema' && KEYS.indexOf(other) > KEYS.indexOf(key));
  return Object.fromEntries(entries.toSpliced(later < 0 ? entries.length : later, 0, [key, change(undefined)]));
}

function withType(
  values: Plain | undefined,
  type: string,
  { target, registry, formatter, current, wanted }: SavePlan,
): Plain {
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
  const { section } = target.address;
  const patch = target.override === undefined ? target.patch[section]?.find((each) => each.type === type) : undefined;
  if (patch)
    return changedAt(values, patch[LOCATION]!.path.slice(target.patch[LOCATION]!.path.length + 1), (written) =>
      formatValue(written),
    );
  const known = registry.find(type);
  const name = known ? registry.nameOf(known) : type;
  // In bevy_proto's list syntax, a value inherits nothing.
  if (isList(values) && values.length > 0) return [...values, { type: name, value: formatValue(undefined, defaults) }];
  return { ...(isMap(values) && values), [name]: formatValue(undefined) };
}
