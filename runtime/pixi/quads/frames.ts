// The frame rectangles of a sprite sheet, from a grid or a texture atlas.
import { isMap } from '../../core/plain.ts';

/** A rectangle in the image's own units, from the top left. */
export interface FrameRect {
  readonly x: number;
  readonly y: number;
  readonly w: number;
  readonly h: number;
}

export interface AtlasFrame {
  /** The frame's rectangle in the image. */
  readonly area: FrameRect;
  /** Whether the frame is stored rotated 90° clockwise. */
  readonly isRotated: boolean;
  /** The position of `area` within the original frame, before its transparent margins were trimmed. */
  readonly trimmed: FrameRect;
  readonly width: number;
  readonly height: number;
}

export interface Atlas {
  readonly frames: readonly AtlasFrame[];
  readonly named: ReadonlyMap<string, AtlasFrame>;
  /** The image's path, relative to the atlas's folder. */
  readonly image: string | undefined;
}

/** Undefined when the grid has no such frame. */
export function gridFrame(
  size: { width: number; height: number },
  columns: number,
  rows: number,
  index: number,
): AtlasFrame | undefined {
  if (!(index >= 0 && index < columns * rows)) return undefined;
  const [w, h] = [size.width / columns, size.height / rows];
  const area = { x: (index % columns) * w, y: Math.floor(index / columns) * h, w, h };
  return { area, isRotated: false, trimmed: { x: 0, y: 0, w, h }, width: w, height: h };
}

const fieldOf = (value: unknown, key: string): unknown =>
  isMap(value) ? (value as Record<string, unknown>)[key] : undefined;

/** Reads the JSON of TexturePacker and Aseprite, whose frames are a map by name or a list. */
export function readAtlas(text: string): Atlas {
  const data: unknown = JSON.parse(text);
  const given = fieldOf(data, 'frames');
  if (typeof given !== 'object' || given === null) {
    throw new Error('An atlas needs "frames". Export it as "JSON (Hash)" or "JSON (Array)".');
  }
  const entries = Object.entries(given).map(([key, entry]) => {
    const name = Array.isArray(given) ? String(fieldOf(entry, 'filename') ?? key) : key;
    return [name, readFrame(name, entry)] as const;
  });
  const image = fieldOf(fieldOf(data, 'meta'), 'image');
  return {
    frames: entries.map(([, frame]) => frame),
    named: new Map(entries),
    image: typeof image === 'string' ? image : undefined,
  };
}

function readFrame(name: string, entry: unknown): AtlasFrame {
  const read = (field: string, key: keyof FrameRect, fallback?: number): number => {
    const value = fieldOf(fieldOf(entry, field), key) ?? fallback;
    if (typeof value === 'number') return value;
    throw new Error(`The frame ${JSON.stringify(name)} needs a number at ${field}.${key}.`);
  };
  const [left, top, fullW, fullH] = [read('frame', 'x'), read('frame', 'y'), read('frame', 'w'), read('frame', 'h')];
  // Aseprite counts its inner padding, which is the same on every side, into `frame` but not into `spriteSourceSize`.
  const excess = fullW - read('spriteSourceSize', 'w', fullW);
  const padding = excess > 0 && excess === fullH - read('spriteSourceSize', 'h', fullH) ? excess / 2 : 0;
  const [x, y, w, h] = [left + padding, top + padding, fullW - 2 * padding, fullH - 2 * padding];
  const isRotated = fieldOf(entry, 'rotated') === true;
  return {
    area: isRotated ? { x, y, w: h, h: w } : { x, y, w, h },
    isRotated,
    trimmed: { x: read('spriteSourceSize', 'x', 0), y: read('spriteSourceSize', 'y', 0), w, h },
    width: read('sourceSize', 'w', w),
    height: read('sourceSize', 'h', h),
  };
}
