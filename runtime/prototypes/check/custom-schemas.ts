// Validates the values of `t.custom` fields against their schemas, without generating code. `readValue` checks all else.
import { type Schema, Validator } from '@cfworker/json-schema';
import { isList, isMap, type ValuePath } from '../../core/plain.ts';
import { containsKind, type Field, type FieldOf } from '../../reflect/fields/field.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';
import type { SchemaValidator } from './value-checker.ts';

type Errors = ReturnType<SchemaValidator>;

/** Returns the loader's stand-in for Ajv. */
export function customSchemaValidator(registry: TypeRegistry): SchemaValidator {
  const validators = new Map<Field, Validator | undefined>();
  const validate = (field: FieldOf<'custom'>, input: unknown, path: ValuePath): Errors => {
    if (!validators.has(field)) {
      const schema = field.hooks.schema?.(registry);
      validators.set(field, schema && new Validator(withoutFormats(schema), '7'));
    }
    // The last error is the most specific.
    const error = validators.get(field)?.validate(input).errors.at(-1);
    if (!error) return [];
    const steps = error.instanceLocation.split('/').slice(1);
    const inside = steps.map((step) => decodeURIComponent(step).replaceAll('~1', '/').replaceAll('~0', '~'));
    return [{ path: [...path, ...inside], message: `does not fit its schema. ${error.error.replace(/\.$/, '')}` }];
  };
  const walk = (field: Field | null | undefined, input: unknown, path: ValuePath): Errors => {
    if (!field || input === undefined || !containsKind(field, ['custom'])) return [];
    // The schema that the tools use describes what is inside `$replace` only for the kinds that merge.
    if (isMap(input) && '$replace' in input)
      return ['struct', 'map'].includes(field.kind) ? walk(field, input.$replace, [...path, '$replace']) : [];
    if (field.kind === 'custom') return validate(field, input, path);
    if (field.kind === 'option') return input === null ? [] : walk(field.item, input, path);
    const parts = isList(input) ? [...input.entries()] : Object.entries(isMap(input) ? input : {});
    return parts.flatMap(([step, part]) => walk(fieldAt(field, step), part, [...path, step]));
  };
  return (field, input) => walk(field, input, []);
}

function fieldAt(field: Field, step: string | number): Field | null | undefined {
  switch (field.kind) {
    case 'struct':
      return field.fields.get(field.spellings.get(String(step)) ?? '');
    case 'enum':
      return field.variants.get(String(step));
    case 'tuple':
      return field.items[Number(step)];
    case 'list':
      return typeof step === 'number' ? field.item : field;
    case 'map':
      return step === '$remove' ? undefined : field.item;
    default:
      return undefined;
  }
}

/** Copies a schema, since the validator marks it. The tools take `format` for an annotation, so it is left out. */
function withoutFormats(schema: object): Schema {
  return JSON.parse(JSON.stringify(schema), (key, value: unknown) =>
    key === 'format' && typeof value === 'string' ? undefined : value,
  );
}
