// The first stage of the pipeline: an importer parses one kind of file into prototype documents.
import type { ValuePath } from '../core/plain.ts';
import type { TypeRegistry } from '../reflect/registry/registry.ts';

/** A position in a file: a line and column or, in glTF, the name of a node. */
export interface Position {
  /** The `path` of a file from `readText` or `readBytes`. The default is the file being imported. */
  readonly file?: string;
  /** Starts at 1. */
  readonly line?: number;
  /** Starts at 1. */
  readonly column?: number;
  /** The name of a node or object, for a format that has no lines. */
  readonly node?: string;
}

/** A problem that a format found in a file. */
export interface FileProblem extends Position {
  /** The default is `error`. A warning fails `check --strict`, and a hint fails nothing. */
  readonly severity?: 'error' | 'warning' | 'hint';
  /** The index of the one document that it affects. Without this, an error affects every document in the file. */
  readonly document?: number;
  /** A stable diagnostic code, such as `bad-row`. */
  readonly code: string;
  /** What is wrong, and the likely fix. */
  readonly message: string;
}

/** What a format's `read` gets besides the file's bytes. Use it only during that call. */
export interface FormatContext {
  /** The file's path from the assets root, with `/`. */
  readonly path: string;
  /** The game's registered types, for a format that converts values by field type. */
  readonly registry: TypeRegistry;
  /** True when unregistered components are kept as plain data. */
  readonly keepUnknown: boolean;
  /** The path of every file under the assets root. To test for one file, use `ImportContext.hasFile`, which records a dependency. */
  readonly files: ReadonlySet<string>;
  /**
   * @internal Whether the game has a blueprint at this path. It is set only for files that are loaded into a running
   * game, where `files` holds just those files.
   */
  isInGame?(path: string): boolean;
  /** @internal Whether the game's `ignoreExtras` setting covers this name. Absent when there are no settings. */
  ignoresExtra?(name: string): boolean;
  /** Adds a diagnostic. Set `file` to report it in a file that this one depends on. */
  report(problem: FileProblem): void;
}

/** A `FormatContext` that can also read other files of the project. */
export interface ImportContext extends FormatContext {
  /**
   * Reads another file and records the dependency: editing, creating or deleting it imports this file again.
   *
   * @param path - From the assets root or, if it starts with `./` or `../`, from the file that names it.
   * @param at - Where the path is written. Errors are reported there, and a relative path starts from its `file`.
   * @returns The file's path from the assets root and its bytes, or undefined after reporting why it cannot be read.
   */
  readBytes(path: string, at?: Position): { readonly path: string; readonly bytes: Uint8Array } | undefined;
  /** Like `readBytes`, but decodes the file as a YAML file is decoded. Line ends become `\n`. */
  readText(path: string, at?: Position): { readonly path: string; readonly text: string } | undefined;
  /** Whether an optional file exists. It reports nothing. Creating or deleting the file imports this file again. */
  hasFile(path: string): boolean;
}

/** The result of importing a file. */
export interface FileContent {
  /** One item for each prototype, as plain data in the shape of a YAML prototype. An unreadable one is undefined. */
  readonly documents: readonly unknown[];
  /** Returns where the key or value at a path was written. The path starts with the index of the document. */
  locate?(path: ValuePath, part: 'key' | 'value'): Position | undefined;
  /** @internal Whether the value at a path comes from the exporter's own data, and was not written as a component. */
  isImplied?(path: ValuePath): boolean;
}

/** A kind of file that holds prototypes. Add one with `fileFormat`. One that reads other files is an `Importer`. */
export interface Format {
  /** In lower case, without the dot. */
  readonly extensions: readonly string[];
  /**
   * The default of `anyFolder`, `namedByPath`, `lenient` and `keepInBuild`. With all four, files behave as glTF does.
   */
  readonly blueprint?: boolean;
  /** Imports these files anywhere under the assets root, and not only in the prototype folders. */
  readonly anyFolder?: boolean;
  /**
   * Names the first document by the file's path, and each other one by the path, `#` and its `name`. Such a file is a
   * blueprint: it is imported on demand, and its children get `InBlueprint`.
   */
  readonly namedByPath?: boolean;
  /**
   * Makes an unknown component or an invalid value a warning, and drops it. Use it for files that other tools write.
   */
  readonly lenient?: boolean;
  /**
   * Copies these files into a build, because the game loads them at run time. Their diagnostics quote no source line.
   */
  readonly keepInBuild?: boolean;
  /** Parses a file. Report problems through the context. A thrown error becomes a diagnostic about the whole file. */
  read(bytes: Uint8Array, context: FormatContext): FileContent;
}

/** A `Format` that may read, and so depend on, other files. */
export interface Importer extends Omit<Format, 'read'> {
  /** Parses a file. Report problems through the context. A thrown error becomes a diagnostic about the whole file. */
  read(bytes: Uint8Array, context: ImportContext): FileContent;
}

/** How the library treats the files of a format. */
export type FormatPolicy = Required<Pick<Format, 'anyFolder' | 'namedByPath' | 'lenient' | 'keepInBuild'>>;

/** Returns a format's options with their defaults filled in. */
export function policyOf(format: Importer): FormatPolicy {
  const { blueprint = false } = format;
  const { anyFolder = blueprint, namedByPath = blueprint, lenient = blueprint, keepInBuild = blueprint } = format;
  return { anyFolder, namedByPath, lenient, keepInBuild };
}
