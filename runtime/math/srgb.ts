// The curve between light, which colour fields hold, and what screens and CSS take. One channel at a time.

export function linearFromSrgb(channel: number): number {
  return channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4;
}

export function srgbFromLinear(channel: number): number {
  return channel <= 0.0031308 ? 12.92 * channel : 1.055 * channel ** (1 / 2.4) - 0.055;
}

/** As in `#ff8800`, from red, green and blue light. */
export function hexFromLinear(channels: readonly number[]): string {
  const bytes = channels.map((channel) => Math.round(srgbFromLinear(Math.max(0, channel) || 0) * 255));
  return `#${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}
