import { IMAGE_EXTENSIONS } from '../../assets/extensions.ts';
import { component } from '../../ecs/component.ts';
import { t } from '../../reflect/fields/t.ts';
import { builtIn } from '../../reflect/registry/built-in.ts';
import { Transform } from '../transform/transform.ts';
import { anchor, blend } from './fields.ts';

const extensions = IMAGE_EXTENSIONS;

const sampling = {
  filter: t.enum(['Smooth', 'Nearest'], { doc: 'Nearest keeps pixel art blocky.' }),
  resolution: t.option(t.number({ min: 0.01, max: 64 }), {
    doc: 'For an SVG: pixels to draw for each of its own units. Without it, up to 4, by its size.',
  }),
};

/** A picture in the 2D world. */
export const Sprite = component(
  builtIn('Sprite'),
  {
    image: t.option(t.asset({ extensions }), { doc: 'Without one or an atlas, a plain rectangle.' }),
    color: t.color({ doc: 'Multiplies the picture. Its alpha fades it.' }),
    size: t.option(t.vec2(), {
      doc: "Width and height in the world. Without it, one unit for each of the frame's pixels.",
      aliases: ['customSize'],
    }),
    anchor,
    flipX: t.boolean({ doc: 'Mirrors it from left to right.' }),
    flipY: t.boolean({ doc: 'Mirrors it from top to bottom.' }),
    blend,
    ...sampling,
    columns: t.int({ default: 1, min: 1, doc: 'Cuts the picture into a grid of frames, this many across.' }),
    rows: t.int({ default: 1, min: 1, doc: 'How many frames the grid has from top to bottom.' }),
    atlas: t.option(t.asset({ extensions: ['json'] }), {
      doc: 'A JSON file from TexturePacker or Aseprite, in place of a grid. Without an image, it names its own.',
    }),
    frame: t.int({ min: 0, doc: 'Which frame to show, from 0: row by row in a grid, or in the order of the atlas.' }),
    frameName: t.string({ doc: 'Which frame of the atlas to show. It outranks frame.' }),
  },
  { doc: 'A picture in the 2D world.', aliases: ['bevy_sprite::sprite::Sprite'], requires: [Transform] },
);

/** A rectangle that a picture fills by repeating. */
export const TiledSprite = component(
  builtIn('TiledSprite'),
  {
    image: t.asset({ extensions, doc: 'The picture to repeat.' }),
    color: t.color({ doc: 'Multiplies the picture. Its alpha fades it.' }),
    size: t.vec2({ default: [256, 256], doc: 'Width and height of the rectangle in the world.' }),
    tileSize: t.option(t.vec2(), { doc: "Width and height of one tile in the world. Without it, the picture's own." }),
    offset: t.vec2({ doc: "Moves the tiles. At [0, 0], one has its bottom left corner at the rectangle's." }),
    scroll: t.vec2({ doc: 'Added to offset in each second.' }),
    anchor,
    blend,
    ...sampling,
  },
  { doc: 'A rectangle in the 2D world that a picture fills by repeating.', requires: [Transform] },
);
