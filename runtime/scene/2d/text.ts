import { component } from '../../ecs/component.ts';
import { t } from '../../reflect/fields/t.ts';
import { builtIn } from '../../reflect/registry/built-in.ts';
import { Transform } from '../transform/transform.ts';
import { anchor, length } from './fields.ts';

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
