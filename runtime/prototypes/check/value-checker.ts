import { Ajv, type ErrorObject, type ValidateFunction } from 'ajv';
import { describePath } from '../../core/describe.ts';
import type { ValuePath } from '../../core/plain.ts';
import type { Field } from '../../reflect/fields/field.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';
import { schemaOf } from '../../reflect/serialize/json-schema.ts';
import { readValue } from '../../reflect/serialize/read.ts';
import type { Issue, Read, References } from '../../reflect/serialize/read-context.ts';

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
