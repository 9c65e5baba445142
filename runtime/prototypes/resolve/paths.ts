// Follows paths to children through resolved trees, and words their errors.
import { parseStep } from '../../core/child-paths.ts';
import {
  type DeadEnd,
  describeMatches,
  type PathMatches,
  type SearchedTree,
  SiblingIndex,
  TreePlace,
} from '../../core/path-search.ts';
import { SuggestionIndex } from '../../core/suggestion-index.ts';
import type { Patch } from '../definition.ts';
import type { ResolvedNode } from './node.ts';

export { splitEntityPath, stepsOf } from '../../core/child-paths.ts';

export type NodePlace = TreePlace<ResolvedNode>;

/** Returns each sibling's path step. The first of a name has no number, so adding more does not change its step. */
export function siblingSteps(children: readonly ResolvedNode[]): string[] {
  const counts = new Map<string, number>();
  return children.map(({ origin: { name } }) => {
    const nth = (counts.get(name) ?? 0) + 1;
    counts.set(name, nth);
    return name.replace(/[\\/#]/g, '\\$&') + (nth > 1 ? `#${nth}` : '');
  });
}

/** Why a path could not be followed. */
export interface PathError {
  readonly code: 'unknown-child' | 'ambiguous-child';
  readonly why: string;
  /** True when another error may have dropped the child, so that this one is not to be reported. */
  readonly isDoubtful: boolean;
}

const indexes = new WeakMap<readonly ResolvedNode[], SiblingIndex>();
const positionsByOrigin = new WeakMap<SiblingIndex, Map<Patch, number>>();
const suggestions = new WeakMap<object, SuggestionIndex>();
/** Finished nodes never change, so all the entity paths that start at one share its place. */
const finishedPlaces = new WeakMap<ResolvedNode, { root: NodePlace; found: Map<string, PathTarget | PathError> }>();

const TREE: SearchedTree<ResolvedNode> = {
  childrenOf: ({ children }) => children,
  indexOf(children) {
    if (indexes.get(children)?.all.length !== children.length)
      indexes.set(children, new SiblingIndex(children.map(({ origin }) => origin)));
    return indexes.get(children)!;
  },
};

/** Starts a search at a node. */
export function placeOf(node: ResolvedNode): NodePlace {
  return new TreePlace(TREE, node);
}

/** Returns the position of the sibling that this patch created, if it is still there. */
export function positionOf(children: readonly ResolvedNode[], origin: Patch, lastSeen: number): number | undefined {
  if (children[lastSeen]?.origin === origin) return lastSeen;
  const index = TREE.indexOf(children);
  if (!positionsByOrigin.has(index))
    positionsByOrigin.set(index, new Map(children.map((child, i) => [child.origin, i])));
  return positionsByOrigin.get(index)!.get(origin);
}

/** Lists the places on the way to this one, without the start of the search. */
export function placesTo(place: NodePlace): NodePlace[] {
  const places: NodePlace[] = [];
  for (let at = place; at.parent; at = at.parent) places.push(at);
  return places.reverse();
}

/** Returns the position of each child along a path of exact names, or an error. */
export function follow(start: ResolvedNode, steps: readonly string[]): number[] | PathError {
  const found = placeOf(start).follow(steps);
  return 'places' in found ? placesTo(found.places[0]!).map(({ position }) => position) : deadEndError(found);
}

/** The one entity that the path of an entity field leads to. */
export interface PathTarget {
  readonly place: NodePlace;
  readonly renamed: PathMatches<ResolvedNode>['renamed'];
}

/** Follows a path or a pattern that must have exactly one match, in a finished tree. */
export function findTarget(start: ResolvedNode, steps: readonly string[]): PathTarget | PathError {
  if (!finishedPlaces.has(start)) finishedPlaces.set(start, { root: placeOf(start), found: new Map() });
  const { root, found } = finishedPlaces.get(start)!;
  const key = JSON.stringify(steps);
  if (!found.has(key)) found.set(key, onlyMatch(root, steps));
  return found.get(key)!;
}

function onlyMatch(root: NodePlace, steps: readonly string[]): PathTarget | PathError {
  const found = root.find(steps);
  if (!('places' in found)) return deadEndError(found);
  const { places, renamed } = found;
  if (places.length === 0) return noMatchError(root, steps);
  if (places.length === 1) return { place: places[0]!, renamed };
  const why = `It matches ${describeMatches(places)}. An entity field needs exactly one.`;
  return { code: 'ambiguous-child', why, isDoubtful: false };
}

export function deadEndError({ within, step: { name, nth }, written, count }: DeadEnd<ResolvedNode>): PathError {
  const [owner, isDoubtful] = [ownerOf(within), within.node.hasErrors];
  if (nth === undefined && count > 1) {
    const why = `${owner} has ${count} children named "${name}". Write ${written}#1 or ${written}#${count}.`;
    return { code: 'ambiguous-child', why, isDoubtful };
  }
  const why =
    count > 0
      ? `${owner} has ${count} of "${name}", counted from 1.`
      : `${owner} has no child "${name}".${suggestAmong(within.index, name, () => within.index.byName.keys())}`;
  return { code: 'unknown-child', why, isDoubtful };
}

/** The error for a pattern without a match. It suggests a fix for the first step that no entity fits at any depth. */
export function noMatchError(root: NodePlace, steps: readonly string[]): PathError {
  const lost = steps.find((step) => step !== '**' && step !== '..' && root.match(['**', step]).places.length === 0);
  const names = () => new Set(root.all.flatMap(({ index }) => [...index.byName.keys()]));
  const isDeeper = lost === undefined && steps[0] !== '**' && root.match(['**', ...steps]).places.length > 0;
  const hint = lost === undefined ? '' : suggestAmong(root, parseStep(lost).name.replaceAll('*', ''), names);
  return {
    code: 'unknown-child',
    why: `${ownerOf(root)} has nothing that matches it.${isDeeper ? ' To match at any depth, start it with **/.' : hint}`,
    isDoubtful: root.all.some(({ node }) => node.hasErrors),
  };
}

/** The message of the hint for a path that uses a former name. */
export function describeRenaming({ from, to }: NonNullable<PathTarget['renamed']>): string {
  return `"${from}" is a former name of the child "${to}". Use its new name.`;
}

function ownerOf({ node: { origin } }: NodePlace): string {
  return origin.name ? `"${origin.name}"` : 'It';
}

function suggestAmong(key: object, name: string, names: () => Iterable<string>): string {
  if (!suggestions.has(key)) suggestions.set(key, new SuggestionIndex(names));
  return suggestions.get(key)!.suggest(name);
}
