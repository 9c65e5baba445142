// Reports the prototypes that lack a type which the field that names them asks for.
import type { TypeRegistry } from '../../../reflect/registry/registry.ts';
import { Compiler } from '../../compile/compiler.ts';
import { type Definition, FORMULAS, LOCATION, type SourceLocation } from '../../definition.ts';
import { BlueprintTags } from '../../instances/tags.ts';
import type { LookupError } from '../../library/asset-paths.ts';
import type { Sources } from '../../library/sources.ts';
import { isRecipe } from '../../recipe.ts';
import type { ResolvedNode } from '../../resolve/node.ts';
import { type Setter, writerOf } from '../../resolve/provenance.ts';
import { asRepeated, type Diagnostic } from '../diagnostic.ts';
import { describeLack, describeUnfit, type PrototypeReference, PrototypeReferences } from './required-types.ts';

/** Returns the tree that a name stands for. Undefined if the name is probably in a broken file. */
type TreeNamed = (name: string) => ResolvedNode | LookupError | undefined;

/** It runs after every edit, over cached lists of references, so the documents need not depend on their targets. */
export class ReferenceChecker {
  readonly #registry: TypeRegistry;
  readonly #sources: Sources;
  readonly #references: PrototypeReferences;

  constructor(registry: TypeRegistry, sources: Sources) {
    this.#registry = registry;
    this.#sources = sources;
    this.#references = new PrototypeReferences(registry, new Compiler(registry, new BlueprintTags()));
  }

  check(
    definitions: readonly Definition[],
    resolve: (definition: Definition) => ResolvedNode,
    treeNamed: TreeNamed,
  ): Diagnostic[] {
    if (!this.#references.isNeeded) return [];
    const [seen, diagnostics] = [new Set<ResolvedNode>(), new Map<string, Diagnostic>()];
    const targets = new Map<string, ReturnType<TreeNamed>>();
    for (const definition of definitions) {
      if (definition.abstract) continue;
      const root = resolve(definition);
      for (const reference of this.#references.in(root, seen)) {
        const { name, needs } = reference;
        if (!targets.has(name)) targets.set(name, treeNamed(name));
        const target = targets.get(name);
        const isUnknown = target !== undefined && 'code' in target;
        const lack = isUnknown ? 'does not exist' : target && describeLack(target, needs, this.#registry);
        const found = lack && this.#locate(reference, root);
        if (!found) continue;
        const [location, origin] = found;
        const key = JSON.stringify([location.file, location.path, location.position, origin && name]);
        if (diagnostics.has(key)) continue;
        const file = this.#sources.file(location.file)!;
        const fix = isUnknown ? 'Name another prototype.' : `Add that to "${name}", or name another prototype.`;
        const message = `${describeUnfit(reference, lack)}${origin} ${fix}`;
        const code = isUnknown ? target.code : 'wrong-target';
        const diagnostic = file.diagnostic(location, file.policy.lenient ? 'warning' : 'error', code, message);
        diagnostics.set(key, location.position ? asRepeated(diagnostic) : diagnostic);
      }
    }
    return [...diagnostics.values()];
  }

  /** Returns where the name is written or, with a sentence that says why it is not there, the nearest place. */
  #locate({ node, type, field, name }: PrototypeReference, root: ResolvedNode): [SourceLocation, string] | undefined {
    const merged = node.components.get(type.path) ?? node.resources.get(type.path);
    const writer = merged && writerOf(merged, type.field, field, name);
    if (writer?.patch[LOCATION]) return [locationOf(writer), ''];
    const recipes = [...node.components.values()].filter(({ patch }) => {
      const each = this.#registry.find(patch.type);
      return each && isRecipe(each);
    });
    let first = merged;
    while (first?.under) first = first.under;
    const candidates = [first?.patch, recipes[0]?.patch, node.origin, root.origin, root.origin.patches?.[0]];
    const location = candidates.find((each) => this.#sources.isEditable(each))?.[LOCATION];
    const origin = writer ? 'is inherited' : recipes.length > 0 ? 'comes from a recipe or a default' : 'is the default';
    return location && [location, ` That name ${origin}.`];
  }
}

/** A name that comes from one cell of a table is blamed on that cell. */
function locationOf({ patch, path }: Setter): SourceLocation {
  const location = patch[LOCATION]!;
  const { at = [], list = [] } = patch[FORMULAS] ?? {};
  const formula = list.find((each) => each.path.every((step, i) => step === path[i]));
  const inputs = formula && location.expansion?.inputsOf(formula.text, [...at, ...formula.path]);
  const cells = inputs?.filter(({ kind }) => kind === 'cell') ?? [];
  const exact = { ...location, path: [...location.path, ...path], part: 'value' } as const;
  return cells.length === 1 ? { ...exact, position: cells[0]!.location?.position } : exact;
}
