// Connects the expand stage to a library: its constants, tables and patches, and the diagnostics of each document.

import { isMap, type Plain, type PlainMap } from '../../core/plain.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';
import type { MutablePatch } from '../check/check-children.ts';
import { checkPatchDocument, checkPrototype, rejectDocument } from '../check/check-document.ts';
import type { DocumentContext } from '../check/document-context.ts';
import { reportPatchConflicts } from '../check/patch-conflicts.ts';
import type { ValueChecker } from '../check/value-checker.ts';
import {
  type Definition,
  type DefinitionSource,
  LOCATION,
  type Located,
  type ReportAt,
  type WrittenDocument,
} from '../definition.ts';
import { Expander } from '../expand/expander.ts';
import { parseFormula } from '../expand/formula/parse.ts';
import { FormulaError, forEachFormulaText, namesIn } from '../expand/formula/syntax.ts';
import type { PrototypeDocuments, ScopedContext } from '../expand/parameter-layers.ts';
import { Parameters } from '../expand/parameters.ts';
import { Scope } from '../expand/scope.ts';
import { Linker } from './linker.ts';
import type { PatchIndex } from './patch-index.ts';
import { asJson, type Checked, newChecked, type SourceDocument, type SourceFile } from './source-file.ts';
import type { GameDefinitions, Sources } from './sources.ts';

export interface ExpansionOptions {
  readonly sources: Sources;
  readonly patches: PatchIndex;
  readonly registry: TypeRegistry;
  readonly values: ValueChecker;
  readonly keepUnknown: boolean;
  readonly base: GameDefinitions | undefined;
  readonly report: ReportAt;
  entryNamed(name: string): SourceDocument | undefined;
  definitionOf(name: string): Definition | undefined;
  ownerOf(written: Located): Checked | undefined;
  /** Records that a document depends on a name, a path or a constant. */
  addLookup(entry: SourceDocument, key: string): void;
}

/** Turns the documents of a library into definitions. */
export class Expansions {
  readonly expander: Expander<Checked>;
  readonly #options: ExpansionOptions;
  readonly #entries = new WeakMap<WrittenDocument, SourceDocument>();

  constructor(options: ExpansionOptions) {
    const { sources, entryNamed, definitionOf, ownerOf, report } = options;
    this.#options = options;
    this.expander = new Expander<Checked>({
      hasParameters: () => sources.hasParameters,
      definitionOf,
      documentsOf: (name) => {
        const entry = entryNamed(name);
        return entry && this.#documentsOf(entry);
      },
      contextOf: (name, written, owner) => this.#scopedContext(name, this.#entries.get(written)!, owner),
      contextOfValue: (patch) => this.#context(sources.file(patch[LOCATION]!.file)!, ownerOf(patch), false),
      ownerOf,
      newOwner: (name) => newChecked(entryNamed(name)),
      onUse: (user, variant, definition) => {
        user.variants ??= new Map();
        user.variants.set(variant, definition);
      },
      report,
      recordsResults: true,
    });
  }

  /** Checks a document, with the patches of it, and fills in its `Checked`. */
  define(entry: SourceDocument, checked: Checked): Definition {
    const { document, index, name, file } = entry;
    const root = this.#rootOf(entry, checked);
    // The importer dropped something, such as a duplicate key.
    if (!entry.base && file.problems(index).some(({ severity }) => severity === 'error')) root.hasErrors = true;
    if (entry.aliases) root.aliases = entry.aliases;
    const isAbstract = entry.base ? entry.base.abstract : isMap(document) && document.abstract;
    const documents = root.params && this.#documentsOf(entry);
    const source = documents && this.#sourceOf(documents, checked);
    checked.resolved = undefined;
    return { name: name ?? '', ...(isAbstract && { abstract: true }), root, ...(source && { source }) };
  }

  #rootOf(entry: SourceDocument, checked: Checked): MutablePatch {
    const { document, index, name, file } = entry;
    if (!isMap(document)) return { ...rejectDocument(this.#context(file, checked), document, index) };
    if (entry.isPatch) {
      // It has no target, so any name may be one of that prototype's parameters.
      const context = this.#scopedContext('', entry, checked);
      const parameters = new Parameters([]).visibleTo({ visible: new Set(), isIncomplete: true });
      return checkPatchDocument({ ...context, scope: context.scope.with({ parameters }) }, document, index);
    }
    const documents = this.#documentsOf(entry);
    if (!documents) return checkPrototype(this.#context(file, checked), document, index, name);

    if (this.#options.sources.hasParameters) checked.resolved = {};
    const root = this.expander.expand(name, documents, checked);
    const { sources, registry } = this.#options;
    const patches = documents.patches.map((written, i) => ({
      patch: root.patches![i]!,
      document: written.document,
      layer: this.#entries.get(written)!.file.layer,
      cell: this.#entries.get(written)!.targetCell,
    }));
    reportPatchConflicts(
      patches,
      registry,
      (location) => sources.file(location.file)!.where(location),
      (location, { severity, code, message }) =>
        checked.diagnostics.push(sources.file(location.file)!.diagnostic(location, severity, code, message)),
    );
    return root;
  }

  #documentsOf(entry: SourceDocument): PrototypeDocuments | undefined {
    const { patches, entryNamed } = this.#options;
    const own = entry.name !== undefined && entryNamed(entry.name) === entry ? patches.of(entry.name) : [];
    if ((!entry.usesLanguage && own.length === 0) || !isMap(entry.document)) return undefined;
    const writtenOf = (each: SourceDocument): WrittenDocument => {
      const { file, index, document, variables } = each;
      const written = {
        file: file.home,
        index,
        document: document as PlainMap,
        variables,
        ...(file.policy.namedByPath && { exported: true as const }),
      };
      this.#entries.set(written, each);
      return written;
    };
    return { ...(entry.base ? { base: entry.base.root } : { own: writtenOf(entry) }), patches: own.map(writtenOf) };
  }

  /** Collects what a running game needs to expand the documents again. */
  #sourceOf({ own, patches }: PrototypeDocuments, checked: Checked): DefinitionSource {
    const { sources, addLookup } = this.#options;
    const formulas = new Map<string, readonly unknown[]>();
    const constants = new Map<string, Plain>();
    forEachFormulaText([own?.document, ...patches.map(({ document }) => document)], (text) => {
      const formula = parseFormula(text);
      if (formula instanceof FormulaError) return;
      formulas.set(text, formula);
      for (const name of namesIn(formula)) {
        addLookup(checked.entry!, `=${name}`);
        const value = sources.constants.find(name);
        if (value !== undefined) constants.set(name, value);
      }
    });
    const portable = (written: WrittenDocument): WrittenDocument => ({
      ...written,
      document: asJson(written.document),
    });
    return {
      ...(own && { own: portable(own) }),
      patches: patches.map(portable),
      formulas: Object.fromEntries(formulas),
      constants: Object.fromEntries(constants),
      lookups: checked.resolved ?? {},
    };
  }

  #context(file: SourceFile, owner: Checked | undefined, reports = true): DocumentContext {
    const { sources, registry, keepUnknown, values, base } = this.#options;
    const linker = new Linker(sources, file.home, base, owner && { owner, note: (key) => this.#note(owner, key) });
    return { file, registry, keepUnknown, values, linker, diagnostics: (reports && owner?.diagnostics) || [] };
  }

  #scopedContext(
    name: string,
    { file, variables = {}, isDry, share = 1 }: SourceDocument,
    owner: Checked | undefined,
  ): ScopedContext {
    const context = this.#context(file, owner);
    const host = this.#options.sources.scopeHostFor(
      file,
      context.diagnostics,
      (key) => owner && this.#note(owner, key),
      owner,
      share,
    );
    const scope = new Scope(host, { variables, path: name, isDry });
    return { ...context, scope, repeated: { values: new Map(), entries: new Set() } };
  }

  /** A variant's lookups count for its prototype, whose variants are all dropped with it. */
  #note({ entry }: Checked, key: string): void {
    if (entry) this.#options.addLookup(entry, key);
  }
}
