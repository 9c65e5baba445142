import { Name } from '../../ecs/component.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';
import {
  type Definition,
  isBlueprintPart,
  type NameRef,
  type Patch,
  type ReportAt,
  templatesIn,
} from '../definition.ts';
import { LIMITS } from '../limits.ts';
import { draftOf, emptyNode, measure, type ResolvedNode } from './node.ts';
import { Patcher } from './patcher.ts';

/** Resolves definitions to trees with templates and overrides applied. Results are cached by object identity. */
export class Resolver {
  readonly #definitionOf: (name: string) => Definition | undefined;
  readonly #report: ReportAt;
  readonly #patcher: Patcher;
  readonly #nodes = new WeakMap<Patch, ResolvedNode>();
  /** The template references that would close a cycle. */
  readonly #cut = new WeakSet<NameRef>();

  constructor(definitionOf: (name: string) => Definition | undefined, registry: TypeRegistry, report: ReportAt) {
    this.#definitionOf = definitionOf;
    this.#report = report;
    this.#patcher = new Patcher(registry, report, (child) => this.#nodes.get(child) ?? this.#build(child, true));
  }

  /** Resolves dependencies first, with an explicit stack, since a long chain would overflow the call stack. */
  resolve(start: Definition): ResolvedNode {
    const open = new Map<Definition, Iterator<NameRef>>();
    const stack = [start];
    while (!this.#nodes.has(start.root)) {
      const definition = stack.at(-1)!;
      if (!open.has(definition)) open.set(definition, templatesIn(definition.root).values());
      const reference: NameRef | undefined = open.get(definition)!.next().value;
      if (!reference) {
        this.#build(definition.root, false);
        open.delete(stack.pop()!);
        continue;
      }
      const used = this.#definitionOf(reference.name);
      if (!used || this.#nodes.has(used.root)) continue;
      if (open.has(used)) this.#reportCycle(reference, [definition, ...stack.slice(stack.indexOf(used))]);
      else stack.push(used);
    }
    return this.#nodes.get(start.root)!;
  }

  #reportCycle(reference: NameRef, cycle: readonly Definition[]): void {
    this.#cut.add(reference);
    const names = cycle.map(({ name }) => name);
    const shown = names.length > 40 ? [...names.slice(0, 20), '...', ...names.slice(-20)] : names;
    this.#report(reference, 'cycle', `"${names[0]}" contains or inherits from itself: ${shown.join(' > ')}.`);
  }

  #build(patch: Patch, isChild: boolean): ResolvedNode {
    const draft = this.#inherit(patch);
    // A child keeps its own name, even if a template sets `Name`.
    if (isChild && !patch.remove?.some(({ name }) => name === Name.path)) draft.components.delete(Name.path);
    this.#patcher.apply(draft, patch, true);
    const node = this.#withinLimits(measure(draft));
    this.#nodes.set(patch, node);
    return node;
  }

  /** Applies the templates from last to first, each after its own templates and only once. */
  #inherit(patch: Patch): ResolvedNode {
    const bases = (patch.templates ?? []).map((reference) => {
      const definition = this.#cut.has(reference) ? undefined : this.#definitionOf(reference.name);
      return definition && this.#nodes.get(definition.root);
    });
    const [last, ...others] = bases.filter((base) => base !== undefined).reverse();
    const layers = last ? [...last.layers, last.origin] : [];
    const draft = last ? draftOf(last, patch, layers) : emptyNode(patch);
    const applied = others.length > 0 ? new Set(layers) : undefined;
    for (const base of others) {
      for (const layer of [...base.layers, base.origin]) {
        if (applied!.has(layer) || base.tooBig) continue;
        applied!.add(layer);
        layers.push(layer);
        this.#patcher.apply(draft, layer, false);
      }
    }
    draft.prototype = patch.templates?.find(({ name }) => !isBlueprintPart(this.#definitionOf(name)))?.name;
    draft.hasErrors ||= bases.some((base) => !base || base.hasErrors);
    draft.lostValues ||= bases.some((base) => base?.lostValues);
    draft.tooBig ||= bases.some((base) => base?.tooBig);
    return draft;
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
