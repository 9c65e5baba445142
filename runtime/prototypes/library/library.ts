import { SpawnwrightError } from '../../core/error.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';
import { checkDocument } from '../check/check-document.ts';
import { ComponentChecker } from '../check/component-checker.ts';
import { type Diagnostic, formatDiagnostic, hasErrors, sortAndDedupe } from '../check/diagnostic.ts';
import { TreeChecker } from '../check/tree-checker.ts';
import { ValueChecker } from '../check/value-checker.ts';
import type { RegisteredCheck } from '../component-check.ts';
import {
  type Bundle,
  type Definition,
  LOCATION,
  type ReportAt,
  type SourceLocation,
  templatesIn,
} from '../definition.ts';
import type { ResolvedNode } from '../resolve/node.ts';
import { Resolver } from '../resolve/resolver.ts';
import { AssetPaths } from './asset-paths.ts';
import { Linker } from './linker.ts';
import type { Checked, SourceDocument, SourceFile } from './source-file.ts';
import { type SourceOptions, Sources } from './sources.ts';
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
  readonly #values: ValueChecker;
  readonly #trees: TreeChecker;
  readonly #components: ComponentChecker;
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
    this.#values = new ValueChecker(options.registry);
    this.#trees = new TreeChecker(options.registry);
    this.#components = new ComponentChecker(options.checks ?? [], options.registry, this.#sources);
    this.#resolver = new Resolver((name) => this.#definitionOf(name), options.registry, this.#report);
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
    for (const file of this.#sources.all()) {
      if (file.policy.namedByPath && !blueprints) continue;
      for (const problem of file.problems()) diagnostics.push(problem);
      for (const entry of file.entries) this.#collect(entry, definitions, diagnostics);
    }
    // A mod's files are only part of the game.
    const hasAllPrototypes = !this.#options.base;
    if (hasAllPrototypes) diagnostics.push(...unreadFiles(this.#sources, this.#options));
    const all = this.#applyRules(diagnostics, definitions, { hasAllPrototypes, hasBlueprints: blueprints });
    return { bundle: { definitions }, diagnostics: all };
  }

  /** Checks only these prototypes, given by name or path, and what they use. Throws for an unknown name. */
  select(asked: readonly string[]): Selection {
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
    for (const name of pending) {
      for (const entry of this.#sources.definitionsNamed(name)) {
        const { definition, awaits } = this.#collect(entry, definitions, diagnostics);
        for (const problem of entry.file.problems(entry.index)) diagnostics.push(problem);
        for (const file of awaits) awaited.add(file);
        for (const used of templatesIn(definition.root)) pending.add(used.name);
      }
    }
    for (const file of awaited) diagnostics.push(...file.problems());
    return { names, bundle: { definitions }, diagnostics: this.#applyRules(diagnostics, definitions) };
  }

  /** Returns the merged tree of a prototype, by a name from `select`. */
  resolve(name: string): ResolvedNode {
    return this.#resolver.resolve(this.#definitionOf(name)!);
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
    for (const path of stale) {
      for (const file of [sources.drop(path), sources.file(path)]) {
        for (const entry of file?.entries ?? []) this.#forget(entry, touched);
      }
    }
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

  /** Adds the results of the component checks and the built-in rules, and drops the ignored hints. */
  #applyRules(
    found: readonly Diagnostic[],
    definitions: readonly Definition[],
    { hasAllPrototypes = false, hasBlueprints = false } = {},
  ): Diagnostic[] {
    const { rules, ignoresHint = () => false } = this.#options;
    const resolve = (definition: Definition): ResolvedNode => this.#resolver.resolve(definition);
    const ignores = (code: string, file: string): boolean => ignoresHint(code) || ignoresHint(file);
    const shown = found
      .concat(this.#components.check(definitions, resolve))
      .filter(({ severity, code, file }) => severity !== 'hint' || !ignores(code, file));
    const isWholeGame = hasAllPrototypes && hasBlueprints && !hasErrors(shown);
    const scope = { definitions, sources: this.#sources, hasAllPrototypes, isWholeGame, resolve, ignores };
    return sortAndDedupe(shown.concat(rules?.find(scope) ?? []));
  }

  #definitionOf(name: string): Definition | undefined {
    const [entry] = this.#sources.definitionsNamed(name);
    if (entry) return this.#check(entry).definition;
    if (!this.#gameDefinitions.has(name)) {
      const definition = this.#options.base?.definitionOf(name);
      this.#gameDefinitions.set(name, definition && JSON.parse(JSON.stringify(definition)));
    }
    return this.#gameDefinitions.get(name);
  }

  #check(entry: SourceDocument): Checked {
    if (entry.checked) return entry.checked;
    const { file } = entry;
    const { registry, keepUnknown = false, base } = this.#options;
    const linker = new Linker(this.#sources, file.path, base);
    const diagnostics: Diagnostic[] = [];
    const definition = checkDocument({ file, registry, keepUnknown, values: this.#values, linker, diagnostics }, entry);
    for (const name of linker.lookups)
      this.#users.set(name, (this.#users.get(name) ?? new Set<SourceDocument>()).add(entry));
    if (linker.awaits.size > 0 || diagnostics.some(({ code }) => code === 'unknown-prototype'))
      this.#alwaysRecheck.add(entry);
    entry.checked = { definition, diagnostics, lookups: linker.lookups, awaits: linker.awaits, complete: false };
    return entry.checked;
  }

  #collect(entry: SourceDocument, definitions: Definition[], diagnostics: Diagnostic[]): Checked {
    const checked = this.#check(entry);
    if (!checked.complete) {
      checked.complete = true;
      this.#current = checked;
      const node = this.#resolver.resolve(checked.definition);
      for (const { patch, inside, code, message } of checked.definition.abstract ? [] : this.#trees.check(node)) {
        const [location, path] = patch[LOCATION] ? [patch[LOCATION], inside] : [checked.definition.root[LOCATION], []];
        const diagnostic = this.#diagnose(location, path, code, message, (file) =>
          file.policy.lenient ? 'warning' : 'error',
        );
        if (diagnostic) checked.diagnostics.push(diagnostic);
      }
    }
    for (const diagnostic of checked.diagnostics) diagnostics.push(diagnostic);
    const holder = entry.name === undefined ? undefined : this.#sources.definitionsNamed(entry.name)[0]!;
    if (holder === entry) definitions.push(checked.definition);
    else if (holder && !entry.file.policy.namedByPath) diagnostics.push(duplicateName(entry, holder));
    return checked;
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
    if (!at[LOCATION] && severity === 'warning') return;
    const location = at[LOCATION] ?? this.#current?.definition.root[LOCATION];
    const diagnostic = this.#diagnose(location, at[LOCATION] ? inside : [], code, message, () => severity ?? 'error');
    const entry = diagnostic && this.#sources.file(location!.file)!.entryAt(location!.path[0] as number);
    entry?.checked?.diagnostics.push(diagnostic!);
    if (entry && code === 'cycle') this.#alwaysRecheck.add(entry);
  };

  #forget(entry: SourceDocument, touched?: Set<string>): void {
    if (entry.name !== undefined) touched?.add(entry.name);
    for (const name of entry.checked?.lookups ?? []) {
      const users = this.#users.get(name);
      if (users?.delete(entry) && users.size === 0) this.#users.delete(name);
    }
    this.#alwaysRecheck.delete(entry);
    entry.checked = undefined;
  }
}

function duplicateName(entry: SourceDocument, holder: SourceDocument): Diagnostic {
  const locationOf = ({ file, index }: SourceDocument): SourceLocation => ({
    file: file.path,
    path: [index, 'name'],
    part: 'value',
  });
  const message = `The name "${entry.name}" is already used at ${holder.file.where(locationOf(holder))}. Rename one of them.`;
  return entry.file.diagnostic(locationOf(entry), 'error', 'duplicate-name', message);
}
