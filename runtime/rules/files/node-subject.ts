import type { Component } from '../../ecs/component.ts';
import { isRecipe } from '../../prototypes/recipe.ts';
import { hasErrorsInAnyLayer, type Merged, type ResolvedNode } from '../../prototypes/resolve/node.ts';
import { BUILT_IN, type NamedType } from '../../reflect/registry/named-type.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';
import { fromPlain } from '../../reflect/serialize/values.ts';
import type { BuiltInValues, RuleSubject, TypeName } from '../entity/rule.ts';

/** The only built-in recipe. It has the same value as the RigidBody that it expands to. */
const RIGID_BODY_PROXY = `${BUILT_IN}RigidBodyProxy`;

/** A merged entity, as rules see it. */
export class NodeSubject implements RuleSubject {
  readonly node: ResolvedNode;
  readonly children: readonly NodeSubject[];
  /** Its built-in components, including those that other components require. */
  readonly types = new Set<TypeName>();
  /** False when an error or a recipe hides some of its own components. */
  readonly isKnown: boolean;
  readonly isComplete: boolean;
  readonly hasGameComponent: boolean = false;
  readonly #subjects: NodeSubjects;
  #inTree: Map<TypeName, boolean> | undefined;

  constructor(node: ResolvedNode, subjects: NodeSubjects) {
    this.node = node;
    this.#subjects = subjects;
    this.children = node.children.map((child) => subjects.of(child));
    let isKnown = !node.hasErrors && !node.lostValues;
    for (const path of node.components.keys()) {
      const required = subjects.builtInsFrom(path);
      isKnown &&= required !== undefined;
      this.hasGameComponent ||= !path.startsWith(BUILT_IN);
      for (const type of required ?? []) this.types.add(type);
    }
    this.isKnown = isKnown;
    this.isComplete = isKnown && this.children.every((child) => child.isComplete);
  }

  get name(): string {
    return this.node.origin.name;
  }

  has(type: TypeName): boolean {
    return this.types.has(type);
  }

  hasInTree(type: TypeName): boolean {
    if (this.has(type) || this.children.length === 0) return this.has(type);
    this.#inTree ??= new Map();
    const has = this.#inTree.get(type) ?? this.children.some((child) => child.hasInTree(type));
    this.#inTree.set(type, has);
    return has;
  }

  /** Returns the merged value of a component or resource. Undefined for one that is only required by another. */
  merged(type: TypeName): Merged | undefined {
    const { components, resources } = this.node;
    const written = components.get(BUILT_IN + type) ?? resources.get(BUILT_IN + type);
    return written ?? (type === 'RigidBody' ? components.get(RIGID_BODY_PROXY) : undefined);
  }

  /** Also returns undefined if an error dropped part of the value. */
  find<Name extends TypeName>(type: Name): BuiltInValues[Name] | undefined {
    const merged = this.merged(type);
    if (merged) return hasErrorsInAnyLayer(merged) ? undefined : this.#subjects.valueIn(type, merged);
    return this.has(type) ? this.#subjects.defaultsOf(type) : undefined;
  }
}

/** Caches one subject for each node and one value for each merged component, since prototypes share both. */
export class NodeSubjects {
  readonly #registry: TypeRegistry;
  readonly #subjects = new WeakMap<ResolvedNode, NodeSubject>();
  readonly #values = new WeakMap<Merged, unknown>();
  /** Trees that are known to have no built-ins. */
  readonly #plain = new WeakSet<ResolvedNode>();
  readonly #required = new Map<string, readonly TypeName[] | undefined>();

  constructor(registry: TypeRegistry) {
    this.#registry = registry;
  }

  of(node: ResolvedNode): NodeSubject {
    const subject = this.#subjects.get(node) ?? new NodeSubject(node, this);
    this.#subjects.set(node, subject);
    return subject;
  }

  /** Whether a tree has a built-in other than `Transform`. If not, no rule applies to it. */
  hasBuiltIns(node: ResolvedNode): boolean {
    for (const path of node.components.keys())
      if (this.builtInsFrom(path)?.some((type) => !type.endsWith('Transform'))) return true;
    if (node.resources.size > 0) return true;
    if (node.children.length === 0 || this.#plain.has(node)) return false;
    const has = node.children.some((child) => this.hasBuiltIns(child));
    if (!has) this.#plain.add(node);
    return has;
  }

  defaultsOf<Name extends TypeName>(type: Name): BuiltInValues[Name] {
    return this.#registry.get(BUILT_IN + type).field.initial as BuiltInValues[Name];
  }

  valueIn<Name extends TypeName>(type: Name, merged: Merged): BuiltInValues[Name] {
    if (!this.#values.has(merged))
      this.#values.set(merged, fromPlain(this.#registry.get(BUILT_IN + type).field, merged.value, this.#registry));
    return this.#values.get(merged) as BuiltInValues[Name];
  }

  /** Returns the built-in components that this component is or requires. Undefined for a game's recipe. */
  builtInsFrom(path: string): readonly TypeName[] | undefined {
    if (!this.#required.has(path)) {
      const type = this.#registry.find(path === RIGID_BODY_PROXY ? `${BUILT_IN}RigidBody` : path);
      this.#required.set(path, !type ? [] : isRecipe(type) ? undefined : withRequired(type));
    }
    return this.#required.get(path);
  }
}

function withRequired(type: NamedType): TypeName[] {
  const own = type.path.startsWith(BUILT_IN) ? [type.name as TypeName] : [];
  return [...own, ...((type as Component).requires ?? []).flatMap(withRequired)];
}
