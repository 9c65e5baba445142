import { VertexBuffer } from '@babylonjs/core/Buffers/buffer.js';
import { Geometry } from '@babylonjs/core/Meshes/geometry.js';
import { VertexData } from '@babylonjs/core/Meshes/mesh.vertexData.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { Attribute } from '../../../gltf/accessors.ts';
import { Bounds } from '../../bounds.ts';
import { DeformedBounds, INFLUENCE_KINDS } from '../deformation/deformed-bounds.ts';
import { tangentsOf } from './tangents.ts';

/** Keyed by Babylon's attribute names. */
type VertexAttributes = ReadonlyMap<string, Attribute>;

/** Triangles as glTF has them: anticlockwise from the front, with UVs from the top left. */
export class Vertices {
  readonly attributes: VertexAttributes;
  readonly indices: Uint32Array;
  /** What each morph target adds to the attributes. */
  readonly targets: readonly VertexAttributes[];
  readonly bounds: Bounds;
  #deformedBounds: DeformedBounds | undefined;
  #madeTangents: Float32Array | undefined;

  /** Missing normals are computed: smooth where triangles share vertices, and flat elsewhere. */
  constructor(attributes: VertexAttributes, indices: Uint32Array, targets: readonly VertexAttributes[] = []) {
    const positions = attributes.get(VertexBuffer.PositionKind)!.data;
    const count = positions.length / 3;
    const outOfRange = indices.find((index) => index >= count);
    if (outOfRange !== undefined) throw new Error(`A triangle uses vertex ${outOfRange}, but there are only ${count}.`);
    for (const [kind, { data, size }] of attributes) {
      if (data.length !== count * size)
        throw new Error(`There are ${count} positions but ${data.length / size} of "${kind}".`);
    }
    this.bounds = Bounds.aroundPoints(positions);
    this.indices = indices;
    this.attributes = attributes;
    this.targets = targets;
    if (attributes.has(VertexBuffer.NormalKind)) return;
    const normals = normalsOf(positions, indices);
    this.attributes = new Map(attributes).set(VertexBuffer.NormalKind, { data: normals, size: 3 });
    this.targets = targets.map((target) => {
      const added = target.get(VertexBuffer.PositionKind)?.data;
      const morphed = normalsOf(
        positions.map((value, i) => value + (added?.[i] ?? 0)),
        indices,
      );
      const data = morphed.map((value, i) => value - normals[i]!);
      return new Map(target).set(VertexBuffer.NormalKind, { data, size: 3 });
    });
  }

  /** How many joints may move one vertex. */
  get influenceCount(): number {
    return 4 * INFLUENCE_KINDS.filter(({ joints }) => this.attributes.has(joints)).length;
  }

  get deformedBounds(): DeformedBounds {
    this.#deformedBounds ??= new DeformedBounds(this);
    return this.#deformedBounds;
  }

  get hasAlpha(): boolean {
    return this.attributes.get(VertexBuffer.ColorKind)?.size === 4;
  }

  /** Uploads the geometry to the GPU. The caller disposes of the result. */
  upload(scene: Scene, needsTangents: boolean): Geometry {
    const geometry = new Geometry(Geometry.RandomId(), scene);
    for (const [kind, { data, size }] of this.attributes) geometry.setVerticesData(kind, data, false, size);
    geometry.setIndices(this.indices);
    const [positions, normals, uvs, tangents] = ['position', 'normal', 'uv', 'tangent'].map(
      (kind) => this.attributes.get(kind)?.data,
    );
    if (needsTangents && uvs && !tangents) {
      this.#madeTangents ??= tangentsOf(positions!, normals!, uvs, this.indices);
      geometry.setVerticesData(VertexBuffer.TangentKind, this.#madeTangents, false, 4);
    }
    return geometry;
  }
}

function normalsOf(positions: Float32Array, indices: Uint32Array): Float32Array {
  const normals = new Float32Array(positions.length);
  VertexData.ComputeNormals(positions, indices, normals, { useRightHandedSystem: true });
  return normals;
}
