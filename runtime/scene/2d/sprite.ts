import { IMAGE_EXTENSIONS } from '../../assets/extensions.ts';
import { component } from '../../ecs/component.ts';
import { t } from '../../reflect/fields/t.ts';
import { builtIn } from '../../reflect/registry/built-in.ts';
import { Transform } from '../transform/transform.ts';
import { anchor, blend } from './fields.ts';

const extensions = IMAGE_EXTENSIONS;

const sampling = {
  filter: t.enum(['Smooth', 'Nearest'], { doc: 'The texture filter. Nearest keeps pixel art sharp.' }),
  resolution: t.option(t.number({ min: 0.01, max: 64 }), {
    doc: 'For an SVG: texture pixels per SVG unit. Without it, up to 4, depending on its size.',
  }),
};

/**
 * Draws an image, or one frame of a sprite sheet or texture atlas, in the 2D world. A pixel is one world unit unless
 * `size` is set, and a higher z is drawn on top. Without an image it is a rectangle of `color`.
 *
 * @example
 * ```yaml
 * Sprite: { color: tomato, size: [32, 48], anchor: [0.5, 0] }
 * Transform: { translation: [100, 0, 1] }
 * ```
 */
export const Sprite = component(
  builtIn('Sprite'),
  {
    image: t.option(t.asset({ extensions }), {
      doc: 'The image file. Without it or an atlas, the sprite is a plain rectangle.',
    }),
    color: t.color({ doc: 'A tint that multiplies the image. Its alpha is the opacity.' }),
    size: t.option(t.vec2(), {
      doc: 'Width and height in world units. Without it, one unit per pixel of the frame.',
      aliases: ['customSize'],
    }),
    anchor,
    flipX: t.boolean({ doc: 'Mirrors the image horizontally.' }),
    flipY: t.boolean({ doc: 'Mirrors the image vertically.' }),
    blend,
    ...sampling,
    columns: t.int({ default: 1, min: 1, doc: "The number of columns in a sprite sheet's grid of frames." }),
    rows: t.int({ default: 1, min: 1, doc: "The number of rows in a sprite sheet's grid of frames." }),
    atlas: t.option(t.asset({ extensions: ['json'] }), {
      doc: 'A texture atlas (JSON from TexturePacker or Aseprite), instead of a grid. It can name the image.',
    }),
    frame: t.int({ min: 0, doc: 'Which frame to show, from 0: row by row in a grid, or in the order of the atlas.' }),
    frameName: t.string({ doc: 'The name of the atlas frame to show. It overrides frame.' }),
  },
  {
    doc: 'An image, or a frame of a sprite sheet, in the 2D world.',
    aliases: ['bevy_sprite::sprite::Sprite'],
    requires: [Transform],
  },
);

/** A rectangle filled with a repeating image, which can scroll, as for a floor or a parallax background. */
export const TiledSprite = component(
  builtIn('TiledSprite'),
  {
    image: t.asset({ extensions, doc: 'The image to repeat.' }),
    color: t.color({ doc: 'A tint that multiplies the image. Its alpha is the opacity.' }),
    size: t.vec2({ default: [256, 256], doc: 'Width and height of the rectangle in the world.' }),
    tileSize: t.option(t.vec2(), { doc: "Width and height of one tile in world units. Without it, the image's size." }),
    offset: t.vec2({ doc: "Moves the tiles. At [0, 0], one has its bottom left corner at the rectangle's." }),
    scroll: t.vec2({ doc: 'Added to offset every second.' }),
    anchor,
    blend,
    ...sampling,
  },
  { doc: 'A rectangle in the 2D world, filled with a repeating image.', requires: [Transform] },
);
