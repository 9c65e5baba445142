// The names of types and entities in requests and replies.
import { ChildOf, type Component, Name } from '../../ecs/component.ts';
import type { Resource } from '../../ecs/resource.ts';
import type { World } from '../../ecs/world.ts';
import { UNREGISTERED_PATH } from '../../prototypes/compile/compiler.ts';
import { isRecipe } from '../../prototypes/recipe.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import type { NamedType } from '../../reflect/registry/named-type.ts';
import type { TypeRegistry } from '../../reflect/registry/registry.ts';
import { Transform } from '../../scene/transform/transform.ts';
import { Visibility } from '../../scene/transform/visibility.ts';
import { CODES, RemoteError, withErrorCode } from '../rpc/errors.ts';

/** Only the types whose values have Bevy's shape, since a client that knows a path assumes that shape. */
const BEVY_PATHS = new Map<NamedType, string>([
  [Name, 'bevy_ecs::name::Name'],
  [ChildOf, 'bevy_ecs::hierarchy::ChildOf'],
  [Transform, 'bevy_transform::components::transform::Transform'],
  [Visibility, 'bevy_camera::visibility::Visibility'],
]);

/** Bevy stores children in a component, and some clients build their tree from it. Here it is read-only. */
export const CHILDREN = 'bevy_ecs::hierarchy::Children';

export function isChildren(name: string): boolean {
  return name === CHILDREN || name === 'bevy_hierarchy::components::children::Children';
}

/** Returns the name that prototype patches use for a type. */
export function patchName(type: NamedType): string {
  return type.path === UNREGISTERED_PATH ? type.aliases![0]! : type.path;
}

/** Returns the name that a reply uses for a type that the request did not name. */
export function wireName(type: NamedType): string {
  return BEVY_PATHS.get(type) ?? patchName(type);
}

/** Whether entities can have the type as a component. A recipe is not one. */
export function isComponent(type: NamedType): type is Component {
  return type.role === 'component' && !isRecipe(type);
}

/** Whether clients see the type. The runtime's internal components are not registered, and so are hidden. */
export function isShown(registry: TypeRegistry, type: NamedType): boolean {
  return type.path === UNREGISTERED_PATH || registry.find(type.path) === type;
}

/** Resolves a component's name. With a world, it also finds the components that `--keep-unknown` kept there. */
export function componentNamed(registry: TypeRegistry, name: string, world?: World): Component {
  if (isChildren(name))
    throw new RemoteError(
      CODES.badComponent,
      'Children can only be read. To change them, use world.reparent_entities.',
    );
  const kept = registry.matches(name).length === 0 && world && keptComponent(world, name);
  const type = kept || withErrorCode(CODES.badComponent, () => registry.get(name));
  if (isComponent(type)) return type;
  throw new RemoteError(CODES.badComponent, `"${name}" is ${roleOf(type)}, not a component.`);
}

export function resourceNamed(registry: TypeRegistry, name: string): Resource {
  const type = withErrorCode(CODES.badResource, () => registry.get(name));
  if (type.role === 'resource') return type as Resource;
  throw new RemoteError(CODES.badResource, `"${name}" is ${roleOf(type)}, not a resource.`);
}

export function entityIn(world: World, id: number): Entity {
  if (world.isAlive(id as Entity)) return id as Entity;
  throw new RemoteError(CODES.noEntity, `There is no entity ${id}: it has been despawned, or never existed.`);
}

function keptComponent({ access }: World, name: string): Component | undefined {
  const named = access.componentFilter((type) => type.path === UNREGISTERED_PATH && wireName(type) === name);
  const holder = access.entities().find((entity) => named(entity).length > 0);
  return holder && named(holder)[0];
}

function roleOf(type: NamedType): string {
  return isRecipe(type) ? 'a recipe' : type.role === 'event' ? 'an event' : `a ${type.role}`;
}
