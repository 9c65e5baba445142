import { isMap, onlyEntry, type Plain, type PlainMap, type ValuePath } from '../../core/plain.ts';
import type { Field } from '../../reflect/fields/field.ts';

/** The field kinds that refer to something else. */
export type ReferenceKind = 'asset' | 'prototype' | 'entity';

type ReferenceVisitor = (kind: ReferenceKind, reference: Plain, path: ValuePath, field: Field) => Plain;

/** Rebuilds a plain value with each reference replaced by what `visit` returns for it. */
export function mapReferences(field: Field, plain: Plain, visit: ReferenceVisitor): Plain {
  return mapInside(field, plain, visit, [], false);
}

/** Like `mapReferences`, for the value of a patch, which may hold operators. */
export function mapWrittenReferences(field: Field, plain: Plain, visit: ReferenceVisitor): Plain {
  return mapInside(field, plain, visit, [], true);
}

function mapInside(field: Field, plain: Plain, visit: ReferenceVisitor, path: ValuePath, isPatch: boolean): Plain {
  const into = (inner: Field, value: Plain, step: string | number): Plain =>
    isPatch && step === '$remove' && field.kind === 'map'
      ? value
      : mapInside(inner, value, visit, [...path, step], isPatch);
  const eachKey = (fieldAt: (key: string) => Field): Plain =>
    Object.fromEntries(Object.entries(plain as PlainMap).map(([key, value]) => [key, into(fieldAt(key), value, key)]));
  if (isPatch && isMap(plain) && (field.kind === 'list' || '$replace' in plain)) return eachKey(() => field);
  switch (field.kind) {
    case 'asset':
    case 'prototype':
    case 'entity':
      return visit(field.kind, plain, path, field);
    case 'option':
      return plain === null ? null : mapInside(field.item, plain, visit, path, isPatch);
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
