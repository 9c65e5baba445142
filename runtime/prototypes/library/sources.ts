import type { TypeRegistry } from '../../reflect/registry/registry.ts';
import { UnknownNames } from '../check/unknown-names.ts';
import { type Definition, LOCATION, type Located } from '../definition.ts';
import { type FormatPolicy, type Importer, policyOf } from '../format.ts';
import { AssetPaths, extensionOf } from './asset-paths.ts';

import { type SourceDocument, SourceFile } from './source-file.ts';

/** The definitions of a running game, which files that are loaded into it may use. */
export interface GameDefinitions {
  definitionOf(name: string): Definition | undefined;
}

/** Where a library's files come from, and how to read them. */
export interface SourceOptions {
  readonly registry: TypeRegistry;
  /** Keeps unregistered components as plain data, without a diagnostic. */
  readonly keepUnknown?: boolean;
  /** Whether an unregistered extra of this name in a blueprint is skipped without a diagnostic. */
  readonly ignoresExtra?: (name: string) => boolean;
  /** If two formats have the same extension, the first is used. */
  readonly formats: readonly Importer[];
  /** The path of every file under the assets root, with `/`. */
  readonly files: Iterable<string>;
  read(path: string): Uint8Array;
  /** The names of the game's asset sources, as in `mods://`. */
  readonly assetSources?: readonly string[];
  /** The running game's definitions, when loading into one. */
  readonly base?: GameDefinitions;
  /** Whether a path is in a prototype folder. Formats with `anyFolder` are imported regardless. */
  holdsPrototypes?(path: string): boolean;
  /** The files of the stock library, by name. */
  readonly stock?: ReadonlyMap<string, Uint8Array>;
  /** Called after each file is imported. */
  onProgress?(done: number, total: number): void;
}

/** The files of a library and the names that they define. Blueprints are imported lazily. */
export class Sources {
  #paths: AssetPaths;
  readonly #options: SourceOptions;
  readonly #files = new Map<string, SourceFile>();
  readonly #byName = new Map<string, SourceDocument[]>();
  readonly #broken = new Set<SourceFile>();
  #sorted: SourceFile[] | undefined;
  #unknownNames: UnknownNames | undefined;

  constructor(options: SourceOptions) {
    this.#options = options;
    this.#paths = new AssetPaths(options.files, options.assetSources);
    for (const [name, bytes] of options.stock ?? []) this.#add(`spawnwright:${name}`, () => bytes, true);
    const texts = [...this.paths.all].filter((path) => this.isSource(path) && !this.#isBlueprint(path));
    for (const [i, path] of texts.entries()) {
      this.file(path);
      options.onProgress?.(i + 1, texts.length);
    }
  }

  get paths(): AssetPaths {
    return this.#paths;
  }

  set paths(paths: AssetPaths) {
    this.#paths = paths;
    this.#unknownNames = undefined;
  }

  get unknownNames(): UnknownNames {
    this.#unknownNames ??= new UnknownNames(
      [...this.paths.all].filter((path) => this.#isBlueprint(path)),
      () => this.names(),
    );
    return this.#unknownNames;
  }

  /** Whether a file at this path would be imported. */
  isSource(path: string): boolean {
    const policy = this.#policyOf(path);
    return policy !== undefined && (policy.anyFolder || (this.#options.holdsPrototypes?.(path) ?? true));
  }

  isPrototypeFile(path: string): boolean {
    return this.isSource(path) && !this.#policyOf(path)!.keepInBuild;
  }

  /** Whether some format reads files with this extension. */
  hasFormat(path: string): boolean {
    return this.#formatOf(path) !== undefined;
  }

  /**
   * Splits a name such as `Stone.glb#Material0` before the `#`. A `#` that follows no blueprint is part of the path.
   */
  splitDocumentName(name: string): [path: string, fragment: string] {
    for (let at = name.lastIndexOf('#'); at > 0; at = name.lastIndexOf('#', at - 1))
      if (this.#isBlueprint(name.slice(0, at))) return [name.slice(0, at), name.slice(at)];
    return [name, ''];
  }

  /** Whether the user can edit it: false for the stock library, and for the definitions of a running game. */
  isEditable(written: Located | undefined): boolean {
    const location = written?.[LOCATION];
    return location !== undefined && this.file(location.file)?.isStock === false;
  }

  /** The lines of a source file, or of a file that an importer read as text. */
  linesOf(path: string): readonly string[] | undefined {
    const textIn = ({ dependencies }: SourceFile): string | undefined => dependencies.files.get(path);
    return this.file(path)?.lines ?? this.loaded().map(textIn).find(Boolean)?.split('\n');
  }

  /** The paths of the loaded files whose importers read any of these files. */
  dependentsOf(paths: ReadonlySet<string>): string[] {
    return this.loaded().flatMap(({ path, dependencies }) =>
      [...dependencies.files.keys()].some((each) => paths.has(each)) ? path : [],
    );
  }

  /** Returns the file at a path, importing it if needed. */
  file(path: string): SourceFile | undefined {
    const known = this.#files.get(path);
    return known || !this.paths.all.has(path) || !this.isSource(path)
      ? known
      : this.#add(path, () => this.#options.read(path), false);
  }

  /** Imports every file, and returns them sorted by path. */
  all(): SourceFile[] {
    if (this.#sorted) return this.#sorted;
    for (const path of this.paths.all) this.file(path);
    this.#sorted = this.loaded().sort((a, b) => (a.path < b.path ? -1 : 1));
    return this.#sorted;
  }

  loaded(): SourceFile[] {
    return [...this.#files.values()];
  }

  /** The loaded files that could not be fully parsed. */
  broken(): SourceFile[] {
    return [...this.#broken];
  }

  /** Returns the documents that define a name. The first one wins, regardless of load order. */
  definitionsNamed(name: string): readonly SourceDocument[] {
    return this.#byName.get(name) ?? [];
  }

  /** The names of prototypes, without blueprints. */
  names(): string[] {
    return [...this.#byName].flatMap(([name, [entry]]) => (entry!.file.policy.namedByPath ? [] : [name]));
  }

  /** Removes a file, and returns it. */
  drop(path: string): SourceFile | undefined {
    const file = this.#files.get(path);
    this.#files.delete(path);
    this.#sorted = this.#unknownNames = undefined;
    if (file) this.#broken.delete(file);
    for (const name of new Set(file?.entries.map((entry) => entry.name))) {
      const others = this.definitionsNamed(name!).filter((entry) => entry.file !== file);
      if (others.length > 0) this.#byName.set(name!, others);
      else this.#byName.delete(name!);
    }
    return file;
  }

  #formatOf(path: string): Importer | undefined {
    const extension = extensionOf(path);
    return this.#options.formats.find(({ extensions }) => extensions.includes(extension));
  }

  #policyOf(path: string): FormatPolicy | undefined {
    const format = this.#formatOf(path);
    return format && policyOf(format);
  }

  #isBlueprint(path: string): boolean {
    return this.#policyOf(path)?.namedByPath === true;
  }

  #add(path: string, read: () => Uint8Array, isStock: boolean): SourceFile {
    const { registry, keepUnknown = false, base, ignoresExtra } = this.#options;
    const isInGame = (name: string): boolean => base?.definitionOf(name) !== undefined;
    const file = new SourceFile(
      this.#formatOf(path)!,
      read,
      { path, registry, keepUnknown, ...(base && { isInGame }), ignoresExtra },
      { paths: this.paths, isPartial: base !== undefined, read: this.#options.read },
      isStock,
    );
    this.#files.set(path, file);
    this.#sorted = undefined;
    if (!file.policy.namedByPath) this.#unknownNames = undefined;
    if (file.isBroken) this.#broken.add(file);
    for (const entry of file.entries) {
      if (entry.name === undefined) continue;
      const namesakes = this.#byName.get(entry.name);
      if (!namesakes) {
        this.#byName.set(entry.name, [entry]);
        continue;
      }
      // Search from the end, since files mostly arrive sorted by path.
      const earlier = namesakes.findLastIndex((other) => other.file.isStock || other.file.path <= path);
      namesakes.splice(earlier + 1, 0, entry);
    }
    return file;
  }
}
