import { isMap, onlyEntry, type Plain, type PlainMap, type ValuePath } from '../../core/plain.ts';
import type { Field } from '../../reflect/fields/field.ts';

/** The field kinds that refer to something else. */
export type ReferenceKind = 'asset' | 'prototype' | 'entity';

/** Rebuilds a plain value with each reference replaced by what `visit` returns for it. */
export function mapReferences(
  field: Field,
  plain: Plain,
  visit: (kind: ReferenceKind, reference: Plain, path: ValuePath, field: Field) => Plain,
  path: ValuePath = [],
): Plain {
  const into = (inner: Field, value: Plain, step: string | number): Plain =>
    mapReferences(inner, value, visit, [...path, step]);
  const eachKey = (fieldAt: (key: string) => Field): Plain =>
    Object.fromEntries(Object.entries(plain as PlainMap).map(([key, value]) => [key, into(fieldAt(key), value, key)]));
  switch (field.kind) {
    case 'asset':
    case 'prototype':
    case 'entity':
      return visit(field.kind, plain, path, field);
    case 'option':
      return plain === null ? null : mapReferences(field.item, plain, visit, path);
    case 'struct':
      return eachKey((key) => field.fields.get(key)!);
    case 'map':
      return eachKey(() => field.item);
    case 'enum':
      return isMap(plain) ? eachKey(() => field.variants.get(onlyEntry(plain)![0])!) : plain;
    case 'list':
    case 'tuple':
      return (plain as Plain[]).map((item, i) => into(field.kind === 'list' ? field.item : field.items[i]!, item, i));
    default:
      return plain;
  }
}
