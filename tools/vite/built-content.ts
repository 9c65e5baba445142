// Leaves out of a build those parts of the checked content that the game will not read.
import type { Bundle, DeferredValue, Definition, Patch, ValuePatch } from '../../runtime/prototypes/definition.ts';

/** The content of a built game. */
export interface BuiltContent {
  /** Whether some prototype has parameters, so that the game evaluates formulas itself. */
  readonly needsEvaluator: boolean;
  readonly bundle: Bundle;
  /** What `spawnwright/loader` needs besides. Only a game that imports the loader carries it. */
  readonly forLoader: Bundle;
}

export function builtContent({ definitions, moddable = [], modFiles }: Bundle): BuiltContent {
  const needsEvaluator = definitions.some(({ source }) => source);
  const withFormulas = definitions.map((each) => withDeferred(each, (deferred) => ({ ...deferred, results: {} })));
  if (needsEvaluator)
    return {
      needsEvaluator,
      bundle: { definitions: withFormulas, modFiles },
      forLoader: { definitions: [], moddable },
    };
  const withResults = definitions.map((each) => withDeferred(each, ({ results }) => ({ results })));
  return {
    needsEvaluator,
    bundle: { definitions: withResults },
    forLoader: { definitions: withFormulas.filter((each, i) => each !== definitions[i]), moddable, modFiles },
  };
}

/**
 * Lists the tables that only feed prototypes, so that a build need not copy them. One that a field or the game's `code`
 * names may be loaded as an asset too.
 */
export function compiledTables({ definitions, moddable = [] }: Bundle, code: () => readonly string[]): Set<string> {
  const tables = moddable.flatMap((file) => Object.keys(file.tables));
  if (tables.length === 0) return new Set();
  const texts = [JSON.stringify(definitions.map(({ root }) => root)), ...code()];
  const isNamed = (table: string): boolean =>
    texts.some((text) => text.includes(table.slice(table.lastIndexOf('/') + 1)));
  return new Set([...new Set(tables)].filter((table) => !isNamed(table)));
}

/** Converts each value that uses `inherited`. Returns the same definition if it has none. */
function withDeferred(definition: Definition, convert: (value: DeferredValue) => Partial<DeferredValue>): Definition {
  let isChanged = false;
  const inValue = (value: ValuePatch): ValuePatch => {
    if (!value.deferred) return value;
    isChanged = true;
    return { ...value, deferred: convert(value.deferred) as DeferredValue };
  };
  const inPatch = (patch: Patch): Patch => {
    const copy = { ...patch };
    for (const key of ['components', 'resources'] as const) copy[key] &&= copy[key].map(inValue);
    for (const key of ['children', 'overrides', 'patches'] as const) copy[key] &&= copy[key].map(inPatch);
    return copy;
  };
  const root = inPatch(definition.root);
  return isChanged ? { ...definition, root } : definition;
}
