import type { Plain, PlainMap, ValuePath } from '../../core/plain.ts';
import { suggest } from '../../core/suggest.ts';
import type { ExpansionInfo, FormulaInput, SourceLocation } from '../definition.ts';
import type { Position } from '../format.ts';
import { LIMITS } from '../limits.ts';
import { type Cell, labelOf, plainOf, rowIn, valueOfCell } from './cells.ts';
import { evaluate, type FormulaInputs } from './formula/evaluate.ts';
import { CellError, sizeOf } from './formula/operands.ts';
import { type Formula, FormulaError, INHERITED, namesIn, type ParseFormula } from './formula/syntax.ts';

/** The value of a name, and where it comes from. */
export interface NameBinding {
  readonly kind: 'constant' | 'parameter' | 'variable';
  readonly value: Plain;
  readonly location?: SourceLocation;
  /** Lists the inputs of the formulas that gave the value. */
  inputs?(): FormulaInput[];
}

/** The constants, or the parameters of one instance. */
export interface NameSource {
  has(name: string): boolean;
  /** Throws a `FormulaError` when the value has an error. */
  get(name: string): NameBinding;
  names(): Iterable<string>;
}

export interface Problem {
  readonly severity: 'error' | 'warning' | 'hint';
  readonly code: string;
  readonly message: string;
}

/** What all the scopes of one document share. */
export interface ScopeHost {
  /** The file and the index of the document. */
  readonly file: string;
  readonly parse: ParseFormula;
  readonly constants: NameSource;
  /** What collects the diagnostics of this expansion. */
  readonly owner: ExpansionInfo['owner'];
  /** How much has been made so far, which the limits bound. */
  readonly used: { entities: number; results: number; readonly maxResults: number };
  /** Returns the rows of a table, or a problem with its path. Undefined means that its errors are already reported. */
  table(path: string): readonly Plain[] | Problem | undefined;
  report(location: SourceLocation, problem: Problem): void;
}

/** The result of a formula whose error has been reported, or that a dry run does not evaluate. */
export const FAILED: unique symbol = /* @__PURE__ */ Symbol('failed');

/** Where a scope lies in its prototype. */
interface ScopeOptions {
  readonly variables: PlainMap;
  readonly parameters?: NameSource;
  /** The prototype's name and the path to the entity, which seed `random`. */
  readonly path: string;
  /** Describes the parameters, when they are not the defaults. */
  readonly argumentsText?: string;
  /** A dry run checks an entry that `if` or an empty loop has dropped: formulas are parsed, but not evaluated. */
  readonly isDry?: boolean;
  /** The length of the path to the entry in its document. `random` depends only on the rest of a formula's path. */
  readonly entryDepth?: number;
  /** Stands for an entry in the seed until its name is known, as in its `for`, `if`, `name` and `templates`. */
  readonly entry?: string;
}

/** The names that the formulas of one entry can use: loop variables hide parameters, which hide constants. */
export class Scope implements ExpansionInfo {
  readonly host: ScopeHost;
  readonly options: ScopeOptions;

  constructor(host: ScopeHost, options: ScopeOptions) {
    this.host = host;
    this.options = options;
  }

  get owner(): ExpansionInfo['owner'] {
    return this.host.owner;
  }

  with(changes: Partial<ScopeOptions>): Scope {
    return new Scope(this.host, { ...this.options, ...changes });
  }

  describeValues(): string {
    const { variables, argumentsText, isDry } = this.options;
    const values = Object.entries(isDry ? {} : variables).map(([name, value]) => {
      const isText = typeof value === 'string' || rowIn(value) !== undefined;
      const label = labelOf(value).slice(0, 40);
      return `${name} = ${isText ? JSON.stringify(label) : label}`;
    });
    return [...values, ...(argumentsText ? [argumentsText] : [])].join(', ');
  }

  locate(path: ValuePath, part: SourceLocation['part'] = 'value', position?: Position): SourceLocation {
    return { file: this.host.file, path, part, expansion: this, ...(position && { position }) };
  }

  /** Reports an error at a path of the document, or at the cell that is to blame. */
  fail(path: ValuePath, code: string, message: string, cell?: Cell): typeof FAILED {
    this.host.report(this.locate(path, 'value', positionOf(cell)), { severity: 'error', code, message });
    return FAILED;
  }

  has(name: string): boolean {
    return Object.hasOwn(this.options.variables, name) || this.#sourceOf(name) !== undefined;
  }

  isConstant(name: string): boolean {
    return !Object.hasOwn(this.options.variables, name) && this.#sourceOf(name) === this.host.constants;
  }

  binding(name: string): NameBinding {
    const { variables } = this.options;
    return Object.hasOwn(variables, name)
      ? { kind: 'variable', value: variables[name]! }
      : this.#sourceOf(name)!.get(name);
  }

  /**
   * Parses text that starts with `=`, and checks its names. Where text is valid too, it is a formula only if it parses and
   * uses a known name; otherwise this returns undefined. `canInherit` is true in the value of a component or resource.
   */
  parse(text: string, path: ValuePath, isTextValid: boolean, canInherit = false): Formula | undefined | typeof FAILED {
    const formula = this.host.parse(text);
    const names = formula instanceof FormulaError ? [] : namesIn(formula);
    const unknown = names.filter((name) => !this.has(name) && !(canInherit && name === INHERITED));
    if (isTextValid && unknown.length === names.length) {
      if (text.startsWith('= ')) this.#hintAtText(text, path, formula, unknown[0]);
      return undefined;
    }
    if (formula instanceof FormulaError)
      return this.fail(path, formula.code!, `${subjectOf(text)} is not valid. ${formula.message}`);
    if (unknown.length > 0) return this.fail(path, 'unknown-name', `${this.#whyUnknown(unknown[0]!)}`);
    return formula;
  }

  /** Evaluates a formula from `parse`, and reports its error. */
  evaluate(formula: Formula, text: string, path: ValuePath): Plain | typeof FAILED {
    const { used } = this.host;
    if (this.options.isDry || used.results > used.maxResults) return FAILED;
    try {
      const result = evaluate(formula, this.#inputsAt(path));
      used.results += sizeOf(result);
      if (used.results <= used.maxResults) return result;
      return this.fail(
        path,
        'limit',
        `The formulas of this document give more than the limit of ${LIMITS.results} values and characters.`,
      );
    } catch (error) {
      if (!(error instanceof FormulaError)) throw error;
      if (error.code === undefined) return FAILED;
      const cell = error instanceof CellError ? error.cell : undefined;
      return this.fail(path, error.code, `${subjectOf(text)} failed. ${error.message}`, cell);
    }
  }

  /** Identifies the place of a formula. It does not change when other entries are added, moved or removed. */
  siteAt(path: ValuePath): string {
    const { variables, entryDepth = 1, entry } = this.options;
    const place = entry === undefined ? this.options.path : `${this.options.path}/${entry}`;
    return JSON.stringify([place, path.slice(entryDepth), Object.values(variables).map(labelOf)]);
  }

  inputsOf(text: string, path: ValuePath): FormulaInput[] {
    const formula = this.host.parse(text);
    if (formula instanceof FormulaError) return [];
    const inputs = new Map<string, FormulaInput>();
    const add = (input: FormulaInput): void => void inputs.set(`${input.kind} ${input.name}`, input);
    const note = (name: string): Plain => {
      const binding = this.binding(name);
      const { kind, value, location } = binding;
      if (!rowIn(value)) add({ kind, name, value: plainOf(value), location });
      for (const input of binding.inputs?.() ?? []) add(input);
      return value;
    };
    const onCell = (cell: Cell, name: string): void =>
      add({
        kind: 'cell',
        name,
        value: valueOfCell(cell),
        location: cell.file ? this.locate(path, 'value', positionOf(cell)) : undefined,
      });
    try {
      const inherits = namesIn(formula).some((name) => !this.has(name));
      if (inherits) for (const name of namesIn(formula)) this.has(name) && note(name);
      else evaluate(formula, { lookUp: note, site: () => this.siteAt(path), onCell });
    } catch (error) {
      if (!(error instanceof FormulaError)) throw error;
    }
    return [...inputs.values()];
  }

  #inputsAt(path: ValuePath): FormulaInputs {
    return { lookUp: (name) => this.binding(name).value, site: () => this.siteAt(path) };
  }

  #sourceOf(name: string): NameSource | undefined {
    const { parameters } = this.options;
    return parameters?.has(name) ? parameters : this.host.constants.has(name) ? this.host.constants : undefined;
  }

  #whyUnknown(name: string): string {
    if (name === INHERITED) return '"inherited" can be used only in the value of a component or a resource.';
    const { variables, parameters } = this.options;
    const known = new Set([...Object.keys(variables), ...(parameters?.names() ?? []), ...this.host.constants.names()]);
    const choices = suggest(name, known);
    const hint = choices.startsWith(' Did') ? choices : ` If it is text, put it in quotes.${choices}`;
    return `There is no constant, parameter or loop variable "${name}".${hint}`;
  }

  #hintAtText(text: string, path: ValuePath, formula: Formula | FormulaError, unknown: string | undefined): void {
    const why =
      formula instanceof FormulaError
        ? `It does not parse. ${formula.message}`
        : unknown === undefined
          ? 'Where text is valid, a formula must use a constant, a parameter, a loop variable or inherited.'
          : this.#whyUnknown(unknown).replace(' If it is text, put it in quotes.', '');
    const message = `${quoted(text)} is text here, not a formula. ${why} If text is meant, write { $literal: "..." }.`;
    this.host.report(this.locate(path), { severity: 'hint', code: 'not-a-formula', message });
  }
}

export function positionOf(cell: Cell | undefined): Position | undefined {
  return cell?.file === undefined ? undefined : { file: cell.file, line: cell.line, column: cell.column };
}

function quoted(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 57)}...` : text}"`;
}

function subjectOf(text: string): string {
  return `The formula ${quoted(text)}`;
}
