// The rows and cells of tables, as formulas see them. They are tagged JSON, so that they can be shipped in a bundle.
import { isList, isMap, type Plain, type PlainMap, setKey } from '../../core/plain.ts';

/** One row of a table. */
export interface TableRow {
  /** The table's path from the assets root. */
  readonly file: string;
  readonly columns: readonly string[];
  readonly cells: readonly Cell[];
}

export interface Cell {
  /** Its exact text, without the spaces round it. */
  readonly text: string;
  /** Present when the text looks like a number or a boolean. */
  readonly value?: number | boolean;
  /** Why the text cannot be read as a number without guessing, as for 1.234 where commas are decimal. */
  readonly ambiguity?: string;
  /** Why it cannot be used at all: it holds a spreadsheet's error, such as #DIV/0!. */
  readonly error?: string;
  /** Set on text in a column that mostly holds numbers. */
  readonly isInNumberColumn?: true;
  /** Its position. A cell that has been passed to a parameter has none. */
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
}

export function rowIn(value: unknown): TableRow | undefined {
  const row = isMap(value) ? (value.$row as Partial<TableRow> | undefined) : undefined;
  return isList(row?.cells) && isList(row.columns) ? (row as TableRow) : undefined;
}

export function cellIn(value: unknown): Cell | undefined {
  const cell = isMap(value) ? (value.$cell as Partial<Cell> | undefined) : undefined;
  return typeof cell?.text === 'string' ? (cell as Cell) : undefined;
}

/** An empty cell is null. */
export function valueOfCell({ text, value }: Cell): Plain {
  return value ?? (text === '' ? null : text);
}

/** Returns why a cell cannot be read as text or, without `asText`, as whatever it looks like. */
export function whyUnusable(cell: Cell | undefined, asText: boolean): string | undefined {
  return cell?.error ?? (asText ? undefined : cell?.ambiguity);
}

/** Returns the form in which column names are compared. */
export function columnKey(name: string): string {
  return name.normalize().toLowerCase();
}

const indexes = /* @__PURE__ */ new WeakMap<readonly string[], ReadonlyMap<string, number>>();

/** Finds a cell by its column, whatever the letter case. */
export function cellOf({ columns, cells }: TableRow, column: string): Cell | undefined {
  if (!indexes.has(columns)) indexes.set(columns, new Map(columns.map((name, i) => [columnKey(name), i])));
  return cells[indexes.get(columns)!.get(columnKey(column)) ?? -1];
}

/** Returns a row as a map of its cells that are not empty. */
export function cellsByColumn({ columns, cells }: TableRow): Record<string, Plain> {
  const map: Record<string, Plain> = {};
  for (const [i, cell] of cells.entries()) if (cell.text !== '') setKey(map, columns[i]!, { $cell: cell } as never);
  return map;
}

/** Replaces each cell in a value with what it holds, and each row with a map. */
export function plainOf(value: Plain): Plain {
  if (isList(value)) return value.some((item) => typeof item === 'object') ? value.map(plainOf) : value;
  if (!isMap(value)) return value;
  const [cell, row] = [cellIn(value), rowIn(value)];
  if (cell) return valueOfCell(cell);
  return Object.fromEntries(
    Object.entries(row ? cellsByColumn(row) : value).map(([key, part]) => [key, plainOf(part)]),
  );
}

/** Returns a loop's value as it appears in a name. A row or a map counts as its first value. */
export function labelOf(value: Plain): string {
  if (isList(value)) return value.map(labelOf).join(' ');
  if (typeof value === 'number' && !Number.isInteger(value)) return String(Number(value.toPrecision(15)));
  if (!isMap(value)) return String(value);
  return (cellIn(value) ?? rowIn(value)?.cells[0])?.text ?? labelOf(Object.values(value)[0] ?? '');
}

/**
 * Returns the value of `with` as arguments. A cell stays one, since its parameter decides whether it is text, but loses its
 * position, so that moving a row changes no definition. A whole row sets the parameter of each column.
 */
export function argumentsOf(values: PlainMap): PlainMap {
  const row = rowIn(values);
  const entries = Object.entries(row ? cellsByColumn(row) : values).map(([name, value]) => {
    const cell = cellIn(value);
    if (!cell) return [name, value];
    const { file: _file, line: _line, column: _column, ...content } = cell;
    return [name, { $cell: content }];
  });
  return Object.fromEntries(entries);
}
