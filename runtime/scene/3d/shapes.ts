import type { Value } from '../../ecs/values/stored-type.ts';
import type { TypedValue } from '../../reflect/registry/typed-value.ts';
import { type Geometry, type Mesh3d, MeshShape } from './mesh.ts';
import { capsule, cone, cuboid, cylinder, plane, sphere, torus } from './primitives.ts';

/** A `Mesh3d` that needs no file. */
export type PrimitiveShape = Exclude<Value<typeof Mesh3d>, { Gltf: string }>;

/** The triangles of a shape. */
export function geometryOf(shape: PrimitiveShape): Geometry {
  if ('Custom' in shape) return buildCustom(shape.Custom as TypedValue | null);
  if ('Cuboid' in shape) return cuboid([shape.Cuboid.size.x, shape.Cuboid.size.y, shape.Cuboid.size.z]);
  if ('Plane' in shape) return plane(shape.Plane.size.x, shape.Plane.size.y);
  if ('Sphere' in shape) return sphere(shape.Sphere.radius);
  if ('Cylinder' in shape) return cylinder(shape.Cylinder.radius, shape.Cylinder.height);
  if ('Cone' in shape) return cone(shape.Cone.radius, shape.Cone.height);
  if ('Capsule' in shape) return capsule(shape.Capsule.radius, shape.Capsule.length);
  return torus(shape.Torus.majorRadius, shape.Torus.minorRadius);
}

function buildCustom(custom: TypedValue | null): Geometry {
  if (!custom) return { positions: [], indices: [] };
  const build = custom.type.data?.find(({ key }) => key === MeshShape)?.data as
    | ((value: unknown) => Geometry)
    | undefined;
  if (!build) throw new Error('It was not declared with meshShape.');
  return build(custom.value);
}
