// Matches the items of an edited list to those of the old one, so that each keeps its formatting and comments.
import { getKey, isMap, type Plain, samePlain } from '../../runtime/core/plain.ts';

/** Maps a list that will be written to the old index of each of its items, or -1 for a new item. */
export type ListOrigins = Map<readonly Plain[], readonly number[]>;

export function matchItems(
  before: readonly Plain[],
  after: readonly Plain[],
  isSame: (one: Plain, other: Plain) => boolean,
): number[] {
  const origins = after.map(() => -1);
  const free = new Set(before.keys());
  const pair = (to: number, from: number | undefined): void => {
    if (from !== undefined && origins[to] === -1 && free.delete(from)) origins[to] = from;
  };
  const fits = (to: number, from: number): boolean =>
    origins[to] === -1 && free.has(from) && isSame(before[from]!, after[to]!);
  const unmatched = (): number[] => [...after.keys()].filter((to) => origins[to] === -1);

  // Match equal items that have not moved first, so that duplicates keep their own comments.
  const shift = before.length - after.length;
  for (let to = 0; fits(to, to); to++) pair(to, to);
  for (let to = after.length - 1; fits(to, to + shift); to--) pair(to, to + shift);
  for (const to of unmatched()) if (shift === 0 && fits(to, to)) pair(to, to);
  for (const to of unmatched())
    pair(
      to,
      [...free].find((from) => fits(to, from)),
    );

  // Match an edited item to the old one that shares the most fields, or else to the one after its predecessor.
  const candidates = unmatched().flatMap((to) =>
    [...free].map((from) => ({ to, from, shared: sharedFields(before[from]!, after[to]!) })),
  );
  candidates.sort((a, b) => b.shared - a.shared || Math.abs(a.to - a.from) - Math.abs(b.to - b.from));
  for (const { to, from, shared } of candidates) if (shared > 0) pair(to, from);
  for (const to of unmatched()) if (to === 0 || origins[to - 1] !== -1) pair(to, (origins[to - 1] ?? -1) + 1);
  return origins;
}

function sharedFields(one: Plain, other: Plain): number {
  if (!isMap(one) || !isMap(other)) return 0;
  return Object.entries(one).filter(([key, value]) => samePlain(value, getKey(other, key))).length;
}
