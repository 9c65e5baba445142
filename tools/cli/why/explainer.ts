// Works out what `show --why` says of each value.
import type { Plain, PlainMap, ValuePath } from '../../../runtime/core/plain.ts';
import { packed } from '../../../runtime/ecs/component.ts';
import type { Packed } from '../../../runtime/ecs/values/stored-type.ts';
import { mapReferences } from '../../../runtime/prototypes/compile/references.ts';
import type { FormulaInput, SourceLocation } from '../../../runtime/prototypes/definition.ts';
import type { Library } from '../../../runtime/prototypes/library/library.ts';
import { isRecipe } from '../../../runtime/prototypes/recipe.ts';
import type { Merged, ResolvedNode } from '../../../runtime/prototypes/resolve/node.ts';
import { fieldNamed } from '../../../runtime/prototypes/resolve/patcher.ts';
import { fromPlain, toPlain } from '../../../runtime/reflect/serialize/values.ts';
import { contributionTo, partAt } from './formulas.ts';
import { type Chain, InputTracer } from './inputs.ts';

/** A place in a file. A default, a loop variable and a parameter from `--with` have none. */
export interface Place {
  readonly file?: string;
  readonly line?: number;
  /** Takes the place of `line` in a blueprint. */
  readonly node?: string;
}

/** Why a part of a value is what it is. */
export interface Reason extends Place {
  readonly formulas?: readonly string[];
  readonly inputs?: readonly (Place & Omit<FormulaInput, 'location'>)[];
  /** Where no file sets it: the recipe that gives its component, and the value that it then has. */
  readonly recipe?: { readonly name: string; readonly value: Plain };
  /** What it was before, where a formula uses `inherited` or a list is edited. */
  readonly inherited?: Reason & { readonly value: Plain };
}

export class Explainer {
  readonly #library: Library;
  readonly #tracer: InputTracer;

  /** `args` are the values of `--with`. */
  constructor(library: Library, args: PlainMap = {}) {
    this.#library = library;
    this.#tracer = new InputTracer(library, args);
  }

  /** Explains the part at `path` of a value of the last node in `chain`. */
  reasonFor(chain: Chain, merged: Merged, path: ValuePath): Reason {
    const { registry } = this.#library;
    const field = fieldNamed(merged.patch.type, registry);
    const explain = (layer: Merged | undefined): Reason => {
      const { location, formulas, base } = contributionTo(layer, field, path);
      const inputs = formulas
        .flatMap((formula) => this.#tracer.inputsOf(formula, chain))
        .map(({ location: at, ...input }) => ({ ...input, ...this.#placeOf(at) }));
      const before = base && partAt(toPlain(field, fromPlain(field, base.merged?.value, registry), registry), path);
      return {
        ...this.#placeOf(location),
        ...(formulas.length > 0 && {
          formulas: formulas.map(({ text }) => text),
          inputs: [...new Map(inputs.map((input) => [JSON.stringify(input), input])).values()],
        }),
        ...(base && before !== undefined && { inherited: { value: before, ...explain(base.merged) } }),
      };
    };
    const reason = explain(merged);
    return reason.file === undefined ? { recipe: this.#recipeFor(chain.at(-1)!, merged, path) } : reason;
  }

  #recipeFor({ components }: ResolvedNode, { patch }: Merged, path: ValuePath): Reason['recipe'] {
    const { registry } = this.#library;
    const type = registry.find(patch.type);
    for (const other of type ? [...components.values()].reverse() : []) {
      const value = partAt(this.givenBy(other), [registry.nameOf(type!), ...path]);
      if (value !== undefined) return { name: registry.nameOf(registry.get(other.patch.type)), value };
    }
    return undefined;
  }

  /** Returns the components that a recipe gives, in plain form. Undefined for any other type. */
  givenBy({ patch, value }: Merged): PlainMap | undefined {
    const { registry } = this.#library;
    const recipe = registry.find(patch.type);
    if (!recipe || !isRecipe(recipe)) return undefined;
    const unlinked = value && mapReferences(recipe.field, value, (kind, text) => (kind === 'entity' ? null : text));
    let parts: Packed[];
    try {
      parts = recipe.expand(fromPlain(recipe.field, unlinked, registry)).map(packed);
    } catch {
      // An abstract prototype may leave the recipe's fields to its heirs. For any other, the check has reported this.
      return undefined;
    }
    const all = new Map<Packed['type'], Packed>();
    for (const part of parts)
      all.set(part.type, part.fields.leaves ? (all.get(part.type) ?? part.type.defaults).patched(part) : part);
    return Object.fromEntries(
      [...all].map(([type, part]) => [registry.nameOf(type), toPlain(type.field, part.unpack(), registry)]),
    );
  }

  #placeOf(location: SourceLocation | undefined): Place {
    if (!location) return {};
    const { file = location.file, line, node } = this.#library.fileOf(location).locate(location);
    return { file, line, node };
  }
}
