// Loaded only by games that have a .hdr file.
import { RGBE_ReadHeader, RGBE_ReadPixels } from '@babylonjs/core/Misc/HighDynamicRange/hdr.js';
import { messageOf } from '../../core/error.ts';
import { type Panorama, resize, SHARP_HEIGHT } from './panorama.ts';

const MAX_HEIGHT = 1024;
/** The best ratio that the format's run-length encoding can reach. */
const MOST_PIXELS_PER_BYTE = 16;

/** Decodes a Radiance (.hdr) image, and resizes it for `prefilter`. */
export function readRadiance(bytes: Uint8Array): Panorama {
  const source = decode(bytes);
  const height = Math.min(MAX_HEIGHT, Math.max(SHARP_HEIGHT, 2 ** Math.round(Math.log2(source.height))));
  return source.height === height && source.width === 2 * height ? source : resize(source, 2 * height, height);
}

function decode(bytes: Uint8Array): Panorama {
  try {
    const header = RGBE_ReadHeader(bytes);
    const { width, height, dataPosition } = header;
    // Babylon's reader would invent the missing pixels of a truncated file.
    if (!(height > 0 && width * height <= (bytes.length - dataPosition) * MOST_PIXELS_PER_BYTE)) {
      throw new Error('it is cut short');
    }
    return { width, height, pixels: RGBE_ReadPixels(bytes, header) };
  } catch (cause) {
    throw new Error(`It is not a Radiance (.hdr) panorama that can be read: ${messageOf(cause)}`, { cause });
  }
}
