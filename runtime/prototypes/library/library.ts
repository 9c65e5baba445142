import { SpawnwrightError } from '../../core/error.ts';
import type { PlainMap } from '../../core/plain.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';
import { type Diagnostic, formatDiagnostic, hasErrors, sortAndDedupe } from '../check/diagnostic.ts';
import { ComponentChecker } from '../check/trees/component-checker.ts';
import { ReferenceChecker } from '../check/trees/reference-checker.ts';
import type { RegisteredCheck } from '../component-check.ts';
import { type Bundle, type Definition, type ParameterInfo, type SourceLocation, templatesIn } from '../definition.ts';
import type { ResolvedNode } from '../resolve/node.ts';
import { AssetPaths, type LookupError } from './asset-paths.ts';
import { CheckedDocuments, type CheckOptions, withVariants } from './checked-documents.ts';
import { Linker } from './linker.ts';
import type { Checked, SourceDocument, SourceFile } from './source-file.ts';
import { newChecked } from './source-file.ts';
import { ANY_CONSTANT, ANY_FILE, type SourceOptions, Sources } from './sources.ts';
import { unreadFiles } from './unread-files.ts';

/** The definitions to apply rules to, including all that they use. */
export interface RuleScope {
  readonly definitions: readonly Definition[];
  readonly sources: Sources;
  /** True when these are all of a game's prototypes, and not a selection or a mod. */
  readonly hasAllPrototypes: boolean;
  /** True when these are all of a game's files and have no error, so anything absent from them is really missing. */
  readonly isWholeGame: boolean;
  resolve(definition: Definition): ResolvedNode;
  /** Whether the game's `ignoreHints` setting covers this code or file. */
  ignores(code: string, file: string): boolean;
}

/** Rules that find warnings and hints in valid files. */
export interface RuleSet {
  find(scope: RuleScope): Diagnostic[];
  /** Invalidates what was cached about these files. */
  forget(paths: Iterable<string>, areAllTreesStale: boolean): void;
}

export interface LibraryOptions extends SourceOptions, CheckOptions {
  readonly rules?: RuleSet;
  /** The checks that plugins have added with `componentCheck`. */
  readonly checks?: readonly RegisteredCheck[];
  /** Whether hints with this code, or in this file, are ignored. */
  readonly ignoresHint?: (codeOrFile: string) => boolean;
}

/** Some prototypes, with all the definitions that they use. */
export interface Selection {
  /** The requested names, resolved to the names to spawn them by. */
  readonly names: readonly string[];
  readonly bundle: Bundle;
  readonly diagnostics: readonly Diagnostic[];
}

/** Checks the prototypes and blueprints under an assets root, lazily and incrementally. */
export class Library {
  readonly registry: TypeRegistry;
  readonly #options: LibraryOptions;
  readonly #sources: Sources;
  readonly #documents: CheckedDocuments;
  readonly #components: ComponentChecker;
  readonly #references: ReferenceChecker;
  /** Bytes to read instead of a file, for `withOverlay`. */
  readonly #overlay = new Map<string, Uint8Array>();

  constructor(options: LibraryOptions) {
    this.registry = options.registry;
    this.#options = options;
    this.#sources = new Sources({ ...options, read: (path) => this.#overlay.get(path) ?? options.read(path) });
    this.#documents = new CheckedDocuments(this.#sources, options);
    this.#components = new ComponentChecker(options.checks ?? [], options.registry, this.#sources);
    this.#references = new ReferenceChecker(options.registry, this.#sources);
  }

  /** The names of the prototypes, including abstract ones, but not blueprints or the stock library. */
  get names(): string[] {
    return this.#sources
      .names()
      .filter((name) => !this.#sources.definitionsNamed(name)[0]!.file.isStock)
      .sort();
  }

  /** The path of every file under the assets root. */
  get files(): ReadonlySet<string> {
    return this.#sources.paths.all;
  }

  /** The prototype files that could not be fully parsed, so that some names may be unknown. */
  get unreadableFiles(): string[] {
    return this.#sources
      .loaded()
      .flatMap(({ path, policy, isBroken }) => (isBroken && !policy.namedByPath ? path : []));
  }

  /** Whether a file is fully compiled into the bundle, so that a build need not copy it. */
  isPrototypeFile(path: string): boolean {
    return this.#sources.isPrototypeFile(path);
  }

  /** Checks everything. The bundle is usable only if there are no errors. */
  checkAll({ blueprints = true } = {}): Omit<Selection, 'names'> {
    const diagnostics: Diagnostic[] = [];
    const definitions: Definition[] = [];
    const sources = this.#sources;
    for (const file of sources.all()) {
      if (file.policy.namedByPath && !blueprints) continue;
      for (const problem of file.problems()) diagnostics.push(problem);
      for (const entry of file.entries) this.#documents.collect(entry, definitions, diagnostics);
    }
    for (const name of this.#documents.patches.targets()) {
      const entry = this.#documents.entryNamed(name);
      if (entry?.base) this.#documents.collect(entry, definitions, diagnostics);
    }
    for (const entry of this.#documents.patches.unapplied) this.#documents.collect(entry, definitions, diagnostics);
    for (const problem of [...sources.constantProblems, ...this.#documents.patches.diagnostics])
      diagnostics.push(problem);
    // A mod's files are only part of the game.
    const hasAllPrototypes = !this.#options.base;
    if (hasAllPrototypes) diagnostics.push(...unreadFiles(sources, this.#options));
    const all = this.#applyRules(diagnostics, definitions, { hasAllPrototypes, hasBlueprints: blueprints });
    const isHolder = (entry: SourceDocument): boolean =>
      entry.name !== undefined && this.#documents.entryNamed(entry.name) === entry;
    const moddable = sources.all().flatMap((file) => file.moddable(this.#options.mod, isHolder) ?? []);
    return { bundle: { ...this.#bundleOf(definitions), ...(moddable.length > 0 && { moddable }) }, diagnostics: all };
  }

  /**
   * Checks only these prototypes, given by name or path, and what they use. With `args`, it also checks each with those
   * parameters. Throws for an unknown name, and for an argument that does not fit.
   */
  select(asked: readonly string[], args?: PlainMap): Selection {
    const linker = new Linker(this.#sources, '', this.#options.base);
    const names = asked.flatMap((name) => {
      const found = linker.prototype(name);
      if (found && 'code' in found) throw new SpawnwrightError(found.code, found.message);
      return found?.name ?? [];
    });
    const diagnostics: Diagnostic[] = [];
    const definitions: Definition[] = [];
    const awaited = new Set<SourceFile>(linker.awaits);
    const pending = new Set(names);
    const follow = (checked: Checked): void => {
      for (const [{ awaits = [] }, definition] of withVariants(checked)) {
        for (const file of awaits) awaited.add(file);
        for (const used of templatesIn(definition.root)) pending.add(used.name);
      }
      // A constant that has an error, or is in a broken file, gives no diagnostic where it is used.
      if (![...(checked.lookups ?? [])].some((key) => key.startsWith(ANY_CONSTANT))) return;
      for (const problem of this.#sources.constantProblems) diagnostics.push(problem);
      for (const file of this.#sources.broken()) if (file.mayDefineConstant('')) awaited.add(file);
    };
    const variants: Definition[] = [];
    for (const name of args ? names : []) {
      const checked = newChecked(undefined);
      checked.definition = this.#documents.withArguments(name, args!, checked);
      variants.push(checked.definition);
      this.#documents.complete(checked, diagnostics);
      follow(checked);
    }
    for (const name of pending) {
      for (const entry of this.#sources.definitionsNamed(name)) {
        follow(this.#documents.collect(entry, definitions, diagnostics));
        for (const { file, index } of [entry, ...this.#documents.patches.of(name)])
          for (const problem of file.problems(index)) diagnostics.push(problem);
      }
    }
    for (const file of awaited) diagnostics.push(...file.problems());
    const all = this.#applyRules(diagnostics, definitions, { variants });
    return { names, bundle: this.#bundleOf(definitions), diagnostics: all };
  }

  /** Returns the parameters that a prototype declares or inherits, with their defaults. */
  parametersOf(name: string): Record<string, ParameterInfo> {
    return this.#sources.hasParameters ? this.#documents.expansions.expander.parametersOf(name) : {};
  }

  /** Returns the merged tree of a prototype, by a name from `select`. */
  resolve(name: string, args?: PlainMap): ResolvedNode {
    return this.#documents.resolver.resolve(
      args ? this.#documents.withArguments(name, args) : this.#documents.definitionOf(name)!,
    );
  }

  /** Rereads these files and their dependents. Pass `files`, the full list, if any file was added or removed. */
  update(changed: Iterable<string>, files?: Iterable<string>): void {
    const sources = this.#sources;
    const stale = new Set(changed);
    for (const path of sources.dependentsOf(stale)) stale.add(path);
    if (files) {
      const before = sources.paths.all;
      sources.paths = new AssetPaths(files, this.#options.assetSources);
      for (const path of sources.paths.all) if (!before.has(path)) stale.add(path);
      // Any path may have a new meaning, so every document is checked again.
      for (const file of sources.loaded()) {
        if (!file.isStock && (file.dependencies.usesFileList || !sources.paths.all.has(file.path)))
          stale.add(file.path);
        for (const entry of file.entries) this.#documents.forget(entry);
      }
    }
    this.#options.rules?.forget(stale, files !== undefined);
    const touched = new Set(stale);
    if (files) touched.add(ANY_FILE);
    let mayChangeConstants = false;
    const reimport = (path: string): SourceFile | undefined => {
      const versions = [sources.drop(path), sources.file(path)];
      mayChangeConstants ||= versions.some((file) => file && (file.constants.length > 0 || file.isBroken));
      for (const entry of versions[0]?.entries ?? []) this.#documents.forget(entry, touched);
      return versions[1];
    };
    for (const path of stale) sources.tables.invalidate(path);
    const imported = [...stale].map(reimport);
    const changedConstants = mayChangeConstants ? sources.updateConstants() : [];
    for (const key of changedConstants) touched.add(key).add(ANY_CONSTANT);
    for (const { path, generationLookups, hasFailedLoop } of sources.loaded())
      if ((hasFailedLoop && mayChangeConstants) || [...generationLookups].some((key) => touched.has(key)))
        imported.push(reimport(path));
    sources.generate();
    for (const file of imported) for (const entry of file?.entries ?? []) this.#documents.forget(entry, touched);
    for (const entry of this.#documents.patches.unapplied) this.#documents.forget(entry);
    for (const name of this.#documents.patches.rebuild())
      for (const entry of sources.definitionsNamed(name)) this.#documents.forget(entry, touched);
    // A name may have another holder now, and only the holder is patched.
    for (const name of this.#documents.patches.targets())
      if (touched.has(name)) for (const entry of sources.definitionsNamed(name)) this.#documents.forget(entry);
    this.#documents.forgetUsersOf(touched);
  }

  /** @internal Returns the file of a source location. */
  fileOf(location: Pick<SourceLocation, 'file'>): SourceFile {
    return this.#sources.file(location.file)!;
  }

  /** @internal Runs `inspect` as if a prototype file held these bytes, then restores the file. */
  withOverlay<Result>(file: string, bytes: Uint8Array, inspect: () => Result): Result {
    const load = (content: Uint8Array): void => {
      this.#overlay.set(file, content);
      this.update([file]);
      this.#overlay.delete(file);
    };
    const before = this.fileOf({ file }).bytes;
    try {
      load(bytes);
      return inspect();
    } finally {
      load(before);
    }
  }

  /** Formats a diagnostic for a terminal or a page. `folder` is prefixed to the file's path. */
  print(diagnostic: Diagnostic, folder?: string): string {
    return formatDiagnostic(diagnostic, this.#sources.linesOf(diagnostic.file), folder);
  }

  /** Formats a location, as in `enemies.yaml:12`. */
  where(location: SourceLocation): string {
    return this.#sources.file(location.file)!.where(location);
  }

  #bundleOf(definitions: readonly Definition[]): Bundle {
    const { modFiles } = this.#sources.paths;
    return modFiles.length > 0 && !this.#options.base ? { definitions, modFiles } : { definitions };
  }

  /** Adds the results of the component checks and the built-in rules, and drops the ignored hints. */
  #applyRules(
    found: readonly Diagnostic[],
    definitions: readonly Definition[],
    { hasAllPrototypes = false, hasBlueprints = false, variants = [] as readonly Definition[] } = {},
  ): Diagnostic[] {
    const { rules, ignoresHint = () => false } = this.#options;
    const resolve = (definition: Definition): ResolvedNode => this.#documents.resolver.resolve(definition);
    const ignores = (code: string, file: string): boolean => ignoresHint(code) || ignoresHint(file);
    const shown = found
      .concat(this.#components.check(definitions, resolve))
      .concat(this.#references.check([...definitions, ...variants], resolve, (name) => this.#treeNamed(name)))
      .filter(({ severity, code, file }) => severity !== 'hint' || !ignores(code, file));
    const isWholeGame = hasAllPrototypes && hasBlueprints && !hasErrors(shown);
    const scope = { definitions, sources: this.#sources, hasAllPrototypes, isWholeGame, resolve, ignores };
    return sortAndDedupe(shown.concat(rules?.find(scope) ?? []));
  }

  #treeNamed(name: string): ResolvedNode | LookupError | undefined {
    const found = new Linker(this.#sources, '', this.#options.base).prototype(name);
    return found && ('code' in found ? found : this.resolve(found.name));
  }
}
