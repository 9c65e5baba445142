// The first stage of the pipeline: every kind of file is read into documents of the one prototype language.
import type { ValuePath } from '../core/plain.ts';
import type { TypeRegistry } from '../reflect/registry/registry.ts';

/** A place in a file: a line and column, which start at 1, or in glTF the name of a node. */
export interface Position {
  readonly line?: number;
  readonly column?: number;
  readonly node?: string;
}

/** Something that a format found wrong with a file. */
export interface FileProblem extends Position {
  /** An error by default. A hint is advice about a valid file, and fails nothing. */
  readonly severity?: 'error' | 'warning' | 'hint';
  /** The number of the one document that it spoils. Without this, an error spoils everything in the file. */
  readonly document?: number;
  readonly code: string;
  readonly message: string;
}

/** What a format is given beside the bytes. */
export interface FormatContext {
  /** The file's path from the assets root, with `/`. */
  readonly path: string;
  readonly registry: TypeRegistry;
  /** True when unregistered components are to be kept as plain data. */
  readonly keepUnknown: boolean;
  /** The path of every file under the assets root. */
  readonly files: ReadonlySet<string>;
  /**
   * @internal Whether the game has a blueprint at this path. It is given only for files that are loaded on top of a
   * running game, where `files` holds just those.
   */
  isInGame?(path: string): boolean;
  /** @internal Whether the game's settings ask for no diagnostic about an unregistered extra of this name. Absent where there are no settings. */
  ignoresExtra?(name: string): boolean;
  report(problem: FileProblem): void;
}

/** What a format makes of a file. */
export interface FileContent {
  /** Plain data in the shape of a YAML prototype, one for each prototype of the file; undefined for one that is unreadable. */
  readonly documents: readonly unknown[];
  /** Where the key or the value at a path was written. The path starts with the number of the document. */
  locate?(path: ValuePath, part: 'key' | 'value'): Position | undefined;
  /** @internal Whether the value at a path comes from the exporter's own data, and was not written as a component. */
  isImplied?(path: ValuePath): boolean;
}

/** A kind of file that holds prototypes. */
export interface Format {
  /** In lower case, without the dot. */
  readonly extensions: readonly string[];
  /**
   * True for files that other tools write, as glTF is. They are read wherever they lie under the assets root. The first
   * document is known by the file's path, and any other by the path, `#` and its name. An unknown component, or a value
   * that does not fit, is a warning and is left out.
   */
  readonly blueprint?: boolean;
  /** Report problems through the context. Throwing also works: the message becomes an error about the whole file. */
  read(bytes: Uint8Array, context: FormatContext): FileContent;
}
