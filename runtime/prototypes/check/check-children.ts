// Makes the children of an entry from its `grid` and `children`, with their `for` and `if`.

import { describe } from '../../core/describe.ts';
import { isList, isMap, type Plain, type PlainMap, type ValuePath } from '../../core/plain.ts';
import { Transform } from '../../scene/transform/transform.ts';
import { LOCATION, type Patch, type ValuePatch } from '../definition.ts';
import { type Cell, labelOf } from '../expand/cells.ts';
import { startsAsFormula } from '../expand/formula/syntax.ts';
import { type GridCell, gridOf } from '../expand/grid.ts';
import { dryScope, fewestBelow, repetitionsOf, writtenLabelOf } from '../expand/repeat.ts';
import { FAILED, type Scope } from '../expand/scope.ts';
import { UNSET, ValueExpander } from '../expand/values.ts';
import { LIMITS } from '../limits.ts';
import { type DocumentContext, fail, locationIn } from './document-context.ts';

export type MutablePatch = { -readonly [Key in keyof Patch]: Patch[Key] };

/** What a child gets from its loop or its grid. */
export interface ChildPlacement {
  /** What follows its name: its cell, and the values of its loop. */
  readonly suffix: string;
  /** The position of its cell. */
  readonly origin?: GridCell['origin'];
  /** How many earlier siblings have each name. */
  readonly siblings?: Map<string, number>;
}

type CheckChild = (
  context: DocumentContext,
  child: PlainMap | string,
  path: ValuePath,
  placement: ChildPlacement,
) => MutablePatch;

const MAX_DIAGNOSTICS = 1000;
const UNPLACED: ChildPlacement = { suffix: '' };

/** Returns the children of the entry at `path`: those of its grid, and then those that it lists. */
export function checkChildren(
  context: DocumentContext,
  parent: MutablePatch,
  entry: PlainMap,
  path: ValuePath,
  checkChild: CheckChild,
): Patch[] {
  const children: Patch[] = [];
  const siblings = context.scope && new Map<string, number>();
  const reject = (at: ValuePath, message: string): void => {
    parent.hasErrors = true;
    fail(context, at, 'value', 'bad-value', message);
  };
  const add = (inner: DocumentContext, child: PlainMap | string, at: ValuePath, placement: ChildPlacement): void => {
    const patch = checkChild(inner, child, at, placement);
    if (inner.scope?.options.isDry && !context.scope?.options.isDry) return;
    // A child named after a missing template has an unknown name, so paths into the parent cannot be checked.
    const isNamed = isMap(child) && typeof child.name === 'string' && patch.name === child.name + placement.suffix;
    if (!isNamed && (patch.hasErrors || patch.templates?.[0]?.name === '')) parent.hasErrors = true;
    // A child that is just a formula is left out when that gives nothing, as for an empty cell.
    if (isMap(child) || patch.templates!.length > 0) children.push(patch);
  };
  const labels = new Map<string, number>();
  /** Identifies an entry without its index, so that adding a sibling does not change what `random` gives it. */
  const labelOfEntry = (child: Plain, at: ValuePath): string => {
    if (at[path.length] === 'grid') return at.slice(path.length).join('/');
    const label = writtenLabelOf(child);
    labels.set(label, (labels.get(label) ?? 0) + 1);
    return `${label}#${labels.get(label)}`;
  };
  const addEntry = (outer: DocumentContext, child: Plain, at: ValuePath, placement: ChildPlacement): void => {
    const scope = outer.scope?.with({ entry: labelOfEntry(child, at), entryDepth: at.length });
    const inner = scope ? { ...outer, scope } : outer;
    if (!isMap(child) && typeof child !== 'string')
      reject(at, `A child is the name of a prototype or a map with keys such as name, not ${describe(child)}.`);
    else if (!scope || !isMap(child) || (child.for === undefined && child.if === undefined))
      add(inner, child, at, placement);
    else if (
      !repeat(inner, scope, child, at, (each, suffix) =>
        add(each, child, at, { ...placement, suffix: placement.suffix + suffix }),
      )
    )
      parent.hasErrors = true;
  };

  const { scope } = context;
  const grid = scope && (entry.grid ?? null) !== null ? gridOf(entry.grid!, scope, [...path, 'grid']) : undefined;
  if (grid === FAILED || grid?.hasErrors) parent.hasErrors = true;
  if (scope && grid && grid !== FAILED) {
    parent.grid = grid.size;
    const inCell = (column: Plain, row: Plain, isDry = scope.options.isDry): Scope =>
      scope.with({ variables: { ...scope.options.variables, column, row }, isDry });
    const unused = new Set(grid.legend);
    for (const { column, row, origin, entries } of grid.cells) {
      const inner = { ...context, scope: inCell(column, row) };
      for (const each of entries) {
        unused.delete(each);
        const placement = { suffix: ` ${column} ${row}`, origin, siblings };
        addEntry(
          each.isResult ? { ...inner, scope: undefined, repeated: undefined } : inner,
          each.written,
          each.path,
          placement,
        );
      }
    }
    for (const { written, path: at, isResult } of unused)
      if (!isResult && isFirstTime(context, at))
        addEntry({ ...context, scope: inCell(null, null, true) }, written, at, UNPLACED);
  }

  const listed = entry.children ?? [];
  const at = [...path, 'children'];
  if (!isList(listed)) reject(at, `children must be a list, not ${describe(listed)}. Start each child with "- ".`);
  else
    for (const [i, child] of listed.entries())
      addEntry(context, child, [...at, i], siblings ? { suffix: '', siblings } : UNPLACED);
  // A limit has been reported, and the resolver must not report it again.
  if (!scope || scope.host.used.entities <= LIMITS.entities) return children;
  parent.hasErrors = true;
  return [];
}

/** Calls `add` for each repetition of an entry, or once with a dry scope if there is none. Returns false after an error. */
function repeat(
  context: DocumentContext,
  scope: Scope,
  entry: PlainMap,
  path: ValuePath,
  add: (context: DocumentContext, suffix: string) => void,
): boolean {
  const { used } = scope.host;
  if (used.entities > LIMITS.entities) return false;
  const allowance = {
    room: LIMITS.entities - used.entities,
    limit: LIMITS.entities,
    what: 'entities',
    each: 1 + fewestBelow(entry),
  };
  const repetitions = repetitionsOf(
    entry,
    scope.options.isDry ? dryScope(entry, scope) : scope,
    path,
    allowance,
    (count) => {
      used.entities += count;
    },
  );
  const isEmpty = repetitions === FAILED || repetitions.length === 0;
  const isUnchecked = isFirstTime(context, path);
  if (isEmpty && isUnchecked) add({ ...context, scope: dryScope(entry, scope) }, '');
  const before = context.diagnostics.length;
  for (const each of isEmpty ? [] : repetitions) {
    // One mistake in a long loop is found again and again, and only its first diagnostic is shown.
    if (context.diagnostics.length - before > MAX_DIAGNOSTICS && context.diagnostics.at(-1)!.severity === 'error')
      return false;
    add({ ...context, scope: each.scope }, each.suffix);
  }
  return repetitions !== FAILED;
}

/** False for an entry that has been checked before, and in a running game, which has no use for a dry run. */
function isFirstTime({ repeated }: DocumentContext, path: ValuePath): boolean {
  const entries = repeated?.entries;
  return entries !== undefined && entries.size < entries.add(JSON.stringify(path)).size;
}

/** Returns a child's name: what its formula gives, or else the written or implied name with the suffix. */
export function childName(
  { scope }: DocumentContext,
  patch: MutablePatch,
  written: unknown,
  at: ValuePath,
  { suffix }: ChildPlacement,
): string {
  if (!scope || !(startsAsFormula(written) || isMap(written)))
    return patch.name === '' ? suffix.trimStart() : patch.name + suffix;
  const { name, isFormula } = evaluateName(scope, written as Plain, at);
  if (name === undefined) patch.hasErrors = true;
  return (name ?? '') + (isFormula ? '' : suffix);
}

/** Evaluates a name. It is undefined after an error. */
export function evaluateName(
  scope: Scope,
  written: Plain,
  at: ValuePath,
): { name: string | undefined; isFormula: boolean; cell?: Cell } {
  const expander = new ValueExpander(scope, at);
  const value = expander.expand('text', written);
  const isFormula = expander.formulas.length > 0;
  if (expander.failed.length > 0) return { name: undefined, isFormula };
  if (value !== UNSET && typeof value !== 'object' && value !== '')
    return { name: labelOf(value), isFormula, cell: expander.cellAt([]) };
  const message =
    value === UNSET || value === '' ? 'The name is empty.' : `A name must be text, not ${describe(value)}.`;
  scope.fail(at, value === UNSET ? 'missing-name' : 'bad-value', message, expander.cellAt([]));
  return { name: undefined, isFormula };
}

/** Returns the context inside a child or an override, whose path seeds `random`. */
export function enter(
  context: DocumentContext,
  name: string,
  path: ValuePath,
  siblings?: Map<string, number>,
): DocumentContext {
  const { scope } = context;
  if (!scope) return context;
  const nth = (siblings?.get(name) ?? 0) + 1;
  if (!scope.options.isDry) siblings?.set(name, nth);
  return {
    ...context,
    scope: scope.with({
      path: `${scope.options.path}/${name}${nth > 1 ? `#${nth}` : ''}`,
      entryDepth: path.length,
      entry: undefined,
    }),
  };
}

/** Returns a legend entry's components, with the position of its cell added to its translation. */
export function placedInCell(
  context: DocumentContext,
  components: readonly ValuePatch[],
  origin: GridCell['origin'],
  path: ValuePath,
): ValuePatch[] {
  const hasTranslation = ({ type, value, deferred }: ValuePatch): boolean => {
    const fields = value ?? deferred?.written;
    return type === Transform.path && isMap(fields) && 'translation' in fields;
  };
  const own = components.find(hasTranslation);
  if (!own)
    return [
      ...components,
      { type: Transform.path, value: { translation: origin }, [LOCATION]: locationIn(context, path) },
    ];
  const { translation } = (own.value ?? {}) as PlainMap;
  if (!isList(translation)) {
    fail(
      context,
      own[LOCATION]!.path,
      'value',
      'bad-value',
      'In a grid, the position is added to that of the cell, so it cannot use "inherited" or $replace.',
    );
    return [...components];
  }
  const sum = translation.map((part, i) => (typeof part === 'number' ? part + origin[i]! : part));
  return components.map((each) =>
    each === own ? { ...own, value: { ...(own.value as PlainMap), translation: sum } } : each,
  );
}
