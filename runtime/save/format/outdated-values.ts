// A saved value may name a variant, a type or a prototype that the game has since removed or renamed.

import { isList, isMap, onlyEntry, type Plain } from '../../core/plain.ts';
import type { Field } from '../../reflect/fields/field.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';

/** The lookups that say whether a name still exists. */
export interface KnownNames {
  readonly registry: TypeRegistry;
  /** Called for each prototype that a value names. Returns its current name, or undefined if it is gone. */
  prototypeNamed(name: string): string | undefined;
}

/**
 * Returns the value without its references to removed names. The nearest list or map drops the item, or the nearest
 * option becomes null, since a default would silently turn one item into another. With neither, it returns undefined.
 * The data is not validated, so a value that does not fit its field is left for the reader to reject.
 */
export function withoutOutdated(field: Field, plain: Plain, names: KnownNames): Plain | undefined {
  const into = (inner: Field | null | undefined, value: Plain): Plain | undefined =>
    inner ? withoutOutdated(inner, value, names) : value;
  const entries = (fieldAt: (key: string) => Field | null | undefined): [string, Plain | undefined][] =>
    Object.entries(plain!).map(([key, item]) => [key, into(fieldAt(key), item)]);
  const isKept = (entry: [string, Plain | undefined]): entry is [string, Plain] => entry[1] !== undefined;
  const whole = (all: [string, Plain | undefined][]): Plain | undefined =>
    all.every(isKept) ? Object.fromEntries(all) : undefined;
  switch (field.kind) {
    case 'prototype':
      return typeof plain === 'string' && plain !== '' ? names.prototypeNamed(plain) : plain;
    case 'enum': {
      const name = typeof plain === 'string' ? plain : onlyEntry(plain)?.[0];
      if (name !== undefined && !field.variants.has(name)) return undefined;
      return isMap(plain) ? whole(entries((key) => field.variants.get(key))) : plain;
    }
    case 'custom':
      try {
        field.hooks.read(plain, names.registry);
        return plain;
      } catch {
        return undefined;
      }
    case 'option':
      return plain === null ? null : (into(field.item, plain) ?? null);
    case 'struct':
      return isMap(plain) ? whole(entries((key) => field.fields.get(field.spellings.get(key) ?? key))) : plain;
    case 'map':
      return isMap(plain) ? Object.fromEntries(entries(() => field.item).filter(isKept)) : plain;
    case 'list':
      return isList(plain) ? plain.map((item) => into(field.item, item)).filter((item) => item !== undefined) : plain;
    case 'tuple': {
      if (!isList(plain)) return plain;
      const items = plain.map((item, i) => into(field.items[i], item));
      return items.includes(undefined) ? undefined : (items as Plain[]);
    }
    default:
      return plain;
  }
}
