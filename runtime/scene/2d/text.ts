import { component } from '../../ecs/component.ts';
import { t } from '../../reflect/fields/t.ts';
import { builtIn } from '../../reflect/registry/built-in.ts';
import { Transform } from '../transform/transform.ts';
import { anchor, length } from './fields.ts';

/**
 * A text label in the 2D world, which moves and zooms with the camera. It is plain text, never markup. For text that is
 * fixed on the screen, use a UI widget.
 *
 * @example
 * ```yaml
 * Text: { text: Level 1, size: 24, bold: true, strokeWidth: 2 }
 * Transform: { translation: [0, 120] }
 * ```
 */
export const Text = component(
  builtIn('Text'),
  {
    text: t.string({ doc: 'The text to show.' }),
    font: t.string({ default: 'sans-serif', doc: 'A CSS font family.' }),
    size: t.number({ default: 20, min: 0, doc: 'The font size, in world units.' }),
    bold: t.boolean({ doc: 'Uses the bold font weight.' }),
    color: t.color({ doc: 'The colour of the letters. Its alpha fades the outline too.' }),
    stroke: t.color({ default: 'black', doc: 'The colour of the outline.' }),
    strokeWidth: length(0, 'How far the outline reaches beyond the letters.'),
    align: t.enum(['Center', 'Left', 'Right'], { doc: 'The alignment of multi-line text.' }),
    anchor,
  },
  { doc: 'A text label in the 2D world.', aliases: ['bevy_text::text::Text'], requires: [Transform] },
);
