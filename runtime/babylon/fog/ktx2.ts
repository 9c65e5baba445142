// Reads densities from a 3D KTX2 file. Loaded when the first one is wanted.
// https://registry.khronos.org/KTX/specs/2.0/ktxspec.v2.html

import { FromHalfFloat, ToHalfFloat } from '@babylonjs/core/Misc/halfFloat.js';
import { Unzlib } from 'fflate';
import { decompress } from 'fzstd';
import * as ktx from 'ktx-parse';
import { linearFromSrgb } from '../../math/srgb.ts';
import type { Voxels } from './voxels.ts';

interface ChannelFormat {
  readonly bytes: number;
  read(data: DataView, at: number): number;
}

const BYTE: ChannelFormat = { bytes: 1, read: (data, at) => data.getUint8(at) / 255 };
const SRGB: ChannelFormat = { bytes: 1, read: (data, at) => linearFromSrgb(data.getUint8(at) / 255) };
const SHORT: ChannelFormat = { bytes: 2, read: (data, at) => data.getUint16(at, true) / 65535 };
const HALF: ChannelFormat = { bytes: 2, read: (data, at) => FromHalfFloat(data.getUint16(at, true)) };
const FLOAT: ChannelFormat = { bytes: 4, read: (data, at) => data.getFloat32(at, true) };

/** For each channel type, the formats with one, two, three and four channels. */
const FORMATS = new Map<ChannelFormat, readonly number[]>([
  [BYTE, [ktx.VK_FORMAT_R8_UNORM, ktx.VK_FORMAT_R8G8_UNORM, ktx.VK_FORMAT_R8G8B8_UNORM, ktx.VK_FORMAT_R8G8B8A8_UNORM]],
  [SRGB, [ktx.VK_FORMAT_R8_SRGB, ktx.VK_FORMAT_R8G8_SRGB, ktx.VK_FORMAT_R8G8B8_SRGB, ktx.VK_FORMAT_R8G8B8A8_SRGB]],
  [
    SHORT,
    [
      ktx.VK_FORMAT_R16_UNORM,
      ktx.VK_FORMAT_R16G16_UNORM,
      ktx.VK_FORMAT_R16G16B16_UNORM,
      ktx.VK_FORMAT_R16G16B16A16_UNORM,
    ],
  ],
  [
    HALF,
    [
      ktx.VK_FORMAT_R16_SFLOAT,
      ktx.VK_FORMAT_R16G16_SFLOAT,
      ktx.VK_FORMAT_R16G16B16_SFLOAT,
      ktx.VK_FORMAT_R16G16B16A16_SFLOAT,
    ],
  ],
  [
    FLOAT,
    [
      ktx.VK_FORMAT_R32_SFLOAT,
      ktx.VK_FORMAT_R32G32_SFLOAT,
      ktx.VK_FORMAT_R32G32B32_SFLOAT,
      ktx.VK_FORMAT_R32G32B32A32_SFLOAT,
    ],
  ],
]);
const LARGEST_HALF = 65504;
/** The limit on decompressed size. A few kilobytes of Zstandard can expand to gigabytes. */
const MAX_MEGABYTES = 512;
const CHUNK_BYTES = 16_384;

/** Reads the first channel of the largest mip level. `maxSide` is the GPU's maximum 3D texture size. */
export function readVoxels(bytes: Uint8Array, maxSide: number): Voxels {
  const file = parse(bytes);
  const size = [file.pixelWidth, file.pixelHeight, file.pixelDepth] as const;
  if (size.includes(0)) {
    const kind = file.faceCount === 6 ? 'a cube map' : file.layerCount > 0 ? 'a texture array' : 'a 2D texture';
    throw new Error(`A density texture must be 3D, and this is ${kind} of ${size[0]} × ${size[1] || 1}.`);
  }
  if (Math.max(...size) > maxSide)
    throw new Error(`It is ${size.join(' × ')}, and this GPU supports at most ${maxSide} voxels along a side.`);
  const [channel, formats] = [...FORMATS].find(([, known]) => known.includes(file.vkFormat)) ?? [];
  if (!channel || !formats) {
    const format = file.vkFormat === ktx.VK_FORMAT_UNDEFINED ? 'Basis Universal' : `VkFormat ${file.vkFormat}`;
    throw new Error(
      `Its format, ${format}, cannot be a density. Save it as R8_UNORM, R16_UNORM, R16_SFLOAT or R32_SFLOAT.`,
    );
  }
  const [count, stride] = [size[0] * size[1] * size[2], channel.bytes * (formats.indexOf(file.vkFormat) + 1)];
  if (count * stride > MAX_MEGABYTES * 2 ** 20)
    throw new Error(`Its ${size.join(' × ')} voxels take more than the limit of ${MAX_MEGABYTES} MB.`);
  const level = inflate(file, count * stride);
  if (level.length < count * stride)
    throw new Error(
      `It is damaged: ${size.join(' × ')} voxels take ${count * stride} bytes, and it has ${level.length}.`,
    );

  const data = new DataView(level.buffer, level.byteOffset, level.length);
  // Half float is the most precise format that every GPU can filter.
  const values = channel === BYTE ? new Uint8Array(count) : new Uint16Array(count);
  let sum = 0;
  for (let i = 0; i < count; i++) {
    const density = Math.min(Math.max(channel.read(data, i * stride) || 0, 0), LARGEST_HALF);
    values[i] = channel === BYTE ? level[i * stride]! : ToHalfFloat(density);
    sum += density;
  }
  return { size, values, mean: sum / count };
}

function parse(bytes: Uint8Array): ktx.KTX2Container {
  if (new TextDecoder().decode(bytes.subarray(1, 7)) !== 'KTX 20') throw new Error('It is not a KTX2 file.');
  try {
    // Pass a copy, because the parser would read past the end of a view into the rest of its buffer.
    return ktx.read(new Uint8Array(bytes));
  } catch (cause) {
    throw new Error('It is damaged: its header points to more than the file holds.', { cause });
  }
}

/** Decompresses at most `wanted` bytes of the largest mip level. */
function inflate({ levels, supercompressionScheme: scheme }: ktx.KTX2Container, wanted: number): Uint8Array {
  const { levelData: packed = new Uint8Array(), uncompressedByteLength = 0 } = levels[0] ?? {};
  try {
    if (scheme === ktx.KHR_SUPERCOMPRESSION_NONE) return packed;
    if (scheme === ktx.KHR_SUPERCOMPRESSION_ZSTD)
      return decompress(packed, new Uint8Array(Math.min(wanted, uncompressedByteLength)));
    if (scheme === ktx.KHR_SUPERCOMPRESSION_ZLIB) return unzlib(packed, wanted);
  } catch (cause) {
    throw new Error('It is damaged: its voxels cannot be decompressed.', { cause });
  }
  throw new Error(`Its supercompression, scheme ${scheme}, is not supported. Use Zstandard, zlib or none.`);
}

function unzlib(packed: Uint8Array, wanted: number): Uint8Array {
  const level = new Uint8Array(wanted);
  let length = 0;
  const stream = new Unzlib((chunk) => {
    const part = chunk.subarray(0, wanted - length);
    level.set(part, length);
    length += part.length;
  });
  // A chunk expands to at most about a thousand times its size.
  for (let at = 0; at < packed.length && length < wanted; at += CHUNK_BYTES)
    stream.push(packed.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= packed.length);
  return level.subarray(0, length);
}
