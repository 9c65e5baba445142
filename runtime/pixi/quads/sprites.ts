import { suggest } from '../../core/suggest.ts';
import type { View } from '../../ecs/values/stored-type.ts';
import type { World } from '../../ecs/world.ts';
import type { Sprite, TiledSprite } from '../../scene/2d/sprite.ts';
import { BLEND_MODES } from '../conversions.ts';
import { RANKS } from '../drawable.ts';
import type { DrawableAdapter } from '../sync-drawables.ts';
import { type AtlasFrame, gridFrame } from './frames.ts';
import { Quad } from './quad.ts';
import type { SheetContent, SpriteSheet, SpriteSheets } from './sheets.ts';

/** The part of the adapter that sprites and tiled sprites share. */
function quadsOf(sheets: SpriteSheets, rank: number): Omit<DrawableAdapter<typeof Sprite, Quad>, 'style'> {
  let seen = sheets.version;
  return {
    create: (entity, drawList) => new Quad(entity, rank, drawList, sheets),
    outdated() {
      if (seen === sheets.version) return undefined;
      seen = sheets.version;
      return (quad) => quad.isOutdated;
    },
  };
}

export function spriteAdapter(sheets: SpriteSheets): DrawableAdapter<typeof Sprite, Quad> {
  return {
    ...quadsOf(sheets, RANKS.sprite),
    style(quad, sprite, world) {
      const { image, atlas, filter, resolution, size, anchor } = sprite;
      const sheet = quad.sheetFor({ image, atlas, filter, resolution, repeats: false });
      const content = sheet?.content;
      if (content === 'pending') return;
      const found = typeof content === 'object' ? findFrame(sprite, sheet!, content, world) : undefined;
      const loaded = found ? (content as SheetContent).image : sheet ? sheets.placeholder : sheets.white;
      const { area, trimmed, width, height, isRotated } = found ?? gridFrame(loaded, 1, 1, 0)!;
      const isSubRegion = area.w < loaded.width || area.h < loaded.height;
      quad.show(loaded, area, isRotated, isSubRegion, sprite.color, BLEND_MODES[sprite.blend]);

      // A flip mirrors the image within its rectangle, and does not move the rectangle.
      const across = (share: number): number => ((sprite.flipX ? 1 - share : share) - anchor.x) * (size?.x ?? width);
      const up = (share: number): number => ((sprite.flipY ? share : 1 - share) - anchor.y) * (size?.y ?? height);
      quad.left = across(trimmed.x / width);
      quad.right = across((trimmed.x + trimmed.w) / width);
      quad.top = up(trimmed.y / height);
      quad.bottom = up((trimmed.y + trimmed.h) / height);
    },
  };
}

function findFrame(
  sprite: View<typeof Sprite>,
  sheet: SpriteSheet,
  { image, atlas }: SheetContent,
  world: World,
): AtlasFrame | undefined {
  const { frame, frameName, columns, rows } = sprite;
  const index = Math.floor(frame);
  const numbered = atlas ? atlas.frames[index] : gridFrame(image, columns, rows, index);
  const found = frameName === '' ? numbered : atlas?.named.get(frameName);
  if (found) return found;
  const wanted = JSON.stringify(frameName || frame);
  if (!sheet.warnings.has(wanted)) {
    sheet.warnings.add(wanted);
    const count = ` It has ${atlas?.frames.length ?? columns * rows}, counted from 0.`;
    const hint = frameName === '' ? count : atlas ? suggest(frameName, atlas.named.keys()) : ' Names need an atlas.';
    world.onWarning(`A Sprite asks for frame ${wanted}, which "${sprite.atlas ?? sprite.image}" lacks.${hint}`);
  }
  return undefined;
}

export function tiledSpriteAdapter(sheets: SpriteSheets): DrawableAdapter<typeof TiledSprite, Quad> {
  return {
    ...quadsOf(sheets, RANKS.tiles),
    style(quad, { image, filter, resolution, size, tileSize, offset, anchor, color, blend }) {
      const content = quad.sheetFor({ image, atlas: null, filter, resolution, repeats: true })?.content;
      if (content === 'pending') return;
      const loaded = typeof content === 'object' ? content.image : sheets.placeholder;
      const { width, height } = loaded;
      const [tileWidth, tileHeight] = [tileSize?.x || width, tileSize?.y || height];
      // Whole tiles are dropped, so that hours of scrolling cost no precision.
      const area = {
        x: -((offset.x / tileWidth) % 1) * width,
        y: (((offset.y - size.y) / tileHeight) % 1) * height,
        w: (size.x / tileWidth) * width,
        h: (size.y / tileHeight) * height,
      };
      quad.show(loaded, area, false, false, color, BLEND_MODES[blend]);
      quad.left = -anchor.x * size.x;
      quad.right = quad.left + size.x;
      quad.bottom = -anchor.y * size.y;
      quad.top = quad.bottom + size.y;
    },
  };
}
