import { describe } from '../core/describe.ts';
import { SpawnwrightError } from '../core/error.ts';
import type { InputOf, Shape, ValueOf } from '../reflect/fields/field.ts';
import { t } from '../reflect/fields/t.ts';
import type { TypeOptions } from '../reflect/registry/named-type.ts';
import { Packed, type StoredType, type StoredValue, storedType } from './values/stored-type.ts';
import type { ViewOfShape } from './values/view-types.ts';

/** The options of `component`. */
export interface ComponentOptions extends TypeOptions {
  /** Required components: they are added with this one, at their defaults, where the entity lacks them. */
  readonly requires?: readonly Component[];
  /**
   * `sparse` stores it in a sparse set, outside the archetype. Adding and removing are then cheap, and queries slower.
   */
  readonly storage?: 'table' | 'sparse';
  /** Only systems may set it. A file that sets it gets an error. */
  readonly computed?: boolean;
  /** @internal Makes its views refuse writes, with this advice. */
  readonly readOnly?: string;
}

/** A component type. Call it to make a value: `Health({ max: 50 })`. */
export interface Component<Value = unknown, Input = never, View = unknown>
  extends StoredType<'component', Value, Input, View> {
  /** The components that are added along with this one. */
  readonly requires: readonly Component[];
  /** Whether it is stored in its archetype's tables or in a sparse set. */
  readonly storage: 'table' | 'sparse';
  /** Whether only systems may set it. */
  readonly computed: boolean;
}

/** What an entity can be given: a value such as `Health({ max: 50 })`, or a bare type for its defaults. */
export type ComponentValue = StoredValue<'component'> | Component;

/**
 * Declares a component: a marker (tag), a struct of fields, or one value. Register it with `app.register` to use it in
 * files. `Health` gets the full path `game::Health`.
 *
 * @example
 * ```ts
 * const Frozen = component('Frozen');
 * const Mana = component('Mana', { current: t.number(), max: t.number({ default: 50 }) });
 * const Drift = component('Drift', t.vec3(), { requires: [Transform] });
 * app.register(Frozen, Mana, Drift);
 * ```
 */
export function component<S extends Shape = Record<never, never>>(
  name: string,
  shape?: S,
  options: ComponentOptions = {},
): Component<ValueOf<S>, InputOf<S>, ViewOfShape<S>> {
  const { requires = [], storage = 'table', computed = false, readOnly } = options;
  for (const required of requires) expectComponent(required, `${name} requires`);
  const type = storedType('component', name, shape ?? {}, options, { requires, storage, computed, readOnly });
  return type as Component<ValueOf<S>, InputOf<S>, ViewOfShape<S>>;
}

/** Throws on what TypeScript cannot catch, such as a component that is still undefined in an import cycle. */
export function expectComponent(value: Component, where: string): void {
  if (value?.role === 'component') return;
  if (value instanceof Packed && value.type.role === 'component') {
    const { name } = value.type;
    throw new SpawnwrightError('not-a-component', `${where} the value ${name}(...). Write ${name}, without brackets.`);
  }
  const what = value?.role ? `the ${value.role} ${value.name}` : value === undefined ? 'undefined' : describe(value);
  throw new SpawnwrightError('not-a-component', `${where} ${what}, which is not a component.`);
}

/** Returns a component value as it is, and a bare type's defaults. */
export function packed(value: ComponentValue): Packed {
  if (value instanceof Packed) return value;
  expectComponent(value as Component, 'An entity was given');
  return (value as Component).defaults;
}

/** The entity's name. Spawning a prototype names every entity in it. */
export const Name = component('spawnwright::Name', t.string(), {
  doc: 'What the entity is called.',
  aliases: ['bevy_ecs::name::Name', 'bevy_core::name::Name'],
});

/**
 * The entity's parent in the scene hierarchy. Insert it to attach, and remove it to detach. Despawning a parent
 * despawns its children.
 *
 * @example
 * ```ts
 * const torch = world.spawn('Torch', ChildOf(player));
 * world.remove(torch, ChildOf);
 * ```
 */
export const ChildOf = component('spawnwright::ChildOf', t.entity(), {
  doc: "The entity's parent.",
  aliases: ['bevy_ecs::hierarchy::ChildOf', 'bevy_hierarchy::components::parent::Parent'],
  computed: true,
  readOnly: 'Insert ChildOf(parent) instead.',
});

/** The component and all that it requires, directly or not. */
export function withRequired(type: Component): Component[] {
  return [type, ...type.requires.flatMap(withRequired)];
}
