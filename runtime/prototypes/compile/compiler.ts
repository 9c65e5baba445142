import { messageOf, SpawnwrightError } from '../../core/error.ts';
import type { Plain } from '../../core/plain.ts';
import { type Component, component, packed } from '../../ecs/component.ts';
import type { CompiledNode, CompiledPrototype } from '../../ecs/spawn/compiled-prototype.ts';
import type { Leaf } from '../../ecs/values/layout.ts';
import { type Packed, packValue, type StoredType } from '../../ecs/values/stored-type.ts';
import { containsKind, type Entity } from '../../reflect/fields/field.ts';
import { t } from '../../reflect/fields/t.ts';
import type { NamedType } from '../../reflect/registry/named-type.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';
import { fromPlain } from '../../reflect/serialize/values.ts';
import type { BlueprintTags } from '../instances/tags.ts';
import { isRecipe } from '../recipe.ts';
import type { Merged, ResolvedNode } from '../resolve/node.ts';
import { findTarget, placesTo, siblingSteps, splitEntityPath } from '../resolve/paths.ts';
import { SetsResources } from '../scoped-resources.ts';
import { mapReferences } from './references.ts';

/** The path of every placeholder for an unregistered component. Its only alias is the name as written. */
export const UNREGISTERED_PATH = 'spawnwright::Unregistered';

/** Resolves an entity path to an entity id. */
type EntityAt = (path: string) => Plain;

/** A node at its position in one compiled prototype. */
interface FlatNode {
  readonly node: ResolvedNode;
  readonly position: number;
  readonly parent: FlatNode | undefined;
  readonly children: FlatNode[];
}

/** Compiles resolved trees to the flat form that the world copies when spawning. */
export class Compiler {
  readonly #registry: TypeRegistry;
  readonly #tags: BlueprintTags;
  readonly #placeholders = new Map<string, Component>();
  /** Nodes are shared among prototypes and among the instances in a level, and so are their packed values. */
  readonly #values = new WeakMap<ResolvedNode, readonly Packed[]>();

  constructor(registry: TypeRegistry, tags: BlueprintTags) {
    this.#tags = tags;
    this.#registry = registry;
  }

  compile(name: string, root: ResolvedNode): CompiledPrototype {
    const flatNodes: FlatNode[] = [];
    const paths: string[] = [];
    const add = (node: ResolvedNode, parent: FlatNode | undefined, path: string): void => {
      const flat = { node, position: flatNodes.length, parent, children: [] };
      flatNodes.push(flat);
      paths.push(path);
      parent?.children.push(flat);
      for (const [i, step] of siblingSteps(node.children).entries()) add(node.children[i]!, flat, `${path}/${step}`);
    };
    add(root, undefined, '');
    const nodes = flatNodes.map(
      (flat): CompiledNode => ({
        parent: flat.parent?.position ?? -1,
        path: paths[flat.position]!,
        name: flat.node.origin.name,
        aliases: flat.parent && flat.node.origin.aliases,
        prototype: flat.parent ? flat.node.prototype : name,
        source: flat.node,
        values: this.#valuesOf(flat.node, name),
        link: this.#linkOf(flat, name),
      }),
    );
    return { name, nodes };
  }

  /** Returns the complete values of a node's entity, plus the value of each of its recipes. */
  contentsOf(node: ResolvedNode, prototype: string): (readonly [NamedType, unknown])[] {
    const values = this.#valuesOf(node, prototype).flatMap((value) =>
      value.type === SetsResources ? (value.unpack() as Packed[]) : value,
    );
    return [
      ...values.map((value) => [value.type, value.unpack()] as const),
      ...this.#entriesOf(node).flatMap(([type, { value }]) =>
        isRecipe(type) ? [[type, this.#valueOf(type, value)] as const] : [],
      ),
    ];
  }

  /** Returns one of the values that `contentsOf` lists, without unpacking the others. */
  contentOf(node: ResolvedNode, type: NamedType, prototype: string): { value: unknown } | undefined {
    if (type.role === 'resource' || isRecipe(type)) {
      const found = this.contentsOf(node, prototype).find(([each]) => each === type);
      return found && { value: found[1] };
    }
    const found = this.#valuesOf(node, prototype).find((value) => value.type === type);
    return found && { value: found.unpack() };
  }

  #entriesOf(node: ResolvedNode): (readonly [NamedType, Merged])[] {
    return [...node.components].map(([name, merged]) => [this.#typeOf(name), merged] as const);
  }

  #valuesOf(node: ResolvedNode, prototype: string): readonly Packed[] {
    const known = this.#values.get(node);
    if (known) return known;
    for (const { problem } of [...node.components.values(), ...node.resources.values()])
      if (problem) throw new SpawnwrightError(problem.code, `Cannot spawn "${prototype}". ${problem.message}`);
    const values = this.#componentsOf(node, prototype);
    const tag = this.#tags.of(node.origin);
    if (tag) values.push(tag);
    if (node.resources.size > 0) {
      const resources = [...node.resources].map(([name, { value }]) => [this.#registry.find(name), value] as const);
      const all = resources.flatMap(([type, value]) =>
        type ? [packValue(type as StoredType, this.#valueOf(type, value))] : [],
      );
      values.push(packValue(SetsResources, all));
    }
    this.#values.set(node, values);
    return values;
  }

  /** Expands the recipes, then applies the prototype's own components over the result. */
  #componentsOf(node: ResolvedNode, prototype: string, entityAt?: EntityAt): Packed[] {
    const values = new Map<NamedType, Packed>();
    const entries = this.#entriesOf(node);
    for (const [type, { value }] of entries) {
      if (!isRecipe(type)) continue;
      try {
        for (const part of type.expand(this.#valueOf(type, value, undefined, entityAt)).map(packed)) {
          values.set(
            part.type,
            part.fields.leaves ? (values.get(part.type) ?? part.type.defaults).patched(part) : part,
          );
        }
      } catch (cause) {
        throw new SpawnwrightError(
          'recipe-failed',
          `The recipe ${type.name} failed in "${prototype}": ${messageOf(cause)}`,
          { cause },
        );
      }
    }
    for (const [type, { value }] of entries) {
      if (!isRecipe(type))
        values.set(
          type,
          packValue(type as StoredType, this.#valueOf(type, value, values.get(type)?.unpack(), entityAt)),
        );
    }
    return [...values.values()];
  }

  /** Entity references are null by default. `link` fills them in for each instance. */
  #valueOf(
    { field }: NamedType,
    plain: Plain | undefined,
    defaults?: unknown,
    entityAt: EntityAt = () => null,
  ): unknown {
    const hasLinks = plain !== undefined && containsKind(field, ['entity']);
    const linked = hasLinks
      ? mapReferences(field, plain, (kind, text) =>
          kind === 'entity' && text !== null ? entityAt(text as string) : text,
        )
      : plain;
    return fromPlain(field, linked, this.#registry, defaults);
  }

  #linkOf(flat: FlatNode, prototype: string): CompiledNode['link'] {
    const targets = new Map<string, number>();
    const linked: [StoredType, Merged][] = [];
    for (const [name, merged] of flat.node.components) {
      const type = this.#typeOf(name);
      if (merged.value === undefined || !containsKind(type.field, ['entity'])) continue;
      let links = 0;
      this.#valueOf(type, merged.value, undefined, (path) => {
        targets.set(path, targetOf(flat, path));
        return links++;
      });
      if (links > 0) linked.push([type as StoredType, merged]);
    }
    if (linked.length === 0) return undefined;
    const among =
      (entities: readonly Entity[]): EntityAt =>
      (path) =>
        entities[targets.get(path)!] || null;
    // A recipe may put an entity into any of its components, so it runs again for each instance.
    if (this.#entriesOf(flat.node).some(([type]) => isRecipe(type))) {
      const types = new Set(this.#valuesOf(flat.node, prototype).map(({ type }) => type));
      return (entities) =>
        this.#componentsOf(flat.node, prototype, among(entities))
          .filter(({ type }) => types.has(type) && containsKind(type.field, ['entity']))
          .map((value) => value.only(entityLeavesOf(value.type)));
    }
    const leaves = linked.map(([type]) => entityLeavesOf(type));
    return (entities) =>
      linked.map(([type, { value }], i) =>
        packValue(type, this.#valueOf(type, value, undefined, among(entities))).only(leaves[i]!),
      );
  }

  #typeOf(name: string): NamedType {
    const type = this.#registry.find(name) ?? this.#placeholders.get(name);
    if (type?.role === 'component') return type;
    const placeholder = this.#placeholders.get(name) ?? component(UNREGISTERED_PATH, t.data(), { aliases: [name] });
    this.#placeholders.set(name, placeholder);
    return placeholder;
  }
}

function entityLeavesOf({ layout }: StoredType): Leaf[] {
  return layout.leaves.filter((leaf) => containsKind(leaf.field, ['entity']));
}

/** The position of the node that a path leads to, or -1. */
function targetOf(from: FlatNode, path: string): number {
  const { up, down } = splitEntityPath(path);
  let flat: FlatNode | undefined = from;
  for (let i = 0; i < up; i++) flat = flat?.parent;
  const found = flat && findTarget(flat.node, down);
  if (!found || 'code' in found) return -1;
  return placesTo(found.place).reduce((at, { position }) => at.children[position]!, flat!).position;
}
