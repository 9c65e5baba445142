// Lists what fed a formula. Expansions are shared by value, so the `with` that set a parameter is looked for in the tree.
import { getKey, type Plain, type PlainMap, samePlain, type ValuePath } from '../../../runtime/core/plain.ts';
import {
  type FormulaInput,
  LOCATION,
  type Patch,
  type SourceLocation,
} from '../../../runtime/prototypes/definition.ts';
import { cellIn, plainOf } from '../../../runtime/prototypes/expand/cells.ts';
import { startsAsFormula } from '../../../runtime/prototypes/expand/formula/syntax.ts';
import type { Library } from '../../../runtime/prototypes/library/library.ts';
import { allLayersOf, type ResolvedNode } from '../../../runtime/prototypes/resolve/node.ts';
import { matchesAny } from '../../project/wildcards.ts';
import { type LocatedFormula, partAt } from './formulas.ts';

/** The nodes from the root of a tree down to one of them. */
export type Chain = readonly ResolvedNode[];

export class InputTracer {
  readonly #library: Library;
  /** The values of `--with`. */
  readonly #args: PlainMap;

  constructor(library: Library, args: PlainMap) {
    this.#library = library;
    this.#args = args;
  }

  /** Lists the inputs of a formula that applies to the last node of `chain`. Those of `--with` have no location. */
  inputsOf({ text, location }: LocatedFormula, chain: Chain): FormulaInput[] {
    const owner = chain.slice(0, 1 + chain.findLastIndex((node) => isInstanceOf(node, location)));
    const inputs = this.#traceAll(location.expansion?.inputsOf(text, location.path) ?? [], owner);
    const keyOf = ({ kind, name, location: at }: FormulaInput): string =>
      JSON.stringify([kind, name, at?.file, at?.path, at?.position]);
    return [...new Map(inputs.map((input) => [keyOf(input), input])).values()];
  }

  #traceAll(inputs: readonly FormulaInput[], owner: Chain): FormulaInput[] {
    return inputs.flatMap((input) =>
      input.kind === 'parameter' && !input.location && owner.length > 0 ? this.#trace(input, owner) : input,
    );
  }

  /** Finds where the last node of `owner` got a parameter, and what fed that. */
  #trace(input: FormulaInput, owner: Chain): FormulaInput[] {
    const { name } = input;
    if (owner.length === 1 && Object.hasOwn(this.#args, name)) return [input];
    const [node, above] = [owner.at(-1)!, owner.slice(0, -1)];
    const setter =
      above.length > 0 ? settersOf(node, above).find((patch) => sets(patch, input))?.[LOCATION] : undefined;
    if (setter) {
      const written = this.#writtenAt(setter, [...setter.path, 'with']);
      const path = [...setter.path, 'with', ...(startsAsFormula(written) ? [] : [name])];
      const location = { ...setter, path, part: 'value' } as const;
      const formulas = formulasIn(this.#writtenAt(setter, path), location);
      return [{ ...input, location }, ...formulas.flatMap((formula) => this.inputsOf(formula, above))];
    }
    // Otherwise its templates decide, as they do when nothing is passed to them.
    for (const layer of allLayersOf(node).toReversed()) {
      if (!layer.params || !Object.hasOwn(layer.params, name)) continue;
      for (const { [LOCATION]: at } of allLayersOf(this.#library.resolve(layer.name)).toReversed()) {
        const [own, ...fed] = at?.expansion?.inputsOf(`= ${name}`, at.path) ?? [];
        if (own?.kind !== 'parameter' || own.name !== name || !own.location) continue;
        const actual = fed.map((each) => {
          const parameter = each.kind === 'parameter' && each.name !== name && getKey(layer.params as never, each.name);
          return parameter ? { ...each, value: plainOf((parameter as PlainMap).value!), location: undefined } : each;
        });
        return [{ ...input, location: own.location }, ...this.#traceAll(actual, owner)];
      }
    }
    return [input];
  }

  #writtenAt(location: SourceLocation, [index, ...path]: ValuePath): Plain | undefined {
    return partAt(this.#library.fileOf(location).entryAt(index as number)?.document, path);
  }
}

/** Whether the document at a location is one of the node's prototypes, or a patch of one. */
function isInstanceOf(node: ResolvedNode, { file, path }: SourceLocation): boolean {
  return allLayersOf(node).some(
    ({ [LOCATION]: at }) => at?.file === file && at.path.length === 1 && at.path[0] === path[0],
  );
}

/** The overrides that may be of this node, starting with the one that applies last, and then its own entry. */
function settersOf(node: ResolvedNode, above: Chain): Patch[] {
  const names = [node.origin.name, ...(node.origin.aliases ?? [])];
  const overridesIn = ({ overrides = [] }: Patch): Patch[] => overrides.flatMap((each) => [each, ...overridesIn(each)]);
  const overrides = above.flatMap((ancestor) => allLayersOf(ancestor).flatMap(overridesIn).toReversed());
  return [...overrides.filter(({ name }) => names.some(matchesAny([name.split('/').at(-1)!]))), node.origin];
}

function sets(patch: Patch, { name, value }: FormulaInput): boolean {
  const given = getKey(patch.with ?? {}, name);
  return given !== undefined && (samePlain(plainOf(given), value) || cellIn(given)?.text === value);
}

function formulasIn(written: Plain | undefined, location: SourceLocation): LocatedFormula[] {
  if (startsAsFormula(written)) return [{ text: written, location }];
  return Object.entries(typeof written === 'object' ? (written ?? {}) : {}).flatMap(([key, part]) =>
    formulasIn(part, { ...location, path: [...location.path, Array.isArray(written) ? Number(key) : key] }),
  );
}
