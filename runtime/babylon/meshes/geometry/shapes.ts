import { VertexBuffer } from '@babylonjs/core/Buffers/buffer.js';
import { messageOf, SpawnwrightError } from '../../../core/error.ts';
import type { Attribute } from '../../../gltf/accessors.ts';
import type { TypedValue } from '../../../reflect/registry/typed-value.ts';
import type { Geometry } from '../../../scene/3d/mesh.ts';
import { geometryOf, type PrimitiveShape } from '../../../scene/3d/shapes.ts';
import { Vertices } from './vertices.ts';

/** Builds the vertices of a primitive or custom shape. */
export function buildShape(shape: PrimitiveShape): Vertices {
  try {
    return verticesOf(geometryOf(shape));
  } catch (cause) {
    const name = 'Custom' in shape ? (shape.Custom as TypedValue).type.name : Object.keys(shape).join();
    throw new SpawnwrightError('bad-shape', `The shape ${name} cannot be built: ${messageOf(cause)}`, { cause });
  }
}

function verticesOf({ positions, normals, uvs, indices }: Geometry): Vertices {
  const attributes = new Map<string, Attribute>();
  attributes.set(VertexBuffer.PositionKind, { data: Float32Array.from(positions), size: 3 });
  if (normals) attributes.set(VertexBuffer.NormalKind, { data: Float32Array.from(normals), size: 3 });
  if (uvs) attributes.set(VertexBuffer.UVKind, { data: Float32Array.from(uvs), size: 2 });
  return new Vertices(attributes, Uint32Array.from(indices));
}
