import { Ajv, type ErrorObject, type ValidateFunction } from 'ajv';
import type { Field } from '../../reflect/field.ts';
import { schemaOf } from '../../reflect/json-schema.ts';
import type { ValuePath } from '../../reflect/plain.ts';
import { readValue } from '../../reflect/read.ts';
import type { Issue, Read, References } from '../../reflect/reading.ts';
import type { TypeRegistry } from '../../reflect/registry.ts';
import { describePath } from '../../reflect/wording.ts';

/**
 * Holds written values to the JSON Schema of their type, the same that the editor gets, and puts them in plain form.
 * A schema can say only that no spelling fits, once for each spelling. So where the reader objects to the same place,
 * its one sentence, with the likely fix, is reported instead.
 */
export class ValueChecker {
  readonly #registry: TypeRegistry;
  readonly #validators = new Map<Field, ValidateFunction>();
  #ajv: Ajv | undefined;

  constructor(registry: TypeRegistry) {
    this.#registry = registry;
  }

  check(field: Field, subject: string, input: unknown, references: References): { value: Read; issues: Issue[] } {
    const issues: Issue[] = [];
    const reading = {
      subject,
      registry: this.#registry,
      file: references,
      report: (issue: Issue) => issues.push(issue),
    };
    const value = readValue(field, input, [], reading);
    if (field.kind === 'data') return { value, issues };
    const validate = this.#validatorOf(field);
    if (validate(input)) return { value, issues };

    const deepestFirst = validate
      .errors!.map((error) => [pathOf(error), error] as const)
      .sort(([a], [b]) => b.length - a.length);
    const worded = issues.length;
    for (const [path, error] of deepestFirst) {
      if (issues.some((issue) => overlap(issue.path, path))) continue;
      issues.push({ code: 'bad-value', path, message: `${describePath(subject, path)} ${error.message}.` });
    }
    return { value: issues.length > worded ? undefined : value, issues };
  }

  #validatorOf(field: Field): ValidateFunction {
    // The schemas are generated, so the time that Ajv would spend on checking them is saved.
    this.#ajv ??= new Ajv({
      allErrors: true,
      strict: false,
      meta: false,
      validateSchema: false,
      ownProperties: true,
      code: { optimize: false },
    });
    if (!this.#validators.has(field))
      this.#validators.set(field, this.#ajv.compile(schemaOf(field, '#', { registry: this.#registry })));
    return this.#validators.get(field)!;
  }
}

function pathOf({ instancePath }: ErrorObject): ValuePath {
  return instancePath
    .split('/')
    .slice(1)
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
}

/** True when one path leads through the other. */
function overlap(a: ValuePath, b: ValuePath): boolean {
  return a.every((step, i) => i >= b.length || String(step) === String(b[i]));
}
