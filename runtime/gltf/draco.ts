// https://github.com/KhronosGroup/glTF/tree/main/extensions/2.0/Khronos/KHR_draco_mesh_compression
import type { Draco } from '#draco-decoder';
import { type Attribute, accessorAt, attributeOf, type GltfAccessor, limitNumbers } from './accessors.ts';
import type { GltfPrimitive } from './container.ts';
import type { GltfFile } from './file.ts';

/** The buffer view with a primitive's compressed data, and Draco's id for each attribute. */
interface DracoPrimitive {
  readonly bufferView: number;
  readonly attributes?: Readonly<Record<string, number>>;
}

interface Unpacked {
  readonly attributes: ReadonlyMap<string, Attribute>;
  readonly indices: Uint32Array;
}

const [UNSIGNED_INT, FLOAT] = [5125, 5126];
const [EDGEBREAKER, HAS_METADATA] = [1, 0x80];

/** Decodes the indices and `wanted` attributes of a Draco primitive, if it is one. The decoder loads on first use. */
export async function readDraco(
  file: GltfFile,
  primitive: GltfPrimitive,
  wanted: readonly string[],
): Promise<Unpacked | undefined> {
  const packed = primitive.extensions?.KHR_draco_mesh_compression as DracoPrimitive | undefined;
  if (!packed) return undefined;
  const accessors = new Map<string, GltfAccessor>();
  for (const name of wanted) {
    if (packed.attributes?.[name] !== undefined)
      accessors.set(name, await accessorAt(file, primitive.attributes[name]!));
  }
  const [bytes, draco] = await Promise.all([
    file.readBufferView(packed.bufferView),
    import('#draco-decoder').then(({ ready }) => ready),
  ]);
  limitNumbers(`The Draco data in buffer view ${packed.bufferView}`, 3 * claimedCount(bytes));
  return decode(draco, bytes, packed, accessors);
}

/**
 * Returns the larger of the triangle and vertex counts after the header. The decoder allocates for them unchecked, and
 * never frees the memory. Returns 0 for the rare data that starts with metadata or is older than version 2.2.
 * https://google.github.io/draco/spec/#connectivity-decoder
 */
function claimedCount(bytes: Uint8Array): number {
  const [major, minor, , method, , flags = 0] = bytes.subarray(5);
  if (major !== 2 || minor !== 2 || flags & HAS_METADATA) return 0;
  let at = method === EDGEBREAKER ? 12 : 11;
  const readCount = (): number => {
    let count = 0;
    for (let scale = 1, byte = 128; byte >= 128 && scale < 2 ** 32; scale *= 128) {
      byte = bytes[at++] ?? 0;
      count += (byte % 128) * scale;
    }
    return count;
  };
  return Math.max(readCount(), readCount());
}

function decode(
  draco: Draco,
  bytes: Uint8Array,
  packed: DracoPrimitive,
  accessors: ReadonlyMap<string, GltfAccessor>,
): Unpacked {
  const damaged = (reason: string): Error =>
    new Error(`The Draco data in buffer view ${packed.bufferView} is damaged: ${reason}`);
  const copyOut = (words: number, write: (bytes: number, address: number) => boolean): ArrayBuffer => {
    const address = draco._malloc(words * 4);
    try {
      if (!write(words * 4, address)) throw damaged('It does not hold what its accessors describe.');
      return draco.HEAPU8.buffer.slice(address, address + words * 4);
    } finally {
      draco._free(address);
    }
  };
  const [decoder, mesh] = [new draco.Decoder(), new draco.Mesh()];
  try {
    const status = decoder.DecodeArrayToMesh(bytes, bytes.length, mesh);
    if (!status.ok()) throw damaged(status.error_msg());
    const attributes = new Map<string, Attribute>();
    for (const [name, accessor] of accessors) {
      const attribute = decoder.GetAttributeByUniqueId(mesh, packed.attributes![name]!);
      if (attribute.ptr === 0) throw damaged(`It has no ${name}.`);
      // Integers are read raw, because the accessor decides whether they are normalized.
      const { componentType } = accessor;
      const [type, List] =
        componentType === FLOAT
          ? [draco.DT_FLOAT32, Float32Array]
          : componentType === UNSIGNED_INT
            ? [draco.DT_UINT32, Uint32Array]
            : [draco.DT_INT32, Int32Array];
      const words = copyOut(mesh.num_points() * attribute.num_components(), (length, address) =>
        decoder.GetAttributeDataArrayForAllPoints(mesh, attribute, type, length, address),
      );
      attributes.set(name, attributeOf(accessor, new Float32Array(new List(words))));
    }
    const corners = copyOut(mesh.num_faces() * 3, (length, at) => decoder.GetTrianglesUInt32Array(mesh, length, at));
    return { attributes, indices: new Uint32Array(corners) };
  } finally {
    draco.destroy(mesh);
    draco.destroy(decoder);
  }
}
