// Converts the plain values on the wire to the packed values that the world takes.

import { type Plain, samePlain } from '../../core/plain.ts';
import { type Packed, packValue, type StoredType } from '../../ecs/values/stored-type.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';
import { readPlain, writePlain } from '../../reflect/registry/typed-value.ts';
import { toPlain } from '../../reflect/serialize/values.ts';
import { CODES, withErrorCode } from '../rpc/errors.ts';
import type { RequestParams } from '../rpc/params.ts';
import { replaceAt } from './field-path.ts';

export const codeFor = ({ role }: StoredType): number =>
  role === 'component' ? CODES.badComponent : CODES.badResource;

/** Packs a complete value. Bevy sends a marker component as null. */
export function packPlain(type: StoredType, plain: Plain, registry: TypeRegistry): Packed {
  if (plain === null && type.layout.leaves.length === 0) return type.defaults;
  return packValue(
    type,
    withErrorCode(codeFor(type), () => readPlain(type, plain, registry)),
  );
}

/**
 * Returns the patch that sets a request's `value` at its `path`. Other fields, especially custom ones, are untouched.
 */
export function mutation(type: StoredType, current: unknown, params: RequestParams, registry: TypeRegistry): Packed {
  const [path, part] = [params.text('path'), params.value('value')];
  const edited = withErrorCode(codeFor(type), () =>
    replaceAt(type.field, writePlain(type, current, registry), path, part),
  );
  const [before, after] = [packValue(type, current), packPlain(type, edited, registry)];
  return after.only(
    type.layout.leaves.filter(
      (leaf) =>
        !samePlain(
          toPlain(leaf.field, before.unpack(leaf), registry),
          toPlain(leaf.field, after.unpack(leaf), registry),
        ),
    ),
  );
}
