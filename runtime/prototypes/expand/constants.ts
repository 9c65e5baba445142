import { describe } from '../../core/describe.ts';
import { isMap, type Plain, type PlainMap, samePlain } from '../../core/plain.ts';
import { constantsKeyOf } from '../check/keys.ts';
import type { FormulaInput, SourceLocation } from '../definition.ts';
import { LIMITS } from '../limits.ts';
import { withinLimits } from './formula/operands.ts';
import { FormulaError, forEachFormulaText, namesIn, type ParseFormula } from './formula/syntax.ts';
import { whyNotAName } from './repeat.ts';
import { type NameBinding, type NameSource, type Problem, Scope } from './scope.ts';
import { UNSET, ValueExpander } from './values.ts';

/** A document with the key `constants`. */
export interface ConstantsDocument {
  readonly file: string;
  readonly index: number;
  /** 0 for the game, and then a number for each mod. */
  readonly layer: number;
  readonly document: PlainMap;
}

export interface ConstantsHost {
  readonly parse: ParseFormula;
  /** Whether a file that could not be parsed may define this name. */
  mayDefine(name: string): boolean;
  where(location: SourceLocation): string;
  report(location: SourceLocation, problem: Problem): void;
}

interface Constant {
  readonly name: string;
  readonly written: Plain;
  readonly layer: number;
  readonly location: SourceLocation;
  /** The definition that a mod replaces. In the mod's formula, the constant's own name means that one. */
  readonly replaces: Constant | undefined;
  /** Null after an error. */
  binding?: NameBinding | null;
}

/** All the constants of a game and its mods, evaluated once in the order of their dependencies. */
export class Constants implements NameSource {
  readonly #host: ConstantsHost;
  readonly #byName = new Map<string, Constant>();
  /** A formula reads `base-hp` as a subtraction. Its two names need no errors beside the one at the constant. */
  readonly #partsOfBadNames = new Set<string>();

  /** The documents are sorted by layer, and then by path. */
  constructor(documents: readonly ConstantsDocument[], host: ConstantsHost) {
    this.#host = host;
    for (const document of documents) this.#define(document);
    for (const constant of this.#byName.values()) this.#evaluateInOrder(constant);
  }

  has(name: string): boolean {
    return this.#byName.has(name) || this.#partsOfBadNames.has(name) || this.#host.mayDefine(name);
  }

  get(name: string): NameBinding {
    return bindingOf(this.#byName.get(name));
  }

  names(): Iterable<string> {
    return this.#byName.keys();
  }

  /** Returns a constant's value, or undefined when there is none or it has an error. */
  find(name: string): Plain | undefined {
    return this.#byName.get(name)?.binding?.value;
  }

  /** Lists the names that are new, gone, or have another value. */
  changedSince(old: Constants): string[] {
    const names = new Set([this, old].flatMap((each) => [...each.names(), ...each.#partsOfBadNames]));
    // The order of a map's keys shows in the names that a loop gives.
    const textIn = (constants: Constants, name: string): string =>
      `${constants.has(name)} ${JSON.stringify(constants.find(name))}`;
    return [...names].filter((name) => textIn(this, name) !== textIn(old, name));
  }

  #define({ file, index, layer, document }: ConstantsDocument): void {
    const report = (path: string[], severity: Problem['severity'], code: string, message: string): void =>
      this.#host.report({ file, path: [index, ...path], part: 'key' }, { severity, code, message });
    const section = constantsKeyOf(document)!;
    if (section !== 'constants')
      report([section], 'error', 'unknown-key', `"${section}" is not a key of a document. Did you mean "constants"?`);
    const stray = Object.keys(document).find(
      (key) => ![section, 'description', '$schema'].includes(key) && !key.startsWith('x-'),
    );
    if (stray !== undefined)
      report(
        [stray],
        'error',
        'unknown-key',
        `Constants need a document of their own, so "${stray}" cannot be here. Put a line with --- between them and a prototype.`,
      );
    const constants = document[section] ?? {};
    if (!isMap(constants)) {
      report(
        [section],
        'error',
        'bad-value',
        `constants must be a map from names to values, not ${describe(constants)}.`,
      );
      return;
    }
    for (const [name, written] of Object.entries(constants)) {
      const path = [section, name];
      const [why, earlier] = [whyNotAName(name), this.#byName.get(name)];
      if (why) {
        report(path, 'error', 'bad-value', why);
        for (const part of name.split('-')) this.#partsOfBadNames.add(part);
      } else if (earlier?.layer === layer)
        report(
          path,
          'error',
          'duplicate-name',
          `The constant "${name}" is already defined at ${this.#host.where(earlier.location)}.`,
        );
      else {
        if (earlier?.replaces && !samePlain(earlier.written, written))
          report(
            path,
            'warning',
            'mod-conflict',
            `Another mod sets the constant "${name}" at ${this.#host.where(earlier.location)}. This later one wins.`,
          );
        const location = { file, path: [index, ...path], part: 'value' } as const;
        this.#byName.set(name, { name, written, layer, location, replaces: earlier });
      }
    }
  }

  #find(name: string, user: Constant): Constant | undefined {
    return (name === user.name && user.replaces) || this.#byName.get(name);
  }

  /** A depth-first search with its own stack, since a long chain would overflow the call stack. */
  #evaluateInOrder(start: Constant): void {
    const open = new Map<Constant, Iterator<Constant>>();
    const stack = [start];
    while (stack.length > 0) {
      const constant = stack.at(-1)!;
      if (!open.has(constant)) open.set(constant, this.#dependenciesOf(constant).values());
      const next: Constant | undefined = constant.binding === undefined ? open.get(constant)!.next().value : undefined;
      if (!next) {
        if (constant.binding === undefined) constant.binding = this.#evaluate(constant);
        open.delete(stack.pop()!);
      } else if (next.binding === undefined && open.has(next)) {
        const cycle = [...stack.slice(stack.indexOf(next)), next].map(({ name }) => name);
        const shown = cycle.length > 40 ? [...cycle.slice(0, 20), '...', ...cycle.slice(-20)] : cycle;
        const message = `The constant "${next.name}" depends on itself: ${shown.join(' > ')}.`;
        this.#host.report(next.location, { severity: 'error', code: 'cycle', message });
        next.binding = null;
      } else if (next.binding === undefined) stack.push(next);
    }
  }

  #dependenciesOf(constant: Constant): Constant[] {
    const used: Constant[] = [];
    forEachFormulaText(constant.written, (text) => {
      const formula = this.#host.parse(text);
      for (const name of formula instanceof FormulaError ? [] : namesIn(formula))
        used.push(...[this.#find(name, constant) ?? []].flat());
    });
    return used;
  }

  #evaluate(constant: Constant): NameBinding | null {
    const { name, written, location } = constant;
    const constants: NameSource = {
      has: (other) => this.has(other),
      get: (other) => bindingOf(this.#find(other, constant)),
      names: () => this.names(),
    };
    const { parse, report } = this.#host;
    const used = { entities: 0, results: 0, maxResults: LIMITS.results };
    const host = { file: location.file, parse, constants, owner: undefined, used, table: () => undefined, report };
    const scope = new Scope(host, { variables: {}, path: '' });
    const expander = new ValueExpander(scope, location.path);
    const value = expander.expand('any', written);
    if (expander.failed.length > 0 || value === UNSET) return null;
    try {
      if (expander.formulas.length > 0) withinLimits(value);
    } catch (error) {
      scope.fail(location.path, 'limit', `The constant "${name}" is not valid. ${(error as Error).message}`);
      return null;
    }
    let inputs: FormulaInput[] | undefined;
    const inputsOf = (): FormulaInput[] =>
      expander.formulas.flatMap(({ text, path }) => scope.inputsOf(text, [...location.path, ...path]));
    return { kind: 'constant', value, location, inputs: () => (inputs ??= inputsOf()) };
  }
}

function bindingOf(constant: Constant | undefined): NameBinding {
  if (constant?.binding) return constant.binding;
  throw new FormulaError(undefined, 'A constant has an error.');
}
