import { Ajv, type ErrorObject, type ValidateFunction } from 'ajv';
import { describePath } from '../../core/describe.ts';
import type { ValuePath } from '../../core/plain.ts';
import type { Field } from '../../reflect/fields/field.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';
import { schemaOf } from '../../reflect/serialize/json-schema.ts';
import { readValue } from '../../reflect/serialize/read.ts';
import type { Issue, Read, References } from '../../reflect/serialize/read-context.ts';

/** Validators by the text of their schema. Compiling is most of the cost of `testGame`, so all checkers share them. */
const compiledSchemas = new Map<string, ValidateFunction>();
const MAX_COMPILED_SCHEMAS = 1000;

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

  /** What is `trusted` is only put in plain form, which spares every game compiling schemas for the stock library. */
  check(
    field: Field,
    subject: string,
    input: unknown,
    references: References,
    trusted: boolean,
  ): { value: Read; issues: Issue[] } {
    const issues: Issue[] = [];
    const reading = {
      subject,
      registry: this.#registry,
      file: references,
      report: (issue: Issue) => issues.push(issue),
    };
    const value = readValue(field, input, [], reading);
    if (field.kind === 'data' || trusted) return { value, issues };
    const validate = this.#validatorOf(field);
    if (validate(input)) return { value, issues };

    const deepestFirst = validate
      .errors!.map((error) => [pathOf(error), error] as const)
      .sort(([a], [b]) => b.length - a.length);
    const worded = issues.length;
    const blamed = new Blamed();
    for (const { path } of issues) blamed.add(path);
    for (const [path, error] of deepestFirst) {
      if (blamed.overlaps(path)) continue;
      blamed.add(path);
      issues.push({ code: 'bad-value', path, message: `${describePath(subject, path)} ${error.message}.` });
    }
    return { value: issues.length > worded ? undefined : value, issues };
  }

  #validatorOf(field: Field): ValidateFunction {
    if (!this.#validators.has(field))
      this.#validators.set(field, this.#compile(schemaOf(field, '#', { registry: this.#registry })));
    return this.#validators.get(field)!;
  }

  #compile(schema: object): ValidateFunction {
    const key = JSON.stringify(schema);
    const cached = compiledSchemas.get(key);
    if (cached) return cached;
    // The schemas are generated, so the time that Ajv would spend on checking them is saved.
    this.#ajv ??= new Ajv({
      allErrors: true,
      strict: false,
      meta: false,
      validateSchema: false,
      ownProperties: true,
      code: { optimize: false },
    });
    if (compiledSchemas.size >= MAX_COMPILED_SCHEMAS) compiledSchemas.clear();
    const validate = this.#ajv.compile(schema);
    compiledSchemas.set(key, validate);
    return validate;
  }
}

function pathOf({ instancePath }: ErrorObject): ValuePath {
  return instancePath
    .split('/')
    .slice(1)
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
}

/** The places that have been reported, as a tree, since a long list may have a mistake in every item. */
class Blamed {
  readonly #below = new Map<string, Blamed>();
  #isEnd = false;

  add([step, ...rest]: ValuePath): void {
    if (step === undefined) this.#isEnd = true;
    else {
      if (!this.#below.has(String(step))) this.#below.set(String(step), new Blamed());
      this.#below.get(String(step))!.add(rest);
    }
  }

  /** True when the path leads through a reported place, or to something that holds one. */
  overlaps([step, ...rest]: ValuePath): boolean {
    if (this.#isEnd) return true;
    return step === undefined ? this.#below.size > 0 : this.#below.get(String(step))?.overlaps(rest) === true;
  }
}
