import { colord, extend } from 'colord';
import hwb from 'colord/plugins/hwb';
import lab from 'colord/plugins/lab';
import lch from 'colord/plugins/lch';
import names from 'colord/plugins/names';
import oklab from 'colord/plugins/oklab';
import oklch from 'colord/plugins/oklch';
import { SpawnwrightError } from '../core/error.ts';
import { linearFromSrgb } from './srgb.ts';

// colord's typings describe CommonJS, so under NodeNext its plugins appear one `default` too deep.
extend([names, hwb, lab, lch, oklab, oklch] as unknown as Parameters<typeof extend>[0]);

/** A linear RGBA colour, with channels from 0 to 1. They may exceed 1 (HDR), for things that glow. */
export interface Color {
  red: number;
  green: number;
  blue: number;
  alpha: number;
}

/** Linear Display P3 to linear sRGB, row by row. */
const SRGB_FROM_P3 = [
  [1.2249401, -0.2249401, 0],
  [-0.0420569, 1.0420569, 0],
  [-0.0196376, -0.0786361, 1.0982737],
] as const;

/** CSS's `color(space r g b / a)`, which colord does not read. */
function parseColorFunction(css: string): Color | undefined {
  const match = /^color\(\s*(srgb|srgb-linear|display-p3)\s([^/)]*)(?:\/([^/)]*))?\)$/i.exec(css);
  if (!match) return undefined;
  const space = match[1]!.toLowerCase();
  const texts = [...match[2]!.trim().split(/\s+/), match[3]?.trim() ?? '1'];
  if (texts.length !== 4 || !texts.every((text) => /^[-+]?(\d+|\d*\.\d+)%?$/.test(text))) return undefined;
  const numbers = texts.map((text) => Number.parseFloat(text) / (text.endsWith('%') ? 100 : 1));
  const linear = numbers.slice(0, 3).map((channel) => (space === 'srgb-linear' ? channel : linearFromSrgb(channel)));
  const [red, green, blue] =
    space === 'display-p3'
      ? SRGB_FROM_P3.map((row) => row.reduce<number>((sum, weight, i) => sum + weight * linear[i]!, 0))
      : linear;
  return { red: red!, green: green!, blue: blue!, alpha: Math.min(1, Math.max(0, numbers[3]!)) };
}

/** Parses a CSS colour to linear RGBA. Returns undefined for other text. */
export function parseColor(css: string): Color | undefined {
  const parsed = colord(css.trim());
  if (!parsed.isValid()) return parseColorFunction(css.trim());
  const { r, g, b, a } = parsed.rgba;
  return { red: linearFromSrgb(r / 255), green: linearFromSrgb(g / 255), blue: linearFromSrgb(b / 255), alpha: a };
}

/**
 * Converts a CSS colour to linear RGBA, as colour fields hold it: `light.color = color('orange')`. Throws on other
 * text.
 */
export function color(css: string): Color {
  const parsed = parseColor(css);
  if (!parsed) throw new SpawnwrightError('bad-value', `${JSON.stringify(css)} is not a CSS colour.`);
  return parsed;
}
