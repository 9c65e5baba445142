// Converts Bevy's colour spaces, in Bevy's units. colord is not used, since it rounds to 8 bits and clamps at white.

import { type Plain, plainNumber } from '../../core/plain.ts';
import { linearFromSrgb } from '../../math/srgb.ts';
import { numberIn, unwrapped, variantOf } from '../ron/data.ts';
import type { Ron } from '../ron/parser.ts';

type Channels = readonly [number, number, number];

interface Space {
  readonly channels: readonly string[];
  toLinear(...values: Channels): readonly number[];
}

const RADIANS = Math.PI / 180;

const fromSrgb = (...values: number[]): number[] => values.map(linearFromSrgb);

function fromHwb(hue: number, whiteness: number, blackness: number): number[] {
  const pure = [5, 3, 1].map((offset) => {
    const sector = (((offset + hue / 60) % 6) + 6) % 6;
    return 1 - Math.max(0, Math.min(sector, 4 - sector, 1));
  });
  const total = Math.max(1, whiteness + blackness);
  return fromSrgb(...pure.map((channel) => channel * (1 - (whiteness + blackness) / total) + whiteness / total));
}

function fromHsl(hue: number, saturation: number, lightness: number): number[] {
  const spread = saturation * Math.min(lightness, 1 - lightness);
  return fromHwb(hue, lightness - spread, 1 - lightness - spread);
}

const fromXyz = (x: number, y: number, z: number): Channels => [
  3.2404542 * x - 1.5371385 * y - 0.4985314 * z,
  -0.969266 * x + 1.8760108 * y + 0.041556 * z,
  0.0556434 * x - 0.2040259 * y + 1.0572252 * z,
];

/** Bevy's Lab is CIE's divided by 100, under D65. */
function fromLab(lightness: number, a: number, b: number): Channels {
  const expand = (value: number): number => (value > 6 / 29 ? value ** 3 : (108 / 841) * (value - 4 / 29));
  const y = (lightness + 0.16) / 1.16;
  return fromXyz(0.95047 * expand(y + a / 5), expand(y), 1.08883 * expand(y - b / 2));
}

function fromOklab(lightness: number, a: number, b: number): Channels {
  const long = (lightness + 0.3963377774 * a + 0.2158037573 * b) ** 3;
  const medium = (lightness - 0.1055613458 * a - 0.0638541728 * b) ** 3;
  const short = (lightness - 0.0894841775 * a - 1.291485548 * b) ** 3;
  return [
    4.0767416621 * long - 3.3077115913 * medium + 0.2309699292 * short,
    -1.2684380046 * long + 2.6097574011 * medium - 0.3413193965 * short,
    -0.0041960863 * long - 0.7034186147 * medium + 1.707614701 * short,
  ];
}

const polar = (fromAxes: Space['toLinear']): Space => ({
  channels: ['lightness', 'chroma', 'hue'],
  toLinear: (lightness, chroma, hue) =>
    fromAxes(lightness, chroma * Math.cos(hue * RADIANS), chroma * Math.sin(hue * RADIANS)),
});

const SRGB: Space = { channels: ['red', 'green', 'blue'], toLinear: fromSrgb };
const LINEAR: Space = { channels: SRGB.channels, toLinear: (...values) => values };

const SPACES = new Map<string, Space>(
  Object.entries({
    Srgba: SRGB,
    Rgba: SRGB,
    LinearRgba: LINEAR,
    RgbaLinear: LINEAR,
    Hsla: { channels: ['hue', 'saturation', 'lightness'], toLinear: fromHsl },
    Hsva: {
      channels: ['hue', 'saturation', 'value'],
      toLinear: (hue: number, saturation: number, value: number) => fromHwb(hue, (1 - saturation) * value, 1 - value),
    },
    Hwba: { channels: ['hue', 'whiteness', 'blackness'], toLinear: fromHwb },
    Laba: { channels: ['lightness', 'a', 'b'], toLinear: fromLab },
    Lcha: polar(fromLab),
    Oklaba: { channels: ['lightness', 'a', 'b'], toLinear: fromOklab },
    Oklcha: polar(fromOklab),
    Xyza: { channels: ['x', 'y', 'z'], toLinear: fromXyz },
  }),
);

/** Serializes linear RGB or RGBA channels as a plain colour value. */
export function linearColor([red = 1, green = 1, blue = 1, alpha = 1]: readonly number[]): Plain {
  const channels = Object.entries({ red, green, blue, alpha }).map(([name, value]) => [name, plainNumber(value)]);
  return { LinearRgba: Object.fromEntries(channels) };
}

/** Converts a colour in any of Bevy's forms to a plain value. Returns undefined if it is not a colour. */
export function colorFromRon(ron: Ron): Plain | undefined {
  const [name = '', payload = ron] = variantOf(ron) ?? [];
  // Where no space is named, Blenvy reads a list as sRGB, and Bevy's bare struct of channels is linear.
  const space = SPACES.get(name) ?? (name ? undefined : ron.kind === 'struct' ? LINEAR : SRGB);
  const values = space && channelsOf(unwrapped(payload), [...space.channels, 'alpha']);
  if (!values || values.length < 3 || values.length > 4 || values.includes(undefined)) return undefined;
  const [first, second, third, alpha = 1] = values as [...Channels, number?];
  return linearColor([...space.toLinear(first, second, third), alpha]);
}

function channelsOf(ron: Ron, names: readonly string[]): (number | undefined)[] | undefined {
  if ('items' in ron) return ron.items.map(numberIn);
  if (ron.kind !== 'struct' || ron.fields.size > names.length) return undefined;
  return names.slice(0, ron.fields.size).map((name) => numberIn(ron.fields.get(name)));
}
