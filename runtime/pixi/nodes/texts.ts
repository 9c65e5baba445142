import 'pixi.js/text';
import { CanvasTextMetrics, Text as PixiText, type TextStyleOptions } from 'pixi.js';
import type { View } from '../../ecs/values/stored-type.ts';
import type { Text } from '../../scene/2d/text.ts';
import { clamp01, tintOf } from '../conversions.ts';
import { RANKS } from '../drawable.ts';
import type { DrawableAdapter } from '../sync-drawables.ts';
import type { CameraViews2d } from '../views.ts';
import { NodeDrawable } from './node-drawable.ts';

/** Every text is laid out at this size and scaled, so that it keeps its shape at any size and zoom. */
const FONT_SIZE = 64;
/** The maximum size of a text's texture, if the GPU allows it. */
const MAX_PIXELS = 4096;
const ALIGNMENTS = { Center: 'center', Left: 'left', Right: 'right' } as const;

class TextDrawable extends NodeDrawable {
  /** The pixels per world unit that it was rasterized for. */
  magnification = 0;
  /** The count of font loads when it was rasterized. */
  fontLoads = 0;
  maxPixels = MAX_PIXELS;
  readonly #text = this.node.addChild(new PixiText({ resolution: 1 }));
  #key = '';

  style(value: View<typeof Text>, fontLoads: number): void {
    const { color, stroke, strokeWidth, size, anchor } = value;
    const text = this.#text;
    const scale = Math.max(0, size) / FONT_SIZE;
    const isOutlined = strokeWidth > 0 && stroke.alpha > 0 && scale > 0;
    const style: TextStyleOptions = {
      fontFamily: value.font,
      fontSize: FONT_SIZE,
      fontWeight: value.bold ? 'bold' : 'normal',
      align: ALIGNMENTS[value.align],
      // White text can be tinted without being rasterized again.
      fill: isOutlined ? tintOf(color) : 0xffffff,
      // Leave room for accents and flourishes that the font's metrics omit.
      padding: FONT_SIZE / 8,
    };
    if (isOutlined) {
      style.stroke = {
        color: tintOf(stroke),
        alpha: clamp01(stroke.alpha),
        width: (2 * strokeWidth) / scale,
        join: 'round',
      };
    }
    const key = JSON.stringify([style, fontLoads]);
    if (key !== this.#key) text.style = style;
    this.#key = key;
    this.fontLoads = fontLoads;
    text.text = value.text;
    text.tint = isOutlined ? 0xffffff : tintOf(color);
    text.alpha = clamp01(color.alpha);
    text.scale.set(scale);
    text.anchor.set(anchor.x, 1 - anchor.y);
  }

  override setTransform(numbers: Float64Array, from: number): void {
    super.setTransform(numbers, from);
    const [text, { x, y }] = [this.#text, this.node.scale];
    const { width, height } = text.bounds;
    const most = this.maxPixels / (Math.max(width, height) + FONT_SIZE / 4 + 1);
    const wanted = Math.min(most, Math.max(1 / 16, this.magnification * Math.max(x, y) * text.scale.x));
    // Leave a margin both ways, so that a zoom or a pulse seldom rasterizes the text again.
    const { resolution } = text;
    if (resolution < wanted || resolution > Math.min(most, wanted * 2)) text.resolution = Math.min(most, wanted * 1.4);
  }
}

export function textAdapter(views: CameraViews2d, maxTextureSize: number): DrawableAdapter<typeof Text, TextDrawable> {
  let fontLoads = 0;
  let seen = { fontLoads, magnification: views.magnification };
  document.fonts.addEventListener('loadingdone', () => {
    CanvasTextMetrics.clearMetrics();
    fontLoads++;
  });
  const isOutdated = (drawn: typeof seen): boolean =>
    drawn.fontLoads !== fontLoads || drawn.magnification !== views.magnification;
  return {
    create: (entity, drawList) => new TextDrawable(entity, RANKS.text, drawList.root),
    style(drawable, value) {
      drawable.magnification = views.magnification;
      drawable.maxPixels = Math.min(MAX_PIXELS, maxTextureSize);
      drawable.style(value, fontLoads);
    },
    outdated() {
      if (!isOutdated(seen)) return undefined;
      seen = { fontLoads, magnification: views.magnification };
      return isOutdated;
    },
  };
}
