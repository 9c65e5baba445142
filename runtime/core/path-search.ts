// Finds what a path leads to in any tree: a prototype's, or the world's.
import { fitsParts, mayBePattern, type PathStep, parseStep } from './child-paths.ts';

/** What a child answers to. */
export interface ChildNames {
  readonly name: string;
  readonly aliases?: readonly string[];
}

/** A list of siblings by name. A level may have thousands of children and as many paths to them. */
export class SiblingIndex {
  readonly all: readonly ChildNames[];
  readonly byName = new Map<string, number[]>();
  readonly byAlias = new Map<string, number[]>();

  constructor(all: readonly ChildNames[]) {
    this.all = all;
    for (const [i, { name, aliases }] of all.entries()) {
      addTo(this.byName, name, i);
      for (const alias of aliases ?? []) addTo(this.byAlias, alias, i);
    }
  }
}

function addTo<Item>(lists: Map<string, Item[]>, key: string, item: Item): void {
  const list = lists.get(key);
  if (!list) lists.set(key, [item]);
  else if (list.at(-1) !== item) list.push(item);
}

/** How to read a tree. */
export interface SearchedTree<Node> {
  childrenOf(node: Node): readonly Node[];
  indexOf(children: readonly Node[]): SiblingIndex;
}

/** What a path leads to. */
export interface PathMatches<Node> {
  readonly places: readonly TreePlace<Node>[];
  /** A child that the path names by a former name. */
  readonly renamed?: { readonly from: string; readonly to: string };
}

/** Where a path without patterns ends too soon. `count` children of `within` have the step's name. */
export interface DeadEnd<Node> {
  readonly within: TreePlace<Node>;
  readonly step: PathStep;
  readonly written: string;
  readonly count: number;
}

/** A node at one position of a tree, which may hold it at several. It caches what it finds, so drop it after an edit. */
export class TreePlace<Node> {
  readonly node: Node;
  readonly parent: TreePlace<Node> | undefined;
  readonly position: number;
  readonly #tree: SearchedTree<Node>;
  #nodes: readonly Node[] | undefined;
  #index: SiblingIndex | undefined;
  #children: Map<number, TreePlace<Node>> | undefined;
  #all: TreePlace<Node>[] | undefined;
  #parentsByName: Map<string, TreePlace<Node>[]> | undefined;

  constructor(tree: SearchedTree<Node>, node: Node, parent?: TreePlace<Node>, position = -1) {
    this.#tree = tree;
    this.node = node;
    this.parent = parent;
    this.position = position;
  }

  /** The names of its children. */
  get index(): SiblingIndex {
    this.#nodes ??= this.#tree.childrenOf(this.node);
    this.#index ??= this.#nodes.length > 0 ? this.#tree.indexOf(this.#nodes) : NO_CHILDREN;
    return this.#index;
  }

  /** Itself and its descendants, each before its children. */
  get all(): readonly TreePlace<Node>[] {
    if (this.#all) return this.#all;
    const all: TreePlace<Node>[] = [this];
    for (const place of all) for (const i of place.index.all.keys()) all.push(place.#child(i));
    this.#all = all;
    return all;
  }

  /** Follows a path, taking each step as a name. Only the first `limit` of its own children count. */
  follow(steps: readonly string[], limit = Infinity): PathMatches<Node> | DeadEnd<Node> {
    let within: TreePlace<Node> = this;
    let renamed: PathMatches<Node>['renamed'];
    for (let i = 0; i < steps.length; i++) {
      const count = within === this ? limit : Infinity;
      let step = parseStep(steps[i]!);
      let positions = within.#named(step.name, count);
      // `stock/Sun` finds a child of that name without a backslash, as long as no child is named `stock`.
      const joined = positions.length === 0 ? joinedStep(steps, i) : undefined;
      if (joined && within.#named(joined.name, count).length > 0) {
        [step, positions] = [joined, within.#named(joined.name, count)];
        i++;
      }
      const position = step.nth === undefined && positions.length > 1 ? undefined : positions[(step.nth ?? 1) - 1];
      if (position === undefined) return { within, step, written: steps[i]!, count: positions.length };
      const { name } = within.index.all[position]!;
      if (name !== step.name) renamed ??= { from: step.name, to: name };
      within = within.#child(position);
    }
    return { places: [within], renamed };
  }

  /** Finds every match of a pattern. Each step visits a place at most once, whatever the steps before it. */
  match(written: readonly string[]): PathMatches<Node> {
    const steps = written.at(-1) === '**' ? [...written, '*'] : written;
    const reached = Array.from(
      { length: steps.length + 1 },
      () => new Map<TreePlace<Node>, PathMatches<Node>['renamed']>(),
    );
    reached[0]!.set(this, undefined);
    for (const [i, text] of steps.entries()) {
      const [from, next] = [reached[i]!, reached[i + 1]!];
      const [step, joined] = [parseStep(text), joinedStep(steps, i)];
      for (const [place, renamed] of from) {
        if (text === '..') {
          if (place !== this) next.set(place.parent!, renamed);
        } else if (text === '**') {
          if (!place.#isBelowAny(from)) for (const each of place.#parentsFor(steps, i + 1)) next.set(each, renamed);
        } else {
          const positions = place.#fitting(step);
          const isJoined = positions.length === 0 && joined !== undefined && !step.parts;
          const taken = isJoined ? joined : step;
          const all = isJoined ? place.#fitting(joined) : positions;
          for (const position of taken.nth === undefined ? all : all.slice(taken.nth - 1, taken.nth))
            reached[i + (isJoined ? 2 : 1)]!.set(
              place.#child(position),
              renamed ?? renaming(taken, place.index.all[position]!),
            );
        }
      }
    }
    const found = reached.at(-1)!;
    return { places: [...found.keys()], renamed: [...found.values()].find(Boolean) };
  }

  /** Follows a path by its exact names, or else as a pattern. */
  find(steps: readonly string[]): PathMatches<Node> | DeadEnd<Node> {
    const exact = this.follow(steps);
    return 'places' in exact || !isPatternAfter(exact, steps) ? exact : this.match(steps);
  }

  /** The path to it from the place where the search began. */
  get path(): string {
    if (!this.parent) return '.';
    const { all, byName } = this.parent.index;
    const { name } = all[this.position]!;
    const namesakes = byName.get(name)!;
    const step =
      name.replace(/[\\/#]/g, '\\$&') + (namesakes.length > 1 ? `#${namesakes.indexOf(this.position) + 1}` : '');
    return this.parent.parent ? `${this.parent.path}/${step}` : step;
  }

  #child(position: number): TreePlace<Node> {
    this.#children ??= new Map();
    if (!this.#children.has(position))
      this.#children.set(position, new TreePlace(this.#tree, this.#nodes![position]!, this, position));
    return this.#children.get(position)!;
  }

  /** A child's name wins over a sibling's alias. */
  #named(name: string, limit = Infinity): readonly number[] {
    const { byName, byAlias } = this.index;
    const positions = before(limit, byName.get(name));
    return positions.length > 0 ? positions : before(limit, byAlias.get(name));
  }

  #fitting({ name, parts }: PathStep): readonly number[] {
    const exact = this.#named(name);
    if (!parts || exact.length > 0) return exact;
    const fits = (each: string): boolean => fitsParts(each, parts);
    const positions: number[] = [];
    for (const [i, child] of this.index.all.entries())
      if (fits(child.name) || child.aliases?.some(fits)) positions.push(i);
    return positions;
  }

  #isBelowAny(places: ReadonlyMap<TreePlace<Node>, unknown>): boolean {
    for (let place = this.parent; place; place = place.parent) if (places.has(place)) return true;
    return false;
  }

  /** The places that `**` can stand for before this step. An index by name keeps many such paths linear. */
  #parentsFor(steps: readonly string[], next: number): readonly TreePlace<Node>[] {
    const [step, joined] = [parseStep(steps[next]!), joinedStep(steps, next)];
    if (step.parts || joined?.parts || step.name === '..') return this.all;
    if (!this.#parentsByName) {
      this.#parentsByName = new Map();
      for (const place of this.all)
        for (const names of [place.index.byName, place.index.byAlias])
          for (const name of names.keys()) addTo(this.#parentsByName, name, place);
    }
    return [step, joined].flatMap((each) => (each && this.#parentsByName!.get(each.name)) ?? []);
  }
}

const NO_CHILDREN = /* @__PURE__ */ new SiblingIndex([]);

/** Whether a path that failed by its exact names is to be tried as a pattern. It is not if children have a starred name. */
export function isPatternAfter({ step, count }: DeadEnd<unknown>, steps: readonly string[]): boolean {
  return steps.some(mayBePattern) && !(step.parts && count > 0 && steps.filter(mayBePattern).length === 1);
}

/** Lists a few of many matches, for a message. */
export function describeMatches(places: readonly TreePlace<unknown>[]): string {
  const shown = places.slice(0, 3).map(({ path }) => `"${path}"`);
  return `${places.length} entities: ${shown.join(', ')}${places.length > 3 ? ' and others' : ''}`;
}

function joinedStep(steps: readonly string[], i: number): PathStep | undefined {
  return i + 1 < steps.length && steps[i + 1] !== '**' ? parseStep(`${steps[i]}/${steps[i + 1]}`) : undefined;
}

function renaming({ name, parts }: PathStep, child: ChildNames): PathMatches<unknown>['renamed'] {
  if (child.name === name || (parts && fitsParts(child.name, parts))) return undefined;
  return { from: child.aliases?.find((alias) => parts && fitsParts(alias, parts)) ?? name, to: child.name };
}

function before(limit: number, positions: readonly number[] = []): readonly number[] {
  return (positions.at(-1) ?? -1) < limit ? positions : positions.filter((position) => position < limit);
}
