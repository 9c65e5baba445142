// The expand stage: gives the definition of a prototype for a set of arguments, so that the resolver sees plain patches.

import type { Plain, PlainMap } from '../../core/plain.ts';
import { shortName } from '../../reflect/registry/short-name.ts';
import type { Issue } from '../../reflect/serialize/read-context.ts';
import type { MutablePatch } from '../check/check-children.ts';
import { checkPatchDocument, checkPrototype } from '../check/check-document.ts';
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
import { fieldNamed } from '../resolve/patcher.ts';
import type { Language } from '../resolve/resolver.ts';
import { inheritedKey } from '../resolve/resolver.ts';
import { plainOf } from './cells.ts';
import { fillInherited } from './inherited.ts';
import { type DocumentFinder, ParameterLayers, type PrototypeDocuments, valuesOf } from './parameter-layers.ts';
import { Parameters } from './parameters.ts';
import { dropRepeatedRemovals } from './repeated-removals.ts';
import { Scope } from './scope.ts';

/** What differs between expanding in the tools and in a running game. An `Owner` collects diagnostics. */
export interface ExpanderHost<Owner> extends DocumentFinder<Owner> {
  /** False when no prototype declares a parameter, which spares all the work on them. */
  hasParameters(): boolean;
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

/** A prototype with parameters other than its defaults. */
interface Variant<Owner> {
  readonly definition: Definition;
  readonly owner?: Owner;
}

export class Expander<Owner> implements Language {
  /** How many variants have been made. */
  size = 0;
  readonly #host: ExpanderHost<Owner>;
  readonly #layers: ParameterLayers<Owner>;
  /** By the definition with the defaults, which is replaced whenever anything that it depends on changes. */
  readonly #variants = new WeakMap<Definition, Map<string, Variant<Owner>>>();
  readonly #defaults = new WeakMap<Definition, Record<string, ParameterInfo>>();
  readonly #bases = new WeakMap<Patch, readonly (Definition | undefined)[]>();

  constructor(host: ExpanderHost<Owner>) {
    this.#host = host;
    this.#layers = new ParameterLayers(host);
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
    if (!this.#defaults.has(plain))
      this.#defaults.set(plain, this.#layers.parametersOf([name], {}, undefined).describeAll());
    return this.#defaults.get(plain)!;
  }

  /** Returns a prototype with these arguments. Each one that does not fit is passed to `reject`, and left out. */
  withArguments(
    name: string,
    args: PlainMap,
    reject: (name: string, code: string, message: string) => void,
    user?: Owner,
  ): Definition | undefined {
    const parameters = this.#layers.parametersOf([name], args, user ?? this.#host.newOwner(name));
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
    const parameters = this.#layers.parametersOf(templates, args, user, inheritance);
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
      const own = areItsOwn
        ? all
        : this.#withValues(this.#layers.parametersOf([name], given, undefined), given).describeAll();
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
    const layers = mayHaveParameters
      ? this.#layers.ofDocuments(name ?? '', { own, base, patches }, args ?? {}, owner)
      : [];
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
}

function keyOf(params: Readonly<Record<string, ParameterInfo>>): string {
  return JSON.stringify(Object.entries(params).map(([name, { value }]) => [name, value]));
}

function describeArguments(params: Record<string, ParameterInfo>, defaults: Record<string, ParameterInfo>): string {
  const textOf = (parameter: ParameterInfo | undefined): string => JSON.stringify(plainOf(parameter?.value ?? null));
  const differing = Object.keys(params).filter((name) => textOf(params[name]) !== textOf(defaults[name]));
  return differing.map((name) => `${name} = ${textOf(params[name]).slice(0, 40)}`).join(', ');
}
