import { messageOf, SpawnwrightError } from '../../core/error.ts';
import { isMap } from '../../core/plain.ts';
import type { Diagnostic } from '../check/diagnostic.ts';
import { writtenName } from '../check/keys.ts';
import type { Definition, SourceLocation } from '../definition.ts';
import {
  type FileContent,
  type FileProblem,
  type FormatContext,
  type FormatPolicy,
  type Importer,
  type Position,
  policyOf,
} from '../format.ts';
import { decodeText } from '../read/decode.ts';
import { stemOf } from './asset-paths.ts';
import { Dependencies, type ProjectFiles } from './dependencies.ts';

/** The parts of a `FormatContext` that the library supplies. */
type ImportOptions = Pick<FormatContext, 'path' | 'registry' | 'keepUnknown' | 'isInGame' | 'ignoresExtra'>;

/** The result of checking one document. It is discarded when anything that it looked up changes. */
export interface Checked {
  readonly definition: Definition;
  readonly diagnostics: Diagnostic[];
  /** The names and paths that it looked up, found or not. */
  readonly lookups: ReadonlySet<string>;
  /** Broken files that probably define something that it names. */
  readonly awaits: ReadonlySet<SourceFile>;
  /** Set once its tree has been resolved and checked too. */
  complete: boolean;
}

/** One document of a file. */
export interface SourceDocument {
  readonly file: SourceFile;
  readonly index: number;
  readonly document: unknown;
  /** Undefined when it has no usable name. */
  readonly name: string | undefined;
  checked?: Checked;
}

/** An imported file and its documents. */
export class SourceFile {
  readonly path: string;
  readonly policy: FormatPolicy;
  readonly dependencies = new Dependencies();
  /** True for the stock library. */
  readonly isStock: boolean;
  readonly entries: readonly SourceDocument[];
  /** True when part of it could not be parsed, so it may define prototypes that we do not know of. */
  readonly isBroken: boolean;
  readonly #problems: FileProblem[] = [];
  #content: FileContent = { documents: [undefined] };
  #bytes: Uint8Array = new Uint8Array();
  #lines: readonly string[] | undefined;
  readonly #problemsByDocument = new Map<number | undefined, FileProblem[]>();
  readonly #entriesByIndex: (SourceDocument | undefined)[];
  readonly #stem: string;
  #namingLines: string | undefined;

  constructor(
    format: Importer,
    read: () => Uint8Array,
    options: ImportOptions,
    project: ProjectFiles,
    isStock = false,
  ) {
    this.path = options.path;
    this.#stem = stemOf(this.path);
    this.policy = policyOf(format);
    this.isStock = isStock;
    const { dependencies, policy } = this;
    const report = (problem: FileProblem): void => void this.#problems.push(problem);
    try {
      const bytes = read();
      // The bytes are kept to quote lines in diagnostics. A run-time asset may be many megabytes, and is rarely text.
      if (!policy.keepInBuild) this.#bytes = bytes;
      this.#content = format.read(bytes, {
        ...options,
        ...dependencies.readersFor(this.path, project, report),
        report,
        get files() {
          // Other formats would be parsed again for every new file, since their caches read this property.
          dependencies.usesFileList ||= policy.namedByPath;
          return project.paths.all;
        },
      });
    } catch (error) {
      const code = error instanceof SpawnwrightError ? error.code : 'unreadable';
      report({ code, message: messageOf(error), ...(!policy.keepInBuild && { line: 1, column: 1 }) });
    }
    for (const problem of this.#problems) {
      const { document } = problem;
      if (!this.#problemsByDocument.has(document)) this.#problemsByDocument.set(document, []);
      this.#problemsByDocument.get(document)!.push(problem);
    }
    const { documents } = this.#content;
    this.isBroken =
      documents.includes(undefined) ||
      this.problems().some(({ severity }) => severity === 'error' && documents.length === 0);
    this.#entriesByIndex = documents.map((document, index) =>
      document === undefined || holdsOnlyAnchors(document)
        ? undefined
        : { file: this, index, document, name: this.#nameOf(document, index) },
    );
    this.entries = this.#entriesByIndex.filter((entry) => entry !== undefined);
  }

  /** Returns the importer's diagnostics: all of them, or those that affect one document. */
  problems(of?: number): Diagnostic[] {
    const about = (document?: number): FileProblem[] => this.#problemsByDocument.get(document) ?? [];
    return (of === undefined ? this.#problems : [...about(), ...about(of)]).map(
      ({ severity = 'error', code, message, document: _, file = this.path, ...position }) => ({
        severity,
        code,
        message,
        file,
        ...position,
      }),
    );
  }

  diagnostic(location: SourceLocation, severity: Diagnostic['severity'], code: string, message: string): Diagnostic {
    const { file = this.path, ...position } = this.locate(location);
    return { severity, code, message, file, ...position };
  }

  locate({ path, part }: SourceLocation): Position {
    return this.#content.locate?.(path, part) ?? {};
  }

  /** Whether the value at a location was derived from the exporter's own data. */
  isImplied({ path }: SourceLocation): boolean {
    return this.#content.isImplied?.(path) ?? false;
  }

  /** Formats a location, as in `enemies.yaml:12`. */
  where(location: SourceLocation): string {
    const { file = this.path, line, node } = this.locate(location);
    return file + (line !== undefined ? `:${line}` : node !== undefined ? ` (node "${node}")` : '');
  }

  /** The bytes that were imported. Empty for a format with `keepInBuild`. */
  get bytes(): Uint8Array {
    return this.#bytes;
  }

  /** The file's lines. Empty if it is not text. */
  get lines(): readonly string[] {
    try {
      this.#lines ??= this.#bytes.length > 0 ? decodeText(this.#bytes).split('\n') : [];
    } catch {
      this.#lines = [];
    }
    return this.#lines;
  }

  /** Whether an unreadable part of the file may be the prototype of this name. */
  mayDefine(name: string): boolean {
    if (!this.isBroken) return false;
    // The name may have been in a dependency that could not be read.
    const isOpaque = (this.lines.length === 0 || this.dependencies.usesFileList) && !this.policy.namedByPath;
    this.#namingLines ??= this.lines.filter((line) => line.includes('name')).join('\n');
    return isOpaque || this.#stem === name || this.#namingLines.includes(name);
  }

  /** Returns the document with this index. */
  entryAt(index: number): SourceDocument | undefined {
    return this.#entriesByIndex[index];
  }

  #nameOf(document: unknown, index: number): string | undefined {
    const written = isMap(document) ? writtenName(document) : null;
    if (this.policy.namedByPath) return index === 0 ? this.path : `${this.path}#${written}`;
    if (written === undefined && this.#content.documents.length === 1) return this.#stem.normalize();
    return typeof written === 'string' && written.trim() !== '' ? written.normalize() : undefined;
  }
}

/** A list of prototypes has no top-level keys, so its anchors go in a separate item. */
function holdsOnlyAnchors(document: unknown): boolean {
  const keys = isMap(document) ? Object.keys(document) : [];
  return keys.length > 0 && keys.every((key) => key.startsWith('x-'));
}
