import { component } from '../../ecs/component.ts';
import type { InputOf, Shape, ValueOf } from '../../reflect/fields/field.ts';
import { t } from '../../reflect/fields/t.ts';
import { builtIn } from '../../reflect/registry/built-in.ts';
import { type ValueType, valueType } from '../../reflect/registry/declare-type.ts';
import { type TypeOptions, typeData } from '../../reflect/registry/named-type.ts';
import { anyTypeWith } from '../../reflect/registry/typed-value.ts';
import { Transform } from '../transform/transform.ts';

/** Triangles, wound anticlockwise as seen from the front. */
export interface Geometry {
  /** x, y and z of each vertex. */
  readonly positions: ArrayLike<number>;
  /** Three vertex indices for each triangle. */
  readonly indices: ArrayLike<number>;
  /** x, y and z of each vertex's normal. Smooth normals are computed when they are omitted. */
  readonly normals?: ArrayLike<number>;
  /** u and v of each vertex, from the top left of the texture. */
  readonly uvs?: ArrayLike<number>;
}

/** The type data of a game's own shapes: how to build one from its value. */
export const MeshShape = typeData<(value: never) => Geometry>('mesh shape');

/** Declares a procedural mesh. Once it is registered, files can write `Mesh3d: { Custom: { Star: { points: 5 } } }`. */
export function meshShape<S extends Shape>(
  name: string,
  shape: S,
  build: (value: ValueOf<S>) => Geometry,
  options: TypeOptions = {},
): ValueType<ValueOf<S>, InputOf<S>> {
  return valueType(name, shape, { ...options, data: [...(options.data ?? []), MeshShape(build)] });
}

const metres = (value: number, doc: string) => t.number({ default: value, min: 0, doc });
const radius = metres(0.5, 'In metres.');
const height = metres(1, 'Along Y, in metres.');

/**
 * The entity's mesh: a primitive centred on it, in metres, a glTF primitive, or a shape from `meshShape`. Entities with
 * equal meshes and opaque materials are instanced in one draw call.
 *
 * @example
 * ```yaml
 * Mesh3d: { Capsule: { radius: 0.4, length: 1 } }
 * StandardMaterial: { baseColor: tomato }
 * ```
 */
export const Mesh3d = component(
  builtIn('Mesh3d'),
  t.enum({
    Cuboid: { size: t.scale({ doc: 'Width, height and depth in metres, or one number for a cube.' }) },
    Sphere: { radius },
    Plane: t.struct({ size: t.vec2({ default: [1, 1], doc: 'Metres along X and Z.' }) }, { doc: 'Flat, facing up.' }),
    Cylinder: { radius, height },
    Cone: t.struct({ radius, height }, { doc: 'With its tip up.' }),
    Capsule: { radius, length: metres(1, 'The straight part, along Y, in metres.') },
    Torus: t.struct(
      {
        majorRadius: metres(0.75, 'From the centre to the middle of the tube.'),
        minorRadius: metres(0.25, 'The radius of the tube.'),
      },
      { doc: 'A ring that lies flat.' },
    ),
    Gltf: t.asset({
      extensions: ['glb', 'gltf'],
      doc: 'One primitive of a glTF file: models/Rock.glb#Mesh0/Primitive0. Without # it is the first.',
    }),
    Custom: anyTypeWith(MeshShape, { doc: 'A shape that the game declares.' }),
  }),
  {
    doc: 'The mesh to draw. StandardMaterial sets its material.',
    aliases: ['bevy_render::mesh::components::Mesh3d', 'bevy_mesh::components::Mesh3d'],
    requires: [Transform],
  },
);
