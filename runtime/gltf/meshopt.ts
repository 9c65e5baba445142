// https://github.com/KhronosGroup/glTF/tree/main/extensions/2.0/Vendor/EXT_meshopt_compression
import { messageOf } from '../core/error.ts';

/** The extension's names. The KHR version adds a filter and a denser encoding. */
export const MESHOPT_EXTENSIONS = ['KHR_meshopt_compression', 'EXT_meshopt_compression'] as const;

/** The location and encoding of a buffer view's compressed bytes. */
export interface MeshoptView {
  readonly buffer: number;
  readonly byteOffset?: number;
  readonly byteLength: number;
  readonly byteStride: number;
  readonly count: number;
  readonly mode: string;
  readonly filter?: string;
}

/** The decoder trusts its caller, and would write out of bounds with any other stride. */
const STRIDES = new Map<string, (stride: number) => boolean>([
  ['TRIANGLES NONE', (stride) => stride === 2 || stride === 4],
  ['INDICES NONE', (stride) => stride === 2 || stride === 4],
  ['ATTRIBUTES NONE', (stride) => stride > 0 && stride <= 256 && stride % 4 === 0],
  ['ATTRIBUTES EXPONENTIAL', (stride) => stride > 0 && stride <= 256 && stride % 4 === 0],
  ['ATTRIBUTES OCTAHEDRAL', (stride) => stride === 4 || stride === 8],
  ['ATTRIBUTES COLOR', (stride) => stride === 4 || stride === 8],
  ['ATTRIBUTES QUATERNION', (stride) => stride === 8],
]);

/** The encoding spends at least two bits on 256 bytes. */
const BEST_RATIO = 1024;

/** Decompresses buffer view `index`. The decoder loads on first use. */
export async function decodeMeshopt(packed: Uint8Array, view: MeshoptView, index: number): Promise<Uint8Array> {
  const { count, byteStride, mode, filter = 'NONE' } = view;
  const isWhole = Number.isInteger(count) && count >= 0 && (mode !== 'TRIANGLES' || count % 3 === 0);
  if (!isWhole || !STRIDES.get(`${mode} ${filter}`)?.(byteStride)) {
    throw new Error(
      `Buffer view ${index} has ${count} elements of ${byteStride} bytes, as ${mode} with the filter ${filter}, which meshopt does not allow.`,
    );
  }
  const damaged = (reason: string, cause?: unknown): Error =>
    new Error(`The meshopt data of buffer view ${index} is damaged: ${reason}.`, { cause });
  if (count * byteStride > packed.length * BEST_RATIO)
    throw damaged(`${packed.length} bytes cannot hold ${count} elements`);
  const { MeshoptDecoder } = await import('meshoptimizer/decoder');
  await MeshoptDecoder.ready;
  try {
    const bytes = new Uint8Array(count * byteStride);
    MeshoptDecoder.decodeGltfBuffer(bytes, count, byteStride, packed, mode, filter);
    return bytes;
  } catch (cause) {
    throw damaged(messageOf(cause), cause);
  }
}
