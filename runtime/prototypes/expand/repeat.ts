// `for` and `if`: which entries one written entry stands for.
import { describe } from '../../core/describe.ts';
import { isList, isMap, type Plain, type PlainMap, type ValuePath } from '../../core/plain.ts';
import { closest } from '../../core/suggest.ts';
import { cellIn, labelOf, plainOf } from './cells.ts';
import { operand } from './formula/operands.ts';
import { FormulaError, INHERITED, namesIn, startsAsFormula } from './formula/syntax.ts';
import { FAILED, type Scope } from './scope.ts';
import { expandValue } from './values.ts';

/** One of the entries that a written entry stands for. */
export interface Repetition {
  readonly scope: Scope;
  /** What follows the name: the values of the entry's own loop, each after a space. */
  readonly suffix: string;
}

/** The values of a loop variable. A range has a length before its items are made. */
interface Sequence {
  readonly length: number;
  at(index: number): Plain | undefined;
}

/** How many entries may still be made, and what the message calls them. */
export interface Allowance {
  readonly room: number;
  readonly limit: number;
  readonly what: string;
  /** How many each repetition makes at least, with the loops inside it. */
  readonly each?: number;
}

const RANGE_KEYS: readonly string[] = ['count', 'from', 'to', 'step', 'table'];

/** Returns why a name cannot be that of a constant, a parameter or a loop variable, or undefined if it can. */
export function whyNotAName(name: string): string | undefined {
  if (['true', 'false', 'null', 'this', INHERITED, '__proto__'].includes(name)) return `"${name}" is a reserved word.`;
  if (/^[\p{L}_][\p{L}\p{M}\p{N}_]*$/u.test(name)) return undefined;
  return `A formula could not use "${name}". A name has letters, digits and _, and does not start with a digit.`;
}

/** Applies an entry's `for` and then its `if`. `count` is told how many combinations there are before `if`. */
export function repetitionsOf(
  entry: PlainMap,
  scope: Scope,
  path: ValuePath,
  allowance: Allowance,
  count: (combinations: number) => void,
): Repetition[] | typeof FAILED {
  const loop = entry.for ?? {};
  const at = [...path, 'for'];
  if (!isMap(loop) || (entry.for !== undefined && entry.for !== null && Object.keys(loop).length === 0))
    return scope.fail(
      at,
      'bad-value',
      `for must be a map from variables to their values, such as { i: { count: 3 } }, not ${describe(loop)}.`,
    );
  const variables = Object.keys(loop);
  for (const name of variables) {
    const why = whyNotAName(name);
    if (why) return scope.fail([...at, name], 'bad-value', why);
  }
  if (variables.length > 0 && variables.every((name) => RANGE_KEYS.includes(name) && isScalar(loop[name]))) {
    const source = variables.map((name) => `${name}: ${loop[name]}`).join(', ');
    const name = 'table' in loop ? 'row' : 'i';
    return scope.fail(at, 'bad-value', `A loop needs a name for its variable. Write { ${name}: { ${source} } }.`);
  }
  const tooMany = (total: number): typeof FAILED => {
    count(total);
    return scope.fail(
      at,
      'limit',
      `This loop would make ${total} ${allowance.what}, and the limit is ${allowance.limit} in all.`,
    );
  };

  // A source that uses an earlier variable is evaluated for each of its values; the others once.
  let combinations: Repetition[] = [{ scope, suffix: '' }];
  const fixed = variables.map((name, i) =>
    usesAny(scope, loop[name], variables.slice(0, i)) ? undefined : sequenceOf(loop[name]!, scope, [...at, name]),
  );
  if (fixed.includes(FAILED)) return FAILED;
  const fewest = (fixed as (Sequence | undefined)[]).reduce((total, sequence) => total * (sequence?.length ?? 1), 1);
  const total = fewest * ((entry.if === undefined && !fixed.includes(undefined) && allowance.each) || 1);
  if (total > allowance.room && variables.length > 0) return tooMany(total);
  for (const [i, name] of fewest === 0 ? [] : variables.entries()) {
    const next: Repetition[] = [];
    for (const outer of combinations) {
      const sequence = fixed[i] ?? sequenceOf(loop[name]!, outer.scope, [...at, name]);
      if (sequence === FAILED) return FAILED;
      if (next.length + sequence.length > allowance.room) return tooMany(next.length + sequence.length);
      for (let n = 0; n < sequence.length; n++) {
        const value = sequence.at(n)!;
        const inner = outer.scope.with({ variables: { ...outer.scope.options.variables, [name]: value } });
        next.push({ scope: inner, suffix: `${outer.suffix} ${labelOf(value)}` });
      }
    }
    combinations = next;
  }
  if (fewest === 0) return [];
  if (variables.length > 0) count(combinations.length);
  if (variables.length > 0) combinations = withDistinctSeeds(combinations);
  if (entry.if === undefined) return combinations;
  const kept: Repetition[] = [];
  for (const each of combinations) {
    const passes = conditionOf(entry.if, each.scope, [...path, 'if']);
    if (passes === FAILED) return FAILED;
    if (passes) kept.push(each);
  }
  return kept;
}

/** A list may hold a value twice, and `random` must still differ between those repetitions. */
function withDistinctSeeds(repetitions: readonly Repetition[]): Repetition[] {
  const seen = new Map<string, number>();
  return repetitions.map((each) => {
    const { scope, suffix } = each;
    const nth = (seen.get(suffix) ?? 0) + 1;
    seen.set(suffix, nth);
    return nth === 1 ? each : { suffix, scope: scope.with({ entry: `${scope.options.entry}##${nth}` }) };
  });
}

/** Returns what stands for an entry in the seed of `random` before it has a name. */
export function writtenLabelOf(entry: Plain): string {
  return JSON.stringify(isMap(entry) ? (entry.name ?? entry.patch ?? entry.template ?? entry.templates ?? '') : entry);
}

/** Counts the descendants that an entry is sure to make, from the loops whose lengths are written out. */
export function fewestBelow({ children }: PlainMap): number {
  const lengthOf = (source: Plain): number => {
    if (!isMap(source)) return isList(source) ? source.length : 0;
    const { count, from, to, step = 1 } = source;
    if (typeof count === 'number') return count;
    const isRange = typeof from === 'number' && typeof to === 'number' && typeof step === 'number' && step !== 0;
    return isRange ? rangeOf(from, to, step).length : 0;
  };
  const madeBy = (child: Plain): number =>
    !isMap(child) || child.if !== undefined
      ? 0
      : Object.values(isMap(child.for) ? child.for : {}).reduce<number>(
          (total, source) => total * lengthOf(source),
          1 + fewestBelow(child),
        );
  return isList(children) ? children.reduce<number>((total, child) => total + Math.max(0, madeBy(child) || 0), 0) : 0;
}

/** Returns the scope that checks an entry which makes nothing, so that its mistakes do not wait for other values. */
export function dryScope(entry: PlainMap, scope: Scope): Scope {
  const names = isMap(entry.for) ? Object.keys(entry.for) : [];
  const variables = { ...scope.options.variables, ...Object.fromEntries(names.map((name) => [name, null])) };
  return scope.with({ variables, isDry: true });
}

/** Whether a written value is neither a source of a loop nor a formula that may give one. */
function isScalar(written: unknown): boolean {
  return typeof written !== 'object' && !startsAsFormula(written);
}

function usesAny(scope: Scope, written: unknown, names: readonly string[]): boolean {
  if (typeof written === 'object' && written !== null)
    return Object.values(written).some((part) => usesAny(scope, part, names));
  const formula = names.length > 0 && startsAsFormula(written) && scope.host.parse(written);
  return (
    formula !== false && !(formula instanceof FormulaError) && namesIn(formula).some((name) => names.includes(name))
  );
}

function conditionOf(written: Plain, scope: Scope, at: ValuePath): boolean | typeof FAILED {
  if (typeof written === 'boolean') return written;
  if (!startsAsFormula(written)) {
    const hint = typeof written === 'string' ? ` Write = ${written}.` : '';
    return scope.fail(at, 'bad-value', `if must be a formula, or true or false, not ${describe(written)}.${hint}`);
  }
  const result = expandValue(scope, 'any', written, at);
  if (result === FAILED) return FAILED;
  // A spreadsheet in another language writes FALSCH or "no", which as text would count as true.
  const cell = cellIn(result);
  if (cell && typeof operand(result) === 'string' && /^(no|n|off|nein|non|falsch|faux|falso)$/i.test(cell.text))
    return scope.fail(
      at,
      'bad-value',
      `The cell holds the text "${cell.text}", and any text counts as true. Write FALSE, or leave it empty.`,
      cell,
    );
  return Boolean(operand(result));
}

function sequenceOf(written: Plain, scope: Scope, at: ValuePath): Sequence | typeof FAILED {
  const source = expandValue(scope, 'any', written, at);
  if (source === FAILED || isList(source)) return source;
  const bad = (message: string, inside: ValuePath = []): typeof FAILED =>
    scope.fail([...at, ...inside], 'bad-value', message);
  const forms = 'a list, { count }, { from, to, step } or { table }';
  if (!isMap(source) || cellIn(source)) {
    const value = plainOf(source);
    const hint =
      typeof value === 'number' ? ` Write { count: ${startsAsFormula(written) ? `"${written}"` : value} }.` : '';
    return bad(`A loop takes ${forms}, not ${describe(value)}.${hint}`);
  }
  const keys = Object.keys(source);
  const stray = keys.find((key) => !RANGE_KEYS.includes(key));
  if (stray !== undefined) {
    const meant = closest(stray, RANGE_KEYS);
    return bad(`A loop takes ${forms}, and "${stray}" is none of these.${meant ? ` Did you mean "${meant}"?` : ''}`, [
      stray,
    ]);
  }
  const form = keys.toSorted().join();
  if (form === 'table') {
    const path = plainOf(source.table!);
    if (typeof path !== 'string')
      return bad(`table must be the path of a CSV or TSV file, not ${describe(path)}.`, ['table']);
    const rows = scope.host.table(path);
    return rows === undefined ? FAILED : isList(rows) ? rows : scope.fail([...at, 'table'], rows.code, rows.message);
  }
  if (!['count', 'from,to', 'from,step,to'].includes(form))
    return bad(`A loop takes ${forms}, not ${describe(source)}.`);
  for (const key of keys) {
    const value = operand(source[key]!);
    const isValid = typeof value === 'number' && (key !== 'count' || (Number.isInteger(value) && value >= 0));
    const wanted = key === 'count' ? 'a whole number, 0 or more' : 'a number';
    if (!isValid)
      return scope.fail(
        [...at, key],
        'bad-value',
        cellIn(source[key])?.ambiguity ?? `${key} must be ${wanted}, not ${describe(value)}.`,
        cellIn(source[key]),
      );
  }
  const { count, from = 0, to = 0, step = 1 } = plainOf(source) as Record<string, number | undefined>;
  if (count !== undefined) return { length: count, at: (index) => index };
  if (step === 0) return bad('step cannot be 0.', ['step']);
  // A range that a formula makes empty is meant, as in { from: 1, to: = extras }.
  const isWrittenOut = isMap(written) && !Object.values(written).some(startsAsFormula);
  if (isWrittenOut && (to - from) * step < 0)
    return bad(`Steps of ${step} never get from ${from} to ${to}. Write step: ${-step}.`);
  return rangeOf(from, to, step);
}

/** Rounds each item to the decimals of `from` and `step`, so that 0.1 * 3 is 0.3. */
function rangeOf(from: number, to: number, step: number): Sequence {
  const decimalsOf = (number: number): number => {
    const [digits = '', exponent] = number.toExponential().split('e');
    return (digits.split('.')[1]?.length ?? 0) - Number(exponent);
  };
  const decimals = Math.min(100, Math.max(0, decimalsOf(from), decimalsOf(step)));
  const length = Math.max(0, Math.floor((to - from) / step + 1e-9) + 1);
  return { length, at: (index) => Number(Number((from + index * step).toFixed(decimals)).toPrecision(15)) + 0 };
}
