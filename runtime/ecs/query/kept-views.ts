// Only development installs this, so it imports types alone and a built game does not carry it.
import type { World } from '../world.ts';
import type { QueryIterator } from './query-iterator.ts';

/** How many sets of views a query takes turns with. A kept view throws on every row until its turn comes again. */
const VIEW_SETS = 61;
/** The check makes a row several times slower, so a loop over more rows than this is checked only now and then. */
const MANY_ROWS = 1000;
const MANY_ROWS_INTERVAL = 16;

/**
 * Makes `best = transform.translation` inside `each` throw when `best` is used on a later entity. In a built game one set
 * of views serves every row, so `best` would silently be that later entity's.
 */
export function guardKeptViews(world: World): void {
  world.internals.wrapLoop = (create, matcher) => {
    const loops: QueryIterator[] = [];
    let current = create();
    let turn = 0;
    let uncheckedRuns = 0;
    const takeTurn = (): void => {
      current.park();
      turn = (turn + 1) % VIEW_SETS;
      current = loops[turn] ??= create();
    };
    return {
      get index() {
        return current.index;
      },
      park: () => current.park(),
      run(since, visit) {
        takeTurn();
        if (uncheckedRuns-- > 0) return current.run(since, visit);
        let rows = 0;
        matcher.scan(since, (table, row) => {
          rows++;
          current.visitRow(table, row, visit);
          takeTurn();
        });
        uncheckedRuns = rows > MANY_ROWS ? MANY_ROWS_INTERVAL : 0;
      },
    };
  };
}
