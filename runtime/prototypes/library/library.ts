import { SpawnwrightError } from '../../core/error.ts';
import type { PlainMap } from '../../core/plain.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';
import { ComponentChecker } from '../check/component-checker.ts';
import { type Diagnostic, formatDiagnostic, hasErrors, sortAndDedupe } from '../check/diagnostic.ts';
import { ReferenceChecker } from '../check/reference-checker.ts';
import { TreeChecker } from '../check/tree-checker.ts';
import type { SchemaValidator } from '../check/value-checker.ts';
import { ValueChecker } from '../check/value-checker.ts';
import type { RegisteredCheck } from '../component-check.ts';
import {
  type Bundle,
  type Definition,
  LOCATION,
  type ParameterInfo,
  type ReportAt,
  type SourceLocation,
  templatesIn,
  withoutPatches,
} from '../definition.ts';
import type { ResolvedNode } from '../resolve/node.ts';
import { Resolver } from '../resolve/resolver.ts';
import { AssetPaths, type LookupError } from './asset-paths.ts';
import { Expansions } from './expansions.ts';
import { Linker } from './linker.ts';
import { nameProblems } from './name-problems.ts';
import { PatchIndex } from './patch-index.ts';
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

export interface LibraryOptions extends SourceOptions {
  readonly rules?: RuleSet;
  /** Validates values against their JSON Schema, besides reading them. */
  readonly validate?: SchemaValidator;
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
  readonly #patches: PatchIndex;
  readonly #expansions: Expansions;
  /** Stand-ins for the definitions of the running game that are patched here. */
  readonly #patchedInGame = new Map<string, SourceDocument>();
  readonly #trees: TreeChecker;
  readonly #components: ComponentChecker;
  readonly #references: ReferenceChecker;
  readonly #resolver: Resolver;
  /** For each name or path, the documents whose check looked it up. */
  readonly #users = new Map<string, Set<SourceDocument>>();
  /**
   * Documents to recheck after any change: their diagnostics involve suggestions, broken files or a cycle's entry
   * point.
   */
  readonly #alwaysRecheck = new Set<SourceDocument>();
  /** Copies of the running game's definitions, without source locations, since those files are not in this library. */
  readonly #gameDefinitions = new Map<string, Definition | undefined>();
  /** The document being resolved. Errors in a definition of the running game are reported on it. */
  #current: Checked | undefined;
  /** Bytes to read instead of a file, for `withOverlay`. */
  readonly #overlay = new Map<string, Uint8Array>();

  constructor(options: LibraryOptions) {
    this.registry = options.registry;
    this.#options = options;
    this.#sources = new Sources({ ...options, read: (path) => this.#overlay.get(path) ?? options.read(path) });
    this.#patches = new PatchIndex(this.#sources, options.base);
    this.#expansions = new Expansions({
      sources: this.#sources,
      patches: this.#patches,
      registry: options.registry,
      values: new ValueChecker(options.registry, options.validate),
      keepUnknown: options.keepUnknown ?? false,
      base: options.base,
      report: this.#report,
      entryNamed: (name) => this.#entryNamed(name),
      definitionOf: (name) => this.#definitionOf(name),
      ownerOf: (written) => this.#ownerOf(written[LOCATION]),
      addLookup: (entry, key) => this.#addLookup(entry, key),
    });
    this.#trees = new TreeChecker(options.registry);
    this.#components = new ComponentChecker(options.checks ?? [], options.registry, this.#sources);
    this.#references = new ReferenceChecker(options.registry, this.#sources);
    this.#resolver = new Resolver(
      (name) => this.#definitionOf(name),
      options.registry,
      this.#report,
      this.#expansions.expander,
    );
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
      for (const entry of file.entries) this.#collect(entry, definitions, diagnostics);
    }
    for (const name of this.#patches.targets()) {
      const entry = this.#entryNamed(name);
      if (entry?.base) this.#collect(entry, definitions, diagnostics);
    }
    for (const entry of this.#patches.unapplied) this.#collect(entry, definitions, diagnostics);
    for (const problem of [...sources.constantProblems, ...this.#patches.diagnostics]) diagnostics.push(problem);
    // A mod's files are only part of the game.
    const hasAllPrototypes = !this.#options.base;
    if (hasAllPrototypes) diagnostics.push(...unreadFiles(sources, this.#options));
    const all = this.#applyRules(diagnostics, definitions, { hasAllPrototypes, hasBlueprints: blueprints });
    const isHolder = (entry: SourceDocument): boolean =>
      entry.name !== undefined && this.#entryNamed(entry.name) === entry;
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
      checked.definition = this.#withArguments(name, args!, checked);
      variants.push(checked.definition);
      this.#complete(checked, diagnostics);
      follow(checked);
    }
    for (const name of pending) {
      for (const entry of this.#sources.definitionsNamed(name)) {
        follow(this.#collect(entry, definitions, diagnostics));
        for (const { file, index } of [entry, ...this.#patches.of(name)])
          for (const problem of file.problems(index)) diagnostics.push(problem);
      }
    }
    for (const file of awaited) diagnostics.push(...file.problems());
    const all = this.#applyRules(diagnostics, definitions, { variants });
    return { names, bundle: this.#bundleOf(definitions), diagnostics: all };
  }

  /** Returns the parameters that a prototype declares or inherits, with their defaults. */
  parametersOf(name: string): Record<string, ParameterInfo> {
    return this.#sources.hasParameters ? this.#expansions.expander.parametersOf(name) : {};
  }

  /** Returns the merged tree of a prototype, by a name from `select`. */
  resolve(name: string, args?: PlainMap): ResolvedNode {
    return this.#resolver.resolve(args ? this.#withArguments(name, args) : this.#definitionOf(name)!);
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
        for (const entry of file.entries) this.#forget(entry);
      }
    }
    this.#options.rules?.forget(stale, files !== undefined);
    const touched = new Set(stale);
    if (files) touched.add(ANY_FILE);
    let mayChangeConstants = false;
    const reimport = (path: string): SourceFile | undefined => {
      const versions = [sources.drop(path), sources.file(path)];
      mayChangeConstants ||= versions.some((file) => file && (file.constants.length > 0 || file.isBroken));
      for (const entry of versions[0]?.entries ?? []) this.#forget(entry, touched);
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
    for (const file of imported) for (const entry of file?.entries ?? []) this.#forget(entry, touched);
    for (const entry of this.#patches.unapplied) this.#forget(entry);
    for (const name of this.#patches.rebuild())
      for (const entry of sources.definitionsNamed(name)) this.#forget(entry, touched);
    // A name may have another holder now, and only the holder is patched.
    for (const name of this.#patches.targets())
      if (touched.has(name)) for (const entry of sources.definitionsNamed(name)) this.#forget(entry);
    for (const entry of [...this.#alwaysRecheck]) this.#forget(entry, touched);
    for (const name of touched) for (const user of [...(this.#users.get(name) ?? [])]) this.#forget(user, touched);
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
    const resolve = (definition: Definition): ResolvedNode => this.#resolver.resolve(definition);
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

  #withArguments(name: string, args: PlainMap, user?: Checked): Definition {
    const reject = (_name: string, code: string, message: string): never => {
      throw new SpawnwrightError(code, `"${name}": ${message}`);
    };
    this.#definitionOf(name);
    return this.#expansions.expander.withArguments(name, args, reject, user)!;
  }

  /** Returns the document that a name stands for. */
  #entryNamed(name: string): SourceDocument | undefined {
    const [entry] = this.#sources.definitionsNamed(name);
    const [patch] = entry || !this.#options.base ? [] : this.#patches.of(name);
    if (patch && !this.#patchedInGame.has(name)) {
      const { file, index, document } = patch;
      this.#patchedInGame.set(name, {
        file,
        index,
        document,
        name,
        usesLanguage: false,
        base: this.#gameDefinition(name),
      });
    }
    return entry ?? this.#patchedInGame.get(name);
  }

  #definitionOf(name: string): Definition | undefined {
    const entry = this.#entryNamed(name);
    return entry ? this.#check(entry).definition : this.#gameDefinition(name);
  }

  /** Every patch is among the retained documents and is applied again, so the copy has none. */
  #gameDefinition(name: string): Definition | undefined {
    if (!this.#gameDefinitions.has(name)) {
      const definition = this.#options.base?.definitionOf(name);
      this.#gameDefinitions.set(name, definition && JSON.parse(JSON.stringify(withoutPatches(definition))));
    }
    return this.#gameDefinitions.get(name);
  }

  #check(entry: SourceDocument): Checked {
    if (entry.checked) return entry.checked;
    const checked = newChecked(entry);
    entry.checked = checked;
    checked.definition = this.#expansions.define(entry, checked);
    return checked;
  }

  #addLookup(entry: SourceDocument, key: string): void {
    const { checked } = entry;
    if (!checked || checked.lookups?.has(key)) return;
    checked.lookups = (checked.lookups ?? new Set()).add(key);
    this.#users.set(key, (this.#users.get(key) ?? new Set<SourceDocument>()).add(entry));
  }

  /** Resolves and checks a tree, and adds its diagnostics, with those of the variants that it uses. */
  #complete(checked: Checked, diagnostics: Diagnostic[]): void {
    const definition = checked.definition!;
    if (!checked.complete && !checked.entry?.isDry && !checked.entry?.isPatch) {
      checked.complete = true;
      this.#current = checked;
      const node = this.#resolver.resolve(definition);
      for (const { patch, inside, code, message, severity } of definition.abstract ? [] : this.#trees.check(node)) {
        if (severity && !patch[LOCATION]) continue;
        const [location, path] = patch[LOCATION] ? [patch[LOCATION], inside] : [this.#homeOf(checked), []];
        const diagnostic = this.#diagnose(
          location,
          path,
          code,
          message,
          (file) => severity ?? (file.policy.lenient ? 'warning' : 'error'),
        );
        if (diagnostic) checked.diagnostics.push(diagnostic);
      }
    }
    for (const [each] of withVariants(checked)) {
      for (const diagnostic of each.diagnostics) diagnostics.push(diagnostic);
      const isUnsettled =
        each.awaits !== undefined ||
        each.diagnostics.some(({ code }) => code === 'unknown-prototype' || code === 'cycle');
      if (isUnsettled && each.entry?.checked) this.#alwaysRecheck.add(each.entry);
    }
  }

  #collect(entry: SourceDocument, definitions: Definition[], diagnostics: Diagnostic[]): Checked {
    const checked = this.#check(entry);
    this.#complete(checked, diagnostics);
    const holder = entry.name === undefined ? undefined : this.#entryNamed(entry.name);
    if (holder === entry) definitions.push(checked.definition!);
    for (const problem of nameProblems(entry, this.#sources)) diagnostics.push(problem);
    return checked;
  }

  /** Where to report an error in a definition of the running game: at the document here that uses or patches it. */
  #homeOf(checked: Checked | undefined): SourceLocation | undefined {
    const root = checked?.definition?.root;
    return root?.[LOCATION] ?? root?.patches?.[0]?.[LOCATION];
  }

  #ownerOf(location: SourceLocation | undefined): Checked | undefined {
    if (!location) return this.#current;
    const owner = location.expansion?.owner as Checked | undefined;
    return owner ?? this.#sources.file(location.file)?.entryAt(location.path[0] as number)?.checked;
  }

  #diagnose(
    location: SourceLocation | undefined,
    inside: SourceLocation['path'],
    code: string,
    message: string,
    severityIn: (file: SourceFile) => Diagnostic['severity'],
  ): Diagnostic | undefined {
    const file = location && this.#sources.file(location.file);
    const exact =
      location && inside.length > 0
        ? ({ ...location, path: [...location.path, ...inside], part: 'value' } as const)
        : location;
    return file?.diagnostic(exact!, severityIn(file), code, message);
  }

  readonly #report: ReportAt = (at, code, message, { severity, inside = [] } = {}) => {
    if (!at[LOCATION] && severity) return;
    const location = at[LOCATION] ?? this.#homeOf(this.#current);
    const diagnostic = this.#diagnose(location, at[LOCATION] ? inside : [], code, message, () => severity ?? 'error');
    const owner = diagnostic && this.#ownerOf(location);
    owner?.diagnostics.push(diagnostic!);
    if (owner?.entry && code === 'cycle') this.#alwaysRecheck.add(owner.entry);
  };

  #forget(entry: SourceDocument, touched?: Set<string>): void {
    if (entry.name !== undefined) touched?.add(entry.name);
    for (const alias of entry.aliases ?? []) touched?.add(alias);
    for (const name of entry.checked?.lookups ?? []) {
      const users = this.#users.get(name);
      if (users?.delete(entry) && users.size === 0) this.#users.delete(name);
    }
    this.#alwaysRecheck.delete(entry);
    entry.checked = undefined;
  }
}

/** Lists a checked document and every variant that it uses, directly or not, each with its definition. */
function withVariants(checked: Checked): Map<Checked, Definition> {
  const all = new Map([[checked, checked.definition!]]);
  for (const [each] of all) for (const [variant, definition] of each.variants ?? []) all.set(variant, definition);
  return all;
}
