import type { Matrix } from 'pixi.js';
import type { Color } from '../math/color.ts';
import { srgbFromLinear } from '../math/srgb.ts';

/** The offset of the z translation in a packed `GlobalTransform`. */
export const Z = 11;

export const BLEND_MODES = { Normal: 'normal', Add: 'add', Multiply: 'multiply', Screen: 'screen' } as const;

export const clamp01 = (value: number): number => (value > 0 ? Math.min(1, value) : 0);

/** Converts a linear channel to sRGB. 2D blends in sRGB, as image editors do. */
export function srgbOf(channel: number): number {
  return channel >= 1 ? 1 : clamp01(srgbFromLinear(channel));
}

/** Returns an sRGB tint such as 0xff8000, without the alpha. */
export function tintOf({ red, green, blue }: Color): number {
  return (
    (Math.round(srgbOf(red) * 255) << 16) | (Math.round(srgbOf(green) * 255) << 8) | Math.round(srgbOf(blue) * 255)
  );
}

/** Reads the `GlobalTransform` at `from` as a matrix from Pixi's local space, in which Y is down, to world space. */
export function readMatrix(numbers: Float64Array, from: number, out: Matrix): Matrix {
  return out.set(
    numbers[from]!,
    numbers[from + 1]!,
    -numbers[from + 3]!,
    -numbers[from + 4]!,
    numbers[from + 9]!,
    numbers[from + 10]!,
  );
}
