import { isList, isMap, type Plain } from '../../core/plain.ts';
import type { Field, FieldOf } from '../../reflect/fields/field.ts';
import { t } from '../../reflect/fields/t.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';

/** Returns the built-in field that matches what a custom field serializes, or `t.data()` if none does. */
export function wireField({ hooks, initial }: FieldOf<'custom'>, registry: TypeRegistry): Field {
  return fieldFor(hooks.schema?.(registry), hooks.write(initial, registry));
}

/** A JSON Schema may accept several input forms. `sample` shows which one is serialized. */
function fieldFor(schema: Plain | undefined, sample?: Plain): Field {
  const { type, enum: choices, items } = isMap(schema) ? schema : { type: undefined, enum: null, items: null };
  const allowed = isList(choices) && type === undefined ? [...new Set(choices.map(typeOf))] : [type ?? []].flat();
  const filled = allowed.filter((each) => each !== 'null');
  const written =
    sample === undefined || sample === null ? (filled.length === 1 ? filled[0] : undefined) : typeOf(sample);
  const names = isList(choices) ? choices.filter((each) => typeof each === 'string') : [];
  let field: Field;
  if (written === 'string') field = names.length > 0 && filled.length === 1 ? t.enum(names) : t.string();
  else if (written === 'number' || written === 'integer')
    field = allowed.includes('integer') && !allowed.includes('number') ? t.int() : t.number();
  else if (written === 'boolean') field = t.boolean();
  else if (written === 'array')
    field = t.list(fieldFor(items, isList(sample) && isAlike(sample) ? sample[0] : undefined));
  else return t.data();
  return sample === null || allowed.includes('null') ? t.option(field) : field;
}

function typeOf(value: Plain): string {
  return value === null ? 'null' : isList(value) ? 'array' : typeof value;
}

function isAlike(items: readonly Plain[]): boolean {
  return new Set(items.map(typeOf)).size === 1;
}
