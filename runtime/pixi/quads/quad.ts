import type { BLEND_MODES as BlendMode, Bounds, TextureSource } from 'pixi.js';
import type { Color } from '../../math/color.ts';
import type { Vec2 } from '../../math/vectors.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import { clamp01, srgbOf } from '../conversions.ts';
import { Drawable } from '../drawable.ts';
import type { FrameRect } from './frames.ts';
import { APPEARANCE_STRIDE, type QuadBuffers } from './quad-buffers.ts';
import type { SheetRequest, SpriteSheet, SpriteSheets } from './sheets.ts';
import type { LoadedImage } from './textures.ts';

/** The part of `DrawList` that a quad uses. */
interface QuadOwner {
  readonly quads: QuadBuffers;
  isDirty: boolean;
}

/** A textured rectangle. Its vertices go clockwise from the image's top left. */
export class Quad extends Drawable {
  readonly slot: number;
  /** A quad without a texture is not drawn. */
  texture: TextureSource | undefined;
  blendMode: BlendMode = 'normal';
  /** The edges, in the entity's local space. */
  left = -0.5;
  right = 0.5;
  top = 0.5;
  bottom = -0.5;
  readonly #drawList: QuadOwner;
  readonly #buffers: QuadBuffers;
  readonly #sheets: SpriteSheets;
  #sheet: SpriteSheet | undefined;
  #seen: SpriteSheet['content'] | undefined;
  /** The sheet that stays visible while the next one loads. */
  #previous: SpriteSheet | undefined;

  constructor(entity: Entity, rank: number, drawList: QuadOwner, sheets: SpriteSheets) {
    super(entity, rank);
    this.#drawList = drawList;
    this.#buffers = drawList.quads;
    this.#sheets = sheets;
    this.slot = drawList.quads.allocate();
  }

  /** Whether its sheet has loaded or changed since the last `sheetFor`. */
  get isOutdated(): boolean {
    return this.#sheet?.content !== this.#seen;
  }

  /** Acquires the requested sheet, and releases the previous one. Returns undefined when the request names no file. */
  sheetFor(request: SheetRequest): SpriteSheet | undefined {
    const held = this.#sheet;
    if (!held || !isSame(held.request, request)) {
      this.#sheet = request.image || request.atlas ? this.#sheets.acquire(request) : undefined;
      if (!this.#previous) this.#previous = held;
      else if (held) this.#sheets.release(held);
    }
    this.#seen = this.#sheet?.content;
    if (this.#previous && this.#seen !== 'pending') {
      this.#sheets.release(this.#previous);
      this.#previous = undefined;
    }
    return this.#sheet;
  }

  /** Shows an area of an image. With `isSubRegion`, sampling is clamped to that area. */
  show(
    image: LoadedImage,
    area: FrameRect,
    isRotated: boolean,
    isSubRegion: boolean,
    color: Color,
    blendMode: BlendMode,
  ): void {
    const { source, width, height } = image;
    if (source !== this.texture || blendMode !== this.blendMode) this.#drawList.isDirty = true;
    this.texture = source;
    this.blendMode = blendMode;
    const [u0, v0] = [area.x / width, area.y / height];
    const [u1, v1] = [u0 + area.w / width, v0 + area.h / height];
    const bits = premultiplied(color);
    const { appearance, appearanceBits } = this.#buffers;
    const { data } = appearance;
    for (let corner = 0, at = appearance.edit(this.slot); corner < 4; corner++, at += APPEARANCE_STRIDE) {
      const turned = isRotated ? (corner + 1) % 4 : corner;
      data[at] = turned === 1 || turned === 2 ? u1 : u0;
      data[at + 1] = turned < 2 ? v0 : v1;
      data[at + 2] = u0;
      data[at + 3] = v0;
      data[at + 4] = isSubRegion ? u1 : -1;
      data[at + 5] = v1;
      appearanceBits[at + 6] = bits;
    }
  }

  setTransform(numbers: Float64Array, from: number): void {
    const { left, right, top, bottom } = this;
    const { positions } = this.#buffers;
    const at = positions.edit(this.slot);
    const { data } = positions;
    const acrossX = numbers[from]!;
    const acrossY = numbers[from + 1]!;
    const topX = numbers[from + 9]! + numbers[from + 3]! * top;
    const topY = numbers[from + 10]! + numbers[from + 4]! * top;
    const bottomX = numbers[from + 9]! + numbers[from + 3]! * bottom;
    const bottomY = numbers[from + 10]! + numbers[from + 4]! * bottom;
    data[at] = topX + acrossX * left;
    data[at + 1] = topY + acrossY * left;
    data[at + 2] = topX + acrossX * right;
    data[at + 3] = topY + acrossY * right;
    data[at + 4] = bottomX + acrossX * right;
    data[at + 5] = bottomY + acrossY * right;
    data[at + 6] = bottomX + acrossX * left;
    data[at + 7] = bottomY + acrossY * left;
  }

  contains({ x, y }: Vec2): boolean {
    const { data } = this.#buffers.positions;
    const at = this.slot * 8;
    const fromFirst = (offset: number): number => data[at + offset]! - data[at + (offset % 2)]!;
    const [px, py] = [x - data[at]!, y - data[at + 1]!];
    const area = fromFirst(2) * fromFirst(7) - fromFirst(3) * fromFirst(6);
    const across = (px * fromFirst(7) - py * fromFirst(6)) / area;
    const down = (py * fromFirst(2) - px * fromFirst(3)) / area;
    return this.texture !== undefined && across >= 0 && across <= 1 && down >= 0 && down <= 1;
  }

  addTo(box: Bounds): void {
    if (this.texture) box.addVertexData(this.#buffers.positions.data, this.slot * 8, this.slot * 8 + 8);
  }

  dispose(): void {
    this.#buffers.free(this.slot);
    for (const sheet of [this.#sheet, this.#previous]) if (sheet) this.#sheets.release(sheet);
  }
}

function isSame(a: SheetRequest, b: SheetRequest): boolean {
  return a.image === b.image && a.atlas === b.atlas && a.filter === b.filter && a.resolution === b.resolution;
}

/** Packs a colour as premultiplied RGBA bytes. */
function premultiplied({ red, green, blue, alpha }: Color): number {
  const full = clamp01(alpha) * 255;
  const byte = (channel: number): number => Math.round(srgbOf(channel) * full);
  return byte(red) | (byte(green) << 8) | (byte(blue) << 16) | (Math.round(full) << 24);
}
