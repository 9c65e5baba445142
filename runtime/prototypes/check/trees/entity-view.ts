import { type Component, withRequired } from '../../../ecs/component.ts';
import type { Value } from '../../../ecs/values/stored-type.ts';
import { BUILT_IN } from '../../../reflect/registry/named-type.ts';
import type { TypeRegistry } from '../../../reflect/registry/registry.ts';
import { fromPlain } from '../../../reflect/serialize/values.ts';
import type { CheckedEntity } from '../../component-check.ts';
import { isRecipe } from '../../recipe.ts';
import { hasErrorsInAnyLayer, type ResolvedNode } from '../../resolve/node.ts';

/** Counts the reads that affect whether the result of a check can be cached or trusted. */
export interface ReadCounts {
  /** Reads of a parent. The result then depends on where the node is used. */
  parents: number;
  /** Reads of data that an error may have dropped, or that a recipe may change. */
  incomplete: number;
}

/** A resolved node at one position in a tree, as a component check sees it. */
export class EntityView implements CheckedEntity {
  readonly #node: ResolvedNode;
  readonly #parent: EntityView | undefined;
  readonly #registry: TypeRegistry;
  readonly #reads: ReadCounts;
  #children: readonly EntityView[] | undefined;

  constructor(node: ResolvedNode, parent: EntityView | undefined, registry: TypeRegistry, reads: ReadCounts) {
    this.#node = node;
    this.#parent = parent;
    this.#registry = registry;
    this.#reads = reads;
  }

  get name(): string {
    return this.#node.origin.name;
  }

  get parent(): EntityView | undefined {
    this.#reads.parents++;
    return this.#parent;
  }

  get children(): readonly EntityView[] {
    if (this.#node.hasErrors) this.#reads.incomplete++;
    this.#children ??= this.#node.children.map((child) => new EntityView(child, this, this.#registry, this.#reads));
    return this.#children;
  }

  has(type: Component): boolean {
    const { components, hasErrors, lostValues } = this.#node;
    const types = [...components.keys()].flatMap((path) => this.#registry.find(path) ?? []);
    if (hasErrors || lostValues || types.some((each) => isRecipe(each) && !each.path.startsWith(BUILT_IN)))
      this.#reads.incomplete++;
    return types.some((each) => !isRecipe(each) && withRequired(each as Component).includes(type));
  }

  find<T extends Component>(type: T): Value<T> | undefined {
    if (!this.has(type)) return undefined;
    const merged = this.#node.components.get(type.path);
    if (hasErrorsInAnyLayer(merged)) this.#reads.incomplete++;
    return fromPlain(type.field, merged?.value, this.#registry) as Value<T>;
  }
}
