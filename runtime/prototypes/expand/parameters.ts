// Works out the parameters of one instance from `params` and `with`, along all that it inherits from.
import { describe } from '../../core/describe.ts';
import { getKey, isList, isMap, type Plain, type PlainMap, samePlain } from '../../core/plain.ts';
import { suggest } from '../../core/suggest.ts';
import type { ParameterInfo } from '../definition.ts';
import { cellIn, plainOf, rowIn, valueOfCell, whyUnusable } from './cells.ts';
import { FormulaError, startsAsFormula } from './formula/syntax.ts';
import { whyNotAName } from './repeat.ts';
import { FAILED, type NameBinding, type NameSource, type Scope } from './scope.ts';
import { expandValue, UNSET, ValueExpander } from './values.ts';

/** A document that may have `params` or `with`: a prototype, one that it inherits from, or a patch of either. */
export interface ParameterLayer {
  readonly document: PlainMap;
  readonly index: number;
  /** Has the document's loop variables and the constants. */
  readonly scope: Scope;
  /** The parameters that it declares or inherits. Its formulas see no others. */
  readonly visible: ReadonlySet<string>;
  /** True when one of its templates is missing, so that no name can be called unknown. */
  readonly isIncomplete?: boolean;
}

/** A default, or a value from `with`. */
interface ParameterSetting {
  readonly layer: ParameterLayer;
  readonly path: readonly [number, ...string[]];
  readonly written: Plain;
  /** The setting that this one overrides. In this one's formula, the parameter's own name means that one. */
  readonly under: ParameterSetting | undefined;
  /** Null after an error. */
  binding?: NameBinding | null;
  isOpen?: boolean;
}

type Constraints = Omit<ParameterInfo, 'value'>;

const LONG_FORM_KEYS: readonly string[] = ['default', 'oneOf', 'min', 'max', 'doc'];
/** Deeper chains of parameters that use each other would overflow the call stack. */
const MAX_CHAIN = 24;

/** Lists the parameters that a document declares. */
export function declaredIn({ params }: PlainMap): string[] {
  return isMap(params) ? Object.keys(params) : [];
}

/** The parameters of one instance. Each is evaluated when it is first used. */
export class Parameters {
  readonly #settings = new Map<string, ParameterSetting>();
  readonly #declarations = new Map<string, ParameterSetting[]>();
  readonly #constraints = new Map<string, Constraints>();
  readonly #given = new Map<string, NameBinding>();
  readonly #chain: string[] = [];

  /** The layers are in the order in which they apply, so the last one wins. */
  constructor(layers: readonly ParameterLayer[]) {
    for (const layer of layers) this.#add(layer);
  }

  get isEmpty(): boolean {
    return this.#settings.size === 0;
  }

  has(name: string): boolean {
    return this.#settings.has(name);
  }

  /** Sets a parameter from outside, over all the layers. Returns why the value does not fit, if it does not. */
  give(name: string, given: Plain): { code: string; message: string } | undefined {
    if (!this.has(name))
      return { code: 'unknown-parameter', message: unknownParameter(name, [...this.#settings.keys()]) };
    const value = this.#converted(name, given);
    if (value === UNSET) return undefined;
    const message = this.#whyUnusable(name, given) ?? this.#whyInvalid(name, value);
    if (message) return { code: 'bad-argument', message };
    this.#given.set(name, { kind: 'parameter', value });
    return undefined;
  }

  /** Sets a parameter to a value that has been validated for an heir. An unknown name is one of the heir's own. */
  assume(name: string, value: Plain): void {
    if (this.has(name)) this.#given.set(name, { kind: 'parameter', value });
  }

  /** Returns the names that a layer's formulas can use. */
  visibleTo(
    { visible, isIncomplete = false }: Pick<ParameterLayer, 'visible' | 'isIncomplete'>,
    user?: ParameterSetting,
  ): NameSource {
    const ownName = user?.path[2];
    return {
      has: (name) =>
        visible.has(name) && this.has(name) ? name !== ownName || user!.under !== undefined : isIncomplete,
      get: (name) => (name === ownName ? this.#evaluate(name, user!.under!) : this.#binding(name)),
      names: () => visible,
    };
  }

  /** Returns every parameter with its value. One that has an error is left out. */
  describeAll(): Record<string, ParameterInfo> {
    const all: [string, ParameterInfo][] = [];
    for (const name of this.#settings.keys()) {
      try {
        const { value } = this.#binding(name);
        all.push([name, { ...this.#constraintsOf(name), value }]);
      } catch (error) {
        if (!(error instanceof FormulaError)) throw error;
      }
    }
    return Object.fromEntries(all);
  }

  #add(layer: ParameterLayer): void {
    const { document, index, scope } = layer;
    for (const key of ['params', 'with']) {
      const written = document[key] ?? {};
      const section =
        key === 'with' && startsAsFormula(written) ? expandValue(scope, 'any', written, [index, key]) : written;
      if (section === FAILED) continue;
      if (!isMap(section)) {
        scope.fail(
          [index, key],
          'bad-value',
          `${key} must be a map from parameters to values, not ${describe(section)}.`,
        );
        continue;
      }
      for (const [name, value] of Object.entries(section)) {
        const path = [index, key, name] as const;
        const why =
          key === 'params'
            ? whyNotAName(name)
            : layer.visible.has(name)
              ? undefined
              : unknownParameter(name, [...layer.visible]);
        if (why) {
          if (key === 'params' || !layer.isIncomplete)
            scope.fail(path, key === 'with' ? 'unknown-parameter' : 'bad-value', why);
          continue;
        }
        const isLong = key === 'params' && isMap(value) && Object.hasOwn(value, 'default');
        const setting: ParameterSetting = {
          layer,
          path: isLong ? [...path, 'default'] : path,
          written: isLong ? value.default! : value,
          under: this.#settings.get(name),
        };
        this.#settings.set(name, setting);
        if (key === 'params') this.#declarations.set(name, [...(this.#declarations.get(name) ?? []), setting]);
        if (key === 'params' && isMap(value)) checkLongForm(value, isLong, scope, path);
      }
    }
  }

  #binding(name: string): NameBinding {
    if (!this.has(name)) throw new FormulaError(undefined, 'It may be a parameter of the missing template.');
    return this.#given.get(name) ?? this.#evaluate(name, this.#settings.get(name)!);
  }

  #evaluate(name: string, setting: ParameterSetting): NameBinding {
    const { scope } = setting.layer;
    if (setting.isOpen || this.#chain.length > MAX_CHAIN) {
      const cycle = [...this.#chain.slice(this.#chain.indexOf(name)), name].join(' > ');
      if (setting.isOpen) scope.fail(setting.path, 'cycle', `The parameter "${name}" depends on itself: ${cycle}.`);
      else
        scope.fail(setting.path, 'limit', `Parameters depend on each other past the limit of ${MAX_CHAIN} in a row.`);
      setting.binding = null;
    }
    if (setting.binding === undefined) {
      setting.isOpen = true;
      this.#chain.push(name);
      const binding = this.#compute(name, setting);
      setting.binding = setting.binding === null ? null : binding;
      setting.isOpen = false;
      this.#chain.pop();
    }
    if (setting.binding) return setting.binding;
    throw new FormulaError(undefined, 'A parameter has an error.');
  }

  #compute(name: string, setting: ParameterSetting): NameBinding | null {
    const { layer, path, written, under } = setting;
    const scope = layer.scope.with({ parameters: this.visibleTo(layer, setting) });
    const expander = new ValueExpander(scope, path);
    const isResult = path[1] === 'with' && startsAsFormula(layer.document.with);
    const result = isResult ? written : expander.expand('any', written);
    if (expander.failed.length > 0 || result === UNSET) return null;
    // Nothing says what kind such a default has, so the field that uses it decides, as it would for the cell itself.
    const isCellDefault = path[1] === 'params' && !under && cellIn(result) !== undefined && this.#isUntyped(name);
    const value = isCellDefault ? result : this.#converted(name, result);
    if (value === UNSET && under) {
      try {
        return this.#evaluate(name, under);
      } catch {
        return null;
      }
    }
    const why =
      value === UNSET || isCellDefault ? undefined : (this.#whyUnusable(name, result) ?? this.#whyInvalid(name, value));
    if (why) {
      scope.fail(path, 'bad-argument', why, cellIn(result));
      return null;
    }
    const inputs = () => expander.formulas.flatMap((each) => scope.inputsOf(each.text, [...path, ...each.path]));
    return { kind: 'parameter', value: value === UNSET ? null : value, location: scope.locate(path), inputs };
  }

  #isUntyped(name: string): boolean {
    const { kind, oneOf, min, max } = this.#constraintsOf(name);
    return kind === 'any' && oneOf === undefined && min === undefined && max === undefined;
  }

  /** A cell is its exact text for a text parameter, and an empty one sets nothing. */
  #converted(name: string, given: Plain): Plain | typeof UNSET {
    const cell = cellIn(given);
    if (!cell) return rowIn(given) ? given : plainOf(given);
    if (cell.text === '') return UNSET;
    return this.#constraintsOf(name).kind === 'text' ? cell.text : valueOfCell(cell);
  }

  /** A cell in a list or a map becomes what it looks like, and so must not be ambiguous either. */
  #whyUnusable(name: string, given: Plain): string | undefined {
    if (typeof given !== 'object' || given === null || rowIn(given)) return undefined;
    if (cellIn(given)) return whyUnusable(cellIn(given), this.#constraintsOf(name).kind === 'text');
    return Object.values(given).reduce<string | undefined>(
      (why, part) => why ?? this.#whyUnusable(name, part),
      undefined,
    );
  }

  #whyInvalid(name: string, value: Plain): string | undefined {
    const { kind, oneOf, min, max } = this.#constraintsOf(name);
    const must = (wanted: string, hint = ''): string =>
      `The parameter "${name}" must be ${wanted}, not ${describe(plainOf(value))}.${hint}`;
    if (oneOf) {
      if (oneOf.some((each) => samePlain(each, value))) return undefined;
      const choices = oneOf.map((each) => (typeof each === 'string' ? each : JSON.stringify(each)));
      return must(
        `one of ${choices.join(', ')}`,
        typeof value === 'string' ? suggest(value, choices).replace(/ Choose.*/, '') : '',
      );
    }
    if (kind !== 'any' && kindOf(value) !== kind)
      return must(KIND_NAMES[kind], kind === 'text' && typeof value !== 'object' ? ' Put it in quotes.' : '');
    if (typeof value !== 'number' || (value >= (min ?? value) && value <= (max ?? value))) return undefined;
    return must(max === undefined ? `at least ${min}` : min === undefined ? `at most ${max}` : `from ${min} to ${max}`);
  }

  /** An heir that declares a parameter again keeps the constraints that it does not set. They may use constants. */
  #constraintsOf(name: string): Constraints {
    let constraints = this.#constraints.get(name);
    if (constraints) return constraints;
    constraints = { kind: 'any' };
    for (const { layer, path, written } of this.#declarations.get(name) ?? []) {
      const kind = kindOfDefault(written, layer, path);
      if (constraints.kind === 'any') constraints = { ...constraints, kind };
      const form = path.length > 3 ? (getKey(layer.document.params as PlainMap, name) as PlainMap) : {};
      for (const key of ['oneOf', 'min', 'max', 'doc']) {
        const at = [...path.slice(0, 3), key];
        const expanded =
          form[key] === undefined ? FAILED : key === 'doc' ? form[key] : expandValue(layer.scope, 'any', form[key], at);
        if (expanded === FAILED) continue;
        const value = plainOf(expanded);
        const wanted = key === 'oneOf' ? 'list' : key === 'doc' ? 'text' : 'number';
        if (kindOf(value) === wanted) constraints = { ...constraints, [key]: value };
        else layer.scope.fail(at, 'bad-value', `${key} must be ${KIND_NAMES[wanted]}, not ${describe(value)}.`);
      }
    }
    this.#constraints.set(name, constraints);
    return constraints;
  }
}

const KIND_NAMES = {
  number: 'a number',
  boolean: 'true or false',
  text: 'text',
  list: 'a list',
  map: 'a map',
} as const;

function kindOf(value: Plain): Constraints['kind'] {
  if (value === null) return 'any';
  if (typeof value === 'object') return isList(value) ? 'list' : 'map';
  if (value === 'Infinity' || value === '-Infinity') return 'number';
  return typeof value === 'string' ? 'text' : (typeof value as 'number' | 'boolean');
}

/** A default that uses other parameters may give any kind. */
function kindOfDefault(
  written: Plain,
  { scope, visible }: ParameterLayer,
  path: ParameterSetting['path'],
): Constraints['kind'] {
  if (isMap(written) && Object.hasOwn(written, '$literal')) return 'text';
  if (!startsAsFormula(written)) return kindOf(written);
  if ([...visible].some((name) => name !== path[2] && written.includes(name))) return 'any';
  const value = scope.has(path[2]!) || !written.includes(path[2]!) ? expandValue(scope, 'any', written, path) : FAILED;
  return value === FAILED || cellIn(value) ? 'any' : kindOf(value);
}

function unknownParameter(name: string, known: readonly string[]): string {
  const hint = suggest(name, known) || (known.length === 0 ? ' It has none: declare them under params.' : '');
  return `There is no parameter "${name}".${hint}`;
}

function checkLongForm(form: PlainMap, isLong: boolean, scope: Scope, path: ParameterSetting['path']): void {
  const keys = Object.keys(form);
  if (!isLong && keys.includes('oneOf'))
    scope.fail(path, 'missing-field', `The parameter "${path[2]}" needs a default.`);
  for (const key of isLong ? keys : [])
    if (!LONG_FORM_KEYS.includes(key) && !key.startsWith('x-'))
      scope.fail([...path, key], 'unknown-key', `"${key}" is not a key of a parameter.${suggest(key, LONG_FORM_KEYS)}`);
}
