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
 * Validates values against the same JSON Schema that editors use, and converts them to plain form. A schema gives one
 * vague error for each alternative, so where `readValue` reports the same path, its message is used instead.
 */
export class ValueChecker {
  readonly #registry: TypeRegistry;
  readonly #validators = new Map<Field, ValidateFunction>();
  #ajv: Ajv | undefined;

  constructor(registry: TypeRegistry) {
    this.#registry = registry;
  }

  /** A `trusted` value is only converted, so that no game has to compile schemas for the stock library. */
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
    const readerIssues = issues.length;
    const reported = new ReportedPaths();
    for (const { path } of issues) reported.add(path);
    for (const [path, error] of deepestFirst) {
      if (reported.overlaps(path)) continue;
      reported.add(path);
      issues.push({ code: 'bad-value', path, message: `${describePath(subject, path)} ${error.message}.` });
    }
    return { value: issues.length > readerIssues ? undefined : value, issues };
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
    // The schemas are generated, so Ajv need not validate them.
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

/** The reported paths, as a trie, since a long list may have an error in every item. */
class ReportedPaths {
  readonly #below = new Map<string, ReportedPaths>();
  #isEnd = false;

  add([step, ...rest]: ValuePath): void {
    if (step === undefined) this.#isEnd = true;
    else {
      if (!this.#below.has(String(step))) this.#below.set(String(step), new ReportedPaths());
      this.#below.get(String(step))!.add(rest);
    }
  }

  /** Whether a reported path is a prefix of this one, or the reverse. */
  overlaps([step, ...rest]: ValuePath): boolean {
    if (this.#isEnd) return true;
    return step === undefined ? this.#below.size > 0 : this.#below.get(String(step))?.overlaps(rest) === true;
  }
}
