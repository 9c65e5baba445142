// What spawning a node would give, worked out without spawning it.
import { type Component, Name, packed, withRequired } from '../../ecs/component.ts';
import { containsKind } from '../../reflect/fields/field.ts';
import type { NamedType } from '../../reflect/registry/named-type.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';
import { fromPlain } from '../../reflect/serialize/values.ts';
import { isRecipe } from '../recipe.ts';
import type { ResolvedNode } from '../resolve/node.ts';
import { mapReferences } from './references.ts';

/** Returns the components of a node's entity: its own, its recipes with what they give, and all that those require. */
export function componentTypesOf(node: ResolvedNode, registry: TypeRegistry): Set<NamedType> {
  const types = new Set<NamedType>([Name]);
  const add = (type: NamedType): void => {
    for (const each of withRequired(type as Component)) types.add(each);
  };
  for (const [path, { value }] of node.components) {
    const type = registry.find(path);
    if (type?.role !== 'component') continue;
    if (!isRecipe(type)) {
      add(type);
      continue;
    }
    types.add(type);
    const unlinked =
      value !== undefined && containsKind(type.field, ['entity'])
        ? mapReferences(type.field, value, (kind, reference) => (kind === 'entity' ? null : reference))
        : value;
    for (const part of type.expand(fromPlain(type.field, unlinked, registry))) add(packed(part).type);
  }
  return types;
}

/** Returns the node whose value of a resource is in force once the tree has spawned. A parent wins over its children. */
export function resourceHolder(node: ResolvedNode, type: NamedType): ResolvedNode | undefined {
  if (node.resources.has(type.path)) return node;
  for (let i = node.children.length - 1; i >= 0; i--) {
    const holder = resourceHolder(node.children[i]!, type);
    if (holder) return holder;
  }
  return undefined;
}

/** Returns those of the types that spawning a node would not give. */
export function typesLacking(node: ResolvedNode, types: readonly NamedType[], registry: TypeRegistry): NamedType[] {
  const unwritten = types.filter((type) => !node.components.has(type.path));
  const components = unwritten.length > 0 ? componentTypesOf(node, registry) : undefined;
  return unwritten.filter((type) => (type.role === 'resource' ? !resourceHolder(node, type) : !components!.has(type)));
}
