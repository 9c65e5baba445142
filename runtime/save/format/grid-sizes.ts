// A saved cell is known by its column and row. A save records the sizes of its grids, since a new size may shift them all.

import type { CompiledPrototype } from '../../ecs/spawn/compiled-prototype.ts';
import { stepsAlong } from '../../prototypes/instances/path-match.ts';
import type { ResolvedNode } from '../../prototypes/resolve/node.ts';

/** Such as `5 by 3`, by the path of the entity that has the grid. One that inherits a grid may have several. */
export type GridSizes = Record<string, string>;

/** Matches a path whose last name holds a column and a row. */
const CELL = /[/ ]\d+ \d+( [^/]*)?$/;

const known = new WeakMap<CompiledPrototype, ReadonlyMap<string, string>>();

function gridsOf(compiled: CompiledPrototype): ReadonlyMap<string, string> {
  if (!known.has(compiled)) {
    const grids = new Map<string, string>();
    for (const { path, source } of compiled.nodes) {
      const sizes = (source as ResolvedNode).grids?.map((size) => size.join(' by '));
      if (sizes) grids.set(path, sizes.join(' and '));
    }
    known.set(compiled, grids);
  }
  return known.get(compiled)!;
}

/** Returns the sizes of the grids that have a cell among these paths, or undefined if none has. */
export function gridSizesFor(compiled: CompiledPrototype, paths: readonly string[]): GridSizes | undefined {
  const sizes: GridSizes = {};
  for (const path of paths) {
    if (!CELL.test(path)) continue;
    const parent = stepsAlong(path)[1]?.[0] ?? '';
    const size = gridsOf(compiled).get(parent);
    if (size !== undefined) sizes[parent] = size;
  }
  return Object.keys(sizes).length > 0 ? sizes : undefined;
}

/** Returns a warning for each saved grid that has another size now. `follow` gives the current path of a saved one. */
export function resizedGrids(
  saved: GridSizes,
  compiled: CompiledPrototype,
  follow: (path: string) => string,
): string[] {
  return Object.entries(saved).flatMap(([oldPath, before]) => {
    const path = follow(oldPath);
    const now = gridsOf(compiled).get(path);
    if (now === undefined || now === before) return [];
    const what = `The grid of "${compiled.name}${path}" was ${before} cells, and is now ${now}.`;
    return `${what} A saved cell is known by its column and row, so its data may now be on another cell.`;
  });
}
