import { VertexBuffer } from '@babylonjs/core/Buffers/buffer.js';
import { Geometry } from '@babylonjs/core/Meshes/geometry.js';
import { VertexData } from '@babylonjs/core/Meshes/mesh.vertexData.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { Bounds } from './bounds.ts';

/** So many numbers for each vertex. */
export interface Attribute {
  readonly data: Float32Array;
  readonly size: number;
}

/** Triangles as glTF has them: anticlockwise from the front, with UVs from the top left. */
export class Vertices {
  /** By Babylon's names for them. */
  readonly attributes: ReadonlyMap<string, Attribute>;
  readonly indices: Uint32Array;
  readonly bounds = new Bounds();

  /** Without normals it gets those that its shared vertices make: smooth where triangles share, flat where not. */
  constructor(attributes: ReadonlyMap<string, Attribute>, indices: Uint32Array) {
    const positions = attributes.get(VertexBuffer.PositionKind)!.data;
    const count = positions.length / 3;
    const stray = indices.find((index) => index >= count);
    if (stray !== undefined) throw new Error(`A triangle uses vertex ${stray}, but there are only ${count}.`);
    for (const [kind, { data, size }] of attributes) {
      if (data.length !== count * size)
        throw new Error(`There are ${count} positions but ${data.length / size} of "${kind}".`);
    }
    for (let i = 0; i < positions.length; i += 3) {
      this.bounds.min.minimizeInPlaceFromFloats(positions[i]!, positions[i + 1]!, positions[i + 2]!);
      this.bounds.max.maximizeInPlaceFromFloats(positions[i]!, positions[i + 1]!, positions[i + 2]!);
    }
    this.indices = indices;
    this.attributes = attributes;
    if (attributes.has(VertexBuffer.NormalKind)) return;
    const data = new Float32Array(positions.length);
    VertexData.ComputeNormals(positions, indices, data, { useRightHandedSystem: true });
    this.attributes = new Map(attributes).set(VertexBuffer.NormalKind, { data, size: 3 });
  }

  get hasAlpha(): boolean {
    return this.attributes.get(VertexBuffer.ColorKind)?.size === 4;
  }

  /** Sends them to the graphics card. The caller disposes of the result. */
  upload(scene: Scene): Geometry {
    const geometry = new Geometry(Geometry.RandomId(), scene);
    for (const [kind, { data, size }] of this.attributes) geometry.setVerticesData(kind, data, false, size);
    geometry.setIndices(this.indices);
    return geometry;
  }
}
