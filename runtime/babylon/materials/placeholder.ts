import { RawTexture } from '@babylonjs/core/Materials/Textures/rawTexture.js';
import { Texture } from '@babylonjs/core/Materials/Textures/texture.js';
import type { Scene } from '@babylonjs/core/scene.js';

const SIDE = 8;
const [MAGENTA, DARK] = [
  [255, 0, 255, 255],
  [32, 0, 32, 255],
];

/** Creates a magenta checkerboard, for a colour texture that failed to load. */
export function placeholder(scene: Scene): Texture {
  const pixels = Array.from({ length: SIDE * SIDE }, (_, i) => ((i + Math.floor(i / SIDE)) % 2 ? DARK! : MAGENTA!));
  const data = Uint8Array.from(pixels.flat());
  const texture = RawTexture.CreateRGBATexture(data, SIDE, SIDE, scene, false, false, Texture.NEAREST_SAMPLINGMODE);
  texture.wrapU = texture.wrapV = Texture.WRAP_ADDRESSMODE;
  return texture;
}
