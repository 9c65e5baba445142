import { BufferImageSource, ImageSource, type TextureSource } from 'pixi.js';
import { expectWholeImage, UNDECODABLE } from '../../assets/image-file.ts';

/** A decoded image. Its size is in its own units, which for an SVG differ from the texture's pixels. */
export interface LoadedImage {
  readonly source: TextureSource;
  readonly width: number;
  readonly height: number;
}

export interface Sampling {
  readonly filter: 'Smooth' | 'Nearest';
  readonly resolution: number | null;
  readonly repeats: boolean;
}

/** By default an SVG is rasterized at the largest integer scale within these limits. */
const [SVG_RESOLUTION, SVG_PIXELS] = [4, 2048];
const PREMULTIPLIED = { premultiplyAlpha: 'premultiply' } as const;

export async function decodeImage(
  path: string,
  bytes: Uint8Array,
  sampling: Sampling,
  maxSize: number,
): Promise<LoadedImage> {
  expectWholeImage(bytes);
  const decoding = /\.svg$/i.test(path) ? drawSvg(bytes, sampling.resolution, maxSize) : decodeBitmap(bytes);
  const { bitmap, width, height } = await decoding.catch((cause: unknown) => {
    throw new Error(UNDECODABLE, { cause });
  });
  if (Math.max(bitmap.width, bitmap.height) > maxSize) {
    bitmap.close();
    throw new Error(`It is ${width} by ${height} pixels, and this GPU supports at most ${maxSize} along a side.`);
  }
  const isSmooth = sampling.filter === 'Smooth';
  const source = new ImageSource({
    resource: bitmap,
    alphaMode: 'premultiplied-alpha',
    scaleMode: isSmooth ? 'linear' : 'nearest',
    autoGenerateMipmaps: isSmooth,
    addressMode: sampling.repeats ? 'repeat' : 'clamp-to-edge',
  });
  source.once('destroy', () => bitmap.close());
  return { source, width, height };
}

async function decodeBitmap(bytes: Uint8Array) {
  const bitmap = await createImageBitmap(new Blob([bytes as BlobPart]), PREMULTIPLIED);
  return { bitmap, width: bitmap.width, height: bitmap.height };
}

async function drawSvg(bytes: Uint8Array, resolution: number | null, maxSize: number) {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([bytes as BlobPart], { type: 'image/svg+xml' }));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const { width, height } = sizeOfViewBox(bytes) ?? image;
  const side = Math.max(width, height);
  const usual = Math.max(1, Math.min(SVG_RESOLUTION, Math.floor(SVG_PIXELS / side)));
  const scale = Math.min(resolution ?? usual, maxSize / side);
  const canvas = new OffscreenCanvas(Math.max(1, Math.round(width * scale)), Math.max(1, Math.round(height * scale)));
  canvas.getContext('2d', { willReadFrequently: true })!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return { bitmap: await createImageBitmap(canvas, PREMULTIPLIED), width, height };
}

/** Returns the viewBox of an SVG that has no size of its own, which a browser would make 300 by 150. */
function sizeOfViewBox(bytes: Uint8Array): { width: number; height: number } | undefined {
  const svg = new DOMParser().parseFromString(new TextDecoder().decode(bytes), 'image/svg+xml').documentElement;
  const isSized = ['width', 'height'].some((side) => /^[^%]+$/.test(svg.getAttribute(side) ?? ''));
  const box = svg instanceof SVGSVGElement && !isSized ? svg.viewBox.baseVal : undefined;
  return box && box.width > 0 && box.height > 0 ? box : undefined;
}

/** Creates a 2×2 checkerboard texture from two RGBA colours. */
export function checkerboard(size: number, one: readonly number[], other = one): LoadedImage {
  const resource = new Uint8Array([...one, ...other, ...other, ...one]);
  const options = { format: 'rgba8unorm', scaleMode: 'nearest', addressMode: 'repeat' } as const;
  return { source: new BufferImageSource({ resource, width: 2, height: 2, ...options }), width: size, height: size };
}
