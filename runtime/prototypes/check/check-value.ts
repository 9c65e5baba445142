import { describePath } from '../../core/describe.ts';
import { isMap, type Plain, type ValuePath } from '../../core/plain.ts';
import type { Field } from '../../reflect/fields/field.ts';
import type { Issue, Read, References } from '../../reflect/serialize/read-context.ts';
import { isFinished } from '../../reflect/serialize/read-operators.ts';
import { FORMULAS, LOCATION, type ValuePatch } from '../definition.ts';
import { INHERITED, startsAsFormula } from '../expand/formula/syntax.ts';
import { positionOf } from '../expand/scope.ts';
import { type Expected, hasFormulas, partOf, UNSET, ValueExpander } from '../expand/values.ts';
import type { LookupError } from '../library/asset-paths.ts';
import { anchoredPath } from '../resolve/anchors.ts';
import { fieldNamed } from '../resolve/patcher.ts';
import { type DocumentContext, failOrWarn, hintAtAlias, locationIn } from './document-context.ts';

/** A value as it was written. */
export interface WrittenValue {
  readonly type: string;
  readonly value: unknown;
  readonly typeAt: ValuePath;
  readonly valueAt: ValuePath;
  /** For `at` and `degrees`: the fields round the written value that the short key stands for. */
  readonly within?: readonly string[];
}

/** Expands and checks the value of one component or resource. Returns undefined when it sets nothing. */
export function checkValue(
  context: DocumentContext,
  type: string,
  written: WrittenValue,
  whole: boolean,
  depth: number,
): ValuePatch | undefined {
  const { scope, file } = context;
  const { valueAt, within = [] } = written;
  const field = fieldNamed(type, context.registry);
  const location = locationIn(context, valueAt, 'key');
  const expander = scope && hasFormulas(written.value) ? new ValueExpander(scope, valueAt, true) : undefined;
  const expanded = expander ? expander.expand(within.reduce<Expected>(partOf, field), written.value) : written.value;
  if (expanded === UNSET) return undefined;
  const input = within.reduceRight((inner, key) => ({ [key]: inner }), expanded);
  const isExact = !expander || expander.failed.length + expander.deferred.length === 0;
  const common = {
    type,
    ...(expander?.formulas.length && { [FORMULAS]: { at: valueAt, list: expander.formulas } }),
    [LOCATION]: location,
  };

  // For a map, `{}` is a value: it differs from the default where the whole value is given.
  const isEmpty = field.kind !== 'data' && field.kind !== 'map' && isMap(input) && Object.keys(input).length === 0;
  const isBare = input === null || input === undefined || isEmpty;
  if (isBare && isExact) return whole ? { ...common, whole } : common;
  if (field.kind === 'data' && !whole && isExact && isFinished(input)) return { ...common, value: input as Plain };

  // A place whose formula has failed, or waits for merging, is empty for now. What is wrong there is not reported.
  const waiting = expander?.deferred.map(({ path }) => path) ?? [];
  let hasErrors = (expander?.failed.length ?? 0) > 0;
  const report = ({ path: full, atKey, code, message }: Issue): void => {
    const path = full.slice(within.length);
    if (expander?.overlapsFailure(path, waiting)) return;
    hasErrors = true;
    const cell = atKey ? undefined : expander?.cellAt(path);
    const text =
      within.length > 0 ? message.replace(describePath(written.type, within), String(valueAt.at(-1))) : message;
    failOrWarn(
      context,
      [...valueAt, ...path],
      atKey ? 'key' : 'value',
      code,
      cell?.ambiguity ?? text + (code === 'bad-value' ? adviceOnValue(context, written.value, path) : ''),
      positionOf(cell),
    );
  };
  const value = readWritten(context, field, written.type, input, depth, report, valueAt);
  hasErrors ||= context.linker.isWaiting;
  if (waiting.length > 0 && !hasErrors) {
    const formulas = expander!.deferred.map((each) => ({ ...each, path: [...within, ...each.path] }));
    return {
      ...common,
      deferred: { written: input as Plain, formulas, file: file.home ?? file.path, depth, results: {} },
      ...(whole && { whole }),
    };
  }
  if (value === undefined && file.policy.lenient) return undefined;
  return { ...common, ...(value !== undefined && { value }), ...(whole && { whole }), ...(hasErrors && { hasErrors }) };
}

/** Names the constant that gave a rejected value, or suggests `=` for text with a name that a formula could use. */
function adviceOnValue({ scope, linker }: DocumentContext, value: unknown, path: ValuePath): string {
  const text = path.reduce((part, step) => (part as Record<string, unknown> | null | undefined)?.[step], value);
  if (typeof text !== 'string' || text.length > 100) return '';
  if (startsAsFormula(text)) {
    const [, name = '', inside = ''] = /^=\s*([\p{L}\p{N}_]+)([.\p{L}\p{N}_]*)\s*$/u.exec(text) ?? [];
    return scope?.isConstant(name) ? ` It comes from the constant ${name}${inside}.` : '';
  }
  const isKnown = (name: string): boolean => name === INHERITED || !!(scope?.has(name) || linker.hasConstant?.(name));
  const formula = (text as string).replace(/^\$\{(.*)\}$|^\$/, '$1');
  return formula.match(/[\p{L}_][\p{L}\p{N}_]*/gu)?.some(isKnown) ? ` For a formula, write = ${formula}.` : '';
}

/** Converts a value without formulas to plain form, and links its names and paths. */
export function readWritten(
  context: DocumentContext,
  field: Field,
  subject: string,
  input: unknown,
  depth: number,
  report: (issue: Issue) => void,
  at?: ValuePath,
): Read {
  const { linker } = context;
  const miss = ({ code, message }: LookupError, path: ValuePath): undefined => void report({ code, message, path });
  const references: References = {
    asset(written, assetField, path) {
      const found = linker.asset(written, assetField);
      return typeof found === 'string' ? found : miss(found, path);
    },
    prototype(written, path) {
      const found = linker.prototype(written);
      if (found === undefined || 'code' in found) return found && miss(found, path);
      if (at) hintAtAlias(context, [...at, ...path], written, found);
      return found.abstract
        ? miss({ code: 'abstract-prototype', message: `"${written}" is abstract, so it cannot be spawned.` }, path)
        : found.name;
    },
    // `/` is the root of the prototype that contains the path, even when that prototype is nested in another.
    entity: (written) => anchoredPath(written, depth),
  };
  const { value, issues } = context.values.check(field, subject, input, references, context.file.isStock);
  for (const issue of issues) report(issue);
  return value;
}
