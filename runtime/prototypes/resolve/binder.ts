// Binds the paths of an entry's `overrides` and `removeChildren` to their targets, and decides the order of its edits.
import { mayBePattern, parseStep, stepsOf } from '../../core/child-paths.ts';
import { isPatternAfter, type PathMatches } from '../../core/path-search.ts';
import type { Located, NameRef, Patch, ReportAt } from '../definition.ts';
import { LIMITS } from '../limits.ts';
import type { Anchors } from './anchors.ts';
import type { ResolvedNode } from './node.ts';
import {
  deadEndError,
  describeRenaming,
  type NodePlace,
  noMatchError,
  type PathError,
  placeOf,
  placesTo,
} from './paths.ts';

/** The origin of each node on the way to a descendant, and that node's last known position among its siblings. */
export type Trail = readonly (readonly [origin: Patch, lastSeen: number])[];

/** One change to an entry's tree, with its paths bound. */
export type TreeEdit =
  | {
      readonly kind: 'values' | 'children' | 'with';
      readonly trail: Trail;
      readonly patch: Patch;
      readonly isMatch?: boolean;
    }
  | { readonly kind: 'remove'; readonly trails: readonly Trail[] };

/** What a binder needs of the patcher. */
export interface BinderHost {
  readonly anchors: Anchors;
  readonly report: ReportAt;
  /** Returns the editable node at the end of a trail, unless it has been removed. */
  reach(trail: Trail): ResolvedNode | undefined;
  run(edit: TreeEdit): void;
}

/** An entity that an entry or an override is being applied to. */
interface Owner {
  readonly node: ResolvedNode;
  readonly patch: Patch;
  readonly trail: Trail;
  /** True when a pattern led here. */
  readonly isMatch: boolean;
  /** How many of its children were there before the patch. They come first. */
  inherited: number;
  /** Dropped when an override changes the shape of the tree. */
  root: NodePlace | undefined;
  /** The names of what patterns have added since `root` was made. It still serves the paths that use none of them. */
  readonly added: Set<string>;
}

/**
 * Applies one entry for the first time. The shape of the tree comes first, so that a pattern also matches what exact
 * overrides add. Values come last, those of patterns before the exact ones, which therefore win.
 */
export class Binder {
  readonly #host: BinderHost;
  readonly #values: [ofPatterns: TreeEdit[], exact: TreeEdit[]] = [[], []];
  /** For a child that has been rebuilt, by its new origin: the exact overrides that set its parameters. */
  readonly #setters = new Map<Patch, readonly Patch[]>();
  /** The origins of the nodes whose overrides have errors, and so may have lost children. */
  readonly #damaged = new Set<Patch>();
  /** The matches of patterns, and the entities that they add. Patterns inside patterns multiply these. */
  #work = 0;

  constructor(host: BinderHost) {
    this.#host = host;
  }

  /** Returns false if it stopped at the limit. */
  apply(entry: Patch): boolean {
    this.#visit(entry, [], false);
    if (this.#work > LIMITS.matches) return false;
    for (const edit of this.#values.flat()) this.#host.run(edit);
    return true;
  }

  #visit(patch: Patch, trail: Trail, isMatch: boolean): void {
    this.#values[isMatch ? 0 : 1].push({ kind: 'values', trail, patch, isMatch });
    const node = changesShape(patch) ? this.#host.reach(trail) : undefined;
    if (!node) return;
    const owner: Owner = {
      node,
      patch,
      trail,
      isMatch,
      inherited: node.children.length,
      root: undefined,
      added: new Set(),
    };
    const inherited = node.children.map(({ origin }) => origin);
    if (patch.children) this.#host.run({ kind: 'children', trail, patch });
    if (isMatch) for (const { size } of node.children.slice(owner.inherited)) this.#spend(size, patch);
    const removed = this.#remove(owner);
    owner.inherited -= inherited.filter((_, i) => removed.has(i)).length;
    if (!patch.exported)
      reportDuplicates(
        patch,
        inherited.filter((_, i) => !removed.has(i)),
        this.#host.report,
      );

    const waiting: Patch[] = [];
    for (const override of patch.overrides ?? []) {
      const found = this.#follow(owner, override);
      if ('places' in found) this.#override(owner, override, found, false);
      else waiting.push(override);
    }
    // An exact path may lead to a child that a pattern adds.
    const isExact = ({ name }: Patch): number => Number(!mayBePattern(name));
    for (const override of waiting.sort((a, b) => isExact(a) - isExact(b)))
      this.#override(owner, override, this.#find(owner, override, 'override'), mayBePattern(override.name));
  }

  /** Binds all paths first, so that `Torch#2` keeps its meaning when `Torch#1` is removed. Returns the children's positions. */
  #remove(owner: Owner): Set<number> {
    const places = (owner.patch.removeChildren ?? []).flatMap((path) => {
      const found = this.#find(owner, path, 'remove');
      this.#hint(path, found);
      return found.places;
    });
    if (places.length > 0) this.#host.run({ kind: 'remove', trails: places.map((place) => trailTo(owner, place)) });
    owner.root = undefined;
    return new Set(places.flatMap(({ parent, position }) => (parent!.parent ? [] : position)));
  }

  #override(owner: Owner, override: Patch, found: PathMatches<ResolvedNode>, isPattern: boolean): void {
    this.#hint(override, found);
    const isMatch = owner.isMatch || isPattern;
    const onlyAdds =
      isPattern && override.children?.length && !(override.with || override.overrides || override.removeChildren);
    for (const trail of found.places.map((place) => trailTo(owner, place))) {
      if (this.#work > LIMITS.matches) return;
      if (isMatch) this.#spend(1, override);
      const { ownerDepth } = override;
      const patch =
        ownerDepth === undefined
          ? override
          : this.#host.anchors.at(override, ownerDepth + trail.length - owner.trail.length);
      if (override.with) this.#setParameters(trail, override, isMatch);
      this.#visit(patch, trail, isMatch);
      if (onlyAdds && this.#work <= LIMITS.matches)
        addNames(this.#host.reach(trail)?.children.slice(-override.children!.length) ?? [], owner.added);
      if (override.hasErrors) this.#damaged.add(trail.at(-1)![0]);
    }
    if (!onlyAdds && (override.with || changesShape(override))) owner.root = undefined;
  }

  #setParameters(trail: Trail, override: Patch, isMatch: boolean): void {
    const node = this.#host.reach(trail);
    if (!node) return;
    const exact = this.#setters.get(node.origin) ?? [];
    for (const patch of isMatch ? [override, ...exact] : [override]) this.#host.run({ kind: 'with', trail, patch });
    this.#setters.set(this.#host.reach(trail)!.origin, isMatch ? exact : [...exact, override]);
  }

  /** Follows a path by its exact names: among the inherited children first, and then among all. */
  #follow(owner: Owner, { name }: NameRef): ReturnType<NodePlace['follow']> {
    const steps = stepsOf(name);
    const mayFitAdded = (step: string, i: number): boolean =>
      step === '**' ? i === steps.length - 1 : /[*\\]/.test(step) || owner.added.has(parseStep(step).name);
    if (!owner.root || (owner.added.size > 0 && steps.some(mayFitAdded))) {
      owner.root = placeOf(owner.node);
      owner.added.clear();
    }
    const found = owner.root.follow(steps, owner.inherited);
    return 'places' in found || !owner.patch.children ? found : owner.root.follow(steps);
  }

  /** Finds all that a path or a pattern leads to, and reports it if that is nothing. */
  #find(owner: Owner, path: NameRef, verb: string): PathMatches<ResolvedNode> {
    if (this.#work > LIMITS.matches) return { places: [] };
    const exact = this.#follow(owner, path);
    if ('places' in exact) return exact;
    const [root, steps] = [owner.root!, stepsOf(path.name)];
    const found = isPatternAfter(exact, steps) ? root.match(steps) : undefined;
    const places = found?.places.filter((place) => place !== root) ?? [];
    if (places.length > 0) return { ...found, places };
    const error: PathError = found ? noMatchError(root, steps) : deadEndError(exact);
    const mayHaveLostChildren =
      (owner.patch.hasErrors && owner.patch.children) ||
      (found ? this.#damaged.size > 0 : this.#damaged.has(exact.within.node.origin));
    if (!error.isDoubtful && !mayHaveLostChildren)
      this.#host.report(path, error.code, `Cannot ${verb} "${path.name}": ${error.why}`);
    return { places };
  }

  #hint(path: Located, { renamed }: PathMatches<ResolvedNode>): void {
    if (renamed) this.#host.report(path, 'old-name', describeRenaming(renamed), { severity: 'hint' });
  }

  #spend(work: number, at: Patch): void {
    const wasWithin = this.#work <= LIMITS.matches;
    this.#work += work;
    if (wasWithin && this.#work > LIMITS.matches)
      this.#host.report(at, 'limit', `Patterns match and add entities past the limit of ${LIMITS.matches}.`);
  }
}

/** Warns of each child that a patch adds beside an inherited one of the same name. */
export function reportDuplicates({ children = [] }: Patch, inherited: readonly Patch[], report: ReportAt): void {
  if (children.length === 0 || inherited.length === 0) return;
  const names = new Set(inherited.map(({ name }) => name));
  for (const child of children) {
    if (child.name === '' || !names.has(child.name)) continue;
    const message = `This adds a second child "${child.name}" beside the inherited one. To change that one, use overrides.`;
    report(child, 'duplicate-child', message, { severity: 'warning' });
  }
}

function addNames(nodes: readonly ResolvedNode[], names: Set<string>): void {
  for (const { origin, children } of nodes) {
    for (const name of [origin.name, ...(origin.aliases ?? [])]) for (const step of name.split('/')) names.add(step);
    addNames(children, names);
  }
}

function changesShape({ children, overrides, removeChildren }: Patch): boolean {
  return Boolean(children || overrides || removeChildren);
}

function trailTo({ trail }: Owner, place: NodePlace): Trail {
  return [...trail, ...placesTo(place).map(({ node, position }) => [node.origin, position] as const)];
}
