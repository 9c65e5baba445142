import { messageOf, SpawnwrightError } from '../../core/error.ts';
import { isMap, type Plain, type PlainMap, plainNumber } from '../../core/plain.ts';
import type { Diagnostic } from '../check/diagnostic.ts';
import { asRepeated, sortAndDedupe } from '../check/diagnostic.ts';
import { constantsKeyOf, writtenName } from '../check/keys.ts';
import type { Definition, ModdableFile, SourceLocation } from '../definition.ts';
import type { ConstantsDocument } from '../expand/constants.ts';
import { positionOf, Scope, type ScopeHost } from '../expand/scope.ts';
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
import { generate, isGenerator, usesLanguage } from './generate.ts';

/** The parts of a `FormatContext` that the library supplies. */
type ImportOptions = Pick<FormatContext, 'path' | 'registry' | 'keepUnknown' | 'isInGame' | 'ignoresExtra'>;

/** The result of checking one document, or one variant of it. It is discarded when anything that it looked up changes. */
export interface Checked {
  readonly entry: SourceDocument | undefined;
  definition?: Definition;
  readonly diagnostics: Diagnostic[];
  /** The names, paths and constants (as `=name`) that it looked up, found or not. */
  lookups?: Set<string>;
  /** Broken files that probably define something that it names. */
  awaits?: Set<SourceFile>;
  /** The prototypes that it uses with other parameters than their defaults. Their diagnostics are its own too. */
  variants?: Map<Checked, Definition>;
  /** While a document with parameters is checked: what its names and paths resolve to, by `lookupKey`. */
  resolved?: Record<string, Plain>;
  /** Set once its tree has been resolved and checked too. */
  complete: boolean;
}

export function newChecked(entry: SourceDocument | undefined): Checked {
  return { entry, diagnostics: [], complete: false };
}

/** One prototype or patch of a file. A document with `for` stands for several. */
export interface SourceDocument {
  readonly file: SourceFile;
  readonly index: number;
  readonly document: unknown;
  /** Undefined when it has no usable name, and for a patch. */
  readonly name: string | undefined;
  readonly aliases?: readonly string[];
  readonly usesLanguage: boolean;
  /** The values of its loop. */
  readonly variables?: PlainMap;
  /** How many its loop makes, which share the limit on results. */
  readonly share?: number;
  /** True when its document makes nothing, and is only checked. */
  readonly isDry?: boolean;
  readonly isPatch?: boolean;
  /** The name that a patch gives for its target. */
  readonly target?: string;
  /** The cell of a table that gave that name. */
  readonly targetCell?: Position;
  /** Set when it stands for a definition of the running game that is patched here. `document` is then a patch's. */
  readonly base?: Definition;
  checked?: Checked;
}

/** Where a file lies among the game and its mods. */
export interface FilePlace {
  readonly isStock?: boolean;
  readonly layer: number;
  /** Set for a file that an earlier load, or the game, has left for expanding again. */
  readonly retained?: ModdableFile;
}

/** Copies data as it would arrive in a bundle, with infinite numbers as text. */
export function asJson<Value>(value: Value): Value {
  return JSON.parse(JSON.stringify(value, (_, part: unknown) => (typeof part === 'number' ? plainNumber(part) : part)));
}

/** An imported file and its documents. */
export class SourceFile {
  readonly path: string;
  readonly policy: FormatPolicy;
  readonly dependencies = new Dependencies();
  /** True for the stock library. */
  readonly isStock: boolean;
  /** The path that its relative paths and its default name come from. A retained file's `path` also has its mod. */
  readonly home: string;
  /** 0 for the game, and then a number for each mod. */
  readonly layer: number;
  readonly retained: ModdableFile | undefined;
  /** Its prototypes. Those that formulas make are added by `generate`. */
  entries: readonly SourceDocument[] = [];
  readonly patches: SourceDocument[] = [];
  readonly constants: ConstantsDocument[] = [];
  /** The constants (as `=name`) and the tables that decide which prototypes it has. */
  readonly generationLookups = new Set<string>();
  /** The rows of the tables that it has read, by path. */
  readonly tablesRead = new Map<string, readonly Plain[]>();
  /** True when a loop or a name has an error, so that it may have more prototypes than we know of. */
  hasFailedLoop = false;
  readonly declaresParameters: boolean;
  /** True when part of it could not be parsed, so it may define prototypes that we do not know of. */
  readonly isBroken: boolean;
  readonly #problems: FileProblem[] = [];
  #content: FileContent = { documents: [undefined] };
  #bytes: Uint8Array = new Uint8Array();
  #lines: readonly string[] | undefined;
  readonly #problemsByDocument = new Map<number | undefined, FileProblem[]>();
  readonly #entriesByIndex: (SourceDocument | undefined)[] = [];
  /** The indices of the documents that wait for `generate`. */
  #generators: number[] = [];
  #moddableDocuments: Record<number, Plain> | undefined;
  readonly #stem: string;
  readonly #defaultName: string | undefined;
  #namingLines: string | undefined;

  constructor(
    format: Importer,
    read: () => Uint8Array,
    options: ImportOptions,
    project: ProjectFiles,
    place: FilePlace,
  ) {
    const { isStock = false, layer, retained } = place;
    this.path = options.path;
    this.home = retained?.path ?? this.path;
    this.layer = layer;
    this.retained = retained;
    this.#stem = stemOf(this.home);
    this.policy = policyOf(format);
    this.isStock = isStock;
    const { dependencies, policy } = this;
    const report = (problem: FileProblem): void => this.#report(problem);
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
    const { documents } = this.#content;
    this.isBroken =
      documents.includes(undefined) ||
      this.problems().some(({ severity }) => severity === 'error' && documents.length === 0);
    const isSpecial = (document: unknown): boolean =>
      isMap(document) && !policy.namedByPath && (constantsKeyOf(document) !== undefined || 'patch' in document);
    const isAlone = documents.length === 1 || documents.filter((document) => !isSpecial(document)).length === 1;
    this.#defaultName = retained ? retained.defaultName : isAlone ? this.#stem.normalize() : undefined;
    this.declaresParameters = documents.some((document) => isMap(document) && 'params' in document);
    for (const [index, document] of documents.entries()) {
      if (document === undefined || holdsOnlyAnchors(document)) continue;
      const map = isMap(document) && !policy.namedByPath ? document : undefined;
      const hasConstants = map && constantsKeyOf(map) !== undefined;
      if (hasConstants) this.constants.push({ file: this.path, index, layer, document: map });
      // A prototype with constants in it is an error, but its name must not cause more.
      if (hasConstants && !('name' in map)) continue;
      if (map && isGenerator(map)) this.#generators.push(index);
      else
        this.#entriesByIndex[index] = {
          file: this,
          index,
          document,
          name: this.#nameOf(document, index),
          ...aliasesOf(document, ''),
          usesLanguage: usesLanguage(document),
        };
    }
    this.entries = this.#entriesByIndex.filter((entry) => entry !== undefined);
  }

  /** Whether it has documents that wait for `generate`. */
  get awaitsGeneration(): boolean {
    return this.#generators.length > 0;
  }

  /** Adds the prototypes and patches that depend on constants and tables, and returns those prototypes. */
  generate(hostFor: (diagnostics: Diagnostic[]) => ScopeHost): SourceDocument[] {
    const added: SourceDocument[] = [];
    const made = { count: 0 };
    for (const index of this.#generators.splice(0)) {
      const document = this.#content.documents[index] as PlainMap;
      const diagnostics: Diagnostic[] = [];
      const scope = new Scope(hostFor(diagnostics), { variables: {}, path: '' });
      const { all, hasFailed } = generate(document, index, scope, this.#defaultName, made);
      const isPatch = 'patch' in document;
      this.hasFailedLoop ||= hasFailed && !isPatch;
      for (const diagnostic of sortAndDedupe(diagnostics)) this.#report({ ...diagnostic, document: index });
      for (const { name, suffix, variables, isDry, cell } of all) {
        const common = { file: this, index, document, usesLanguage: true, variables, share: all.length, isDry };
        if (isPatch)
          this.patches.push({ ...common, name: undefined, isPatch, target: name, targetCell: positionOf(cell) });
        else added.push({ ...common, name, ...aliasesOf(document, suffix) });
      }
      this.#entriesByIndex[index] = isPatch ? this.patches.at(-1) : added.at(-all.length);
    }
    this.entries = [...this.entries, ...added].sort((a, b) => a.index - b.index);
    return added;
  }

  /** Returns the documents that a mod's constants or patches can affect, or undefined when there are none. */
  moddable(mod: string | undefined, isHolder: (entry: SourceDocument) => boolean): ModdableFile | undefined {
    if (!this.#moddableDocuments) {
      const used = [...this.constants, ...this.patches, ...this.entries.filter((entry) => entry.usesLanguage)];
      this.#moddableDocuments = asJson(
        Object.fromEntries(used.map(({ index, document }) => [index, document as Plain])),
      );
    }
    const documents = this.#moddableDocuments;
    if (Object.keys(documents).length === 0) return undefined;
    const names = this.entries.flatMap((entry) => (entry.usesLanguage && isHolder(entry) ? entry.name! : []));
    const tables = Object.fromEntries(this.tablesRead);
    return {
      path: this.home,
      mod: this.retained ? this.retained.mod : mod,
      layer: this.layer,
      documents,
      defaultName: this.#defaultName,
      names,
      tables,
    };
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
    const values = location.expansion?.describeValues();
    const diagnostic = {
      severity,
      code,
      message: values ? `${message} (where ${values})` : message,
      file,
      ...position,
    };
    return values ? asRepeated(diagnostic) : diagnostic;
  }

  locate({ path, part, position, offset }: SourceLocation): Position {
    const found = position ?? this.#content.locate?.(path, part) ?? {};
    return offset ? this.#insideBlock(found, offset) : found;
  }

  /** Finds a row and a column of the text that follows a YAML `|`. Any other text is located at its start. */
  #insideBlock(start: Position, [row, column]: readonly [number, number]): Position {
    const { line = 0, column: at = 1 } = start;
    const header = /^\|[-+]?(\d?)/.exec(this.lines[line - 1]?.slice(at - 1) ?? '');
    if (!header) return start;
    const indentOf = (text = ''): number => text.search(/\S/);
    const keyIndent = this.lines[line - 1]!.search(/[^\s-]/);
    const indent = header[1]
      ? keyIndent + Number(header[1])
      : indentOf(this.lines.slice(line).find((text) => text.trim() !== ''));
    return { line: line + 1 + row, column: indent + 1 + column };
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
    if (this.hasFailedLoop) return true;
    if (!this.isBroken) return false;
    // The name may have been in a dependency that could not be read.
    const isOpaque = (this.lines.length === 0 || this.dependencies.usesFileList) && !this.policy.namedByPath;
    this.#namingLines ??= this.lines.filter((line) => line.includes('name')).join('\n');
    const hasLoop = this.lines.some((line) => /^[- {]*"?for"?:/.test(line));
    return isOpaque || hasLoop || this.#stem === name || this.#namingLines.includes(name);
  }

  /** Whether an unreadable part of the file may define this constant. */
  mayDefineConstant(name: string): boolean {
    const has = (text: string): boolean => this.lines.some((line) => line.includes(text));
    return (this.isBroken || this.hasLostColor) && has('constants') && has(name);
  }

  /** Whether a key was dropped because YAML took its colour for a comment. */
  get hasLostColor(): boolean {
    return this.#problems.some(({ code }) => code === 'unquoted-color');
  }

  /** Returns the document with this index. */
  entryAt(index: number): SourceDocument | undefined {
    return this.#entriesByIndex[index];
  }

  #report(problem: FileProblem): void {
    this.#problems.push(problem);
    if (!this.#problemsByDocument.get(problem.document)?.push(problem))
      this.#problemsByDocument.set(problem.document, [problem]);
  }

  #nameOf(document: unknown, index: number): string | undefined {
    const written = isMap(document) ? writtenName(document) : null;
    if (this.policy.namedByPath) return index === 0 ? this.home : `${this.home}#${written}`;
    if (written === undefined) return this.#defaultName;
    return typeof written === 'string' && written.trim() !== '' ? written.normalize() : undefined;
  }
}

/** A list of prototypes has no top-level keys, so its anchors go in a separate item. */
function holdsOnlyAnchors(document: unknown): boolean {
  const keys = isMap(document) ? Object.keys(document) : [];
  return keys.length > 0 && keys.every((key) => key.startsWith('x-'));
}

function aliasesOf(document: unknown, suffix: string): Pick<SourceDocument, 'aliases'> {
  const written = isMap(document) ? [document.aliases].flat().filter((alias) => typeof alias === 'string') : [];
  return written.length > 0 ? { aliases: written.map((alias) => (alias + suffix).normalize()) } : {};
}
