// Interprets a parsed formula. Values are JSON, and only own keys are read, so a formula cannot reach JavaScript.
import { describe } from '../../../core/describe.ts';
import { getKey, isList, isMap, type Plain, samePlain } from '../../../core/plain.ts';
import { suggest } from '../../../core/suggest.ts';
import { AXES } from '../../../math/vectors.ts';
import { type Cell, cellIn, cellOf, plainOf, rowIn } from '../cells.ts';
import { callFunction } from './functions.ts';
import { CellError, numberOperand, operand, textOperand, withinLimits, wrongKind } from './operands.ts';
import { type Formula, FormulaError } from './syntax.ts';

/** What a formula can see. */
export interface FormulaInputs {
  /** Returns the value of a name, or throws a `FormulaError`. */
  lookUp(name: string): Plain;
  /** Identifies the formula's place, for `random` and `pick`. */
  site(): string;
  onCell?(cell: Cell, column: string): void;
}

/** Returns the result, which may be or hold a cell or a row of a table. Throws a `FormulaError`. */
export function evaluate(formula: Formula, inputs: FormulaInputs): Plain {
  switch (formula[0]) {
    case 'value':
      return formula[1];
    case 'name':
      return inputs.lookUp(formula[1]);
    case 'list':
      return withinLimits(formula[1].map((item) => evaluate(item, inputs)));
    case 'get':
      return member(formula, inputs, false);
    case 'call': {
      const [, name, args, nth] = formula;
      const values = args.map((each) => evaluate(each, inputs));
      const result = callFunction(name, values, () => `${inputs.site()} ${nth}`);
      return typeof result === 'number' ? finite(result, () => `${name}(${values.map(operand).join(', ')})`) : result;
    }
    case 'unary': {
      const [operator, value] = [formula[1], evaluate(formula[2], inputs)];
      if (operator === '!') return !operand(value);
      const number = numberOperand(value, `"${operator}"`);
      return finite(operator === '-' ? -number : number, () => `${operator}${number}`);
    }
    case 'choice':
      return evaluate(formula[operand(evaluate(formula[1], inputs)) ? 2 : 3], inputs);
    case 'binary': {
      const [, operator, first, second] = formula;
      const left = operator === '??' ? optional(first, inputs) : evaluate(first, inputs);
      if (operator === '??') return operand(left) === null ? evaluate(second, inputs) : left;
      if (operator === '&&') return operand(left) ? evaluate(second, inputs) : left;
      if (operator === '||') return operand(left) ? left : evaluate(second, inputs);
      return binary(operator, left, evaluate(second, inputs));
    }
  }
}

/** Adding zero turns -0 into 0. */
function finite(number: number, what: () => string): number {
  if (Number.isFinite(number)) return number + 0;
  throw new FormulaError('bad-formula', `${what()} is not a finite number.`);
}

/** Evaluates the left side of `??`, where a missing key is null. */
function optional(formula: Formula, inputs: FormulaInputs): Plain {
  return formula[0] === 'get' ? member(formula, inputs, true) : evaluate(formula, inputs);
}

function member([, ownerPart, keyPart]: Formula & { 0: 'get' }, inputs: FormulaInputs, mayLack: boolean): Plain {
  const owner = (mayLack ? optional : evaluate)(ownerPart, inputs);
  const keyValue = evaluate(keyPart, inputs);
  const key = textOperand(keyValue, 'A key');
  const row = rowIn(owner);
  if (row) {
    const cell = cellOf(row, key);
    if (!cell) throw new FormulaError('bad-formula', `${row.file} has no column "${key}".${suggest(key, row.columns)}`);
    inputs.onCell?.(cell, key);
    if (cell.error) throw new CellError(cell, cell.error);
    return { $cell: cell } as unknown as Plain;
  }
  const value = operand(owner);
  const found = isList(value) ? itemOf(value, key) : isMap(value) ? getKey(value, key) : undefined;
  if (found !== undefined) return found;
  if (key === 'length' && typeof value === 'string') return value.length;
  if (mayLack) return null;
  const name = ownerPart[0] === 'name' ? ownerPart[1] : 'The value';
  const hint = isList(value) ? ' Items count from 0.' : isMap(value) ? suggest(key, Object.keys(value)) : '';
  const message = `${name} has no "${key}"${isMap(value) ? '' : `: it is ${describe(value)}`}.${hint}`;
  const cell = cellIn(keyValue);
  throw cell ? new CellError(cell, message) : new FormulaError('bad-formula', message);
}

/** A vector is written as a list, so a short one also has `x`, `y`, `z` and `w`. */
function itemOf(list: readonly Plain[], key: string): Plain | undefined {
  if (key === 'length') return list.length;
  if (/^\d+$/.test(key)) return list[Number(key)];
  return list.length <= AXES.length ? list[AXES.indexOf(key)] : undefined;
}

function binary(operator: string, left: Plain, right: Plain): Plain {
  rejectAmbiguous(left, right);
  rejectAmbiguous(right, left);
  if (operator === '==' || operator === '!=') return samePlain(plainOf(left), plainOf(right)) === (operator === '==');
  const user = `"${operator}"`;
  const [isLeftText, isRightText] = [typeof operand(left) === 'string', typeof operand(right) === 'string'];
  if (operator === '+' && (isLeftText || isRightText)) {
    // A word in a column of numbers would otherwise silently make 5 + 1 into "n/a1".
    const [text, other] = isLeftText ? [left, right] : [right, left];
    if (cellIn(text) && typeof operand(other) === 'number' && cellIn(text)!.isInNumberColumn)
      throw wrongKind(text, user, 'a number');
    return withinLimits(textOperand(left, user) + textOperand(right, user));
  }
  if (/[<>]/.test(operator) && isLeftText && isRightText)
    return compare(operator, operand(left) as string, operand(right) as string);
  const [a, b] = [numberOperand(left, user), numberOperand(right, user)];
  if (/[<>]/.test(operator)) return compare(operator, a, b);
  if (b === 0 && (operator === '/' || operator === '%')) {
    const cell = cellIn(right);
    throw cell ? new CellError(cell, 'It divides by zero.') : new FormulaError('bad-formula', 'It divides by zero.');
  }
  return finite(arithmetic(operator, a, b), () => `${a} ${operator} ${b}`);
}

/** A cell such as 1.234 is text beside text. Beside anything else it is meant as a number. */
function rejectAmbiguous(value: Plain, other: Plain): void {
  const cell = cellIn(value);
  if (cell?.ambiguity && other !== null && (typeof operand(other) !== 'string' || cellIn(other)?.ambiguity))
    throw new CellError(cell, cell.ambiguity);
}

function compare<T extends number | string>(operator: string, a: T, b: T): boolean {
  return a === b ? operator.length === 2 : a < b === (operator[0] === '<');
}

function arithmetic(operator: string, a: number, b: number): number {
  switch (operator) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case '/':
      return a / b;
    case '%':
      return a % b;
    default:
      return a ** b;
  }
}
