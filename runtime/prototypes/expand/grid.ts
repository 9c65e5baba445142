// `grid`: children laid out by rows of characters.
import { describe } from '../../core/describe.ts';
import { getKey, isList, isMap, type Plain, type ValuePath } from '../../core/plain.ts';
import { suggest } from '../../core/suggest.ts';
import { LIMITS } from '../limits.ts';
import { plainOf } from './cells.ts';
import { startsAsFormula } from './formula/syntax.ts';
import { FAILED, type Scope } from './scope.ts';
import { expandValue } from './values.ts';

/** An entry of a legend, which is written like a child. */
export interface LegendEntry {
  readonly written: Plain;
  readonly path: ValuePath;
  /** True when a formula gave it, so that it has no formulas of its own. */
  readonly isResult: boolean;
}

/** One character of the rows, other than a space. */
export interface GridCell {
  readonly column: number;
  readonly row: number;
  readonly origin: readonly [number, number, number];
  readonly entries: readonly LegendEntry[];
}

export interface Grid {
  readonly size: readonly [columns: number, rows: number];
  readonly cells: readonly GridCell[];
  readonly legend: readonly LegendEntry[];
  /** True when a character was left out because of an error. */
  readonly hasErrors: boolean;
}

const GRID_KEYS: readonly string[] = ['legend', 'rows', 'cell', 'plane'];

/** Reads the grid at a path. */
export function gridOf(written: Plain, scope: Scope, at: ValuePath): Grid | typeof FAILED {
  const isResult = startsAsFormula(written);
  const grid = isResult ? expandValue(scope, 'any', written, at) : written;
  if (grid === FAILED) return FAILED;
  if (!isMap(grid))
    return scope.fail(at, 'bad-value', `grid must be a map with a legend and rows, not ${describe(grid)}.`);
  for (const key of Object.keys(grid))
    if (!GRID_KEYS.includes(key) && !key.startsWith('x-'))
      return scope.fail([...at, key], 'unknown-key', `"${key}" is not a key of a grid.${suggest(key, GRID_KEYS)}`);
  for (const key of ['legend', 'rows'])
    if ((grid[key] ?? null) === null)
      return scope.fail(
        at,
        'missing-field',
        `A grid needs ${key === 'rows' ? 'rows. Start them with "rows: |", since YAML takes a line that starts with # for a comment' : 'a legend. A key such as "#" needs quotes, or YAML takes it for a comment'}.`,
      );

  const legend = legendOf(grid.legend!, isResult, scope, [...at, 'legend']);
  if (legend === FAILED) return FAILED;
  // Rows are text, and where the legend has "=", a row that starts with one is no formula.
  const writtenRows = grid.rows!;
  const areRowsPlain =
    legend.has('=') && [writtenRows].flat().every((row) => !startsAsFormula(row) || !/[\p{L}_]{2}/u.test(row));
  const partAt = (key: string, fallback: Plain = null): Plain | typeof FAILED => {
    const value: Plain | typeof FAILED | undefined = isResult
      ? grid[key]
      : expandValue(scope, key === 'rows' ? 'text' : 'any', grid[key], [...at, key]);
    return typeof value === 'symbol' ? FAILED : plainOf(value ?? fallback);
  };
  const cell = partAt('cell', 1);
  const plane = partAt('plane', 'XZ');
  const rows = areRowsPlain && !isMap(writtenRows) ? writtenRows : partAt('rows');
  const entries = [...legend.values()].flat();
  if (cell === FAILED || plane === FAILED || rows === FAILED)
    return { size: [0, 0], cells: [], legend: entries, hasErrors: true };
  if (typeof cell !== 'number' || cell <= 0)
    return scope.fail([...at, 'cell'], 'bad-value', `cell must be a number above 0, not ${describe(cell)}.`);
  if (plane !== 'XZ' && plane !== 'XY')
    return scope.fail([...at, 'plane'], 'bad-value', `plane must be XZ or XY, not ${describe(plane)}.`);
  const lines = linesOf(rows, scope, [...at, 'rows']);
  if (lines === FAILED) return FAILED;

  let [total, width, hasErrors] = [0, 0, false];
  const unknown = new Set<string>();
  const characters = lines.map(charactersOf);
  for (const [row, line] of characters.entries()) {
    width = Math.max(width, line.length);
    for (const [column, character] of line.entries()) {
      total += legend.get(character)?.length ?? 0;
      if (character === ' ' || legend.has(character) || unknown.has(character)) continue;
      unknown.add(character);
      hasErrors = true;
      const what =
        character === '\t'
          ? 'a tab. Use spaces'
          : /\s/.test(character)
            ? 'a special space. Use an ordinary one'
            : character === '#'
              ? '"#". Its key needs quotes, or YAML takes it for a comment'
              : `"${character}". It has ${[...legend.keys()].join(' ')}`;
      const offset = [row, line.slice(0, column).join('').length] as const;
      const location = isList(rows) ? scope.locate([...at, 'rows', row]) : { ...scope.locate([...at, 'rows']), offset };
      scope.host.report(location, {
        severity: 'error',
        code: 'unknown-character',
        message: `The legend has no entry for ${what}.`,
      });
    }
  }
  const { used } = scope.host;
  if (used.entities > LIMITS.entities) return FAILED;
  used.entities += total;
  if (used.entities > LIMITS.entities)
    return scope.fail(
      at,
      'limit',
      `This grid would make ${total} entities, and the limit is ${LIMITS.entities} in all.`,
    );

  const cells = characters.flatMap((line, row) =>
    line.flatMap((character, column): GridCell[] => {
      const [x, along] = [column, row].map((count) => Number((count * cell).toPrecision(15))) as [number, number];
      const found = legend.get(character);
      return found?.length
        ? [{ column, row, origin: plane === 'XY' ? [x, 0 - along, 0] : [x, 0, along], entries: found }]
        : [];
    }),
  );
  return { size: [width, lines.length], cells, legend: entries, hasErrors };
}

/** Splits text as a reader sees it, so that an accented letter or an emoji is one cell. */
function charactersOf(text: string): string[] {
  if (!/[^\t -~]/.test(text)) return [...text];
  return [...new Intl.Segmenter().segment(text.normalize())].map(({ segment }) => segment);
}

function linesOf(rows: Plain, scope: Scope, at: ValuePath): string[] | typeof FAILED {
  if (typeof rows === 'string')
    return rows
      .replace(/(\r?\n)+$/, '')
      .split(/\r?\n/)
      .map((line) => line.trimEnd());
  if (!isList(rows))
    return scope.fail(
      at,
      'bad-value',
      `rows must be text or a list of texts, not ${describe(rows)}. Start them with "rows: |".`,
    );
  const odd = rows.findIndex((row) => typeof row !== 'string');
  if (odd < 0) return (rows as string[]).map((line) => line.trimEnd());
  return scope.fail([...at, odd], 'bad-value', `Each row must be text, not ${describe(rows[odd])}. Put it in quotes.`);
}

function legendOf(
  written: Plain,
  isResult: boolean,
  scope: Scope,
  at: ValuePath,
): Map<string, LegendEntry[]> | typeof FAILED {
  const isFormula = !isResult && startsAsFormula(written);
  const legend = isFormula ? expandValue(scope, 'any', written, at) : written;
  if (legend === FAILED) return FAILED;
  if (!isMap(legend))
    return scope.fail(at, 'bad-value', `legend must be a map from characters to children, not ${describe(legend)}.`);
  const byCharacter = new Map<string, LegendEntry[]>();
  for (const key of Object.keys(legend)) {
    const [value, path] = [getKey(legend, key)!, [...at, key]];
    if (key === ' ') return scope.fail(path, 'bad-value', 'A space is always empty. Use another character.');
    if (charactersOf(key).length !== 1)
      return scope.fail(path, 'bad-value', `A key of a legend is one character, not "${key}".`);
    const entryOf = (each: Plain, where: ValuePath): LegendEntry => ({
      written: each,
      path: where,
      isResult: isResult || isFormula,
    });
    const entries = isList(value)
      ? value.map((each, i) => entryOf(each, [...path, i]))
      : value === null
        ? []
        : [entryOf(value, path)];
    byCharacter.set(key.normalize(), entries);
  }
  return byCharacter;
}
