import type { Plain } from '../../../core/plain.ts';

/** A parsed formula. It is plain JSON, so a built game ships it and needs no parser. */
export type Formula =
  | readonly ['value', Plain]
  | readonly ['name', string]
  | readonly ['list', readonly Formula[]]
  | readonly ['get', owner: Formula, key: Formula]
  /** `nth` counts the calls of the formula from 0, so that each `random` gets its own number. */
  | readonly ['call', name: string, args: readonly Formula[], nth: number]
  | readonly ['unary', operator: string, Formula]
  | readonly ['binary', operator: string, Formula, Formula]
  | readonly ['choice', test: Formula, then: Formula, otherwise: Formula];

/** The name that stands for the value that a field would have without this patch. */
export const INHERITED = 'inherited';

/** A formula that cannot be parsed or evaluated. */
export class FormulaError extends Error {
  /** The diagnostic code. It is undefined when the cause has already been reported, as for a broken constant. */
  readonly code: string | undefined;

  constructor(code: string | undefined, message: string) {
    super(message);
    this.code = code;
  }
}

/** Parses the text of a formula, with its `=`. */
export type ParseFormula = (text: string) => Formula | FormulaError;

/** Whether a written value may be a formula. Where text is also valid, more must hold: see `Scope.parse`. */
export function startsAsFormula(value: unknown): value is `=${string}` {
  return typeof value === 'string' && value.charCodeAt(0) === 61;
}

/** Yields a formula and all of its parts. */
export function* partsOf(formula: Formula): Generator<Formula> {
  yield formula;
  switch (formula[0]) {
    case 'list':
      for (const item of formula[1]) yield* partsOf(item);
      break;
    case 'call':
      for (const argument of formula[2]) yield* partsOf(argument);
      break;
    case 'value':
    case 'name':
      break;
    default:
      for (const part of formula) if (typeof part !== 'string') yield* partsOf(part);
  }
}

const namesByFormula = /* @__PURE__ */ new WeakMap<Formula, readonly string[]>();

/** Lists the names that a formula uses, in any branch. */
export function namesIn(formula: Formula): readonly string[] {
  let names = namesByFormula.get(formula);
  if (!names) {
    names = [...new Set([...partsOf(formula)].flatMap((part) => (part[0] === 'name' ? part[1] : [])))];
    namesByFormula.set(formula, names);
  }
  return names;
}

/** Calls `visit` with each text at any depth of a written value that may be a formula. */
export function forEachFormulaText(written: unknown, visit: (text: string) => void): void {
  if (startsAsFormula(written)) visit(written);
  else if (typeof written === 'object' && written !== null)
    for (const part of Object.values(written)) forEachFormulaText(part, visit);
}
