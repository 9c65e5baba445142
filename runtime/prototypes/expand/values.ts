// Replaces the formulas in a written value with their results, as if those had been written there.
import { isList, onlyEntry, type Plain, plainNumber, setKey, type ValuePath } from '../../core/plain.ts';
import type { Field } from '../../reflect/fields/field.ts';
import { STOPWATCH_FORM, TIMER_FORM } from '../../reflect/serialize/timers.ts';
import type { InheritedFormula, WrittenFormula } from '../definition.ts';
import { type Cell, cellIn, cellsByColumn, rowIn, valueOfCell, whyUnusable } from './cells.ts';
import { FormulaError, INHERITED, namesIn, startsAsFormula } from './formula/syntax.ts';
import { FAILED, type Scope } from './scope.ts';

/** What a value is read as. `text` is a name or a path; `any` is a key of the language, where text was never valid. */
export type Expected = Field | 'text' | 'any';

/** The result of a formula that is just an empty cell. */
export const UNSET: unique symbol = /* @__PURE__ */ Symbol('unset');

const TEXT_KINDS: readonly string[] = ['string', 'asset', 'prototype', 'entity'];

/** Whether a written value has anything for `ValueExpander` to do. It is true for few, so the test must be fast. */
export function hasFormulas(written: unknown): boolean {
  if (typeof written !== 'object') return startsAsFormula(written);
  for (const key in written)
    if (key === '$literal' || startsAsFormula(key) || hasFormulas(written[key as keyof object])) return true;
  return false;
}

/** Expands one value. Paths in its results start from the value. */
export class ValueExpander {
  /** The places that have no value because of an error. Other errors there are not reported. */
  readonly failed: ValuePath[] = [];
  readonly cells: (readonly [ValuePath, Cell])[] = [];
  readonly formulas: WrittenFormula[] = [];
  /** The formulas that use `inherited`, which wait for merging. */
  readonly deferred: InheritedFormula[] = [];
  readonly #scope: Scope;
  readonly #at: ValuePath;
  readonly #canInherit: boolean;

  /** `at` is the path of the value in its document. */
  constructor(scope: Scope, at: ValuePath, canInherit = false) {
    this.#scope = scope;
    this.#at = at;
    this.#canInherit = canInherit;
  }

  expand(expected: Expected, written: unknown, path: ValuePath = []): Plain | typeof UNSET {
    if (startsAsFormula(written)) return this.#formula(expected, written, path);
    if (typeof written === 'number') return plainNumber(written);
    if (typeof written !== 'object' || written === null) return written as Plain;
    const [key, inner] = onlyEntry(written) ?? [];
    if (key === '$literal' && typeof inner === 'string') return inner;
    if (this.#reportsMissingQuotes(expected, written, path)) return null;
    if (expected !== 'any' && !hasFormulas(written)) return written as Plain;
    return mapParts(expected, written as Plain, (part, value, step) => this.expand(part, value, [...path, step]));
  }

  /** Whether a path is at, in or around a place that has failed, or one of `others`. */
  overlapsFailure(path: ValuePath, others: readonly ValuePath[]): boolean {
    return [...this.failed, ...others].some((failed) => overlaps(failed, path));
  }

  /** Returns the cell that gave the part at a path. */
  cellAt(path: ValuePath): Cell | undefined {
    return this.cells.find(([at]) => at.length <= path.length && overlaps(at, path))?.[1];
  }

  #formula(expected: Expected, text: string, path: ValuePath): Plain | typeof UNSET {
    const [scope, at] = [this.#scope, [...this.#at, ...path]];
    const formula = scope.parse(text, at, isTextValid(expected, text), this.#canInherit);
    if (formula === undefined) return text;
    if (formula === FAILED) return this.#fail(path);
    this.formulas.push({ path, text });
    const names = namesIn(formula);
    if (!scope.options.isDry && !scope.has(INHERITED) && names.includes(INHERITED)) {
      try {
        const others = names.filter((name) => name !== INHERITED);
        const values = Object.fromEntries(others.map((name) => [name, scope.binding(name).value]));
        this.deferred.push({ path, text, formula, values, site: scope.siteAt(at) });
        return null;
      } catch (error) {
        if (error instanceof FormulaError) return this.#fail(path);
        throw error;
      }
    }
    const result = scope.evaluate(formula, text, at);
    if (result === FAILED) return this.#fail(path);
    const known = this.cells.length;
    const value = asWritten(expected, result, path, this.cells);
    for (const [inner, cell] of this.cells.slice(known)) {
      const why = whyUnusable(cell, wantsText(inner.slice(path.length).reduce(partOf, expected)));
      if (why === undefined) continue;
      scope.fail(at, 'bad-value', why, cell);
      return this.#fail(path);
    }
    return value;
  }

  /** Inside brackets and braces, YAML ends an unquoted formula at a comma, and makes a map of one with a colon. */
  #reportsMissingQuotes(expected: Expected, written: object, path: ValuePath): boolean {
    const entries = Object.entries(written);
    for (const [i, [key, value]] of entries.entries()) {
      const at = [...path, isList(written) ? i : key];
      const isCutAtColon = startsAsFormula(key) && key.includes('?');
      const isCutAtComma = startsAsFormula(value) && i + 1 < entries.length && isUnclosed(value);
      if (!isCutAtColon && !isCutAtComma) continue;
      const text = isCutAtColon ? key : (value as string);
      const mayBeText = isCutAtColon
        ? isTextValid(expected, text) || kindOf(expected) === 'map'
        : isTextValid(partOf(expected, at.at(-1)!), text);
      const isDangling =
        isCutAtComma &&
        !isList(written) &&
        entries[i + 1]![1] === null &&
        /[)\]]/.test(
          entries
            .slice(i + 1)
            .map(([rest]) => rest)
            .join(),
        );
      const message = `YAML ends the formula "${text}" at its ${isCutAtColon ? 'colon' : 'comma'}. Put the whole formula in quotes.`;
      if (!mayBeText) return this.#fail(path, isCutAtColon ? path : at, message) === null;
      if (isDangling || isCutAtColon)
        this.#scope.host.report(this.#scope.locate([...this.#at, ...at]), {
          severity: 'hint',
          code: 'not-a-formula',
          message,
        });
    }
    return false;
  }

  #fail(path: ValuePath, blamed = path, message?: string): null {
    if (message !== undefined) this.#scope.fail([...this.#at, ...blamed], 'bad-formula', message);
    this.failed.push(path);
    return null;
  }
}

/** Expands a value of one of the language's own keys, or a name. Cells stay tagged in the former. */
export function expandValue(
  scope: Scope,
  expected: 'text' | 'any',
  written: unknown,
  at: ValuePath,
): Plain | typeof FAILED {
  const expander = new ValueExpander(scope, at);
  const value = expander.expand(expected, written);
  return expander.failed.length > 0 ? FAILED : value === UNSET ? null : value;
}

/** Converts a formula's result to what would have been written: a cell becomes its text or value, and a row a map. */
export function asWritten(
  expected: Expected,
  result: Plain,
  path: ValuePath = [],
  cells: (readonly [ValuePath, Cell])[] = [],
): Plain | typeof UNSET {
  if (expected === 'any') return result;
  if (typeof result !== 'object' || result === null) return result;
  const cell = cellIn(result);
  if (cell) {
    cells.push([path, cell]);
    if (cell.text === '') return UNSET;
    return wantsText(expected) ? cell.text : valueOfCell(cell);
  }
  const row = rowIn(result);
  const parts = row ? withFieldNames(expected, cellsByColumn(row)) : result;
  return mapParts(expected, parts, (part, value, step) => asWritten(part, value, [...path, step], cells));
}

function wantsText(expected: Expected): boolean {
  return [...TEXT_KINDS, 'text', 'enum', 'color'].includes(kindOf(expected));
}

/** Columns match fields whatever their letter case. */
function withFieldNames(expected: Expected, cells: Record<string, Plain>): Plain {
  const field = unwrapped(expected);
  if (typeof field === 'string' || field.kind !== 'struct') return cells;
  const names = new Map([...field.spellings].map(([spelling, name]) => [spelling.toLowerCase(), name]));
  return Object.fromEntries(Object.entries(cells).map(([key, cell]) => [names.get(key.toLowerCase()) ?? key, cell]));
}

function mapParts(
  expected: Expected,
  whole: Plain,
  convert: (part: Expected, value: Plain, step: string | number) => Plain | typeof UNSET,
): Plain {
  if (isList(whole)) {
    const items = whole.map((item, i) => convert(partOf(expected, i), item, i));
    return items.map((item) => (item === UNSET ? null : item));
  }
  const map: Record<string, Plain> = {};
  for (const [key, part] of Object.entries(whole as object)) {
    const value = convert(partOf(expected, key), part, key);
    if (value !== UNSET) setKey(map, key, value);
    // A variant whose payload is not set is still that variant.
    else if (kindOf(expected) === 'enum') return key;
  }
  return map;
}

function unwrapped(expected: Expected): Expected {
  return typeof expected === 'object' && expected.kind === 'option' ? unwrapped(expected.item) : expected;
}

function kindOf(expected: Expected): string {
  const field = unwrapped(expected);
  return typeof field === 'string' ? field : field.kind;
}

/** Stands for the numbers inside vectors, rotations and colours, and for the value of a misspelt field. */
const NUMBER: Field = { kind: 'number', integer: false, initial: 0 };

/** Returns what the part of a value at one key or index is read as. */
export function partOf(expected: Expected, step: string | number): Expected {
  const field = unwrapped(expected);
  if (typeof field === 'string' || step === '$replace') return field;
  const key = String(step);
  switch (field.kind) {
    case 'struct':
      return field.fields.get(field.spellings.get(key) ?? '') ?? NUMBER;
    case 'timer':
    case 'stopwatch':
      return partOf(field.kind === 'timer' ? TIMER_FORM : STOPWATCH_FORM, step);
    case 'enum':
      return field.variants.get(key) ?? NUMBER;
    case 'tuple':
      return field.items[Number(step)] ?? NUMBER;
    case 'list':
      return typeof step === 'number' ? field.item : field;
    case 'map':
      return step === '$remove' ? 'text' : field.item;
    case 'data':
    case 'custom':
      return field;
    default:
      return NUMBER;
  }
}

/** Whether this text was a valid value here before there were formulas, so that it must keep its meaning. */
function isTextValid(expected: Expected, text: string): boolean {
  const field = unwrapped(expected);
  if (typeof field === 'string') return field === 'text';
  return field.kind === 'enum' ? field.variants.has(text) : [...TEXT_KINDS, 'data', 'custom'].includes(field.kind);
}

function isUnclosed(text: string): boolean {
  const code = text.replace(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/g, '');
  return /["']/.test(code) || code.split(/[([]/).length > code.split(/[)\]]/).length;
}

function overlaps(a: ValuePath, b: ValuePath): boolean {
  return a.every((step, i) => i >= b.length || String(step) === String(b[i]));
}
