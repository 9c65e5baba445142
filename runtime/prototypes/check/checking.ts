import type { ValuePath } from '../../core/plain.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';
import type { SourceLocation } from '../definition.ts';
import type { Linker } from '../library/linker.ts';
import type { SourceFile } from '../library/source-file.ts';
import type { Diagnostic } from './diagnostic.ts';
import type { ValueChecker } from './value-checker.ts';

/** What the checks of one document share. */
export interface Checking {
  readonly file: SourceFile;
  readonly registry: TypeRegistry;
  readonly keepUnknown: boolean;
  readonly values: ValueChecker;
  readonly linker: Linker;
  readonly diagnostics: Diagnostic[];
}

export function placeIn({ file }: Checking, path: ValuePath, part: SourceLocation['part'] = 'value'): SourceLocation {
  // An array that was built by spreading keeps room to grow, which in a large file adds up to tens of megabytes.
  return { file: file.path, path: path.slice(), part };
}

export function fail(
  checking: Checking,
  path: ValuePath,
  part: SourceLocation['part'],
  code: string,
  message: string,
): undefined {
  checking.diagnostics.push(checking.file.diagnostic(placeIn(checking, path, part), 'error', code, message));
}

/** For a mistake in a component: other tools leave their own data in blueprints, so there it is only a warning. */
export function misfit(
  checking: Checking,
  path: ValuePath,
  part: SourceLocation['part'],
  code: string,
  message: string,
): undefined {
  const { file } = checking;
  checking.diagnostics.push(
    file.diagnostic(placeIn(checking, path, part), file.policy.lenient ? 'warning' : 'error', code, message),
  );
}
