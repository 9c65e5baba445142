import type { ValuePath } from '../../core/plain.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';
import type { SourceLocation } from '../definition.ts';
import type { Linker } from '../library/linker.ts';
import type { SourceFile } from '../library/source-file.ts';
import type { Diagnostic } from './diagnostic.ts';
import type { ValueChecker } from './value-checker.ts';

/** The state that the checks of one document share. */
export interface DocumentContext {
  readonly file: SourceFile;
  readonly registry: TypeRegistry;
  readonly keepUnknown: boolean;
  readonly values: ValueChecker;
  readonly linker: Linker;
  readonly diagnostics: Diagnostic[];
}

export function locationIn(
  { file }: DocumentContext,
  path: ValuePath,
  part: SourceLocation['part'] = 'value',
): SourceLocation {
  // `slice` drops the spare capacity of a spread array, which adds up to tens of megabytes in a large file.
  return { file: file.path, path: path.slice(), part };
}

export function fail(
  context: DocumentContext,
  path: ValuePath,
  part: SourceLocation['part'],
  code: string,
  message: string,
): undefined {
  context.diagnostics.push(context.file.diagnostic(locationIn(context, path, part), 'error', code, message));
}

/** Reports an invalid component. In a lenient format it is a warning, since other tools leave their own data there. */
export function failOrWarn(
  context: DocumentContext,
  path: ValuePath,
  part: SourceLocation['part'],
  code: string,
  message: string,
): undefined {
  const { file } = context;
  context.diagnostics.push(
    file.diagnostic(locationIn(context, path, part), file.policy.lenient ? 'warning' : 'error', code, message),
  );
}
