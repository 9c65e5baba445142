import { type Panorama, SHARP_HEIGHT } from './panorama.ts';

/**
 * The built-in sky. Its channels hold the weights of zenith, horizon and ground instead of colours. Blurring is linear,
 * so the shader applies the colours afterwards, and changing them costs nothing.
 */
export function skyWeights(): Panorama {
  const pixels = new Float32Array(SHARP_HEIGHT * 3);
  for (let row = 0; row < SHARP_HEIGHT; row++) {
    const height = Math.cos(((row + 0.5) * Math.PI) / SHARP_HEIGHT);
    const horizon = height > 0 ? (1 - height) ** 3 : (1 + height) ** 40;
    pixels.set(height > 0 ? [1 - horizon, horizon, 0] : [0, horizon, 1 - horizon], row * 3);
  }
  return { width: 1, height: SHARP_HEIGHT, pixels };
}
