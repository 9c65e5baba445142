import { describePath } from '../../core/describe.ts';
import type { ValuePath } from '../../core/plain.ts';
import type { Field } from '../../reflect/fields/field.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';
import { readValue } from '../../reflect/serialize/read.ts';
import type { Issue, Read, References } from '../../reflect/serialize/read-context.ts';

/** Validates a written value against its field's JSON Schema, and lists what does not fit. */
export type SchemaValidator = (field: Field, input: unknown) => readonly { path: ValuePath; message: string }[];

/**
 * Converts values to plain form, and validates them against a schema too if it is given a validator. A schema gives one
 * vague error for each alternative, so where `readValue` reports the same path, its message is used instead.
 */
export class ValueChecker {
  readonly #registry: TypeRegistry;
  readonly #validate: SchemaValidator | undefined;

  constructor(registry: TypeRegistry, validate?: SchemaValidator) {
    this.#registry = registry;
    this.#validate = validate;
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
    const errors = this.#validate?.(field, input) ?? [];
    if (errors.length === 0) return { value, issues };

    const deepestFirst = errors.toSorted((a, b) => b.path.length - a.path.length);
    const readerIssues = issues.length;
    const reported = new ReportedPaths();
    for (const { path } of issues) reported.add(path);
    for (const { path, message } of deepestFirst) {
      if (reported.overlaps(path)) continue;
      reported.add(path);
      issues.push({ code: 'bad-value', path, message: `${describePath(subject, path)} ${message}.` });
    }
    return { value: issues.length > readerIssues ? undefined : value, issues };
  }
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
