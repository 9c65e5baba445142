import { VertexBuffer } from '@babylonjs/core/Buffers/buffer.js';
import { CreateBoxVertexData } from '@babylonjs/core/Meshes/Builders/boxBuilder.js';
import { CreateCapsuleVertexData } from '@babylonjs/core/Meshes/Builders/capsuleBuilder.js';
import { CreateCylinderVertexData } from '@babylonjs/core/Meshes/Builders/cylinderBuilder.js';
import { CreateGroundVertexData } from '@babylonjs/core/Meshes/Builders/groundBuilder.js';
import { CreateSphereVertexData } from '@babylonjs/core/Meshes/Builders/sphereBuilder.js';
import { CreateTorusVertexData } from '@babylonjs/core/Meshes/Builders/torusBuilder.js';
import type { VertexData } from '@babylonjs/core/Meshes/mesh.vertexData.js';
import type { Value } from '../ecs/stored-type.ts';
import { messageOf, SpawnwrightError } from '../reflect/error.ts';
import type { TypedValue } from '../reflect/typed-value.ts';
import { type Geometry, type Mesh3d, MeshShape } from '../scene/mesh.ts';
import { type Attribute, Vertices } from './vertices.ts';

/** A `Mesh3d` that needs no file. */
export type Shape = Exclude<Value<typeof Mesh3d>, { Gltf: string }>;

/** Straight pieces in a circle. */
const SEGMENTS = 32;

/** The triangles of a shape. */
export function buildShape(shape: Shape): Vertices {
  return 'Custom' in shape
    ? buildCustom(shape.Custom as TypedValue | null)
    : verticesOf(rightHanded(buildBuiltIn(shape)));
}

/** Babylon's builders take a size of zero to mean their default. */
const size = (metres: number): number => Math.max(metres, 1e-6);

function buildBuiltIn(shape: Exclude<Shape, { Custom: unknown }>): VertexData {
  if ('Cuboid' in shape) {
    const { x, y, z } = shape.Cuboid.size;
    return CreateBoxVertexData({
      width: size(Math.abs(x)),
      height: size(Math.abs(y)),
      depth: size(Math.abs(z)),
      wrap: true,
    });
  }
  if ('Sphere' in shape)
    return CreateSphereVertexData({ diameter: size(2 * shape.Sphere.radius), segments: SEGMENTS / 2 });
  if ('Plane' in shape) {
    const { x, y } = shape.Plane.size;
    return CreateGroundVertexData({ width: size(Math.abs(x)), height: size(Math.abs(y)) });
  }
  if ('Capsule' in shape) {
    const radius = size(shape.Capsule.radius);
    const height = size(shape.Capsule.length) + 2 * radius;
    return CreateCapsuleVertexData({
      radius,
      height,
      tessellation: SEGMENTS,
      capSubdivisions: SEGMENTS / 4,
      subdivisions: 1,
    });
  }
  if ('Torus' in shape) {
    const { majorRadius, minorRadius } = shape.Torus;
    return CreateTorusVertexData({
      diameter: size(2 * majorRadius),
      thickness: size(2 * minorRadius),
      tessellation: SEGMENTS,
    });
  }
  const { radius, height } = 'Cone' in shape ? shape.Cone : shape.Cylinder;
  const diameter = size(2 * radius);
  const diameterTop = 'Cone' in shape ? 0 : diameter;
  return CreateCylinderVertexData({
    height: size(height),
    diameterBottom: diameter,
    diameterTop,
    tessellation: SEGMENTS,
  });
}

/** Babylon builds for a left-handed world, with UVs from the bottom. Mirroring Z also puts the winding right. */
function rightHanded({ positions, normals, uvs, indices }: VertexData): Geometry {
  const mirrored = (value: number, i: number): number => (i % 3 === 2 ? -value : value);
  return {
    positions: Array.from(positions!, mirrored),
    normals: Array.from(normals!, mirrored),
    uvs: Array.from(uvs!, (value, i) => (i % 2 === 1 ? 1 - value : value)),
    indices: indices!,
  };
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
