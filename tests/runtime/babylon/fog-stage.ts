// What the tests of fog share: scenes, 3D files, and the physics worked out on the CPU.
import { createDefaultContainer, type KTX2Container, VK_FORMAT_R8_UNORM, write } from 'ktx-parse';
import { beforeEach } from 'vitest';
import { box, camera, grey, insert, near, unlit, useStage } from './stage.ts';

/** With the default absorption and scattering. */
export const EXTINCTION = 0.6;

export const fog = (FogVolume, scale = [3, 3, 4], rest = {}) => ({ FogVolume, Transform: { scale, ...rest } });
/** Its face is at z = -5. */
export const backdrop = (colour = 'white') => box([60, 60, 1], [0, 0, -5.5], unlit(colour));
export const seeFog = (settings = {}) => insert(camera, { VolumetricFog: { ambientIntensity: 0, ...settings } });
/** White, seen through this much density times metres. */
export const dimmedBy = (amount, within = 2) => near(grey(Math.exp(-EXTINCTION * amount)), within);
export const phase = (g, cosine) => (1 - g * g) / (4 * Math.PI * (1 + g * g - 2 * g * cosine) ** 1.5);

export function integrate(from, to, f, steps = 2000) {
  const width = (to - from) / steps;
  let sum = 0;
  for (let i = 0; i < steps; i++) sum += f(from + (i + 0.5) * width) * width;
  return sum;
}

export function ktx2(size: number[], values: ArrayBufferView, rest: Partial<KTX2Container> = {}): Buffer {
  const [pixelWidth, pixelHeight, pixelDepth] = size;
  const levelData = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  const levels = [{ levelData, uncompressedByteLength: levelData.length }];
  const file = { pixelWidth, pixelHeight, pixelDepth, vkFormat: VK_FORMAT_R8_UNORM, levelCount: 1, levels };
  return Buffer.from(write({ ...createDefaultContainer(), ...file, ...rest }));
}

/** The stage, with a camera that sees fog and gives it no ambient light. */
export function useFogStage(): void {
  useStage();
  beforeEach(() => seeFog());
}
