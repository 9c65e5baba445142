// The sRGB transfer function, one channel at a time. Colour fields are linear; screens and CSS are sRGB.

export function linearFromSrgb(channel: number): number {
  return channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4;
}

export function srgbFromLinear(channel: number): number {
  return channel <= 0.0031308 ? 12.92 * channel : 1.055 * channel ** (1 / 2.4) - 0.055;
}

/** Formats linear red, green and blue as an sRGB hex colour such as `#ff8800`. */
export function hexFromLinear(channels: readonly number[]): string {
  const bytes = channels.map((channel) => Math.round(srgbFromLinear(Math.max(0, channel) || 0) * 255));
  return `#${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}
