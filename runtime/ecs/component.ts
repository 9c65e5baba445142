import { describe } from '../core/describe.ts';
import { SpawnwrightError } from '../core/error.ts';
import type { InputOf, Shape, ValueOf } from '../reflect/fields/field.ts';
import { t } from '../reflect/fields/t.ts';
import type { TypeOptions } from '../reflect/registry/named-type.ts';
import { Packed, type StoredType, type StoredValue, storedType } from './values/stored-type.ts';
import type { ViewOfShape } from './values/view-types.ts';

/** What `component` accepts beside the fields. */
export interface ComponentOptions extends TypeOptions {
  /** Components that come with this one, at their defaults, where the entity lacks them. */
  readonly requires?: readonly Component[];
  /** `sparse` makes adding and removing cheap, and looping dearer. For what comes and goes often. */
  readonly storage?: 'table' | 'sparse';
  /** Set by systems alone: a file that sets it has a mistake. */
  readonly computed?: boolean;
  /** @internal Makes its views refuse writes, with this advice. */
  readonly readOnly?: string;
}

/** A declared component. */
export interface Component<Value = unknown, Input = never, View = unknown>
  extends StoredType<'component', Value, Input, View> {
  readonly requires: readonly Component[];
  readonly storage: 'table' | 'sparse';
  readonly computed: boolean;
}

/** What an entity can be given: a value such as `Health({ max: 50 })`, or a bare type for its defaults. */
export type ComponentValue = StoredValue<'component'> | Component;

/** Declares a component: a marker, a struct of fields, or one value. `Health` gets the full path `game::Health`. */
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

/** Fails clearly on what types cannot catch, such as a component that is still undefined in an import cycle. */
export function expectComponent(value: Component, where: string): void {
  if (value?.role === 'component') return;
  if (value instanceof Packed && value.type.role === 'component') {
    const { name } = value.type;
    throw new SpawnwrightError('not-a-component', `${where} the value ${name}(...). Write ${name}, without brackets.`);
  }
  const what = value?.role ? `the ${value.role} ${value.name}` : value === undefined ? 'undefined' : describe(value);
  throw new SpawnwrightError('not-a-component', `${where} ${what}, which is not a component.`);
}

/** The packed form of what an entity is given. */
export function packed(value: ComponentValue): Packed {
  if (value instanceof Packed) return value;
  expectComponent(value as Component, 'An entity was given');
  return (value as Component).defaults;
}

/** What an entity is called. Spawning a prototype names every entity in it. */
export const Name = component('spawnwright::Name', t.string(), {
  doc: 'What the entity is called.',
  aliases: ['bevy_ecs::name::Name', 'bevy_core::name::Name'],
});

/** The entity's parent. Insert it to attach, remove it to detach. Despawning a parent takes its children along. */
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
