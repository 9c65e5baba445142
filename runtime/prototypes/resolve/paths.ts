// Paths to children: `Body/Hand/Torch#2`. A backslash escapes `/`, `#` and itself.
import { SuggestionIndex } from '../../core/suggestion-index.ts';
import type { Patch } from '../definition.ts';
import type { ResolvedNode } from './node.ts';

/** The steps of a path, still escaped. */
export function stepsOf(path: string): string[] {
  return path.match(/(?:\\.|\\$|[^/\\])+/gs) ?? [''];
}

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
  /** The node in which the search ended. */
  readonly within: ResolvedNode;
}

interface SiblingIndex {
  readonly length: number;
  readonly byName: Map<string, number[]>;
  readonly suggestions: SuggestionIndex;
  byOrigin?: Map<Patch, number>;
}

const indexes = new WeakMap<readonly ResolvedNode[], SiblingIndex>();

/** A level may have thousands of children and as many paths to them, so each list of siblings is indexed once. */
function indexOf(children: readonly ResolvedNode[]): SiblingIndex {
  const known = indexes.get(children);
  if (known?.length === children.length) return known;
  const byName = new Map<string, number[]>();
  for (const [i, { origin }] of children.entries()) {
    if (!byName.has(origin.name)) byName.set(origin.name, []);
    byName.get(origin.name)!.push(i);
  }
  const index = { length: children.length, byName, suggestions: new SuggestionIndex(() => byName.keys()) };
  indexes.set(children, index);
  return index;
}

function positionsOf(children: readonly ResolvedNode[], name: string): readonly number[] {
  return indexOf(children).byName.get(name) ?? [];
}

/** Returns the position of the sibling that this patch created, if it is still there. */
export function positionOf(children: readonly ResolvedNode[], origin: Patch, lastSeen: number): number | undefined {
  if (children[lastSeen]?.origin === origin) return lastSeen;
  const index = indexOf(children);
  index.byOrigin ??= new Map(children.map((child, i) => [child.origin, i]));
  return index.byOrigin.get(origin);
}

function parseStep(step: string): { name: string; nth: number | undefined } {
  const [, name = step, nth] = step.match(/^((?:\\.|[^\\])*?)#(\d+)$/s) ?? [];
  return { name: name.replace(/\\([\\/#])/g, '$1'), nth: nth === undefined ? undefined : Number(nth) };
}

/** Returns the position of each child along a path, or an error. */
export function follow(start: ResolvedNode, steps: readonly string[]): number[] | PathError {
  const trail: number[] = [];
  let within = start;
  for (let i = 0; i < steps.length; i++) {
    let step = parseStep(steps[i]!);
    // `stock/Sun` finds a child of that name without a backslash, as long as no child is named `stock`.
    const joined = i + 1 < steps.length ? parseStep(`${steps[i]}/${steps[i + 1]}`) : undefined;
    if (
      joined &&
      positionsOf(within.children, step.name).length === 0 &&
      positionsOf(within.children, joined.name).length > 0
    ) {
      step = joined;
      i++;
    }
    const { name, nth } = step;
    const positions = positionsOf(within.children, name);
    const owner = within.origin.name ? `"${within.origin.name}"` : 'It';
    if (nth === undefined && positions.length > 1) {
      const why = `${owner} has ${positions.length} children named "${name}". Write ${steps[i]}#1 or ${steps[i]}#${positions.length}.`;
      return { code: 'ambiguous-child', why, within };
    }
    const position = positions[(nth ?? 1) - 1];
    if (position === undefined) {
      const hint = indexOf(within.children).suggestions.suggest(name);
      const why =
        positions.length > 0
          ? `${owner} has ${positions.length} of "${name}", counted from 1.`
          : `${owner} has no child "${name}".${hint}`;
      return { code: 'unknown-child', why, within };
    }
    trail.push(position);
    within = within.children[position]!;
  }
  return trail;
}

/** Splits an entity path into the number of parents to go up and the steps down. */
export function splitEntityPath(path: string): { up: number; down: string[] } {
  const down: string[] = [];
  let up = 0;
  for (const step of stepsOf(path)) {
    if (step === '..') up += down.pop() === undefined ? 1 : 0;
    else if (step !== '.') down.push(step);
  }
  return { up, down };
}
