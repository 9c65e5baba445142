import { draftOf, measure, type ResolvedNode } from './node.ts';

/** The nodes that one patch has copied so far. Each is copied and measured once, however many paths lead through it. */
export class Drafts {
  /** A parent comes before its children. */
  readonly #copies = new Set<ResolvedNode>();

  /** The child at this position of a draft, as a draft. */
  childOf(parent: ResolvedNode, position: number): ResolvedNode {
    const child = parent.children[position]!;
    if (this.#copies.has(child)) return child;
    const copy = draftOf(child);
    this.#copies.add(copy);
    parent.children[position] = copy;
    return copy;
  }

  /** Brings the totals of all the copies up to date. */
  finish(): void {
    for (const copy of [...this.#copies].reverse()) measure(copy);
  }
}
