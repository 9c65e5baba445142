// Components for the entity of a camera, which change how its picture is made.
import { component } from '../../ecs/component.ts';
import { t } from '../../reflect/fields/t.ts';
import { builtIn } from '../../reflect/registry/built-in.ts';

/** How much light makes white. A camera without one uses the default. */
export const Exposure = component(
  builtIn('Exposure'),
  {
    ev100: t.number({
      default: 9.7,
      doc: 'Exposure value at ISO 100. One more halves the brightness: about 7 indoors, 15 in sunlight.',
    }),
  },
  {
    doc: 'On a camera: how much light makes white.',
    aliases: ['bevy_render::camera::camera::Exposure', 'bevy_camera::camera::Exposure'],
  },
);

/** How light too bright for the screen is brought into range. A camera without one uses the default. */
export const Tonemapping = component(
  builtIn('Tonemapping'),
  t.enum(['KhronosPbrNeutral', 'None', 'Reinhard', 'AcesFitted', 'AgX', 'BlenderFilmic']),
  {
    doc: 'On a camera: how light too bright for the screen is brought into range.',
    aliases: ['bevy_core_pipeline::tonemapping::Tonemapping'],
  },
);

/** Adjusts the finished picture. */
export const ColorGrading = component(
  builtIn('ColorGrading'),
  {
    exposure: t.number({ doc: 'Stops brighter; darker when negative.' }),
    gamma: t.number({ default: 1, min: 0.01, doc: 'Above 1 lifts the middle tones.' }),
    contrast: t.number({ default: 1, min: 0, doc: 'Above 1 pulls light and dark apart.' }),
    saturation: t.number({
      default: 1,
      min: 0,
      doc: '0 is grey; above 1 is more colourful.',
      aliases: ['postSaturation'],
    }),
  },
  { doc: 'On a camera: adjusts the finished picture.', aliases: ['bevy_render::view::ColorGrading'] },
);

/** Makes bright things glow. */
export const Bloom = component(
  builtIn('Bloom'),
  {
    intensity: t.number({ default: 0.15, min: 0, doc: 'How much light spreads.' }),
    threshold: t.number({ min: 0, doc: 'Only light brighter than this spreads; 1 is white.' }),
  },
  {
    doc: 'On a camera: makes bright things glow.',
    aliases: [
      'BloomSettings',
      'bevy_core_pipeline::bloom::settings::BloomSettings',
      'bevy_core_pipeline::bloom::settings::Bloom',
      'bevy_post_process::bloom::settings::Bloom',
    ],
  },
);

/** Darkens creases and corners. */
export const AmbientOcclusion = component(
  builtIn('AmbientOcclusion'),
  {
    intensity: t.number({ default: 1, min: 0, doc: 'How dark creases get.' }),
    radius: t.number({ default: 0.5, min: 0, doc: 'How many metres a surface shades around itself.' }),
  },
  {
    doc: 'On a camera: darkens creases and corners.',
    aliases: ['bevy_pbr::ssao::ScreenSpaceAmbientOcclusionSettings', 'bevy_pbr::ssao::ScreenSpaceAmbientOcclusion'],
  },
);

/** Smooths edges. A camera without one uses the default. */
export const AntiAliasing = component(builtIn('AntiAliasing'), t.enum(['Msaa', 'Fxaa', 'None']), {
  doc: 'On a camera: smooths edges. Msaa is sharper, Fxaa is cheaper.',
});
