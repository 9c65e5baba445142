import { SpawnwrightError } from '../reflect/error.ts';
import { listOf, type Placement, type Schedule, type SystemSet } from './schedule.ts';
import { System } from './system.ts';

/** A system as it was added to a schedule. */
export interface Entry {
  readonly name: string;
  readonly system: System;
  readonly placement: Placement;
}

/** An entry with the placements of all its sets, outermost first, and its own last. */
export interface Placed extends Entry {
  readonly placements: readonly Placement[];
  readonly sets: ReadonlySet<SystemSet>;
}

/** Sorts systems so that every `before` and `after` holds, otherwise keeping the order in which they were added. */
export function order(
  schedule: Schedule,
  entries: readonly Entry[],
  setPlacements: ReadonlyMap<SystemSet, readonly Placement[]>,
): Placed[] {
  const placed = entries.map((entry) => place(entry, setPlacements));
  /** For each system, those that must run before it, each with the rule that says so. */
  const earlier = new Map(placed.map((entry) => [entry, new Map<Placed, string>()]));
  for (const entry of placed) {
    for (const relation of ['before', 'after'] as const) {
      for (const target of entry.placements.flatMap((placement) => listOf(placement[relation]))) {
        const others = placed.filter((other) => other.system === target || other.sets.has(target as SystemSet));
        if (others.length === 0 && target?.kind !== 'set') {
          const message = `System "${entry.name}" is to run ${relation} a system that is not in ${schedule.name}.`;
          throw new SpawnwrightError('unknown-system', message);
        }
        for (const other of others) {
          const rule = `${entry.name} runs ${relation} ${other.name}${target instanceof System ? '' : ` (in set ${target.name})`}`;
          if (relation === 'after') earlier.get(entry)!.set(other, rule);
          else earlier.get(other)!.set(entry, rule);
        }
      }
    }
  }

  const sorted = new Set<Placed>();
  const visit = (entry: Placed, trail: readonly Placed[]): void => {
    if (sorted.has(entry)) return;
    if (trail.includes(entry)) {
      const cycle = [...trail.slice(trail.indexOf(entry)), entry];
      const rules = cycle.slice(1).map((next, i) => earlier.get(cycle[i]!)!.get(next));
      throw new SpawnwrightError(
        'system-cycle',
        `The systems of ${schedule.name} cannot be ordered:\n  ${rules.join('\n  ')}`,
      );
    }
    for (const other of placed) if (earlier.get(entry)!.has(other)) visit(other, [...trail, entry]);
    sorted.add(entry);
  };
  for (const entry of placed) visit(entry, []);
  return [...sorted];
}

function place(entry: Entry, setPlacements: ReadonlyMap<SystemSet, readonly Placement[]>): Placed {
  const sets = new Set(listOf(entry.placement.in));
  const placements = [entry.placement];
  // A set grows while it is walked, which takes in the sets of sets.
  for (const set of sets) {
    for (const placement of setPlacements.get(set) ?? []) {
      placements.unshift(placement);
      for (const outer of listOf(placement.in)) sets.add(outer);
    }
  }
  return { ...entry, placements, sets };
}
