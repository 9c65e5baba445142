import { SpawnwrightError } from '../core/error.ts';
import { listOf, type Placement, type Schedule, type SystemSet } from './schedule.ts';
import { System } from './system.ts';

/** A system as it was added to a schedule. */
export interface SystemEntry {
  readonly name: string;
  readonly system: System;
  readonly placement: Placement;
}

/** An entry with the placements of all its sets, outermost first, and its own last. */
export interface PlacedSystem extends SystemEntry {
  readonly placements: readonly Placement[];
}

type SetPlacements = ReadonlyMap<SystemSet, readonly Placement[]>;

/** A node of the ordering graph: a system, or the start or end of a set. */
interface GraphNode {
  readonly entry?: SystemEntry;
  /** The nodes that come before it, each with the rule that says so. */
  readonly earlier: Map<GraphNode, string | undefined>;
}

/** A system or a set. Sets have nodes of their own, so that an order holds through a set without systems. */
interface Span {
  readonly name: string;
  readonly start: GraphNode;
  readonly end: GraphNode;
}

/** Sorts systems so that every `before` and `after` holds, otherwise keeping the order in which they were added. */
export function order(
  schedule: Schedule,
  entries: readonly SystemEntry[],
  setPlacements: SetPlacements,
): PlacedSystem[] {
  const spans = new Map<System | SystemSet, Span>();
  for (const entry of entries) {
    const node: GraphNode = { entry, earlier: new Map() };
    spans.set(entry.system, { name: entry.name, start: node, end: node });
  }
  const spanOfSet = (set: SystemSet): Span => {
    if (!spans.has(set)) {
      const start: GraphNode = { earlier: new Map() };
      spans.set(set, { name: `set ${set.name}`, start, end: { earlier: new Map([[start, undefined]]) } });
    }
    return spans.get(set)!;
  };
  const constrain = (span: Span, placement: Placement): void => {
    for (const set of listOf(placement.in).map(spanOfSet)) {
      span.start.earlier.set(set.start, `${span.name} is in ${set.name}`);
      set.end.earlier.set(span.end, `${span.name} is in ${set.name}`);
    }
    for (const relation of ['before', 'after'] as const) {
      for (const target of listOf(placement[relation])) {
        const other = target instanceof System ? spans.get(target) : spanOfSet(target);
        if (other) {
          const [first, second] = relation === 'before' ? [span, other] : [other, span];
          second.start.earlier.set(first.end, `${span.name} runs ${relation} ${other.name}`);
        } else if (span.start.entry) {
          // This is no error for a set, which is configured once for all schedules.
          const message = `System "${span.name}" is to run ${relation} a system that is not in ${schedule.name}.`;
          throw new SpawnwrightError('unknown-system', message);
        }
      }
    }
  };
  for (const { system, placement } of entries) constrain(spans.get(system)!, placement);
  for (const [set, placements] of setPlacements)
    for (const placement of placements) constrain(spanOfSet(set), placement);

  const nodes = [...spans.values()].flatMap(({ start, end }) => [start, end]);
  return sort(schedule, nodes).flatMap(({ entry }) => (entry ? [place(entry, setPlacements)] : []));
}

/** A stable topological sort: it keeps the given order, and pulls forward whatever must precede each node. */
function sort(schedule: Schedule, nodes: readonly GraphNode[]): GraphNode[] {
  const sorted = new Set<GraphNode>();
  const stack: GraphNode[] = [];
  const visit = (node: GraphNode): void => {
    if (sorted.has(node)) return;
    if (stack.includes(node)) {
      const cycle = [...stack.slice(stack.indexOf(node)), node];
      const rules = new Set(cycle.slice(1).flatMap((next, i) => cycle[i]!.earlier.get(next) ?? []));
      throw new SpawnwrightError(
        'system-cycle',
        `The systems of ${schedule.name} cannot be ordered:\n  ${[...rules].join('\n  ')}`,
      );
    }
    stack.push(node);
    for (const other of nodes) if (node.earlier.has(other)) visit(other);
    sorted.add(stack.pop()!);
  };
  for (const node of nodes) visit(node);
  return [...sorted];
}

function place(entry: SystemEntry, setPlacements: SetPlacements): PlacedSystem {
  const sets = new Set(listOf(entry.placement.in));
  const placements = [entry.placement];
  // The loop also visits the sets that it adds, which covers nested sets.
  for (const set of sets) {
    for (const placement of setPlacements.get(set) ?? []) {
      placements.unshift(placement);
      for (const outer of listOf(placement.in)) sets.add(outer);
    }
  }
  return { ...entry, placements };
}
