import { component } from '../ecs/component.ts';
import { t } from '../reflect/t.ts';
import { builtIn } from './built-in.ts';
import { IMAGE_EXTENSIONS } from './material.ts';
import { Transform } from './transform.ts';

const anchor = t.vec2({
  default: [0.5, 0.5],
  doc: 'The point that sits on the entity: [0, 0] is the bottom left, [1, 1] the top right.',
});

/** A picture in the 2D world. */
export const Sprite = component(
  builtIn('Sprite'),
  {
    image: t.option(t.asset({ extensions: IMAGE_EXTENSIONS }), { doc: 'Without one, a plain rectangle.' }),
    color: t.color({ doc: 'Multiplies the picture.' }),
    size: t.option(t.vec2(), {
      doc: "Width and height in the world. Without it, the picture's own.",
      aliases: ['customSize'],
    }),
    anchor,
    flipX: t.boolean({ doc: 'Mirrors it from left to right.' }),
    flipY: t.boolean({ doc: 'Mirrors it from top to bottom.' }),
  },
  { doc: 'A picture in the 2D world.', aliases: ['bevy_sprite::sprite::Sprite'], requires: [Transform] },
);

/** Words in the 2D world. */
export const Text = component(
  builtIn('Text'),
  {
    text: t.string({ doc: 'What it says.' }),
    font: t.string({ default: 'sans-serif', doc: 'A CSS font family.' }),
    size: t.number({ default: 20, min: 0, doc: 'The height of a line, in units of the world.' }),
    color: t.color({ doc: 'The colour of the letters.' }),
    align: t.enum(['Center', 'Left', 'Right'], { doc: 'How several lines line up.' }),
    anchor,
  },
  { doc: 'Words in the 2D world.', aliases: ['bevy_text::text::Text'], requires: [Transform] },
);
