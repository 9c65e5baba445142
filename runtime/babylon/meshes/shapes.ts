import { VertexBuffer } from '@babylonjs/core/Buffers/buffer.js';
import type { Attribute } from '../../assets/gltf-accessors.ts';
import type { Value } from '../../ecs/stored-type.ts';
import { messageOf, SpawnwrightError } from '../../reflect/error.ts';
import type { TypedValue } from '../../reflect/typed-value.ts';
import { type Geometry, type Mesh3d, MeshShape } from '../../scene/mesh.ts';
import { capsule, cone, cuboid, cylinder, plane, sphere, torus } from './solids.ts';
import { Vertices } from './vertices.ts';

/** A `Mesh3d` that needs no file. */
export type Shape = Exclude<Value<typeof Mesh3d>, { Gltf: string }>;

/** The triangles of a shape. */
export function buildShape(shape: Shape): Vertices {
  return 'Custom' in shape ? buildCustom(shape.Custom as TypedValue | null) : verticesOf(buildBuiltIn(shape));
}

function buildBuiltIn(shape: Exclude<Shape, { Custom: unknown }>): Geometry {
  if ('Cuboid' in shape) return cuboid([shape.Cuboid.size.x, shape.Cuboid.size.y, shape.Cuboid.size.z]);
  if ('Plane' in shape) return plane(shape.Plane.size.x, shape.Plane.size.y);
  if ('Sphere' in shape) return sphere(shape.Sphere.radius);
  if ('Cylinder' in shape) return cylinder(shape.Cylinder.radius, shape.Cylinder.height);
  if ('Cone' in shape) return cone(shape.Cone.radius, shape.Cone.height);
  if ('Capsule' in shape) return capsule(shape.Capsule.radius, shape.Capsule.length);
  return torus(shape.Torus.majorRadius, shape.Torus.minorRadius);
}

function buildCustom(custom: TypedValue | null): Vertices {
  if (!custom) return verticesOf({ positions: [], indices: [] });
  const { type, value } = custom;
  try {
    const build = type.data?.find(({ key }) => key === MeshShape)?.data as ((value: unknown) => Geometry) | undefined;
    if (!build) throw new Error('It was not declared with meshShape.');
    return verticesOf(build(value));
  } catch (error) {
    throw new SpawnwrightError('bad-shape', `The shape ${type.name} cannot be built: ${messageOf(error)}`, {
      cause: error,
    });
  }
}

function verticesOf({ positions, normals, uvs, indices }: Geometry): Vertices {
  const attributes = new Map<string, Attribute>();
  attributes.set(VertexBuffer.PositionKind, { data: Float32Array.from(positions), size: 3 });
  if (normals) attributes.set(VertexBuffer.NormalKind, { data: Float32Array.from(normals), size: 3 });
  if (uvs) attributes.set(VertexBuffer.UVKind, { data: Float32Array.from(uvs), size: 2 });
  return new Vertices(attributes, Uint32Array.from(indices));
}
