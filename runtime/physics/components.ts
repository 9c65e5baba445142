// Physics as data. The shapes and kinds of body have the names and meanings that Blenvy's projects use.
import { component } from '../ecs/component.ts';
import { event } from '../ecs/events/event.ts';
import { resource } from '../ecs/resource.ts';
import type { Value } from '../ecs/values/stored-type.ts';
import { ChecksEntity, type EntityOutline } from '../prototypes/check/entity-check.ts';
import { recipe } from '../prototypes/recipe.ts';
import { t } from '../reflect/fields/t.ts';
import { builtIn, subject } from '../reflect/registry/built-in.ts';
import { Mesh3d } from '../scene/3d/mesh.ts';
import { Transform } from '../scene/transform/transform.ts';

const amount = (value: number, doc: string) => t.number({ default: value, min: 0, doc });
const requires = [Transform];

const kinds = t.enum(['Dynamic', 'Fixed', 'KinematicPositionBased', 'KinematicVelocityBased']);

/** Makes the colliders on and below the entity one solid thing. */
export const RigidBody = component(builtIn('RigidBody'), kinds, {
  doc: 'Dynamic is moved by forces. Fixed stands still. The kinematic kinds push others, and follow their Transform or their Velocity.',
  aliases: ['bevy_rapier3d::dynamics::rigid_body::RigidBody'],
  requires,
});

/** What some Blenvy projects write for a `RigidBody`. */
export const RigidBodyProxy = recipe(builtIn('RigidBodyProxy'), kinds, (kind) => [RigidBody(kind)], {
  doc: 'What some Blenvy projects write for a RigidBody.',
});

const shape = t.enum({
  Mesh: null,
  Hull: null,
  Ball: amount(0.5, 'Its radius.'),
  Cuboid: t.scale({ default: 0.5, doc: 'Half its width, height and depth.' }),
  Capsule: t.tuple([t.vec3(), t.vec3(), amount(0.5, 'Its radius.')], {
    default: [[0, -0.5, 0], [0, 0.5, 0], 0.5],
    doc: 'The centres of its two ends, and its radius.',
  }),
  Cylinder: { radius: amount(0.5, 'In metres.'), height: amount(1, 'Along Y, in metres.') },
});

/** A collider's value. */
export type ColliderShape = Value<typeof Collider>;

/** The shape that an entity collides with. Without a body on or above it, it stands still. */
export const Collider = component(builtIn('Collider'), shape, {
  doc: 'What it collides with. Mesh is the meshes on and below it, and Hull wraps each of those. Without a body it stands still.',
  aliases: ['bevy_gltf_worlflow_examples_common_rapier::physics::physics_replace_proxies::Collider'],
  requires,
  data: [ChecksEntity({ code: 'empty-collider', check: emptinessOf })],
});

/** Why a collider would have nothing to collide with. */
export function emptinessOf(value: never, entity: EntityOutline): string | undefined {
  const given = value as ColliderShape;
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

/** Makes a collider report what enters it, and stop nothing. */
export const Sensor = component(
  builtIn('Sensor'),
  {},
  {
    doc: 'Makes the Collider report what enters it, and stop nothing.',
    aliases: ['bevy_rapier3d::geometry::collider::Sensor'],
  },
);

/** Two colliders meet only if each is in a layer that the other hits. */
export const CollisionLayers = component(
  builtIn('CollisionLayers'),
  {
    layer: t.string({ default: 'Default', doc: 'Any name. A game can have sixteen.' }),
    hits: t.option(t.list(t.string()), { doc: 'The layers that it collides with. Without this, all.' }),
  },
  { doc: 'On a Collider: two meet only if each is in a layer that the other hits.' },
);

/** What a collider is made of. */
export const PhysicsMaterial = component(
  builtIn('PhysicsMaterial'),
  {
    friction: amount(0.5, '0 is ice.'),
    restitution: amount(0, '1 bounces as high as it fell from.'),
    density: amount(1, 'Mass for each cubic metre.'),
  },
  { doc: 'On a Collider: what it is made of.' },
);

/** How a dynamic body moves. */
export const BodySettings = component(
  builtIn('BodySettings'),
  {
    gravityScale: t.number({ default: 1, doc: 'Multiplies Gravity.' }),
    linearDamping: amount(0, 'Slows its movement, as air does.'),
    angularDamping: amount(0, 'Slows its turning.'),
    upright: t.boolean({ doc: 'Keeps collisions from turning it.' }),
    continuous: t.boolean({ doc: 'Keeps a fast one from passing through thin things.' }),
  },
  { doc: 'On a dynamic RigidBody: how it moves.' },
);

/** How fast a body moves, in the world. Each step writes it, and you may too. */
export const Velocity = component(
  builtIn('Velocity'),
  {
    linear: t.vec3({ doc: 'Metres each second.', aliases: ['linvel'] }),
    angular: t.vec3({ doc: 'Radians each second, about each axis.', aliases: ['angvel'] }),
  },
  { doc: 'How fast a RigidBody moves, in the world.', aliases: ['bevy_rapier3d::dynamics::rigid_body::Velocity'] },
);

/** Walks an entity with a `Collider` through the world: along walls, up steps and slopes, and down with gravity. */
export const CharacterController = component(
  builtIn('CharacterController'),
  {
    velocity: t.vec3({
      doc: 'Metres each second that it wants to go. Gravity adds to y, and floors and ceilings stop that.',
    }),
    gravityScale: t.number({ default: 1, doc: 'Multiplies Gravity.' }),
    stepHeight: amount(0.35, 'Metres that it walks up, or down without leaving the ground.'),
    maxSlope: t.number({ default: 50, min: 0, max: 89, doc: 'Degrees. It slides down what is steeper.' }),
    mass: amount(1, 'With which it pushes dynamic bodies.'),
    isGrounded: t.boolean({ doc: 'Whether it stood on something after the last step. It is filled in.' }),
  },
  {
    doc: 'Walks the entity, which needs a Collider, along walls, up steps and slopes, and down with gravity.',
    requires,
  },
);

/** What pulls dynamic bodies and characters. */
export const Gravity = resource(builtIn('Gravity'), t.vec3({ default: [0, -9.81, 0] }), {
  doc: 'Metres each second each second.',
});

/** `entity` and `other` are the bodies, or the colliders themselves where they have none. */
const meeting = { entity: subject(), other: subject(), collider: subject(), otherCollider: subject() };

/** Two colliders have begun to touch. It comes once from each side: sent, and triggered on `entity`. */
export const CollisionStarted = event(builtIn('CollisionStarted'), meeting);

/** Two colliders have parted, or one of them is gone. */
export const CollisionEnded = event(builtIn('CollisionEnded'), meeting);
