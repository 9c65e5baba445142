import type { ValuePath } from '../../core/plain.ts';
import type { FieldOf } from '../../reflect/fields/field.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';
import type { SourceLocation, ValuePatch } from '../definition.ts';
import type { Scope } from '../expand/scope.ts';
import type { FormatPolicy } from '../format.ts';
import type { LookupError } from '../library/asset-paths.ts';
import type { Diagnostic } from './diagnostic.ts';
import type { ValueChecker } from './value-checker.ts';

/** The prototype or blueprint that a name resolves to. */
export interface LinkTarget {
  readonly name: string;
  /** The default name of an instance. */
  readonly entityName: string;
  readonly abstract: boolean;
  /** True when it was found by a former name. */
  readonly isAlias?: boolean;
}

/** Resolves the names and paths in one document. */
export interface NameResolver {
  /** True once a name was not found and is probably in a broken file, which has its own diagnostic. */
  readonly isWaiting: boolean;
  /** Returns undefined for a name that is probably in a broken file. */
  prototype(written: string): LinkTarget | LookupError | undefined;
  has(name: string): boolean;
  /** Absent in a running game, which only expands what has been checked. */
  hasConstant?(name: string): boolean;
  /** The former names of a prototype that `prototype` has found. */
  aliasesOf(name: string): readonly string[] | undefined;
  asset(written: string, field: FieldOf<'asset'>): string | LookupError;
}

/** The file of a document. In a built game it is not much more than a path. */
export interface CheckedFile {
  readonly path: string;
  /** The path that its relative paths start from, if that differs. */
  readonly home?: string;
  readonly policy: FormatPolicy;
  /** True for the stock library. */
  readonly isStock: boolean;
  diagnostic(location: SourceLocation, severity: Diagnostic['severity'], code: string, message: string): Diagnostic;
}

/** The state that the checks of one document share. */
export interface DocumentContext {
  readonly file: CheckedFile;
  readonly registry: TypeRegistry;
  readonly keepUnknown: boolean;
  readonly values: ValueChecker;
  readonly linker: NameResolver;
  readonly diagnostics: Diagnostic[];
  /** The names that formulas can use here. It is absent where there is nothing to expand. */
  readonly scope?: Scope;
  /** What a document with loops has already checked, by its path, so that each repetition need not. */
  readonly repeated?: {
    readonly values: Map<string, { patches: ValuePatch[]; lostSome: boolean }>;
    /** Absent in a running game, which makes no dry runs. */
    readonly entries?: Set<string>;
  };
}

export function locationIn(
  { file, scope }: DocumentContext,
  path: ValuePath,
  part: SourceLocation['part'] = 'value',
): SourceLocation {
  // `slice` drops the spare capacity of a spread array, which adds up to tens of megabytes in a large file.
  return scope ? scope.locate(path.slice(), part) : { file: file.path, path: path.slice(), part };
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
  position?: SourceLocation['position'],
): undefined {
  const { file } = context;
  const location = { ...locationIn(context, path, part), position };
  context.diagnostics.push(file.diagnostic(location, file.policy.lenient ? 'warning' : 'error', code, message));
}

/** Gives a hint when a name was found through an alias. */
export function hintAtAlias(context: DocumentContext, path: ValuePath, written: string, found: LinkTarget): void {
  if (!found.isAlias) return;
  const message = `"${written}" is a former name. Write "${found.name}".`;
  context.diagnostics.push(context.file.diagnostic(locationIn(context, path), 'hint', 'old-name', message));
}

/** Whether an error has been reported since there were this many diagnostics. */
export function hasErrorsSince({ diagnostics }: DocumentContext, count: number): boolean {
  for (let i = count; i < diagnostics.length; i++) if (diagnostics[i]!.severity === 'error') return true;
  return false;
}
