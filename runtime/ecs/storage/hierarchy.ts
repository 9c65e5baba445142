import { grownCapacity, resized } from './typed-arrays.ts';

const [PARENT, FIRST, NEXT, PREVIOUS, STRIDE] = [0, 1, 2, 3, 4];

/**
 * The parent-child links, by entity index, as linked lists: attaching and detaching take constant time and keep the
 * order. Zero means none. A first child's `PREVIOUS` is the last child.
 */
export class Hierarchy {
  #links = new Int32Array(0);

  parentOf(index: number): number {
    return this.#link(index, PARENT);
  }

  firstChildOf(index: number): number {
    return this.#link(index, FIRST);
  }

  nextSiblingOf(index: number): number {
    return this.#link(index, NEXT);
  }

  /** Makes `child`, which has no parent, the last child of `parent`. */
  attach(child: number, parent: number): void {
    const needed = Math.max(child, parent) + 1;
    if (needed * STRIDE > this.#links.length) {
      this.#links = resized(this.#links, grownCapacity(this.#links.length / STRIDE, needed) * STRIDE);
    }
    const links = this.#links;
    const first = links[parent * STRIDE + FIRST]!;
    links[child * STRIDE + PARENT] = parent;
    if (first === 0) {
      links[parent * STRIDE + FIRST] = child;
      links[child * STRIDE + PREVIOUS] = child;
    } else {
      const last = links[first * STRIDE + PREVIOUS]!;
      links[last * STRIDE + NEXT] = child;
      links[child * STRIDE + PREVIOUS] = last;
      links[first * STRIDE + PREVIOUS] = child;
    }
  }

  detach(child: number): void {
    const parent = this.parentOf(child);
    if (parent === 0) return;
    const links = this.#links;
    const first = links[parent * STRIDE + FIRST]!;
    const next = links[child * STRIDE + NEXT]!;
    const previous = links[child * STRIDE + PREVIOUS]!;
    links[(next === 0 ? first : next) * STRIDE + PREVIOUS] = previous;
    if (child === first) links[parent * STRIDE + FIRST] = next;
    else links[previous * STRIDE + NEXT] = next;
    links[child * STRIDE + PARENT] = 0;
    links[child * STRIDE + NEXT] = 0;
  }

  childrenOf(index: number): number[] {
    const children: number[] = [];
    for (let child = this.firstChildOf(index); child !== 0; child = this.nextSiblingOf(child)) children.push(child);
    return children;
  }

  /** The entity and all below it, each before its children. No recursion: a chain may be a million long. */
  treeOf(root: number): number[] {
    const tree: number[] = [];
    for (let index = root; index !== 0; index = this.following(index, root)) tree.push(index);
    return tree;
  }

  /** What comes after `index` in the tree of `root`, or zero at its end. */
  following(index: number, root: number): number {
    const child = this.firstChildOf(index);
    if (child !== 0) return child;
    for (let at = index; at !== root; at = this.parentOf(at)) {
      const next = this.nextSiblingOf(at);
      if (next !== 0) return next;
    }
    return 0;
  }

  /** True when `index` is `root` or a descendant of it. */
  isWithin(index: number, root: number): boolean {
    if (this.firstChildOf(root) === 0) return index === root;
    for (let at = index; at !== 0; at = this.parentOf(at)) if (at === root) return true;
    return false;
  }

  #link(index: number, which: number): number {
    const at = index * STRIDE + which;
    return at < this.#links.length ? this.#links[at]! : 0;
  }
}
