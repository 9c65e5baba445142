// The readers of these files are plain functions, so no browser is needed to see how they fail.
import { deflateSync } from 'node:zlib';
import { VK_FORMAT_R16_SFLOAT } from 'ktx-parse';
import { expect, test } from 'vitest';
import { readRadiance } from '../../runtime/babylon/environment/radiance-file.ts';
import { readVoxels } from '../../runtime/babylon/fog/ktx2.ts';
import { ktx2 } from '../runtime/babylon/fog-stage.ts';
import { ACCIDENT, campaign, mutateBytes } from './mutate.ts';

/** `Assets` adds the code and the file's name to what a reader throws. */
function isRead(read: () => boolean): boolean {
  let isWhole: boolean;
  try {
    isWhole = read();
  } catch (error) {
    if (error.constructor !== Error || ACCIDENT.test(error.message)) throw error;
    return false;
  }
  expect(isWhole).toBe(true);
  return true;
}

test('mutated density textures', async () => {
  const values = Uint8Array.from({ length: 16 }, (_, i) => i * 15);
  const zstd = Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd, 0x20, 16, (16 << 3) | 1, 0, 0, ...values);
  const files = [
    ktx2([2, 2, 2], values, { vkFormat: VK_FORMAT_R16_SFLOAT }),
    ktx2([2, 2, 4], zstd, { supercompressionScheme: 2 }),
    ktx2([2, 2, 4], deflateSync(values), { supercompressionScheme: 3 }),
  ];
  await campaign(3000, async (random) =>
    isRead(() => {
      const { size, values, mean } = readVoxels(mutateBytes(random.pick(files), random), 2048);
      return values.length === size[0] * size[1] * size[2] && Number.isFinite(mean);
    }),
  );
});

test('mutated panoramas', async () => {
  const runs = [2, 2, 0, 16, ...[40, 80, 120, 128].flatMap((value) => [128 + 16, value])];
  const header = Buffer.from('#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 8 +X 16\n');
  const file = Buffer.concat([header, ...Array(8).fill(Buffer.from(runs))]);
  await campaign(200, async (random) =>
    isRead(() => {
      const { width, height, pixels } = readRadiance(mutateBytes(file, random));
      return pixels.length === width * height * 3;
    }),
  );
});
