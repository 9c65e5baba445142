// The expand stage: gives the definition of a prototype for a set of arguments, so that the resolver sees plain patches.

import { isMap, type Plain, type PlainMap, samePlain } from '../../core/plain.ts';
import { shortName } from '../../reflect/registry/short-name.ts';
import type { Issue } from '../../reflect/serialize/read-context.ts';
import type { MutablePatch } from '../check/check-children.ts';
import { checkPatchDocument, checkPrototype } from '../check/check-document.ts';
import { templateNamesIn } from '../check/check-templates.ts';
import { readWritten } from '../check/check-value.ts';
import type { DocumentContext } from '../check/document-context.ts';
import type {
  Definition,
  Located,
  ParameterInfo,
  Patch,
  ReportAt,
  ValuePatch,
  WrittenDocument,
} from '../definition.ts';
import { LOCATION } from '../definition.ts';
import { LIMITS } from '../limits.ts';
import { fieldNamed } from '../resolve/patcher.ts';
import type { Language } from '../resolve/resolver.ts';
import { inheritedKey } from '../resolve/resolver.ts';
import { plainOf } from './cells.ts';
import { fillInherited } from './inherited.ts';
import { declaredIn, type ParameterLayer, Parameters } from './parameters.ts';
import { dropRepeatedRemovals } from './repeated-removals.ts';
import { Scope } from './scope.ts';
import { hasFormulas } from './values.ts';

/** The documents of a prototype that uses the language, or that is patched. */
export interface PrototypeDocuments {
  readonly own?: WrittenDocument;
  /** Takes the place of `own` when that document is not at hand, and has nothing to expand. */
  readonly base?: Patch;
  readonly patches: readonly WrittenDocument[];
}

export type ScopedContext = DocumentContext & { readonly scope: Scope };

/** What differs between expanding in the tools and in a running game. An `Owner` collects diagnostics. */
export interface ExpanderHost<Owner> {
  /** False when no prototype declares a parameter, which spares all the work on them. */
  hasParameters(): boolean;
  definitionOf(name: string): Definition | undefined;
  /** It must not expand anything. */
  documentsOf(name: string): PrototypeDocuments | undefined;
  /** Without an owner, diagnostics are dropped. */
  contextOf(name: string, written: WrittenDocument, owner: Owner | undefined): ScopedContext;
  /** The context in which a deferred value was written. */
  contextOfValue(patch: ValuePatch): DocumentContext;
  ownerOf(written: Located): Owner | undefined;
  /** Makes the owner for a new variant of a prototype. */
  newOwner(name: string): Owner;
  /** Tells that one expansion uses a variant, and so shares its diagnostics. */
  onUse?(user: Owner, variant: Owner, definition: Definition): void;
  readonly report: ReportAt;
  /** True in the tools, which keep the results of `inherited` for a game that has no evaluator. */
  readonly recordsResults?: boolean;
}

/** The parameters that a prototype declares or inherits. */
interface Inheritance {
  readonly visible: Set<string>;
  isIncomplete: boolean;
}

/** A prototype with parameters other than its defaults. */
interface Variant<Owner> {
  readonly definition: Definition;
  readonly owner?: Owner;
}

export class Expander<Owner> implements Language {
  /** How many variants have been made. */
  size = 0;
  readonly #host: ExpanderHost<Owner>;
  /** By the definition with the defaults, which is replaced whenever anything that it depends on changes. */
  readonly #variants = new WeakMap<Definition, Map<string, Variant<Owner>>>();
  readonly #defaults = new WeakMap<Definition, Record<string, ParameterInfo>>();
  readonly #bases = new WeakMap<Patch, readonly (Definition | undefined)[]>();

  constructor(host: ExpanderHost<Owner>) {
    this.#host = host;
  }

  /** Expands a prototype's documents with the default parameters. `name` is undefined when it has no usable one. */
  expand(name: string | undefined, documents: PrototypeDocuments, owner: Owner): MutablePatch {
    return this.#expand(name, documents, undefined, owner);
  }

  /** Returns all the parameters of a prototype, with their defaults as plain values. */
  parametersOf(name: string): Record<string, ParameterInfo> {
    const all = Object.entries(this.#defaultsOf(name));
    return Object.fromEntries(all.map(([key, each]) => [key, { ...each, value: plainOf(each.value) }]));
  }

  #defaultsOf(name: string): Record<string, ParameterInfo> {
    const plain = this.#host.definitionOf(name);
    if (!plain) return {};
    if (!this.#defaults.has(plain)) this.#defaults.set(plain, this.#parametersOf([name], {}, undefined).describeAll());
    return this.#defaults.get(plain)!;
  }

  /** Returns a prototype with these arguments. Each one that does not fit is passed to `reject`, and left out. */
  withArguments(
    name: string,
    args: PlainMap,
    reject: (name: string, code: string, message: string) => void,
    user?: Owner,
  ): Definition | undefined {
    const parameters = this.#parametersOf([name], args, user ?? this.#host.newOwner(name));
    for (const [key, value] of Object.entries(args)) {
      const problem = parameters.give(key, value);
      if (problem) reject(key, problem.code, problem.message);
    }
    return this.#variantOf(name, parameters.describeAll(), user, true);
  }

  basesOf(patch: Patch, setter: Patch = patch): readonly (Definition | undefined)[] {
    const host = this.#host;
    const names = (patch.templates ?? []).map(({ name }) => name);
    const mayDiffer = patch.with || patch.params || (names.length > 1 && host.hasParameters());
    if (!mayDiffer) return names.map((name) => host.definitionOf(name));
    let bases = this.#bases.get(patch);
    if (!bases) {
      const user = host.ownerOf(setter);
      const values = patch.params ?? this.#valuesFor(names, patch.with ?? {}, setter, user);
      bases = names.map((name) => this.#variantOf(name, values, user, !patch.params && names.length === 1));
      this.#bases.set(patch, bases);
    }
    return bases;
  }

  settle(patch: ValuePatch, under: Plain | undefined): { value: Plain } | { issue: Issue } {
    const context = this.#host.contextOfValue(patch);
    const field = fieldNamed(patch.type, context.registry);
    const filled = fillInherited(field, patch.deferred!, under, context.registry);
    if ('issue' in filled) return filled;
    const issues: Issue[] = [];
    const value = readWritten(context, field, shortName(patch.type), filled.value, patch.deferred!.depth, (issue) =>
      issues.push(issue),
    );
    if (issues[0]) return { issue: issues[0] };
    if (this.#host.recordsResults) patch.deferred!.results[inheritedKey(under)] = value ?? null;
    return { value: value ?? null };
  }

  /** Works out the parameters that a child's templates share, and reports the arguments that `setter` got wrong. */
  #valuesFor(
    templates: readonly string[],
    args: PlainMap,
    setter: Patch,
    user: Owner | undefined,
  ): Record<string, ParameterInfo> {
    const inheritance = { visible: new Set<string>(), isIncomplete: false };
    const parameters = this.#parametersOf(templates, args, user, inheritance);
    for (const [name, value] of Object.entries(args)) {
      const problem = parameters.give(name, value);
      if (!problem || inheritance.isIncomplete || !Object.hasOwn(setter.with ?? {}, name)) continue;
      const scope = setter[LOCATION]?.expansion;
      const isName = typeof value === 'string' && scope instanceof Scope && scope.has(value);
      const advice = isName && problem.code === 'bad-argument' ? ` For a formula, write = ${value}.` : '';
      const message =
        templates.length > 0
          ? problem.message + advice
          : `"with" sets the parameters of a template, and this entity has none.`;
      this.#host.report(setter, problem.code, message, { inside: ['with', name] });
    }
    return parameters.describeAll();
  }

  /** `all` may be the parameters of an heir. `areItsOwn` says that they are not, which spares working them out again. */
  #variantOf(
    name: string,
    all: Readonly<Record<string, ParameterInfo>>,
    user: Owner | undefined,
    areItsOwn: boolean,
  ): Definition | undefined {
    const host = this.#host;
    const plain = host.definitionOf(name);
    if (!plain) return undefined;
    const variants = this.#variants.get(plain) ?? new Map<string, Variant<Owner>>();
    if (variants.size === 0)
      this.#variants.set(plain, variants.set(keyOf(this.#defaultsOf(name)), { definition: plain }));
    const key = keyOf(all);
    let variant = variants.get(key);
    if (!variant) {
      const given = valuesOf(all);
      const own = areItsOwn ? all : this.#withValues(this.#parametersOf([name], given, undefined), given).describeAll();
      const ownKey = areItsOwn ? key : keyOf(own);
      variant = variants.get(ownKey);
      if (!variant) {
        const owner = host.newOwner(name);
        const documents = host.documentsOf(name);
        const root = documents ? this.#expand(name, documents, given, owner) : { ...plain.root, params: own };
        variant = {
          definition: { ...plain, root: { ...root, name: plain.root.name, aliases: plain.root.aliases } },
          owner,
        };
      }
      variants.set(ownKey, variant).set(key, variant);
      this.size++;
    }
    if (user && variant.owner) host.onUse?.(user, variant.owner, variant.definition);
    return variant.definition;
  }

  /** Sets values that have been validated for the prototype's heir. */
  #withValues(parameters: Parameters, values: PlainMap): Parameters {
    for (const [name, value] of Object.entries(values)) parameters.assume(name, value);
    return parameters;
  }

  #expand(
    name: string | undefined,
    { own, base, patches }: PrototypeDocuments,
    args: PlainMap | undefined,
    owner: Owner,
  ): MutablePatch {
    const host = this.#host;
    const all = [...(own ? [own] : []), ...patches];
    const mayHaveParameters = host.hasParameters() || all.some(({ document }) => document.with || document.params);
    const { layers } = this.#walk(args ?? {}, owner, (walk) => {
      if (mayHaveParameters) this.#addLayers(name ?? '', { own, base, patches }, walk, 0);
    });
    const parameters = this.#withValues(new Parameters(layers), args ?? {});
    const params = parameters.isEmpty ? undefined : parameters.describeAll();
    const argumentsText = args && params && describeArguments(params, this.#defaultsOf(name!));

    const contextOf = (written: WrittenDocument): DocumentContext => {
      const context = host.contextOf(name ?? '', written, owner);
      const layer = layers.findLast(({ document }) => document === written.document);
      return {
        ...context,
        scope: context.scope.with({ parameters: layer && parameters.visibleTo(layer), argumentsText }),
      };
    };
    const root = own ? checkPrototype(contextOf(own), own.document, own.index, name) : { ...base! };
    const applied = patches.map((written) => ({
      ...checkPatchDocument(contextOf(written), written.document, written.index),
      name: root.name,
    }));
    dropRepeatedRemovals(applied);
    root.patches = applied.length > 0 ? applied : undefined;
    for (const patch of params ? [root, ...applied] : []) patch.params = params;
    return root;
  }

  #parametersOf(
    names: readonly string[],
    args: PlainMap,
    owner: Owner | undefined,
    inheritance?: Inheritance,
  ): Parameters {
    const { layers } = this.#walk(args, owner, (walk) => {
      const heir = Object.assign(inheritance ?? {}, { visible: new Set<string>(), isIncomplete: false });
      this.#inherit(names, heir, walk, 0);
    });
    return new Parameters(layers);
  }

  /**
   * Collects the layers of parameters. A template that a formula chooses may depend on an inherited parameter or on an
   * heir's `with`, which are known only after the walk. The walk is then repeated with their values.
   */
  #walk(args: PlainMap, owner: Owner | undefined, visit: (walk: TemplateWalk<Owner>) => void): TemplateWalk<Owner> {
    const run = (known: PlainMap, user: Owner | undefined): TemplateWalk<Owner> => {
      const walk: TemplateWalk<Owner> = {
        layers: [],
        args,
        known,
        owner: user,
        seen: new Map(),
        hasChosenTemplate: false,
      };
      visit(walk);
      return walk;
    };
    const first = run({}, owner);
    if (!first.hasChosenTemplate) return first;
    let known: PlainMap = {};
    for (let pass = 0; pass < MAX_TEMPLATE_PASSES; pass++) {
      const parameters = new Parameters(run(known, undefined).layers);
      for (const [name, value] of Object.entries(args)) parameters.give(name, value);
      const values = valuesOf(parameters.describeAll());
      if (samePlain(values, known)) break;
      known = values;
    }
    return run(known, owner);
  }

  /** Adds the layers of templates, from the last to the first and each only once, as the resolver applies them. */
  #inherit(templates: readonly string[], heir: Inheritance, walk: TemplateWalk<Owner>, depth: number): void {
    for (const name of templates.toReversed()) {
      let inheritance = walk.seen.get(name);
      if (!inheritance) {
        const documents = depth > LIMITS.templates ? undefined : this.#host.documentsOf(name);
        const base = documents || depth > LIMITS.templates ? undefined : this.#host.definitionOf(name)?.root;
        if (documents || base) inheritance = this.#addLayers(name, documents ?? { base, patches: [] }, walk, depth + 1);
      }
      heir.isIncomplete ||= inheritance?.isIncomplete ?? true;
      for (const parameter of inheritance?.visible ?? []) heir.visible.add(parameter);
    }
  }

  #addLayers(
    name: string,
    { own, base, patches }: PrototypeDocuments,
    walk: TemplateWalk<Owner>,
    depth: number,
  ): Inheritance {
    const inheritance: Inheritance = { visible: new Set(), isIncomplete: false };
    walk.seen.set(name, inheritance);
    if (!own)
      this.#inherit(
        (base?.templates ?? []).map((template) => template.name),
        inheritance,
        walk,
        depth,
      );
    for (const written of [...(own ? [own] : []), ...patches]) {
      const { document, index } = written;
      this.#inherit(this.#templatesOf(name, written, walk), inheritance, walk, depth);
      for (const parameter of declaredIn(document)) inheritance.visible.add(parameter);
      const { scope } = this.#host.contextOf(name, written, walk.owner);
      walk.layers.push({
        document,
        index,
        scope,
        visible: new Set(inheritance.visible),
        isIncomplete: inheritance.isIncomplete,
      });
    }
    return inheritance;
  }

  #templatesOf(name: string, written: WrittenDocument, walk: TemplateWalk<Owner>): string[] {
    const { document, index } = written;
    const key = (document.templates ?? null) === null ? 'template' : 'templates';
    if ((document[key] ?? null) === null) return [];
    const context = this.#host.contextOf(name, written, undefined);
    const isChosen = hasFormulas(document[key]);
    walk.hasChosenTemplate ||= isChosen;
    const scope = isChosen ? scopeOfTemplates(context.scope, written, walk) : context.scope;
    return (templateNamesIn({ ...context, scope }, document[key]!, [index, key]) ?? []).map((reference) => {
      const found = context.linker.prototype(reference.name);
      return found && 'name' in found ? found.name : '';
    });
  }
}

/** The state of one walk through templates. */
interface TemplateWalk<Owner> {
  readonly layers: ParameterLayer[];
  readonly args: PlainMap;
  /** The values of the parameters, as the previous walk found them. */
  readonly known: PlainMap;
  readonly owner: Owner | undefined;
  readonly seen: Map<string, Inheritance>;
  /** True once a formula has chosen a template. */
  hasChosenTemplate: boolean;
}

/** How many formulas in a row may each choose the template that declares the next one's parameter. */
const MAX_TEMPLATE_PASSES = 8;

/** Returns the scope of a document's `templates`: its own parameters, and those that the previous walk found. */
function scopeOfTemplates(
  scope: Scope,
  { document, index }: WrittenDocument,
  { args, known }: TemplateWalk<unknown>,
): Scope {
  const layer = { document, index, scope, visible: new Set(declaredIn(document)) };
  const parameters = new Parameters(isMap(document.params) ? [layer] : []);
  for (const [name, value] of Object.entries(args)) parameters.give(name, value);
  const own = parameters.visibleTo(layer);
  const isKnown = (name: string): boolean => Object.hasOwn(known, name) && (own.has(name) || !scope.has(name));
  return scope.with({
    parameters: {
      has: (name) => isKnown(name) || own.has(name),
      get: (name) => (isKnown(name) ? { kind: 'parameter', value: known[name]! } : own.get(name)),
      names: own.names,
    },
  });
}

function valuesOf(params: Readonly<Record<string, ParameterInfo>>): PlainMap {
  return Object.fromEntries(Object.entries(params).map(([name, { value }]) => [name, value]));
}

function keyOf(params: Readonly<Record<string, ParameterInfo>>): string {
  return JSON.stringify(Object.entries(params).map(([name, { value }]) => [name, value]));
}

function describeArguments(params: Record<string, ParameterInfo>, defaults: Record<string, ParameterInfo>): string {
  const textOf = (parameter: ParameterInfo | undefined): string => JSON.stringify(plainOf(parameter?.value ?? null));
  const differing = Object.keys(params).filter((name) => textOf(params[name]) !== textOf(defaults[name]));
  return differing.map((name) => `${name} = ${textOf(params[name]).slice(0, 40)}`).join(', ');
}
