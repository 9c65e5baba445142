import { type Component, component } from '../../ecs/component.ts';
import type { Vec3, Vec3Input } from '../../math/vectors.ts';
import { t } from '../../reflect/fields/t.ts';
import { builtIn } from '../../reflect/registry/built-in.ts';

type Axes<Vector> = { xAxis: Vector; yAxis: Vector; zAxis: Vector; translation: Vector };

/** Where an entity is in the world, as an affine matrix by columns. It is brought up to date in `PostUpdate`. */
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
    doc: 'Where the entity is in the world, worked out from its Transform and those above it.',
    aliases: ['bevy_transform::components::global_transform::GlobalTransform'],
    computed: true,
    readOnly: 'It follows from Transform, so change that instead.',
  },
);

/** Where an entity is, relative to its parent. */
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
