// Works out which prototypes and patches a document stands for, since their names are needed before anything is linked.
import { describe } from '../../core/describe.ts';
import { isList, isMap, type Plain, type PlainMap } from '../../core/plain.ts';
import { evaluateName } from '../check/check-children.ts';
import { writtenName } from '../check/keys.ts';
import type { Cell } from '../expand/cells.ts';
import { startsAsFormula } from '../expand/formula/syntax.ts';
import { dryScope, repetitionsOf, writtenLabelOf } from '../expand/repeat.ts';
import { FAILED, type Scope } from '../expand/scope.ts';
import { hasFormulas } from '../expand/values.ts';
import { LIMITS } from '../limits.ts';

/** One prototype or patch that a document stands for. */
export interface Generated {
  /** For a patch, the name of its target as written. Undefined when there is no usable one. */
  readonly name: string | undefined;
  /** The cell of a table that gave the name. */
  readonly cell?: Cell;
  /** What its loop adds to its name and its aliases. */
  readonly suffix: string;
  readonly variables: PlainMap;
  /** True when the document makes nothing, and is only checked. */
  readonly isDry?: true;
}

/** Whether the prototypes that a document makes depend on formulas. */
export function isGenerator(document: PlainMap): boolean {
  const { name } = document;
  return (
    'for' in document ||
    'if' in document ||
    'patch' in document ||
    startsAsFormula(name) ||
    (isMap(name) && '$literal' in name)
  );
}

/** Whether a document has anything to expand. `at`, `degrees` and `aliases` need no expanding. */
export function usesLanguage(document: unknown): boolean {
  const hasKeys = (entry: unknown): boolean =>
    isMap(entry) &&
    ('params' in entry ||
      'with' in entry ||
      'for' in entry ||
      'if' in entry ||
      'grid' in entry ||
      (isList(entry.children) && entry.children.some(hasKeys)) ||
      (isMap(entry.overrides) && Object.values(entry.overrides).some(hasKeys)));
  return isMap(document) && (hasKeys(document) || hasFormulas(document));
}

/** Applies a document's `for` and `if`. `made` counts for its whole file. `hasFailed` says that names may be missing. */
export function generate(
  document: PlainMap,
  index: number,
  scope: Scope,
  defaultName: string | undefined,
  made: { count: number },
): { all: Generated[]; hasFailed: boolean } {
  const isPatch = 'patch' in document;
  const key = isPatch ? 'patch' : 'name';
  const written = (isPatch ? document.patch : writtenName(document)) as Plain | undefined;
  const allowance = { room: LIMITS.prototypes - made.count, limit: LIMITS.prototypes, what: 'prototypes' };
  const repetitions =
    allowance.room < 0
      ? FAILED
      : repetitionsOf(document, scope.with({ entry: writtenLabelOf(document) }), [index], allowance, (count) => {
          made.count += count;
        });
  let hasFailed = repetitions === FAILED;
  if (isPatch && typeof written !== 'string' && !isMap(written)) {
    scope.fail([index, key], 'bad-value', `patch must be the name of a prototype, not ${describe(written)}.`);
    return { all: [], hasFailed };
  }
  const all = (repetitions === FAILED ? [] : repetitions).flatMap(({ scope: inner, suffix }): Generated[] => {
    const { variables } = inner.options;
    if (!startsAsFormula(written) && !isMap(written)) {
      const stem =
        written === undefined
          ? defaultName
          : typeof written === 'string' && written.trim() !== ''
            ? written
            : undefined;
      return [{ name: stem && (isPatch ? stem : stem + suffix).normalize(), suffix, variables }];
    }
    const { name, isFormula, cell } = evaluateName(inner, written, [index, key]);
    hasFailed ||= name === undefined;
    return name === undefined
      ? []
      : [{ name: (isFormula || isPatch ? name : name + suffix).normalize(), suffix, variables, cell }];
  });
  if (all.length > 0) return { all, hasFailed };
  return {
    all: [{ name: undefined, suffix: '', variables: dryScope(document, scope).options.variables, isDry: true }],
    hasFailed,
  };
}
