import { isList, isMap, type Plain } from '../../../core/plain.ts';
import { cellIn, labelOf, plainOf } from '../cells.ts';
import { numberOperand, wrongKind } from './operands.ts';
import { fractionFor } from './random.ts';
import { FormulaError } from './syntax.ts';

/** The fewest and the most values that each function takes. */
export const ARITIES: Readonly<Record<string, readonly [number, number]>> = {
  if: [3, 3],
  min: [1, Infinity],
  max: [1, Infinity],
  clamp: [3, 3],
  lerp: [3, 3],
  abs: [1, 1],
  round: [1, 2],
  floor: [1, 1],
  ceil: [1, 1],
  sqrt: [1, 1],
  length: [1, 1],
  sin: [1, 1],
  cos: [1, 1],
  tan: [1, 1],
  atan2: [2, 2],
  random: [2, 3],
  pick: [1, 2],
};

/** Rounding makes sin(30) exactly 0.5 and sin(180) exactly 0, and hides the last bits, in which browsers differ. */
function sine(degrees: number): number {
  return Math.round(Math.sin(((degrees % 360) * Math.PI) / 180) * 1e15) / 1e15;
}

const NUMERIC: Readonly<Record<string, (...numbers: number[]) => number>> = {
  clamp(value, low, high) {
    if (low > high)
      throw new FormulaError('bad-formula', `clamp needs the lower bound first, not ${low} and then ${high}.`);
    return Math.min(high, Math.max(low, value));
  },
  lerp: (from, to, fraction) => from + (to - from) * fraction,
  abs: (value) => Math.abs(value),
  round: (value, decimals = 0) => Math.round(value * 10 ** decimals) / 10 ** decimals,
  floor: (value) => Math.floor(value),
  ceil: (value) => Math.ceil(value),
  sqrt: (value) => Math.sqrt(value),
  sin: sine,
  cos: (degrees) => sine(degrees + 90),
  tan: (degrees) => Number((sine(degrees) / sine(degrees + 90)).toPrecision(14)),
  atan2: (y, x) => Number(((Math.atan2(y, x) * 180) / Math.PI).toPrecision(15)),
};

/** Calls a function. `site` identifies the call, for `random` and `pick` without a seed. */
export function callFunction(name: string, args: readonly Plain[], site: () => string): Plain {
  const [first = null] = args;
  const fraction = (seed: Plain | undefined): number =>
    fractionFor(seed === undefined ? site() : JSON.stringify(isList(seed) ? seed.map(labelOf) : labelOf(seed)));
  switch (name) {
    case 'length': {
      const value = cellIn(first)?.text ?? plainOf(first);
      if (typeof value === 'string' || isList(value)) return value.length;
      if (isMap(value)) return Object.keys(value).length;
      throw wrongKind(first, name, 'a list, a map or text');
    }
    case 'pick':
      if (!isList(first) || first.length === 0) throw wrongKind(first, name, 'a list with something in it');
      return first[Math.floor(fraction(args[1]) * first.length)]!;
    case 'random': {
      const [low, high] = [numberOperand(first, name), numberOperand(args[1]!, name)];
      return low + (high - low) * fraction(args[2]);
    }
    case 'min':
    case 'max': {
      const items = args.length === 1 && isList(first) && first.length > 0 ? first : args;
      return items.map((item) => numberOperand(item, name)).reduce((best, number) => Math[name](best, number));
    }
    default:
      return NUMERIC[name]!(...args.map((value) => numberOperand(value, name)));
  }
}
