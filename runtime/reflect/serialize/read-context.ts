import { describe, describePath } from '../../core/describe.ts';
import type { Plain, ValuePath } from '../../core/plain.ts';
import type { FieldOf } from '../fields/field.ts';
import type { TypeRegistry } from '../registry/registry.ts';

/** One validation error in a value. */
export interface Issue {
  readonly code: string;
  readonly message: string;
  readonly path: ValuePath;
  /** True when the key at `path` is wrong, rather than its value. */
  readonly atKey?: boolean;
}

/**
 * Resolves the references in a file's fields. Each method returns the name to store, or reports and returns undefined.
 */
export interface References {
  asset(written: string, field: FieldOf<'asset'>, path: ValuePath): string | undefined;
  prototype(written: string, path: ValuePath): string | undefined;
  entity(written: string, path: ValuePath): string | undefined;
}

/** Where the value being read comes from, and where its errors go. */
export interface ReadContext {
  /** What messages call the whole value, such as `PointLight`. */
  readonly subject: string;
  /** Absent for values written in code, whose custom fields are run-time values already. */
  readonly registry?: TypeRegistry;
  /** Present for hand-edited files, which may use patch operators, and whose ranges are checked. */
  readonly file?: References;
  report(issue: Issue): void;
}

/** A reader's result: the plain form, or undefined after reporting why not. */
export type Read = Plain | undefined;

/** Reports an error whose message starts with the name of the field at `path`. */
export function refuse(context: ReadContext, path: ValuePath, code: string, complaint: string): undefined {
  context.report({ code, path, message: `${describePath(context.subject, path)} ${complaint}` });
}

/** Reports a value of the wrong kind. */
export function mismatch(
  context: ReadContext,
  path: ValuePath,
  expected: string,
  input: unknown,
  hint = '',
): undefined {
  if (input === null || input === undefined)
    refuse(context, path, 'empty-value', `is empty; it must be ${expected}.${hint}`);
  else refuse(context, path, 'bad-value', `must be ${expected}, not ${describe(input)}.${hint}`);
}
