import { component } from '../ecs/component.ts';
import { resource } from '../ecs/resource.ts';
import { t } from '../reflect/fields/t.ts';
import { builtIn } from '../reflect/registry/built-in.ts';
import { Transform } from './transform/transform.ts';

const fraction = (value: number, doc: string) => t.number({ default: value, min: 0, max: 1, doc });

const output = {
  active: t.boolean({ default: true, doc: 'Whether it draws.' }),
  order: t.int({ doc: 'Cameras with a higher order draw later, over the others.' }),
  viewport: t.struct(
    {
      x: fraction(0, 'From the left.'),
      y: fraction(0, 'From the top.'),
      width: fraction(1, 'How much of the width.'),
      height: fraction(1, 'How much of the height.'),
    },
    { doc: 'The part of the canvas to draw in, in fractions of it.' },
  ),
};

const far = t.number({ default: 1000, min: 0, doc: 'Nothing further than this many metres is drawn.' });

/** Draws the 3D world as seen from its entity, looking along -Z. */
export const Camera3d = component(
  builtIn('Camera3d'),
  {
    projection: t.enum(
      {
        Perspective: {
          fov: t.number({ default: 45, min: 0.1, max: 179, doc: 'Degrees from the top of the view to the bottom.' }),
          near: t.number({ default: 0.1, min: 0.0001, doc: 'Nothing nearer than this many metres is drawn.' }),
          far,
        },
        Orthographic: {
          height: t.number({ default: 10, min: 0.0001, doc: 'Metres from the top of the view to the bottom.' }),
          near: t.number({ doc: 'Nothing nearer than this many metres is drawn.' }),
          far,
        },
      },
      { doc: 'Perspective makes far things small; Orthographic does not.' },
    ),
    ...output,
  },
  {
    doc: 'Draws the 3D world as seen from here, looking along -Z.',
    aliases: ['bevy_core_pipeline::core_3d::camera_3d::Camera3d', 'bevy_camera::components::Camera3d'],
    requires: [Transform],
  },
);

/** Draws the 2D world around its entity. */
export const Camera2d = component(
  builtIn('Camera2d'),
  {
    zoom: t.number({
      default: 1,
      min: 0.0001,
      doc: 'CSS pixels for each unit of the world. With fit, it multiplies that.',
    }),
    fit: t.option(t.vec2(), { doc: 'A width and height of the world that just fit on any screen, at a zoom of 1.' }),
    ...output,
  },
  {
    doc: 'Draws the 2D world around here, with Y up.',
    aliases: ['bevy_core_pipeline::core_2d::camera_2d::Camera2d', 'bevy_camera::components::Camera2d'],
    requires: [Transform],
  },
);

/** Moves its entity after another, in X and Y. It needs no renderer. */
export const CameraFollow = component(
  builtIn('CameraFollow'),
  {
    target: t.entity({ doc: 'What to follow. Without one, the camera stays where it is.' }),
    smoothing: t.number({ default: 0.15, min: 0, doc: 'Seconds by which it trails a moving target. 0 sticks to it.' }),
    offset: t.vec2({ doc: 'From the target to the middle of the view.' }),
    limits: t.option(
      { min: t.vec2(), max: t.vec2() },
      { doc: 'The corners of an area that the middle of the view stays in.' },
    ),
  },
  { doc: 'Moves a 2D camera after another entity.', requires: [Transform] },
);

/** The colour behind everything. */
export const ClearColor = resource(builtIn('ClearColor'), t.color({ default: '#2b2c2f' }), {
  doc: 'The colour behind everything.',
  aliases: [
    'bevy_render::camera::clear_color::ClearColor',
    'bevy_core_pipeline::clear_color::ClearColor',
    'bevy_camera::clear_color::ClearColor',
  ],
});

/** How many pixels a 3D picture has, which is the surest way to quicken it. */
export const RenderScale = resource(builtIn('RenderScale'), t.number({ default: 1, min: 0.1, max: 1 }), {
  doc: "The share of the canvas's pixels that 3D cameras draw, along each side. The picture is stretched to fit, and widgets stay sharp.",
});
