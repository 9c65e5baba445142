import { SpawnwrightError } from '../../core/error.ts';
import type { PlainMap } from '../../core/plain.ts';
import type { Diagnostic } from '../check/diagnostic.ts';
import { TreeChecker } from '../check/trees/tree-checker.ts';
import type { SchemaValidator } from '../check/value-checker.ts';
import { ValueChecker } from '../check/value-checker.ts';
import { type Definition, LOCATION, type ReportAt, type SourceLocation, withoutPatches } from '../definition.ts';
import { Resolver } from '../resolve/resolver.ts';
import { Expansions } from './expansions.ts';
import { nameProblems } from './name-problems.ts';
import { PatchIndex } from './patch-index.ts';
import type { Checked, SourceDocument, SourceFile } from './source-file.ts';
import { newChecked } from './source-file.ts';
import type { SourceOptions, Sources } from './sources.ts';

export interface CheckOptions extends Pick<SourceOptions, 'registry' | 'keepUnknown' | 'base'> {
  /** Validates values against their JSON Schema, besides reading them. */
  readonly validate?: SchemaValidator;
}

/** Checks and resolves documents on demand, and caches each result until something that it looked up changes. */
export class CheckedDocuments {
  readonly #options: CheckOptions;
  readonly #sources: Sources;
  readonly patches: PatchIndex;
  readonly expansions: Expansions;
  /** Stand-ins for the definitions of the running game that are patched here. */
  readonly #patchedInGame = new Map<string, SourceDocument>();
  readonly #trees: TreeChecker;
  readonly resolver: Resolver;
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

  constructor(sources: Sources, options: CheckOptions) {
    this.#options = options;
    this.#sources = sources;
    this.patches = new PatchIndex(this.#sources, options.base);
    this.expansions = new Expansions({
      sources: this.#sources,
      patches: this.patches,
      registry: options.registry,
      values: new ValueChecker(options.registry, options.validate),
      keepUnknown: options.keepUnknown ?? false,
      base: options.base,
      report: this.#report,
      entryNamed: (name) => this.entryNamed(name),
      definitionOf: (name) => this.definitionOf(name),
      ownerOf: (written) => this.#ownerOf(written[LOCATION]),
      addLookup: (entry, key) => this.#addLookup(entry, key),
    });
    this.#trees = new TreeChecker(options.registry);
    this.resolver = new Resolver(
      (name) => this.definitionOf(name),
      options.registry,
      this.#report,
      this.expansions.expander,
    );
  }

  /** Drops what depends on these names, paths and constants, directly or not. */
  forgetUsersOf(touched: Set<string>): void {
    for (const entry of [...this.#alwaysRecheck]) this.forget(entry, touched);
    for (const name of touched) for (const user of [...(this.#users.get(name) ?? [])]) this.forget(user, touched);
  }

  withArguments(name: string, args: PlainMap, user?: Checked): Definition {
    const reject = (_name: string, code: string, message: string): never => {
      throw new SpawnwrightError(code, `"${name}": ${message}`);
    };
    this.definitionOf(name);
    return this.expansions.expander.withArguments(name, args, reject, user)!;
  }

  /** Returns the document that a name stands for. */
  entryNamed(name: string): SourceDocument | undefined {
    const [entry] = this.#sources.definitionsNamed(name);
    const [patch] = entry || !this.#options.base ? [] : this.patches.of(name);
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

  definitionOf(name: string): Definition | undefined {
    const entry = this.entryNamed(name);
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
    checked.definition = this.expansions.define(entry, checked);
    return checked;
  }

  #addLookup(entry: SourceDocument, key: string): void {
    const { checked } = entry;
    if (!checked || checked.lookups?.has(key)) return;
    checked.lookups = (checked.lookups ?? new Set()).add(key);
    this.#users.set(key, (this.#users.get(key) ?? new Set<SourceDocument>()).add(entry));
  }

  /** Resolves and checks a tree, and adds its diagnostics, with those of the variants that it uses. */
  complete(checked: Checked, diagnostics: Diagnostic[]): void {
    const definition = checked.definition!;
    if (!checked.complete && !checked.entry?.isDry && !checked.entry?.isPatch) {
      checked.complete = true;
      this.#current = checked;
      const node = this.resolver.resolve(definition);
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

  collect(entry: SourceDocument, definitions: Definition[], diagnostics: Diagnostic[]): Checked {
    const checked = this.#check(entry);
    this.complete(checked, diagnostics);
    const holder = entry.name === undefined ? undefined : this.entryNamed(entry.name);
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

  forget(entry: SourceDocument, touched?: Set<string>): void {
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
export function withVariants(checked: Checked): Map<Checked, Definition> {
  const all = new Map([[checked, checked.definition!]]);
  for (const [each] of all) for (const [variant, definition] of each.variants ?? []) all.set(variant, definition);
  return all;
}
