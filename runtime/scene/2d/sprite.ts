import { IMAGE_EXTENSIONS } from '../../assets/extensions.ts';
import { component } from '../../ecs/component.ts';
import { t } from '../../reflect/fields/t.ts';
import { builtIn } from '../../reflect/registry/built-in.ts';
import { Transform } from '../transform/transform.ts';

const extensions = IMAGE_EXTENSIONS;

const anchor = t.vec2({
  default: [0.5, 0.5],
  doc: 'The point that sits on the entity: [0, 0] is the bottom left, [1, 1] the top right.',
});
const blend = t.enum(['Normal', 'Add', 'Multiply', 'Screen'], {
  doc: 'How it mixes with what is behind. Add glows, Multiply darkens and Screen lightens.',
});
const sampling = {
  filter: t.enum(['Smooth', 'Nearest'], { doc: 'Nearest keeps pixel art blocky.' }),
  resolution: t.option(t.number({ min: 0.01, max: 64 }), {
    doc: 'For an SVG: pixels to draw for each of its own units. Without it, up to 4, by its size.',
  }),
};
const length = (value: number, doc: string) => t.number({ default: value, min: 0, doc });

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

/** Steps the entity's `Sprite` through frames. It needs no renderer. */
export const SpriteAnimation = component(
  builtIn('SpriteAnimation'),
  {
    clips: t.map(
      {
        frames: t.list(t.int({ min: 0 }), { doc: 'The numbers of its frames, in order.' }),
        frameNames: t.list(t.string(), { doc: 'The names of its frames in an atlas, in place of numbers.' }),
        frameRate: t.number({ default: 12, min: 0.001, doc: 'Frames in a second.' }),
      },
      { doc: 'The animations, by name.' },
    ),
    clip: t.string({ doc: 'The name of the clip to play. Changing it starts that one. An empty one plays nothing.' }),
    repeat: t.boolean({ default: true, doc: 'Whether it loops. Otherwise it holds its last frame.' }),
    speed: t.number({ default: 1, doc: '2 is twice as fast, and -1 is backwards.' }),
    paused: t.boolean({ doc: 'Holds the frame.' }),
    time: t.number({ min: 0, doc: 'Seconds into the clip. Set it to seek, or to start again.' }),
    finished: t.boolean({ doc: 'Becomes true when a clip that does not repeat has reached its end.' }),
  },
  {
    doc: "Steps the entity's Sprite through the frames of a clip.",
    requires: [Sprite],
  },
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

const points = (doc: string) => t.list(t.vec2(), { doc });

/** A filled or outlined shape in the 2D world. */
export const Shape2d = component(
  builtIn('Shape2d'),
  {
    shape: t.enum(
      {
        Circle: { radius: length(50, 'In units of the world.') },
        Rectangle: {
          size: t.vec2({ default: [100, 100], doc: 'Width and height.' }),
          cornerRadius: length(0, 'Rounds the corners.'),
        },
        Polygon: { points: points('Its corners, in order.') },
        Line: { points: points('The points that it runs through. Without a stroke, it has the colour of the fill.') },
      },
      { doc: 'Circles and rectangles are centred on the entity, and points count from it.' },
    ),
    fill: t.color({ doc: 'The colour inside. transparent leaves only the outline.' }),
    stroke: t.color({ default: 'transparent', doc: 'The colour of the outline.' }),
    strokeWidth: length(2, 'Of the outline or the line, which is centred on the edge.'),
    blend,
  },
  { doc: 'A circle, rectangle, polygon or line in the 2D world.', requires: [Transform] },
);

/** Words in the 2D world. */
export const Text = component(
  builtIn('Text'),
  {
    text: t.string({ doc: 'What it says.' }),
    font: t.string({ default: 'sans-serif', doc: 'A CSS font family.' }),
    size: t.number({ default: 20, min: 0, doc: 'The size of the font, in units of the world.' }),
    bold: t.boolean({ doc: 'Makes the letters heavier.' }),
    color: t.color({ doc: 'The colour of the letters. Its alpha fades the outline too.' }),
    stroke: t.color({ default: 'black', doc: 'The colour of the outline.' }),
    strokeWidth: length(0, 'How far the outline reaches beyond the letters.'),
    align: t.enum(['Center', 'Left', 'Right'], { doc: 'How several lines line up.' }),
    anchor,
  },
  { doc: 'Words in the 2D world.', aliases: ['bevy_text::text::Text'], requires: [Transform] },
);
