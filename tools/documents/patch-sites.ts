// Finds the entries of one document that can change one entity, and no other.
import { LOCATION, type Patch } from '../../runtime/prototypes/definition.ts';
import type { Library } from '../../runtime/prototypes/library/library.ts';
import type { ResolvedNode } from '../../runtime/prototypes/resolve/node.ts';
import { follow, siblingSteps, stepsOf } from '../../runtime/prototypes/resolve/paths.ts';
import { isRepeated } from './written-entries.ts';

/** The chain of nodes from the root of a prototype down to one entity. */
export type NodeChain = readonly ResolvedNode[];

/** The patch that describes an entity or, with `override`, the patch that will get a new override for it. */
export interface PatchSite {
  readonly patch: Patch;
  readonly override?: string;
}

/**
 * `patch` describes the first node of the chain. A child's own entry comes before an override, which is needed only when
 * that entry is repeated, or another override would win over it. There is no site when no path can name the last node.
 */
export function sitesIn(library: Library, patch: Patch, [node, ...below]: NodeChain): PatchSite[] {
  if (below.length === 0) return [{ patch }];
  // An override's `with` makes a copy of a child's patch, which has the same location object.
  const ownEntries = new Map(patch.children?.map((child) => [child[LOCATION], child]));
  const entryOf = ({ origin }: ResolvedNode): Patch | undefined => ownEntries.get(origin[LOCATION]);
  const own = entryOf(below[0]!);
  const inEntry = own && !isRepeated(library, own, patch) ? sitesIn(library, own, below) : [];

  // A path means an inherited child if it can, and otherwise one of the patch's own.
  const children = node!.children.filter((child) => (entryOf(child) === undefined) === (own === undefined));
  const parents = [{ ...node!, children }, ...below];
  const isHidden = own && node!.children.some((child) => child.origin.name === own.name && !entryOf(child));
  if (isHidden) return inEntry;
  const inOverrides = (patch.overrides ?? []).toReversed().flatMap((override) => {
    // A pattern may match others too.
    if (/(^|[^\\])\*/.test(override.name) && !below.some(({ origin }) => origin.name.includes('*'))) return [];
    const trail = follow(parents[0]!, stepsOf(override.name));
    if (!Array.isArray(trail) || trail.some((position, i) => parents[i]?.children[position] !== below[i])) return [];
    const sites = trail.length <= below.length ? sitesIn(library, override, below.slice(trail.length - 1)) : [];
    return sites.filter((site) => site.override === undefined);
  });
  if (inOverrides.length > 0 || below.some(({ origin }) => origin.name === '')) return [...inEntry, ...inOverrides];
  return [...inEntry, { patch, override: below.map((child, i) => stepTo(child, parents[i]!.children)).join('/') }];
}

/** In a file, each of several siblings with the same name needs its `#n` suffix, even the first. */
function stepTo(child: ResolvedNode, siblings: readonly ResolvedNode[]): string {
  const sameNamed = siblings.filter(({ origin }) => origin.name === child.origin.name);
  return siblingSteps([child])[0] + (sameNamed.length > 1 ? `#${sameNamed.indexOf(child) + 1}` : '');
}
