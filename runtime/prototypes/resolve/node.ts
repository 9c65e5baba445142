import type { Plain } from '../../core/plain.ts';
import type { Issue } from '../../reflect/serialize/read-context.ts';
import type { Patch, ValuePatch } from '../definition.ts';

/** A component or resource after merging. Defaults are not filled in yet. */
export interface Merged {
  readonly value: Plain | undefined;
  /** The last patch applied, and the value it was applied to. `--why` follows this chain. */
  readonly patch: ValuePatch;
  readonly under: Merged | undefined;
  /** Why a formula with `inherited` failed, in this layer or an earlier one. It is an error only in what can be spawned. */
  readonly problem?: Issue & { readonly patch: ValuePatch };
  /** The value of `patch`, when that was deferred. */
  readonly settled?: Plain;
}

/** Whether an error dropped part of a value, in any of its layers. */
export function hasErrorsInAnyLayer(merged: Merged | undefined): boolean {
  for (let layer = merged; layer; layer = layer.under) if (layer.patch.hasErrors || layer.problem) return true;
  return false;
}

/** An entity with its templates and overrides applied. Finished nodes are immutable, so prototypes share them. */
export interface ResolvedNode {
  /** The patch that created it. This is its identity among siblings with the same name. */
  readonly origin: Patch;
  /** The roots of all its templates, in the order in which they were applied. */
  readonly layers: readonly Patch[];
  /** What was applied after `origin`: the prototype's patches, each after the templates that it adds. */
  laterLayers?: readonly Patch[];
  /**
   * The prototype that it is an instance of: its first template that is not a part of a blueprint, such as a material.
   */
  prototype: string | undefined;
  components: Map<string, Merged>;
  /** Few nodes have any, so a draft shares them until it sets one. */
  resources: ReadonlyMap<string, Merged>;
  children: ResolvedNode[];
  /** The columns and rows of each grid that gave it children. */
  grids?: readonly NonNullable<Patch['grid']>[];
  /** The number of entities in its tree. */
  size: number;
  /** The number of levels in its tree. */
  depth: number;
  /** True when an error dropped something. Nothing is then reported as missing from it. */
  hasErrors: boolean;
  /** Like `hasErrors`, for its components and resources only. */
  lostValues: boolean;
  /** True when it or a descendant exceeded a limit, and it was emptied. */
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

/** Returns a shallow, editable copy of a node. */
export function draftOf(node: ResolvedNode, origin = node.origin, layers = node.layers): ResolvedNode {
  return {
    ...node,
    origin,
    layers,
    components: new Map(node.components),
    children: [...node.children],
  };
}

/** Lists every patch that was applied to the node's own entry, in order. Overrides from above are not included. */
export function allLayersOf({ layers, origin, laterLayers = [] }: ResolvedNode): Patch[] {
  return [...layers, origin, ...laterLayers];
}

/** Recomputes a draft's size and depth from its children. */
export function measure(node: ResolvedNode): ResolvedNode {
  node.size = node.depth = 1;
  for (const child of node.children) {
    node.size += child.size;
    node.depth = Math.max(node.depth, child.depth + 1);
    node.tooBig ||= child.tooBig;
  }
  return node;
}
