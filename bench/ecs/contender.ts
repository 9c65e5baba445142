// What each library has to do. The entity is the same in all: a pose of ten numbers, a velocity of three, health of two,
// a tag, and a label of a string and a number. Two queries are live: pose with velocity, and health with the tag.

/** The seconds in a frame. It is exact in binary, so that all checksums are too. */
export const DELTA = 1 / 64;

/** Entities in a tree: a root, two children, and one child of each. The numbers are the parents'. */
export const TREE_PARENTS = [-1, 0, 0, 1, 2] as const;

/** One world. Each method includes whatever the library defers, so that its queries are right afterwards. */
export interface Arena {
  /** One at a time, keeping each handle in the list that the arena was made with. */
  spawn(count: number): unknown;
  /** In the library's batch form, where it has one. */
  spawnBatch?(count: number): unknown;
  spawnTrees(count: number): unknown;
  /** Moves everything for one frame, through raw arrays. */
  moveRaw?(): unknown;
  /** The same, through the objects that the library's own manual teaches. */
  move?(): unknown;
  /** Adds a tag to each spawned entity, or takes it off again. */
  stun(): unknown;
  recover(): unknown;
  despawn(): unknown;
  /** Reads the world back through its queries. */
  census(): Census | Promise<Census>;
}

export interface Census {
  movers: number;
  /** The sum of x, y and z over them. */
  distance: number;
  /** The sum over the enemies. */
  health: number;
  stunned: number;
  children: number;
}

/** `handles` is made beforehand, so that it does not count as the library's memory. Its length is the most entities needed. */
export type MakeArena = (handles: unknown[]) => Arena | Promise<Arena>;

export function emptyCensus(): Census {
  return { movers: 0, distance: 0, health: 0, stunned: 0, children: 0 };
}
