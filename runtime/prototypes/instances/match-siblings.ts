// Matches siblings that share a name between two versions of a file.

/** The match for each sibling of the old version. */
export interface SiblingMatch {
  /** The position of each in the new version, or -1 if it is gone. */
  readonly positions: readonly number[];
  /** The siblings whose match is ambiguous. */
  readonly guessed: ReadonlySet<number>;
}

/** Positions of siblings that have no match yet, in each version. */
interface Candidates {
  readonly old: readonly number[];
  readonly now: readonly number[];
}

/**
 * The siblings between two matched ones. `isExact` is false when the versions agree on only one of those neighbours.
 */
interface Gap extends Candidates {
  readonly isExact: boolean;
}

/** These extract the hash of the whole entry, and the hash of the entry without its children. */
const entryOf = (fingerprint: string): string => fingerprint.split('.')[0]!;
export const headOf = (fingerprint: string): string => fingerprint.split(/[+.]/)[0]!;

/** Equal entries match wherever they have moved. The rest match in order between their matched neighbours. */
export function matchSiblings(before: readonly string[], after: readonly string[]): SiblingMatch {
  const positions = before.map(() => -1);
  const isTaken = after.map(() => false);
  const guessed = new Set<number>();
  const [oldEntries, newEntries] = [before.map(entryOf), after.map(entryOf)];

  const unmatched = (old: Iterable<number> = before.keys(), now: Iterable<number> = after.keys()): Candidates => ({
    old: [...old].filter((i) => positions[i]! < 0),
    now: [...now].filter((j) => !isTaken[j]),
  });
  const pairInOrder = ({ old, now }: Candidates): void => {
    for (let k = 0; k < Math.min(old.length, now.length); k++) {
      positions[old[k]!] = now[k]!;
      isTaken[now[k]!] = true;
    }
  };
  const equalAmong = ({ old, now }: Candidates, oldKeys = oldEntries, newKeys = newEntries): Candidates[] => {
    const groups = new Map(old.map((i) => [oldKeys[i]!, { old: [] as number[], now: [] as number[] }]));
    for (const i of old) groups.get(oldKeys[i]!)!.old.push(i);
    for (const j of now) groups.get(newKeys[j]!)?.now.push(j);
    return [...groups.values()].filter((group) => group.now.length > 0);
  };
  const hasSameSize = ({ old, now }: Candidates): boolean => old.length === now.length;

  equalAmong(unmatched(), [...before], [...after])
    .filter(hasSameSize)
    .forEach(pairInOrder);
  equalAmong(unmatched()).filter(hasSameSize).forEach(pairInOrder);
  // An entry whose own content is unique still matches after its children are edited.
  for (const { old, now } of equalAmong(
    { old: [...before.keys()], now: [...after.keys()] },
    before.map(headOf),
    after.map(headOf),
  ))
    if (old.length === 1 && now.length === 1) pairInOrder(unmatched(old, now));

  // Some of several equal entries were added, removed or edited. Their neighbours may show which.
  const pairEqual = (among: Candidates): void => {
    for (const group of equalAmong(among)) {
      if (group.old.length > group.now.length) for (const i of group.old) guessed.add(i);
      pairInOrder(group);
    }
  };
  for (const { old, now } of gapsOf(positions, after.length).filter(({ isExact }) => isExact)) {
    if (old.length === now.length) {
      for (const [k, i] of old.entries())
        if (oldEntries[i] === newEntries[now[k]!]) pairInOrder({ old: [i], now: [now[k]!] });
    }
    pairEqual(unmatched(old, now));
  }
  pairEqual(unmatched());

  for (const { old, now, isExact } of gapsOf(positions, after.length)) {
    const rest = unmatched(old, now);
    if (rest.now.length > 0 && !(isExact && hasSameSize(rest))) for (const i of rest.old) guessed.add(i);
    pairInOrder(rest);
  }
  return { positions, guessed };
}

/** A run of unmatched siblings, with the new positions of the matched ones on each side. */
interface UnmatchedRun {
  readonly members: number[];
  readonly previous: number;
  next: number;
}

/** `positions` gives each sibling's position in the new version, or -1. */
function runsOf(positions: readonly number[], end: number): UnmatchedRun[] {
  const runs: UnmatchedRun[] = [{ members: [], previous: -1, next: end }];
  for (const [i, position] of positions.entries()) {
    if (position < 0) runs.at(-1)!.members.push(i);
    else {
      runs.at(-1)!.next = position;
      runs.push({ members: [], previous: position, next: end });
    }
  }
  return runs.filter(({ members }) => members.length > 0);
}

/** Exact gaps come first. Inexact ones occur only when entries have moved, and then a run may be in two gaps. */
function gapsOf(positions: readonly number[], newCount: number): Gap[] {
  const own = new Array<number>(newCount).fill(-1);
  for (const position of positions) if (position >= 0) own[position] = position;
  const [oldRuns, newRuns] = [runsOf(positions, newCount), runsOf(own, newCount)];
  const keys: ((run: UnmatchedRun) => unknown)[] = [
    ({ previous, next }) => `${Math.min(previous, next)} ${Math.max(previous, next)}`,
    ({ previous }) => previous,
    ({ next }) => next,
  ];
  return keys.flatMap((keyOf, pass) => {
    const byKey = new Map(newRuns.map((run) => [keyOf(run), run.members]));
    return oldRuns.flatMap((run) => {
      const now = byKey.get(keyOf(run));
      return now ? [{ old: run.members, now, isExact: pass === 0 }] : [];
    });
  });
}
