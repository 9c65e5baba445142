import { getKey, type Plain } from '../../core/plain.ts';
import { Name } from '../../ecs/component.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';
import {
  type Definition,
  isBlueprintPart,
  type NameRef,
  type Patch,
  patchesWithTemplates,
  type ReportAt,
  type ValuePatch,
} from '../definition.ts';
import { LIMITS } from '../limits.ts';
import { allLayersOf, draftOf, emptyNode, measure, type ResolvedNode } from './node.ts';
import type { PatcherHost } from './patcher.ts';
import { Patcher } from './patcher.ts';

/** The expand stage, as the resolver sees it. A game without parameters or mods has none. */
export interface Language {
  /** Returns the definition of each template, with the entry's parameters. Errors in those are reported at `setter`. */
  basesOf(patch: Patch, setter?: Patch): readonly (Definition | undefined)[];
  settle: PatcherHost['settle'];
}

/** A template that a definition needs. */
type Use = readonly [reference: NameRef, definition: Definition | undefined];

/** How many overrides with `with` may be rebuilding children inside each other. */
const MAX_REBUILD_DEPTH = 64;

/** Resolves definitions to trees with templates and overrides applied. Results are cached by object identity. */
export class Resolver {
  readonly #definitionOf: (name: string) => Definition | undefined;
  readonly #report: ReportAt;
  readonly #language: Language | undefined;
  readonly #patcher: Patcher;
  readonly #nodes = new WeakMap<Patch, ResolvedNode>();
  /** The template references that would close a cycle. */
  readonly #cut = new WeakSet<NameRef>();
  /** The template references that would pass a limit on parameters. */
  readonly #pastLimit = new WeakSet<NameRef>();
  #rebuildDepth = 0;

  constructor(
    definitionOf: (name: string) => Definition | undefined,
    registry: TypeRegistry,
    report: ReportAt,
    language?: Language,
  ) {
    this.#definitionOf = definitionOf;
    this.#report = report;
    this.#language = language;
    this.#patcher = new Patcher(registry, report, {
      nodeOf: (child, setter) =>
        this.#nodes.get(child) ?? (setter ? this.#rebuild(child, setter) : this.#build(child, true)),
      settle: (patch, under) => language?.settle(patch, under) ?? precomputed(patch, under),
    });
  }

  /** Resolves dependencies first, with an explicit stack, since a long chain would overflow the call stack. */
  resolve(start: Definition): ResolvedNode {
    const open = new Map<Definition, Iterator<Use>>();
    const stack = [start];
    // With parameters, a prototype may contain itself, as long as an `if` ends that.
    const nesting = new Map<string, number>();
    let [variants, hasRunAway] = [0, false];
    while (!this.#nodes.has(start.root)) {
      const definition = stack.at(-1)!;
      if (!open.has(definition)) {
        open.set(definition, this.#usesIn(definition.root));
        nesting.set(definition.name, (nesting.get(definition.name) ?? 0) + 1);
      }
      const use: Use | undefined = open.get(definition)!.next().value;
      if (!use) {
        this.#build(definition.root, false);
        open.delete(stack.pop()!);
        nesting.set(definition.name, nesting.get(definition.name)! - 1);
        continue;
      }
      const [reference, used] = use;
      if (!used || this.#nodes.has(used.root)) continue;
      if (open.has(used)) this.#reportCycle(reference, [definition, ...stack.slice(stack.indexOf(used))]);
      else if (
        used.root.params &&
        (hasRunAway || (nesting.get(used.name) ?? 0) >= LIMITS.depth || ++variants > LIMITS.variants)
      ) {
        this.#pastLimit.add(reference);
        const what =
          variants > LIMITS.variants
            ? `${LIMITS.variants} different sets of parameters`
            : `${LIMITS.depth} levels of itself. End it with an "if"`;
        if (!hasRunAway)
          this.#report(reference, 'limit', `"${start.name}" needs "${used.name}" past the limit of ${what}.`);
        hasRunAway = true;
      } else stack.push(used);
    }
    return this.#nodes.get(start.root)!;
  }

  *#usesIn(root: Patch): Generator<Use> {
    for (const patch of patchesWithTemplates(root)) {
      const bases = this.#basesOf(patch);
      for (const [i, reference] of patch.templates!.entries()) yield [reference, bases[i]];
    }
  }

  #basesOf(patch: Patch, setter?: Patch): readonly (Definition | undefined)[] {
    return (
      this.#language?.basesOf(patch, setter) ?? (patch.templates ?? []).map(({ name }) => this.#definitionOf(name))
    );
  }

  #reportCycle(reference: NameRef, cycle: readonly Definition[]): void {
    this.#cut.add(reference);
    const names = cycle.map(({ name }) => name);
    const shown = names.length > 40 ? [...names.slice(0, 20), '...', ...names.slice(-20)] : names;
    this.#report(reference, 'cycle', `"${names[0]}" contains or inherits from itself: ${shown.join(' > ')}.`);
  }

  /** Builds a child whose `with` an override has changed. Its templates are not known before that. */
  #rebuild(child: Patch, setter: Patch): ResolvedNode {
    if (this.#rebuildDepth >= MAX_REBUILD_DEPTH) {
      this.#report(
        setter,
        'limit',
        `Overrides set parameters inside each other past the limit of ${MAX_REBUILD_DEPTH} levels.`,
      );
      return { ...emptyNode(child), hasErrors: true, tooBig: true };
    }
    this.#rebuildDepth++;
    try {
      for (const base of this.#basesOf(child, setter)) if (base) this.resolve(base);
      return this.#build(child, true);
    } finally {
      this.#rebuildDepth--;
    }
  }

  #build(patch: Patch, isChild: boolean): ResolvedNode {
    const draft = this.#inherit(patch);
    // A child keeps its own name, even if a template sets `Name`.
    if (isChild && !patch.remove?.some(({ name }) => name === Name.path)) draft.components.delete(Name.path);
    this.#patcher.apply(draft, patch, true);
    if (patch.patches) {
      const later: Patch[] = [];
      const applied = new Set([...draft.layers, patch]);
      for (const each of patch.patches) {
        this.#mixIn(draft, this.#nodesOfBases(each), applied, later);
        this.#patcher.apply(draft, each, true);
        later.push(each);
      }
      draft.laterLayers = later;
    }
    const node = this.#withinLimits(measure(draft));
    this.#nodes.set(patch, node);
    return node;
  }

  #nodesOfBases(patch: Patch): (ResolvedNode | undefined)[] {
    if (!patch.templates && !patch.with) return [];
    return this.#basesOf(patch).map((base, i) => {
      const reference = patch.templates![i]!;
      if (!base || this.#cut.has(reference)) return undefined;
      return this.#pastLimit.has(reference)
        ? { ...emptyNode(base.root), hasErrors: true, tooBig: true }
        : this.#nodes.get(base.root);
    });
  }

  /** Applies the templates from last to first, each after its own templates and only once. */
  #inherit(patch: Patch): ResolvedNode {
    const bases = this.#nodesOfBases(patch);
    const last = bases.findLast((base) => base !== undefined);
    const layers = last ? allLayersOf(last) : [];
    const draft = last ? draftOf(last, patch, layers) : emptyNode(patch);
    if (draft.laterLayers) draft.laterLayers = undefined;
    const others = bases.filter((base) => base !== last || !last);
    this.#mixIn(draft, others, new Set(others.length > 0 ? layers : []), layers);
    draft.prototype = patch.templates?.find(({ name }) => !isBlueprintPart(this.#definitionOf(name)))?.name;
    return draft;
  }

  /** Applies those layers of these templates that have not been applied, and adds them to `layers`. */
  #mixIn(
    draft: ResolvedNode,
    bases: readonly (ResolvedNode | undefined)[],
    applied: Set<Patch>,
    layers: Patch[],
  ): void {
    for (const base of bases.toReversed()) {
      for (const layer of base && !base.tooBig ? allLayersOf(base) : []) {
        if (applied.has(layer)) continue;
        applied.add(layer);
        layers.push(layer);
        this.#patcher.apply(draft, layer, false);
      }
    }
    draft.hasErrors ||= bases.some((base) => !base || base.hasErrors);
    draft.lostValues ||= bases.some((base) => base?.lostValues);
    draft.tooBig ||= bases.some((base) => base?.tooBig);
  }

  /** Empties a node that exceeds a limit, so that its users neither grow further nor get the same error. */
  #withinLimits(node: ResolvedNode): ResolvedNode {
    const measures = [
      [node.size, LIMITS.entities, 'entities'],
      [node.depth, LIMITS.depth, 'levels of children'],
      [node.layers.length, LIMITS.templates, 'templates'],
    ] as const;
    const passed = node.tooBig ? undefined : measures.find(([amount, limit]) => amount > limit);
    if (passed) {
      const [amount, limit, what] = passed;
      this.#report(node.origin, 'limit', `"${node.origin.name}" has ${amount} ${what}, past the limit of ${limit}.`);
    }
    return passed || node.tooBig ? { ...emptyNode(node.origin), hasErrors: true, tooBig: true } : node;
  }
}

/** Looks up the value that the tools worked out for a formula with `inherited`. */
function precomputed({ deferred }: ValuePatch, under: Plain | undefined): ReturnType<Language['settle']> {
  const value = getKey(deferred!.results, inheritedKey(under));
  return value === undefined
    ? { issue: { code: 'bad-formula', path: [], message: 'It inherits nothing that fits its formula.' } }
    : { value };
}

/** The key of `DeferredValue.results`. */
export function inheritedKey(under: Plain | undefined): string {
  return JSON.stringify(under) ?? '';
}
