// Imported on demand, so that a game without glTF files never fetches Babylon's loader.
import '@babylonjs/loaders/glTF/2.0/glTFLoader.js';
import { VertexBuffer } from '@babylonjs/core/Buffers/buffer.js';
import type { AbstractEngine } from '@babylonjs/core/Engines/abstractEngine.js';
import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import { Scene } from '@babylonjs/core/scene.js';
import { GLTFFileLoader } from '@babylonjs/loaders/glTF/glTFFileLoader.js';
import type { GltfJson, GltfPrimitive } from '../assets/gltf-container.ts';
import type { GltfFile } from '../assets/gltf-file.ts';
import { type Attribute, Vertices } from './vertices.ts';

const { PositionKind, NormalKind, TangentKind, UVKind, UV2Kind, ColorKind } = VertexBuffer;
const KEPT = [PositionKind, NormalKind, TangentKind, UVKind, UV2Kind, ColorKind];
const COMPRESSIONS = /^(KHR_draco_mesh|(EXT|KHR)_meshopt)_compression$/;
const [TRIANGLES, STRIP, FAN] = [4, 5, 6];

type Primitive = GltfPrimitive & { readonly mode?: number };

/** The triangles of every primitive of a file, by names such as `Mesh0/Primitive1`. */
export async function readPrimitives(file: GltfFile, engine: AbstractEngine): Promise<Map<string, Vertices>> {
  const { json, binary } = await file.container;
  const primitives = new Map<string, Primitive>(
    json.meshes?.flatMap((mesh, m) => mesh.primitives.map((part, p) => [`Mesh${m}/Primitive${p}`, part] as const)),
  );
  // The loader makes Babylon meshes and edits the materials of their scene, so it gets a scene of its own.
  const scene = new Scene(engine, { virtual: true });
  scene.detachControl();
  scene.useRightHandedSystem = true;
  const addresses: string[] = [];
  const loader = new GLTFFileLoader({
    skipMaterials: true,
    loadMorphTargets: false,
    async preprocessUrlAsync(uri) {
      const address = URL.createObjectURL(new Blob([(await file.readUri(uri)) as Uint8Array<ArrayBuffer>]));
      addresses.push(address);
      return address;
    },
  });
  try {
    const bin = binary && {
      byteLength: binary.length,
      readAsync: async (offset: number, length: number) => binary.slice(offset, offset + length),
    };
    const { meshes } = await loader.importMeshAsync(
      null,
      scene,
      { json: geometryOnly(json, primitives), bin: bin ?? null },
      '',
    );
    const loaded = new Map(meshes.map((mesh) => [mesh.name, mesh as Mesh]));
    return new Map(Array.from(primitives, ([name, { mode }]) => [name, verticesOf(loaded.get(name)!, mode)]));
  } finally {
    for (const address of addresses) URL.revokeObjectURL(address);
    loader.dispose();
    scene.dispose();
  }
}

/** A copy of the file with one node for each primitive, and nothing else: the rest has become components. */
function geometryOnly(json: GltfJson, primitives: ReadonlyMap<string, Primitive>): object {
  const { asset, accessors, buffers, bufferViews } = json as GltfJson & { accessors?: unknown };
  const compressions = json.extensionsRequired?.filter((name) => COMPRESSIONS.test(name));
  const nodes = Array.from(primitives.keys(), (name, mesh) => ({ name, mesh }));
  return {
    ...structuredClone({ asset, accessors, buffers, bufferViews }),
    extensionsUsed: compressions,
    extensionsRequired: compressions,
    meshes: Array.from(primitives.values(), (primitive) => ({ primitives: [structuredClone(primitive)] })),
    nodes,
    scenes: [{ nodes: [...nodes.keys()] }],
  };
}

function verticesOf(mesh: Mesh, mode: number = TRIANGLES): Vertices {
  const attributes = new Map<string, Attribute>([[PositionKind, { data: new Float32Array(), size: 3 }]]);
  if (!mesh.isVerticesDataPresent(PositionKind)) return new Vertices(attributes, new Uint32Array());
  for (const kind of KEPT) {
    const buffer = mesh.getVertexBuffer(kind);
    if (buffer) attributes.set(kind, { data: Float32Array.from(mesh.getVerticesData(kind)!), size: buffer.getSize() });
  }
  const order = mesh.isUnIndexed ? counting(mesh.getTotalVertices()) : Uint32Array.from(mesh.getIndices()!);
  const indices = trianglesOf(order, mode);
  if (attributes.has(NormalKind)) return new Vertices(attributes, indices);
  // The specification asks for flat normals here, so no triangle may share a vertex, and for tangents to be ignored.
  attributes.delete(TangentKind);
  const unshared = new Map(Array.from(attributes, ([kind, attribute]) => [kind, picked(attribute, indices)]));
  return new Vertices(unshared, counting(indices.length));
}

const counting = (length: number): Uint32Array => new Uint32Array(length).map((_, i) => i);

/** Points and lines have no triangles. */
function trianglesOf(order: Uint32Array, mode: number): Uint32Array {
  if (mode === TRIANGLES) return order;
  if (mode !== STRIP && mode !== FAN) return new Uint32Array();
  const triangles = new Uint32Array(3 * Math.max(0, order.length - 2));
  for (let i = 0; i < order.length - 2; i++) {
    const corners = mode === FAN ? [0, i + 1, i + 2] : [i, i + 1 + (i % 2), i + 2 - (i % 2)];
    triangles.set(
      corners.map((corner) => order[corner]!),
      3 * i,
    );
  }
  return triangles;
}

function picked({ data, size }: Attribute, indices: Uint32Array): Attribute {
  const copy = new Float32Array(indices.length * size);
  for (const [i, index] of indices.entries()) copy.set(data.subarray(index * size, (index + 1) * size), i * size);
  return { data: copy, size };
}
