import type { Plain } from '../../core/plain.ts';
import type { Patch, ValuePatch } from '../definition.ts';

/** A component or resource after merging. Defaults are not filled in yet. */
export interface Merged {
  readonly value: Plain | undefined;
  /** The last patch that went into it, and what that was applied to: the trail that `--why` follows. */
  readonly patch: ValuePatch;
  readonly under: Merged | undefined;
}

/** True when a mistake left something out of a value, in any of its layers. */
export function isDamaged(merged: Merged | undefined): boolean {
  for (let layer = merged; layer; layer = layer.under) if (layer.patch.hasErrors) return true;
  return false;
}

/** An entity with everything inherited and overridden. Nodes are never edited once made, so prototypes share them. */
export interface ResolvedNode {
  /** The patch that made it, which identifies it whatever else has the same name. */
  readonly origin: Patch;
  /** The roots of all its templates, in the order in which they were applied. */
  readonly layers: readonly Patch[];
  /** The prototype that it is an instance of: its first template that is not a part of a blueprint, such as a material. */
  prototype: string | undefined;
  components: Map<string, Merged>;
  /** Few nodes have any, so a draft shares them until it sets one. */
  resources: ReadonlyMap<string, Merged>;
  children: ResolvedNode[];
  /** Entities in its tree, and levels of them. */
  size: number;
  depth: number;
  /** True when a mistake left something out. Nothing is then reported missing from it. */
  hasErrors: boolean;
  /** The same, for its components and resources alone. */
  lostValues: boolean;
  /** True when it passed a limit, or holds something that did, and was emptied. */
  tooBig: boolean;
}

const NO_RESOURCES: ResolvedNode['resources'] = new Map();

export function emptyNode(origin: Patch): ResolvedNode {
  const sizes = { size: 1, depth: 1, hasErrors: false, lostValues: false, tooBig: false };
  return {
    origin,
    layers: [],
    prototype: undefined,
    components: new Map(),
    resources: NO_RESOURCES,
    children: [],
    ...sizes,
  };
}

/** A node that can be edited without touching this one. */
export function draftOf(node: ResolvedNode, origin = node.origin, layers = node.layers): ResolvedNode {
  return {
    ...node,
    origin,
    layers,
    components: new Map(node.components),
    children: [...node.children],
  };
}

/** Brings a draft's totals up to date with its children. */
export function measure(node: ResolvedNode): ResolvedNode {
  node.size = node.depth = 1;
  for (const child of node.children) {
    node.size += child.size;
    node.depth = Math.max(node.depth, child.depth + 1);
    node.tooBig ||= child.tooBig;
  }
  return node;
}
