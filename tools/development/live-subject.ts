import type * as Runtime from '../../runtime/index.ts';
import type { BuiltInValues, RuleSubject, TypeName } from '../../runtime/rules/entity/rule.ts';
import type { CheckContext } from './check.ts';

const BUILT_IN = 'spawnwright::';

/** Looks up a built-in component. Undefined if it is not registered, as without the physics plugin. */
export function builtIn({ app }: CheckContext, type: TypeName): Runtime.Component | undefined {
  const found = app.registry.find(BUILT_IN + type);
  return found?.role === 'component' ? (found as Runtime.Component) : undefined;
}

/** The prototype of the nearest instance that the entity is part of. */
export function prototypeAround({ world }: CheckContext, entity: Runtime.Entity): string | undefined {
  let at: Runtime.Entity | null = entity;
  while (at !== null && world.prototypeOf(at) === undefined) at = world.parentOf(at);
  return at === null ? undefined : world.prototypeOf(at);
}

/** Describes an entity, as in `"Lid" in "Chest"`. It omits the id, so that many similar entities get one warning. */
export function describeEntity(context: CheckContext, entity: Runtime.Entity): string {
  const [name, prototype] = [context.world.find(entity, context.runtime.Name)?.value, prototypeAround(context, entity)];
  return (name ? `"${name}"` : 'an unnamed entity') + (prototype && prototype !== name ? ` in "${prototype}"` : '');
}

/** An entity of the world, as rules see it. */
export class LiveSubject implements RuleSubject {
  readonly isComplete = true;
  readonly #context: CheckContext;
  readonly #entity: Runtime.Entity;

  constructor(context: CheckContext, entity: Runtime.Entity) {
    this.#context = context;
    this.#entity = entity;
  }

  get name(): string {
    return this.#context.world.find(this.#entity, this.#context.runtime.Name)?.value ?? `entity ${this.#entity}`;
  }

  get children(): LiveSubject[] {
    return this.#context.world.childrenOf(this.#entity).map((child) => new LiveSubject(this.#context, child));
  }

  get hasGameComponent(): boolean {
    return this.#context.world.componentsOf(this.#entity).some(({ path }) => !path.startsWith(BUILT_IN));
  }

  has(type: TypeName): boolean {
    const component = builtIn(this.#context, type);
    return component !== undefined && this.#context.world.has(this.#entity, component);
  }

  hasInTree(type: TypeName): boolean {
    const { world } = this.#context;
    const component = builtIn(this.#context, type);
    if (!component) return false;
    return this.has(type) || world.descendantsOf(this.#entity).some((each) => world.has(each, component));
  }

  find<Name extends TypeName>(type: Name): BuiltInValues[Name] | undefined {
    if (!this.has(type)) return undefined;
    return this.#context.world.read(this.#entity, builtIn(this.#context, type)!) as BuiltInValues[Name];
  }
}
