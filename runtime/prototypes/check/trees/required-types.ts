// Checks the option `with` of `t.prototype` and `t.entity`: the types that the target of a reference must have.
import { describePath } from '../../../core/describe.ts';
import type { ValuePath } from '../../../core/plain.ts';
import { type Field, innerFields } from '../../../reflect/fields/field.ts';
import type { NamedType } from '../../../reflect/registry/named-type.ts';
import type { TypeRegistry } from '../../../reflect/registry/registry.ts';
import { toPlain } from '../../../reflect/serialize/values.ts';
import type { Compiler } from '../../compile/compiler.ts';
import { componentTypesOf, typesLacking } from '../../compile/contents.ts';
import { mapReferences } from '../../compile/references.ts';
import { isRecipe } from '../../recipe.ts';
import { hasErrorsInAnyLayer, type ResolvedNode } from '../../resolve/node.ts';

/** A prototype that a field with `with` names. */
export interface PrototypeReference {
  readonly node: ResolvedNode;
  /** The component or resource that holds the field. */
  readonly type: NamedType;
  readonly field: Field;
  readonly inside: ValuePath;
  readonly name: string;
  readonly needs: readonly NamedType[];
}

/** Says which of the types a target lacks, as in `has no Item`. Undefined if it has all, or an error may hide one. */
export function describeLack(
  target: ResolvedNode,
  needs: readonly NamedType[],
  registry: TypeRegistry,
): string | undefined {
  if (target.hasErrors || target.lostValues) return undefined;
  try {
    const lacking = typesLacking(target, needs, registry);
    return lacking.length === 0 ? undefined : `has no ${lacking.map(({ name }) => name).join(' and no ')}`;
  } catch {
    // A recipe that fails has its own diagnostic.
    return undefined;
  }
}

/** The message for a reference whose target `lack`s a type. */
export function describeUnfit({ type, inside, name }: PrototypeReference, lack: string): string {
  return `${describePath(type.name, inside)} names "${name}", which ${lack}.`;
}

const NONE: readonly PrototypeReference[] = [];

/** Lists the references in trees. It caches only what depends on a node alone, so no edit of a target makes it stale. */
export class PrototypeReferences {
  readonly #registry: TypeRegistry;
  readonly #compiler: Compiler;
  readonly #found = new WeakMap<ResolvedNode, readonly PrototypeReference[]>();
  readonly #demanding = new Map<NamedType, boolean>();

  constructor(registry: TypeRegistry, compiler: Compiler) {
    this.#registry = registry;
    this.#compiler = compiler;
  }

  /** False in a game without such a field, which spares it all the work. */
  get isNeeded(): boolean {
    for (const type of this.#registry) if (this.#demands(type)) return true;
    return false;
  }

  /** Returns the references in a tree. It skips the nodes in `seen`, and adds the others to it. */
  *in(root: ResolvedNode, seen: Set<ResolvedNode>): Generator<PrototypeReference> {
    const pending = [root];
    for (const node of pending) {
      if (seen.has(node)) continue;
      seen.add(node);
      if (!this.#found.has(node)) this.#found.set(node, this.#of(node));
      yield* this.#found.get(node)!;
      for (const child of node.children) pending.push(child);
    }
  }

  #of(node: ResolvedNode): readonly PrototypeReference[] {
    const references: PrototypeReference[] = [];
    for (const [type, value] of this.#valuesOf(node)) {
      if (!this.#demands(type) || hasErrorsInAnyLayer(node.components.get(type.path) ?? node.resources.get(type.path)))
        continue;
      mapReferences(type.field, toPlain(type.field, value, this.#registry), (_, name, inside, field) => {
        if (field.kind === 'prototype' && field.with && name)
          references.push({ node, type, field, inside, name: name as string, needs: field.with() });
        return name;
      });
    }
    return references.length > 0 ? references : NONE;
  }

  #valuesOf(node: ResolvedNode): ReadonlyMap<NamedType, unknown> {
    try {
      const types = [...componentTypesOf(node, this.#registry)];
      const resources = [...node.resources.keys()].flatMap((path) => this.#registry.find(path) ?? []);
      if (node.hasErrors || ![...types, ...resources].some((type) => this.#demands(type))) return new Map();
      const defaults = types.flatMap((type) => (isRecipe(type) ? [] : [[type, type.field.initial] as const]));
      return new Map([...defaults, ...this.#compiler.contentsOf(node, node.origin.name)]);
    } catch {
      // A recipe or a formula that fails has its own diagnostic.
      return new Map();
    }
  }

  #demands(type: NamedType): boolean {
    if (!this.#demanding.has(type)) this.#demanding.set(type, hasDemand(type.field));
    return this.#demanding.get(type)!;
  }
}

function hasDemand(field: Field): boolean {
  return field.kind === 'prototype' ? field.with !== undefined : innerFields(field).some(hasDemand);
}
