// What 2D and 3D cameras share.
import { resource } from '../ecs/resource.ts';
import { t } from '../reflect/fields/t.ts';
import { builtIn } from '../reflect/registry/built-in.ts';

const fraction = (value: number, doc: string) => t.number({ default: value, min: 0, max: 1, doc });

/** The fields that say whether, where and in which order a camera draws. */
export const outputFields = {
  active: t.boolean({ default: true, doc: 'Whether the camera draws.' }),
  order: t.int({ doc: 'Cameras with a higher order draw later, over the others.' }),
  viewport: t.struct(
    {
      x: fraction(0, 'From the left.'),
      y: fraction(0, 'From the top.'),
      width: fraction(1, 'The fraction of the width.'),
      height: fraction(1, 'The fraction of the height.'),
    },
    { doc: 'The part of the canvas to draw in, in fractions of it.' },
  ),
};

/** The background colour that cameras clear to. It also fills any part of the canvas that no camera covers. */
export const ClearColor = resource(builtIn('ClearColor'), t.color({ default: '#2b2c2f' }), {
  doc: 'The background colour.',
  aliases: [
    'bevy_render::camera::clear_color::ClearColor',
    'bevy_core_pipeline::clear_color::ClearColor',
    'bevy_camera::clear_color::ClearColor',
  ],
});
