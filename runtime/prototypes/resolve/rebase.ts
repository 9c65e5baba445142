// An override's `with` builds a child again with other parameters. The changes that were made to it are then replayed.
import type { Patch, ValuePatch } from '../definition.ts';
import { draftOf, type Merged, measure, type ResolvedNode } from './node.ts';
import { siblingSteps } from './paths.ts';

/** What `Rebuilder` needs of the resolver. */
export interface RebuildHost {
  /** Returns the node of a child's entry, before any override. `setter` is the override that changed its `with`. */
  nodeOf(origin: Patch, setter: Patch): ResolvedNode;
  mergeInto(values: Map<string, Merged>, patch: ValuePatch): void;
}

export class Rebuilder {
  readonly #host: RebuildHost;
  /** For an entry with another `with`: the entry that it came from, and the override that changed it. */
  readonly #history = new WeakMap<Patch, { readonly from: Patch; readonly setter: Patch }>();
  readonly #changed = new WeakMap<Patch, WeakMap<Patch, Patch>>();

  constructor(host: RebuildHost) {
    this.#host = host;
  }

  /** Returns the entry as it was written, before any override set its parameters. */
  writtenOrigin(origin: Patch): Patch {
    const earlier = this.#history.get(origin)?.from;
    return earlier ? this.writtenOrigin(earlier) : origin;
  }

  /** Returns a new, editable node: this child with the parameters that the override sets. */
  rebuild(node: ResolvedNode, setter: Patch): ResolvedNode {
    const { origin } = node;
    const bySetter = this.#changed.get(origin) ?? new WeakMap<Patch, Patch>();
    if (!bySetter.has(setter)) {
      const changed = { ...origin, with: { ...origin.with, ...setter.with } };
      this.#changed.set(origin, bySetter.set(setter, changed));
      this.#history.set(changed, { from: origin, setter });
    }
    return this.#replay(this.#host.nodeOf(origin, setter), node, this.#host.nodeOf(bySetter.get(setter)!, setter));
  }

  /** Applies to `fresh` the changes that made `edited` from `pristine`. */
  #replay(pristine: ResolvedNode, edited: ResolvedNode, fresh: ResolvedNode): ResolvedNode {
    const draft = draftOf(fresh);
    const resources = new Map(draft.resources);
    this.#replayValues(pristine.components, edited.components, draft.components);
    this.#replayValues(pristine.resources, edited.resources, resources);
    draft.resources = resources;

    const editedByOrigin = new Map(edited.children.map((child) => [this.writtenOrigin(child.origin), child]));
    const pristineByStep = new Map(siblingSteps(pristine.children).map((step, i) => [step, pristine.children[i]!]));
    draft.children = siblingSteps(fresh.children).flatMap((step, i) => {
      const before = pristineByStep.get(step);
      if (!before) return fresh.children[i]!;
      const after = editedByOrigin.get(this.writtenOrigin(before.origin));
      return !after ? [] : after === before ? fresh.children[i]! : this.#replayChild(before, after, fresh.children[i]!);
    });
    for (const { origin } of pristine.children) editedByOrigin.delete(this.writtenOrigin(origin));
    for (const added of editedByOrigin.values()) draft.children.push(added);
    draft.hasErrors ||= edited.hasErrors;
    draft.lostValues ||= edited.lostValues;
    return measure(draft);
  }

  #replayChild(pristine: ResolvedNode, edited: ResolvedNode, fresh: ResolvedNode): ResolvedNode {
    const setters: Patch[] = [];
    for (let at = edited.origin; at !== pristine.origin && this.#history.has(at); at = this.#history.get(at)!.from)
      setters.unshift(this.#history.get(at)!.setter);
    const rebuilt = (node: ResolvedNode): ResolvedNode =>
      setters.reduce((at, setter) => this.rebuild(at, setter), node);
    return this.#replay(rebuilt(pristine), edited, rebuilt(fresh));
  }

  #replayValues(
    pristine: ReadonlyMap<string, Merged>,
    edited: ReadonlyMap<string, Merged>,
    values: Map<string, Merged>,
  ): void {
    for (const type of pristine.keys()) if (!edited.has(type)) values.delete(type);
    for (const [type, merged] of edited) {
      const start = pristine.get(type)?.patch;
      const patches: ValuePatch[] = [];
      let layer: Merged | undefined = merged;
      for (; layer && layer.patch !== start; layer = layer.under) patches.unshift(layer.patch);
      // It was removed and added again, or replaced whole.
      if (start && !layer && !patches[0]!.whole) values.delete(type);
      for (const patch of patches) this.#host.mergeInto(values, patch);
    }
  }
}
