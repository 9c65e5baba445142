import { modPrefixOf } from '../../assets/paths.ts';
import { isList, type Plain } from '../../core/plain.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';
import type { Diagnostic } from '../check/diagnostic.ts';
import { UnknownNames } from '../check/unknown-names.ts';
import type { ModdableFile } from '../definition.ts';
import { type Definition, LOCATION, type Located, lookupKey } from '../definition.ts';
import { Constants } from '../expand/constants.ts';
import { parseFormula } from '../expand/formula/parse.ts';
import type { ScopeHost } from '../expand/scope.ts';
import { type FormatPolicy, type Importer, policyOf } from '../format.ts';
import { LIMITS } from '../limits.ts';
import { AssetPaths, extensionOf } from './asset-paths.ts';
import { type Checked, type FilePlace, type SourceDocument, SourceFile } from './source-file.ts';
import { Tables } from './tables.ts';

/** The definitions of a running game, which files that are loaded into it may use. */
export interface GameDefinitions {
  definitionOf(name: string): Definition | undefined;
  readonly modFiles?: ReadonlySet<string>;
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
  /** Returns 0 for a file of the game, and for a mod's file the number of that mod, from 1. */
  layerOf?(path: string): number;
  /** When loading into a running game: the name of the mod that the files belong to. */
  readonly mod?: string;
  /** When loading into a running game: the documents of the game and of earlier loads that must be expanded again. */
  readonly retained?: readonly ModdableFile[];
  /** Whether a later mod, which is not among the files, has replaced a retained prototype. */
  isReplaced?(name: string, layer: number): boolean;
  /** Called after each file is imported. */
  onProgress?(done: number, total: number): void;
}

/** The files of a library and the names that they define. Blueprints are imported lazily. */
export class Sources {
  readonly tables: Tables;
  /** The errors and warnings in documents of constants. */
  constantProblems: Diagnostic[] = [];
  #constants: Constants;
  #aliases: Map<string, SourceDocument[]> | undefined;
  #hasParameters: boolean | undefined;
  #paths: AssetPaths;
  readonly #options: SourceOptions;
  readonly #files = new Map<string, SourceFile>();
  readonly #byName = new Map<string, SourceDocument[]>();
  readonly #broken = new Set<SourceFile>();
  #sorted: SourceFile[] | undefined;
  #unknownNames: UnknownNames | undefined;

  constructor(options: SourceOptions) {
    this.#options = options;
    this.#paths = new AssetPaths(options.files, options.assetSources, options.base?.modFiles);
    for (const [name, bytes] of options.stock ?? [])
      this.#add(`spawnwright:${name}`, () => bytes, { isStock: true, layer: 0 });
    for (const retained of options.retained ?? [])
      this.#add(retainedPath(retained), () => new Uint8Array(), { layer: retained.layer, retained });
    const texts = [...this.paths.all].filter((path) => this.isSource(path) && !this.#isBlueprint(path));
    for (const [i, path] of texts.entries()) {
      this.file(path);
      options.onProgress?.(i + 1, texts.length);
    }
    this.tables = new Tables(options.read);
    this.#constants = this.#evaluateConstants();
    this.generate();
  }

  get constants(): Constants {
    return this.#constants;
  }

  /** Whether any prototype or patch declares a parameter. */
  get hasParameters(): boolean {
    this.#hasParameters ??= this.loaded().some((file) => file.declaresParameters);
    return this.#hasParameters;
  }

  /** Evaluates the constants again, and returns those that have changed, as `=name`. */
  updateConstants(): string[] {
    const old = this.#constants;
    this.#constants = this.#evaluateConstants();
    return this.#constants.changedSince(old).map((name) => `=${name}`);
  }

  /** Adds the prototypes that loops make, in the files that have been imported since the last call. */
  generate(): void {
    for (const file of this.inLayerOrder(({ awaitsGeneration }) => awaitsGeneration)) {
      const note = (key: string): void => void file.generationLookups.add(key);
      this.#index(file.generate((diagnostics) => this.scopeHostFor(file, diagnostics, note)));
      if (file.hasFailedLoop) this.#broken.add(file);
    }
  }

  /** Returns what the formulas of a file can reach. `note` is told of each constant and table that they look up. */
  scopeHostFor(
    file: SourceFile,
    diagnostics: Diagnostic[],
    note: (key: string) => void,
    owner?: Checked,
    share = 1,
  ): ScopeHost {
    return {
      file: file.path,
      parse: parseFormula,
      owner,
      used: { entities: 0, results: 0, maxResults: Math.max(10_000, LIMITS.results / share) },
      constants: {
        has: (name) => {
          note(`=${name}`);
          return this.#constants.has(name);
        },
        get: (name) => this.#constants.get(name),
        names: () => {
          note(ANY_CONSTANT);
          return this.#constants.names();
        },
      },
      table: (written) => {
        const rows = this.#rowsOf(written, file, diagnostics, note);
        if (owner?.resolved && isList(rows)) owner.resolved[lookupKey('table', file.home, written)] = rows;
        return rows;
      },
      report: (location, { severity, code, message }) =>
        void diagnostics.push(file.diagnostic(location, severity, code, message)),
    };
  }

  /** Returns some of the imported files: the game's by path, and then each mod's. */
  inLayerOrder(test: (file: SourceFile) => boolean): SourceFile[] {
    return this.loaded()
      .filter(test)
      .sort((a, b) => a.layer - b.layer || (a.home < b.home ? -1 : 1));
  }

  /** Returns the prototypes that have this former name. */
  formerlyNamed(alias: string): readonly SourceDocument[] {
    if (!this.#aliases) {
      this.#aliases = new Map();
      for (const [entry] of this.#byName.values())
        for (const each of entry!.aliases ?? [])
          if (!this.#aliases.get(each)?.push(entry!)) this.#aliases.set(each, [entry!]);
      for (const entries of this.#aliases.values()) entries.sort(byPrecedence);
    }
    return this.#aliases.get(alias) ?? [];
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
    return (
      this.file(path)?.lines ?? this.tables.find(path)?.lines ?? this.loaded().map(textIn).find(Boolean)?.split('\n')
    );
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
      : this.#add(path, () => this.#options.read(path), { layer: this.#options.layerOf?.(path) ?? 0 });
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
    this.#sorted = this.#unknownNames = this.#aliases = this.#hasParameters = undefined;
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

  #add(path: string, read: () => Uint8Array, place: FilePlace): SourceFile {
    const { registry, keepUnknown = false, base, ignoresExtra } = this.#options;
    const isInGame = (name: string): boolean => base?.definitionOf(name) !== undefined;
    const file = new SourceFile(
      place.retained ? retainedFormat(this.#formatOf(path), place.retained) : this.#formatOf(path)!,
      read,
      { path, registry, keepUnknown, ...(base && { isInGame }), ignoresExtra },
      { paths: this.paths, isPartial: base !== undefined, read: this.#options.read },
      place,
    );
    this.#files.set(path, file);
    this.#sorted = undefined;
    if (!file.policy.namedByPath) this.#unknownNames = undefined;
    if (file.isBroken) this.#broken.add(file);
    if (file.declaresParameters) this.#hasParameters = true;
    this.#index(file.entries);
    return file;
  }

  #index(entries: readonly SourceDocument[]): void {
    for (const entry of entries) {
      const { name, file } = entry;
      if (name === undefined || (file.retained && this.#options.isReplaced?.(name, file.layer))) continue;
      if (entry.aliases || this.#byName.has(name)) this.#aliases = undefined;
      const namesakes = this.#byName.get(name);
      // Search from the end, since files mostly arrive sorted by path.
      if (namesakes)
        namesakes.splice(namesakes.findLastIndex((other) => byPrecedence(other, entry) <= 0) + 1, 0, entry);
      else this.#byName.set(name, [entry]);
    }
  }

  #evaluateConstants(): Constants {
    const problems: Diagnostic[] = [];
    this.constantProblems = problems;
    const files = this.inLayerOrder(({ constants }) => constants.length > 0);
    const broken = [...this.broken(), ...files.filter((file) => file.hasLostColor)];
    return new Constants(
      files.flatMap(({ constants }) => constants),
      {
        parse: parseFormula,
        mayDefine: (name) => broken.some((file) => file.mayDefineConstant(name)),
        where: (location) => this.file(location.file)!.where(location),
        report: (location, { severity, code, message }) =>
          void problems.push(this.file(location.file)!.diagnostic(location, severity, code, message)),
      },
    );
  }

  #rowsOf(
    written: string,
    file: SourceFile,
    diagnostics: Diagnostic[],
    note: (key: string) => void,
  ): ReturnType<ScopeHost['table']> {
    const { retained, home } = file;
    const [found, normal] = [this.paths.find(written, home), this.paths.normalise(written, home)];
    // A retained file reads a table again only when its own mod is loaded with that table.
    const isRenewed =
      typeof found === 'string' &&
      (!retained || (retained.layer > 0 && !modPrefixOf(home) && retained.mod === this.#options.mod));
    const kept =
      !isRenewed &&
      typeof normal === 'string' &&
      Object.keys(retained?.tables ?? {}).find((path) => path === normal || path.endsWith(`/${normal}`));
    if (kept) {
      file.tablesRead.set(kept, retained!.tables[kept] as Plain[]);
      return file.tablesRead.get(kept);
    }
    note(ANY_FILE);
    if (typeof found !== 'string') {
      const advice = this.#options.base && found.code === 'missing-file' ? ' Pass it to loadPrototypes too.' : '';
      return { severity: 'error', code: found.code, message: found.message + advice };
    }
    if (!['csv', 'tsv', 'tab', 'txt'].includes(extensionOf(found)))
      return {
        severity: 'error',
        code: 'wrong-file-type',
        message: `A table is a .csv or .tsv file, and "${written}" is not. Export the sheet as CSV.`,
      };
    note(found);
    const { rows, problems } = this.tables.get(found);
    for (const problem of problems) diagnostics.push(problem);
    if (rows) file.tablesRead.set(found, rows);
    return rows;
  }
}

/** The lookups of what depends on which constants there are, or on which files. */
export const ANY_CONSTANT = '=';
export const ANY_FILE = '/';

/** The key of a retained file, which may have the same path as a file of another mod. */
export function retainedPath({ mod, layer, path }: ModdableFile): string {
  if (mod === undefined) return `${layer === 0 ? 'game' : 'loaded'}:${path}`;
  return `${['game', 'loaded'].includes(mod) ? `mod ${mod}` : mod}:${path}`;
}

/** A format that gives the retained documents at their old indices. The others hold nothing. */
function retainedFormat(original: Importer | undefined, { documents }: ModdableFile): Importer {
  const length = Object.keys(documents).reduce((most, index) => Math.max(most, Number(index) + 1), 0);
  const all = Array.from({ length }, (_, index) => documents[index] ?? { 'x-static': true });
  return { ...(original && policyOf(original)), extensions: [], read: () => ({ documents: all }) };
}

/** Orders the documents that share a name: later mods before earlier ones, the stock library before the game, then by path. */
function byPrecedence(a: SourceDocument, b: SourceDocument): number {
  const [one, other] = [a.file, b.file];
  if (one === other) return a.index - b.index;
  return other.layer - one.layer || Number(other.isStock) - Number(one.isStock) || (one.path < other.path ? -1 : 1);
}
