import { draftOf, measure, type ResolvedNode } from './node.ts';

/** Copy-on-write for one patch: each node is copied and measured once, however many paths go through it. */
export class Drafts {
  /** A parent comes before its children. */
  readonly #copies = new Set<ResolvedNode>();

  /** Returns the child at this position of a draft, copying it on first use. */
  childOf(parent: ResolvedNode, position: number): ResolvedNode {
    const child = parent.children[position]!;
    if (this.#copies.has(child)) return child;
    const copy = draftOf(child);
    this.#copies.add(copy);
    parent.children[position] = copy;
    return copy;
  }

  /** Recomputes the size and depth of all the copies. */
  finish(): void {
    for (const copy of [...this.#copies].reverse()) measure(copy);
  }
}
