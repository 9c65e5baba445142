import { describe } from '../../../core/describe.ts';
import { isList, isMap, type Plain } from '../../../core/plain.ts';
import { NON_FINITE } from '../../../reflect/serialize/read-leaves.ts';
import { LIMITS } from '../../limits.ts';
import type { Cell } from '../cells.ts';
import { cellIn, rowIn, valueOfCell } from '../cells.ts';
import { FormulaError } from './syntax.ts';

/** An error that one cell of a table is to blame for. */
export class CellError extends FormulaError {
  readonly cell: Cell;

  constructor(cell: Cell, message: string) {
    super('bad-formula', message);
    this.cell = cell;
  }
}

/** Returns what a value is to an operator: a cell's number, boolean or text, and null for an empty cell. */
export function operand(value: Plain): Plain {
  const cell = cellIn(value);
  return cell ? valueOfCell(cell) : value;
}

/** Returns the error for a value of the wrong kind. */
export function wrongKind(value: Plain, user: string, wanted: string): FormulaError {
  const cell = cellIn(value);
  if (!cell)
    return new FormulaError('bad-formula', `${user} needs ${wanted}, not ${rowIn(value) ? 'a row' : describe(value)}.`);
  if (cell.ambiguity && wanted === 'a number') return new CellError(cell, cell.ambiguity);
  const found =
    cell.text === '' ? 'is empty. Fill it, or give a fallback with ??' : `holds ${describe(valueOfCell(cell))}`;
  return new CellError(cell, `${user} needs ${wanted}, but the cell ${found}.`);
}

export function numberOperand(value: Plain, user: string): number {
  const number = operand(value);
  if (typeof number === 'number') return number;
  if (typeof number === 'string' && NON_FINITE.includes(number) && !cellIn(value)?.ambiguity) return Number(number);
  throw wrongKind(value, user, 'a number');
}

/** Returns a value as `+` and names write it. A number loses the noise of arithmetic: 0.1 + 0.2 is "0.3". */
export function textOperand(value: Plain, user: string): string {
  const cell = cellIn(value);
  if (cell) return cell.text;
  if (typeof value === 'object') throw wrongKind(value, user, 'text or a number');
  return String(typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(15)) : value);
}

const sizes = /* @__PURE__ */ new WeakMap<object, readonly [size: number, depth: number]>();

/** Lists share their items, so `[a, a]` doubles a value's size without using memory. The sizes are cached. */
function measure(value: Plain): readonly [size: number, depth: number] {
  if (typeof value === 'string') return [1 + value.length, 0];
  if (!isList(value) && !isMap(value)) return [1, 0];
  let known = sizes.get(value);
  if (!known) {
    let [size, depth] = [1, 1];
    for (const part of isList(value) ? value : Object.values(value)) {
      const [partSize, partDepth] = measure(part);
      size += partSize;
      depth = Math.max(depth, partDepth + 1);
    }
    known = [size, depth];
    sizes.set(value, known);
  }
  return known;
}

/** Counts the values and characters in a value. */
export function sizeOf(value: Plain): number {
  return measure(value)[0];
}

/** Returns the value, or throws if it is too large or too deep. */
export function withinLimits<Value extends Plain>(value: Value): Value {
  const [size, depth] = measure(value);
  if (size > LIMITS.resultSize)
    throw new FormulaError(
      'limit',
      `Its result is larger than the limit of ${LIMITS.resultSize} values and characters.`,
    );
  if (depth > LIMITS.nesting)
    throw new FormulaError('limit', `Its result is nested past the limit of ${LIMITS.nesting} levels.`);
  return value;
}
