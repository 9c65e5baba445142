// The physics components. Shapes and body types have the names and meanings that Blenvy projects use.

import { component } from '../ecs/component.ts';
import { event } from '../ecs/events/event.ts';
import { resource } from '../ecs/resource.ts';
import type { Value } from '../ecs/values/stored-type.ts';
import type { CheckedEntity } from '../prototypes/component-check.ts';
import { BuiltInCheck } from '../prototypes/component-check.ts';
import { recipe } from '../prototypes/recipe.ts';
import { t } from '../reflect/fields/t.ts';
import { builtIn, subject } from '../reflect/registry/built-in.ts';
import { Mesh3d } from '../scene/3d/mesh.ts';
import { Transform } from '../scene/transform/transform.ts';

const amount = (value: number, doc: string) => t.number({ default: value, min: 0, doc });
const requires = [Transform];

const kinds = t.enum(['Dynamic', 'Fixed', 'KinematicPositionBased', 'KinematicVelocityBased']);

/**
 * Joins the colliders on the entity and its descendants into one rigid body. `Dynamic` is moved by forces and `Fixed`
 * is static. The kinematic types push other bodies, and follow their `Transform` or their `Velocity`.
 */
export const RigidBody = component(builtIn('RigidBody'), kinds, {
  doc: 'Dynamic is moved by forces. Fixed is static. The kinematic types push other bodies, and follow their Transform or their Velocity.',
  aliases: ['bevy_rapier3d::dynamics::rigid_body::RigidBody'],
  requires,
});

/**
 * Another name for `RigidBody`, which some Blenvy projects use.
 *
 * @public The plugin registers it with the whole module, which knip does not count as a use.
 */
export const RigidBodyProxy = recipe(builtIn('RigidBodyProxy'), kinds, (kind) => [RigidBody(kind)], {
  doc: 'Another name for RigidBody, which some Blenvy projects use.',
});

const shape = t.enum({
  Mesh: null,
  Hull: null,
  Ball: amount(0.5, 'Its radius.'),
  Cuboid: t.scale({ default: 0.5, doc: 'Half extents: half the width, height and depth.' }),
  Capsule: t.tuple([t.vec3(), t.vec3(), amount(0.5, 'Its radius.')], {
    default: [[0, -0.5, 0], [0, 0.5, 0], 0.5],
    doc: 'The centres of its two ends, and its radius.',
  }),
  Cylinder: { radius: amount(0.5, 'In metres.'), height: amount(1, 'Along Y, in metres.') },
});

/** The value of a `Collider`. */
export type ColliderShape = Value<typeof Collider>;

/**
 * The collision shape of an entity, scaled by its `Transform`. Without a `RigidBody` on the entity or an ancestor, it
 * is static. `Mesh` and `Hull` are built from the meshes of the entity and its descendants. `Cuboid` takes half
 * extents.
 *
 * @example
 * ```yaml
 * RigidBody: Dynamic
 * Collider: { Cuboid: [1, 0.5, 2] }
 * PhysicsMaterial: { friction: 0.8 }
 * ```
 */
export const Collider = component(builtIn('Collider'), shape, {
  doc: 'The collision shape. Mesh uses the meshes of the entity and its descendants, and Hull their convex hulls. Without a body it is static.',
  aliases: ['bevy_gltf_worlflow_examples_common_rapier::physics::physics_replace_proxies::Collider'],
  data: [
    BuiltInCheck({
      code: 'empty-collider',
      check: (value, entity): string | undefined => emptinessOf(value as never, entity),
    }),
  ],
  requires,
});

/** The parts of an entity that `emptinessOf` reads, whether it is in a file or in the world. */
export interface EntityOutline extends Pick<CheckedEntity, 'has' | 'find'> {
  readonly children: readonly EntityOutline[];
}

/** Returns why a collider would have no geometry, or undefined if it has some. */
export function emptinessOf(given: ColliderShape, entity: EntityOutline): string | undefined {
  const { x = 1, y = 1, z = 1 } = entity.find(Transform)?.scale ?? {};
  if (x * y * z === 0) return 'has a scale of zero';
  if (typeof given === 'string') {
    const hasMesh = (each: EntityOutline): boolean =>
      each.has(Mesh3d) || each.children.some((child) => !child.has(Collider) && !startsBody(child) && hasMesh(child));
    return hasMesh(entity)
      ? undefined
      : `is ${given}, but there is no Mesh3d on or below it. Add one, or give it a shape such as { Ball: 0.5 }`;
  }
  const sizes =
    'Ball' in given
      ? [given.Ball]
      : 'Capsule' in given
        ? [given.Capsule[2]]
        : Object.values('Cuboid' in given ? given.Cuboid : given.Cylinder);
  return sizes.every((size) => size > 0 && size < Infinity) ? undefined : 'has a size that is not above zero';
}

const startsBody = (entity: EntityOutline): boolean => entity.has(RigidBody) || entity.has(CharacterController);

/** Makes the entity's `Collider` a trigger: it sends collision events, and blocks nothing. */
export const Sensor = component(
  builtIn('Sensor'),
  {},
  {
    doc: 'Makes the Collider a trigger: it sends collision events, and blocks nothing.',
    aliases: ['bevy_rapier3d::geometry::collider::Sensor'],
  },
);

/** Collision filtering. Two colliders interact only if each one's `layer` is in the other's `hits`. */
export const CollisionLayers = component(
  builtIn('CollisionLayers'),
  {
    layer: t.string({ default: 'Default', doc: 'The name of its layer. A game can have 16 layers.' }),
    hits: t.option(t.list(t.string()), { doc: 'The layers that it collides with. Default: all layers.' }),
  },
  { doc: 'Collision filtering. Two colliders interact only if each is in a layer that the other hits.' },
);

/** The friction, restitution (bounciness) and density of the entity's `Collider`. */
export const PhysicsMaterial = component(
  builtIn('PhysicsMaterial'),
  {
    friction: amount(0.5, 'The friction coefficient. 0 slides like ice.'),
    restitution: amount(0, 'Bounciness. 1 bounces back to the height it fell from.'),
    density: amount(1, 'Mass per cubic metre.'),
  },
  { doc: 'The friction, bounciness and density of a Collider.' },
);

/** The gravity scale, damping, rotation lock and continuous collision detection of a dynamic `RigidBody`. */
export const BodySettings = component(
  builtIn('BodySettings'),
  {
    gravityScale: t.number({ default: 1, doc: 'Multiplies Gravity.' }),
    linearDamping: amount(0, 'Slows its movement, like air drag.'),
    angularDamping: amount(0, 'Slows its rotation.'),
    upright: t.boolean({ doc: 'Locks its rotation, so that collisions cannot turn it.' }),
    continuous: t.boolean({
      doc: 'Continuous collision detection, which keeps a fast body from passing through thin colliders.',
    }),
  },
  { doc: 'The gravity scale, damping and other settings of a dynamic RigidBody.' },
);

/** A body's velocity in world space. Each physics step writes it, and a game can set it too. */
export const Velocity = component(
  builtIn('Velocity'),
  {
    linear: t.vec3({ doc: 'Metres per second.', aliases: ['linvel'] }),
    angular: t.vec3({ doc: 'Radians per second, about each axis.', aliases: ['angvel'] }),
  },
  { doc: 'The velocity of a RigidBody, in world space.', aliases: ['bevy_rapier3d::dynamics::rigid_body::Velocity'] },
);

/**
 * A kinematic character controller. It moves an entity with a `Collider` at `velocity`: it slides along walls, climbs
 * steps and slopes, and falls with gravity.
 */
export const CharacterController = component(
  builtIn('CharacterController'),
  {
    velocity: t.vec3({
      doc: 'The desired velocity, in metres per second. Gravity adds to y, and floors and ceilings reset y to 0.',
    }),
    gravityScale: t.number({ default: 1, doc: 'Multiplies Gravity.' }),
    stepHeight: amount(0.35, 'The highest step, in metres, that it walks up or down without leaving the ground.'),
    maxSlope: t.number({
      default: 50,
      min: 0,
      max: 89,
      doc: 'The steepest walkable slope, in degrees. It slides down steeper ones.',
    }),
    mass: amount(1, 'The mass that it pushes dynamic bodies with.'),
    isGrounded: t.boolean({ doc: 'Whether it was on the ground after the last step. The simulation sets this.' }),
  },
  {
    doc: 'Moves the entity, which needs a Collider, along walls, up steps and slopes, and down with gravity.',
    requires,
  },
);

/** The acceleration of dynamic bodies and characters, in metres per second squared. Default: `[0, -9.81, 0]`. */
export const Gravity = resource(builtIn('Gravity'), t.vec3({ default: [0, -9.81, 0] }), {
  doc: 'The acceleration of gravity, in metres per second squared.',
});

/** `entity` and `other` are the bodies. For a collider without a body, they are the collider's entity. */
const collisionFields = { entity: subject(), other: subject(), collider: subject(), otherCollider: subject() };

/** Two colliders started touching. It is sent once for each side, and triggered on that side's `entity`. */
export const CollisionStarted = event(builtIn('CollisionStarted'), collisionFields);

/** Two colliders stopped touching, or one was removed. Either entity may already be despawned. */
export const CollisionEnded = event(builtIn('CollisionEnded'), collisionFields);
