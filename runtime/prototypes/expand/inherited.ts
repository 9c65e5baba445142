// Evaluates the formulas that use `inherited`. They wait for merging, since a mixin is applied over many bases.
import { getKey, isList, isMap, type Plain, setKey, type ValuePath } from '../../core/plain.ts';
import { degreesFromRotation } from '../../math/vectors.ts';
import type { Field } from '../../reflect/fields/field.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';
import type { Issue } from '../../reflect/serialize/read-context.ts';
import { fromPlain, toPlain } from '../../reflect/serialize/values.ts';
import type { DeferredValue, InheritedFormula } from '../definition.ts';
import { evaluate } from './formula/evaluate.ts';
import { type Formula, FormulaError, INHERITED, partsOf } from './formula/syntax.ts';
import { asWritten, type Expected, partOf, UNSET } from './values.ts';

/** Returns the written value with each formula's result in its place, or the first error. */
export function fillInherited(
  field: Field,
  { written, formulas }: DeferredValue,
  under: Plain | undefined,
  registry: TypeRegistry,
): { value: Plain } | { issue: Issue } {
  const isUntyped = field.kind === 'data' && under === undefined;
  const base = isUntyped ? undefined : toPlain(field, fromPlain(field, under, registry), registry);
  let value = written;
  for (const each of formulas) {
    const { path, text, formula, values, site } = each;
    const lookUp = (name: string): Plain => (name === INHERITED ? inheritedAt(field, base, each) : values[name]!);
    try {
      const expected = path.reduce<Expected>(partOf, field);
      const result = asWritten(expected, evaluate(formula as Formula, { lookUp, site: () => site }));
      value = replaced(value, path, result === UNSET ? inheritedAt(field, base, each) : result);
    } catch (error) {
      if (!(error instanceof FormulaError)) throw error;
      return { issue: { code: error.code!, path, message: `The formula "${text}" failed. ${error.message}` } };
    }
  }
  return { value };
}

/** Follows a path as it was written, with its aliases and short forms, into the plain form of the inherited value. */
function inheritedAt(field: Field, base: Plain | undefined, { path, formula }: InheritedFormula): Plain {
  // In [0, = inherited.y + 1, 0], the formula asks for the vector and not for its own item.
  const readsParts = [...partsOf(formula as Formula)].some(
    (part) => part[0] === 'get' && part[1][0] === 'name' && part[1][1] === INHERITED,
  );
  let [expected, value]: [Expected, Plain | undefined] = [field, base];
  for (const [i, step] of path.entries()) {
    const inner = typeof expected === 'object' && expected.kind === 'option' ? expected.item : expected;
    const kind = typeof inner === 'object' ? inner.kind : inner;
    if (step === '$append' || step === '$remove') break;
    if (readsParts && i === path.length - 1 && isList(value) && value.every((item) => typeof item === 'number')) break;
    if (kind === 'quat' && step === 'degrees' && isList(value)) {
      const [x, y, z, w] = value.map(Number) as [number, number, number, number];
      value = degreesFromRotation({ x, y, z, w });
    } else if (step !== '$replace') {
      const key =
        typeof inner === 'object' && inner.kind === 'struct' ? (inner.spellings.get(String(step)) ?? step) : step;
      const found: Plain | undefined = isList(value)
        ? value[typeof key === 'number' ? key : 'xyzw'.indexOf(key)]
        : isMap(value)
          ? getKey(value, String(key))
          : undefined;
      value = found === undefined ? defaultOf(inner, step) : found;
    }
    expected = partOf(expected, step);
  }
  if (value === undefined) throw new FormulaError('bad-formula', 'Nothing is inherited here, and there is no default.');
  const isTimer = typeof expected === 'object' && (expected.kind === 'timer' || expected.kind === 'stopwatch');
  return isTimer && !readsParts && isMap(value) ? (value.duration ?? value.elapsed!) : value;
}

/** The default of a part that the inherited value lacks: a new key of a map, or a field of another variant. */
function defaultOf(owner: Expected, step: string | number): Plain | undefined {
  const isComposite = typeof owner === 'object' && ['struct', 'map', 'enum'].includes(owner.kind);
  const part = partOf(owner, step);
  const isSimple = isComposite && typeof part === 'object' && ['number', 'boolean', 'string'].includes(part.kind);
  return isSimple ? (part.initial as Plain) : undefined;
}

function replaced(whole: Plain, [step, ...rest]: ValuePath, part: Plain): Plain {
  if (step === undefined) return part;
  if (isList(whole)) return whole.with(Number(step), replaced(whole[Number(step)]!, rest, part));
  const copy = { ...(whole as object) } as Record<string, Plain>;
  setKey(copy, String(step), replaced(getKey(copy, String(step))!, rest, part));
  return copy;
}
