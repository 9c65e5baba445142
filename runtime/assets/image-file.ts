// Firefox and Safari decode part of a truncated image, and leave the rest blank without an error.

export const UNDECODABLE = 'It is not an image that the browser can decode: PNG, JPEG, WebP, AVIF, GIF or SVG.';

const textAt = (bytes: Uint8Array, at: number, length: number): string =>
  String.fromCharCode(...bytes.subarray(at, at + length));

/** Checks only the pixel data, since browsers draw a PNG that lacks just its IEND chunk. */
function isPngWhole(bytes: Uint8Array, view: DataView): boolean {
  let hasPixels = false;
  for (let at = 8; at + 8 <= bytes.length && textAt(bytes, at + 4, 4) !== 'IEND'; at += 12 + view.getUint32(at)) {
    if (textAt(bytes, at + 4, 4) !== 'IDAT') continue;
    if (at + 8 + view.getUint32(at) > bytes.length) return false;
    hasPixels = true;
  }
  return hasPixels;
}

function isJpegWhole(bytes: Uint8Array, view: DataView): boolean {
  for (let at = bytes.indexOf(0xff, 2); at >= 0 && at + 1 < bytes.length; at = bytes.indexOf(0xff, at + 1)) {
    const marker = bytes[at + 1]!;
    if (marker === 0xd9) return true;
    // Segments are skipped by their length, since a thumbnail in one has an end marker of its own.
    const hasLength = marker >= 0xc0 && marker < 0xff && (marker < 0xd0 || marker > 0xd8);
    if (hasLength && at + 4 <= bytes.length) at += 1 + view.getUint16(at + 2);
  }
  return false;
}

/** Only the first frame is drawn. */
function isGifWhole(bytes: Uint8Array): boolean {
  const paletteSize = (flags = 0): number => (flags & 0x80 ? 6 << (flags & 7) : 0);
  for (let at = 13 + paletteSize(bytes[10]); at < bytes.length; at++) {
    const isFrame = bytes[at] === 0x2c;
    at += isFrame ? 11 + paletteSize(bytes[at + 9]) : 2;
    while (bytes[at]) at += bytes[at]! + 1;
    if (isFrame) return at < bytes.length;
  }
  return false;
}

const isWebpWhole = (bytes: Uint8Array, view: DataView): boolean => 8 + view.getUint32(4, true) <= bytes.length;

const FORMATS = [
  { name: 'PNG', at: 0, signature: '\x89PNG', isWhole: isPngWhole },
  { name: 'JPEG', at: 0, signature: '\xff\xd8\xff', isWhole: isJpegWhole },
  { name: 'GIF', at: 0, signature: 'GIF8', isWhole: isGifWhole },
  { name: 'WebP', at: 8, signature: 'WEBP', isWhole: isWebpWhole },
];

/** Throws for a truncated PNG, JPEG, GIF or WebP file. */
export function expectWholeImage(bytes: Uint8Array): void {
  const format = FORMATS.find(({ at, signature }) => textAt(bytes, at, signature.length) === signature);
  if (!format || format.isWhole(bytes, new DataView(bytes.buffer, bytes.byteOffset, bytes.length))) return;
  throw new Error(
    `It is a ${format.name} image that is cut short, after ${bytes.length} bytes. Export or copy it again.`,
  );
}
