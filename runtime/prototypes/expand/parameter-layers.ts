// Walks through a prototype's templates and patches, to collect the documents that declare and set its parameters.
import { isMap, type PlainMap, samePlain } from '../../core/plain.ts';
import { templateNamesIn } from '../check/check-templates.ts';
import type { DocumentContext } from '../check/document-context.ts';
import type { Definition, ParameterInfo, Patch, WrittenDocument } from '../definition.ts';
import { LIMITS } from '../limits.ts';
import { declaredIn, type ParameterLayer, Parameters } from './parameters.ts';
import type { Scope } from './scope.ts';
import { hasFormulas } from './values.ts';

/** The documents of a prototype that uses the language, or that is patched. */
export interface PrototypeDocuments {
  readonly own?: WrittenDocument;
  /** Takes the place of `own` when that document is not at hand, and has nothing to expand. */
  readonly base?: Patch;
  readonly patches: readonly WrittenDocument[];
}

export type ScopedContext = DocumentContext & { readonly scope: Scope };

/** Finds prototypes and their documents. An `Owner` collects diagnostics. */
export interface DocumentFinder<Owner> {
  definitionOf(name: string): Definition | undefined;
  /** It must not expand anything. */
  documentsOf(name: string): PrototypeDocuments | undefined;
  /** Without an owner, diagnostics are dropped. */
  contextOf(name: string, written: WrittenDocument, owner: Owner | undefined): ScopedContext;
}

/** The parameters that a prototype declares or inherits. */
interface Inheritance {
  readonly visible: Set<string>;
  isIncomplete: boolean;
}

export class ParameterLayers<Owner> {
  readonly #host: DocumentFinder<Owner>;

  constructor(host: DocumentFinder<Owner>) {
    this.#host = host;
  }

  /** Returns the layers of one prototype's documents, after those that they inherit. */
  ofDocuments(name: string, documents: PrototypeDocuments, args: PlainMap, owner: Owner): ParameterLayer[] {
    return this.#walk(args, owner, (walk) => void this.#addLayers(name, documents, walk, 0)).layers;
  }

  /** Returns the parameters of an entity with these templates, and fills in `inheritance`. */
  parametersOf(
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

export function valuesOf(params: Readonly<Record<string, ParameterInfo>>): PlainMap {
  return Object.fromEntries(Object.entries(params).map(([name, { value }]) => [name, value]));
}
