// Ajv compiles schemas to code, which needs `unsafe-eval` in a page, so only the tools use it.
import { Ajv, type ValidateFunction } from 'ajv';
import type { SchemaValidator } from '../../runtime/prototypes/check/value-checker.ts';
import type { Field } from '../../runtime/reflect/fields/field.ts';
import type { TypeRegistry } from '../../runtime/reflect/registry/registry.ts';
import { schemaOf } from '../../runtime/reflect/serialize/json-schema.ts';

/** Validators by the text of their schema. Compiling is most of the cost of `testGame`, so all libraries share them. */
const compiledSchemas = new Map<string, ValidateFunction>();
const MAX_COMPILED_SCHEMAS = 1000;

/** The schemas are generated, so Ajv need not validate them. */
const OPTIONS = {
  allErrors: true,
  strict: false,
  meta: false,
  validateSchema: false,
  ownProperties: true,
  code: { optimize: false },
};

/** Validates values against the same JSON Schema that editors use. */
export function ajvValidator(registry: TypeRegistry): SchemaValidator {
  const validators = new Map<Field, ValidateFunction>();
  let ajv: Ajv | undefined;
  const compile = (field: Field): ValidateFunction => {
    const schema = schemaOf(field, '#', { registry });
    const key = JSON.stringify(schema);
    if (!compiledSchemas.has(key)) {
      if (compiledSchemas.size >= MAX_COMPILED_SCHEMAS) compiledSchemas.clear();
      ajv ??= new Ajv(OPTIONS);
      compiledSchemas.set(key, ajv.compile(schema));
    }
    return compiledSchemas.get(key)!;
  };
  return (field, input) => {
    if (!validators.has(field)) validators.set(field, compile(field));
    const validate = validators.get(field)!;
    if (validate(input)) return [];
    return validate.errors!.map(({ instancePath, message = 'is not valid' }) => ({
      path: instancePath
        .split('/')
        .slice(1)
        .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~')),
      message,
    }));
  };
}
