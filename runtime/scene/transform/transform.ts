import { type Component, component } from '../../ecs/component.ts';
import type { Vec3, Vec3Input } from '../../math/vectors.ts';
import { t } from '../../reflect/fields/t.ts';
import { builtIn } from '../../reflect/registry/built-in.ts';

type Axes<Vector> = { xAxis: Vector; yAxis: Vector; zAxis: Vector; translation: Vector };

/**
 * The entity's world transform, as the columns of an affine matrix. It is read-only, and computed from `Transform` in
 * `PostUpdate`, so during `Update` it holds the previous frame's value.
 *
 * @example
 * ```ts
 * const { translation } = world.read(player, GlobalTransform);
 * const distanceFromOrigin = Math.hypot(translation.x, translation.y, translation.z);
 * ```
 */
export const GlobalTransform: Component<
  Axes<Vec3>,
  Readonly<Partial<Axes<Vec3Input>>>,
  Readonly<Axes<Readonly<Vec3>>>
> = component(
  builtIn('GlobalTransform'),
  {
    xAxis: t.vec3({ default: [1, 0, 0], doc: "The entity's X axis in the world, scale included." }),
    yAxis: t.vec3({ default: [0, 1, 0], doc: "The entity's Y axis in the world, scale included." }),
    zAxis: t.vec3({ default: [0, 0, 1], doc: "The entity's Z axis in the world, scale included." }),
    translation: t.vec3({ doc: "The entity's position in the world." }),
  },
  {
    doc: 'The world transform, computed from the Transform of the entity and its ancestors.',
    aliases: ['bevy_transform::components::global_transform::GlobalTransform'],
    computed: true,
    readOnly: 'It follows from Transform, so change that instead.',
  },
);

/**
 * The entity's local position, rotation and scale, relative to its parent. Space is right-handed with Y up and -Z
 * forward, in metres for 3D. In 2D, z is the draw order. It adds `GlobalTransform`, the world transform.
 *
 * @example
 * ```yaml
 * Transform:
 *   translation: [0, 1, -5]
 *   rotation: { degrees: [0, 90, 0] }
 *   scale: 2
 * ```
 */
export const Transform = component(
  builtIn('Transform'),
  {
    translation: t.position({ doc: 'Position in metres: [x, y, z], with Y up. z may be left out.' }),
    rotation: t.rotation({ doc: '{ degrees: [x, y, z] }, { lookAt: [x, y, z] } or a quaternion [x, y, z, w].' }),
    scale: t.scale({ doc: 'One number, or [x, y, z].' }),
  },
  {
    doc: 'Position, rotation and scale, relative to the parent.',
    aliases: ['bevy_transform::components::transform::Transform'],
    requires: [GlobalTransform],
  },
);
