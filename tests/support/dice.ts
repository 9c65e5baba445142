/** Small random choices that are the same in every run. */
export function dice(seed) {
  let state = seed * 7919 + 1;
  const below = (count) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * count);
  };
  return {
    below,
    pick: (items) => items[below(items.length)],
    some: (items, oneIn = 2) => items.filter(() => below(oneIn) === 0),
    shuffled: (items) =>
      items
        .map((item) => [below(1000), item])
        .sort(([a], [b]) => a - b)
        .map(([, item]) => item),
  };
}

export type Dice = ReturnType<typeof dice>;
