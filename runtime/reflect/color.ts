import { colord, extend } from 'colord';
import hwb from 'colord/plugins/hwb';
import lab from 'colord/plugins/lab';
import lch from 'colord/plugins/lch';
import names from 'colord/plugins/names';
import oklab from 'colord/plugins/oklab';
import oklch from 'colord/plugins/oklch';
import { SpawnwrightError } from './error.ts';

// colord's typings describe CommonJS, so under NodeNext its plugins appear one `default` too deep.
extend([names, hwb, lab, lch, oklab, oklch] as unknown as Parameters<typeof extend>[0]);

/** A colour in linear light. Channels may exceed 1, for things that glow. */
export interface Color {
  red: number;
  green: number;
  blue: number;
  alpha: number;
}

/** Undoes the sRGB curve of one channel. */
export function linearFromSrgb(channel: number): number {
  return channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4;
}

/** The linear colour of a CSS colour, or undefined when the text is none. */
export function parseColor(css: string): Color | undefined {
  const parsed = colord(css.trim());
  if (!parsed.isValid()) return undefined;
  const { r, g, b, a } = parsed.rgba;
  return { red: linearFromSrgb(r / 255), green: linearFromSrgb(g / 255), blue: linearFromSrgb(b / 255), alpha: a };
}

/** The linear colour of a CSS colour, to assign to a field: `light.color = color('orange')`. */
export function color(css: string): Color {
  const parsed = parseColor(css);
  if (!parsed) throw new SpawnwrightError('bad-value', `${JSON.stringify(css)} is not a CSS colour.`);
  return parsed;
}
