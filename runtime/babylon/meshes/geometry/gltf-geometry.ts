import { VertexBuffer } from '@babylonjs/core/Buffers/buffer.js';
import type { Attribute } from '../../../gltf/accessors.ts';
import { type GltfAttributes, type Primitive, unshared } from '../../../gltf/primitives.ts';
import { influencesOf } from '../../../gltf/skins.ts';
import { INFLUENCE_KINDS } from '../deformation/deformed-bounds.ts';
import { Vertices } from './vertices.ts';

/** Babylon's names for glTF's attributes. */
const KINDS: Readonly<Record<string, string>> = {
  POSITION: VertexBuffer.PositionKind,
  NORMAL: VertexBuffer.NormalKind,
  TANGENT: VertexBuffer.TangentKind,
  TEXCOORD_0: VertexBuffer.UVKind,
  TEXCOORD_1: VertexBuffer.UV2Kind,
  COLOR_0: VertexBuffer.ColorKind,
};

/** Converts a glTF primitive to Babylon's vertex attributes. */
export function verticesOf(primitive: Primitive): Vertices {
  // Without normals, glTF requires flat shading and ignores tangents, so triangles must not share vertices.
  const isFlat = !primitive.attributes.has('NORMAL');
  const { attributes, indices, targets } = isFlat ? unshared(primitive) : primitive;
  const drawn = renamed(attributes);
  if (isFlat) drawn.delete(VertexBuffer.TangentKind);
  for (const [set, { joints, weights }] of influencesOf(attributes).entries()) {
    drawn.set(INFLUENCE_KINDS[set]!.joints, joints).set(INFLUENCE_KINDS[set]!.weights, weights);
  }
  return new Vertices(drawn, indices, targets.map(renamed));
}

function renamed(attributes: GltfAttributes): Map<string, Attribute> {
  return new Map([...attributes].flatMap(([name, attribute]) => (KINDS[name] ? [[KINDS[name], attribute]] : [])));
}
