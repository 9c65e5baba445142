import type { DevelopmentCheck } from './check.ts';

/** A call site that passes this many different definitions is assumed to create one for each call. */
const FRESH_DEFINITIONS = 3;

/** Warns of `world.query(query(T).changed(T))`: a new definition has no previous loop, so everything is new to it. */
export const inlineQueries: DevelopmentCheck = ({ world, warn }) => {
  const known = new WeakSet<object>();
  const freshAt = new Map<string, { count: number; tick: number }>();
  const query = world.query.bind(world);
  world.query = (definition) => {
    const found = query(definition);
    if (definition.filters.recent.length === 0 || known.has(definition)) return found;
    known.add(definition);
    const caller = new Error().stack?.split('\n').filter((line) => /:\d+:\d+/.test(line))[1];
    const key = `${found} ${caller}`;
    // Iterating advances the change tick, so several definitions that are created together count as one.
    const { now } = world.access.ticks;
    const last = freshAt.get(key);
    const count = (last?.count ?? 0) + Number(last?.tick !== now);
    freshAt.set(key, { count, tick: now });
    if (count === FRESH_DEFINITIONS) {
      const advice = 'Make it once, outside the function, or ask for it in the parameters of a system.';
      warn(`world.query(${found}) is given a new definition each time, so everything counts as new. ${advice}`);
    }
    return found;
  };
};
