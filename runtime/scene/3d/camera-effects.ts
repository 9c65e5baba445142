// Post-processing components, for a camera's entity.
import { component } from '../../ecs/component.ts';
import { t } from '../../reflect/fields/t.ts';
import { builtIn } from '../../reflect/registry/built-in.ts';

/** A camera's exposure, in EV100: how much light shows as white. A camera without one uses the default, 9.7. */
export const Exposure = component(
  builtIn('Exposure'),
  {
    ev100: t.number({
      default: 9.7,
      doc: 'Exposure value at ISO 100. One more halves the brightness: about 7 indoors, 15 in sunlight.',
    }),
  },
  {
    doc: 'On a camera: the exposure, which sets how much light shows as white.',
    aliases: ['bevy_render::camera::camera::Exposure', 'bevy_camera::camera::Exposure'],
  },
);

/** The tone mapping operator, which maps HDR colour to the screen's range. The default is `KhronosPbrNeutral`. */
export const Tonemapping = component(
  builtIn('Tonemapping'),
  t.enum(['KhronosPbrNeutral', 'None', 'Reinhard', 'AcesFitted', 'AgX', 'BlenderFilmic']),
  {
    doc: "On a camera: the tone mapping operator, which maps HDR colour to the screen's range.",
    aliases: ['bevy_core_pipeline::tonemapping::Tonemapping'],
  },
);

/** On a camera: adjusts the exposure, contrast, saturation and gamma of the final image. */
export const ColorGrading = component(
  builtIn('ColorGrading'),
  {
    exposure: t.number({ doc: 'In stops: positive is brighter, negative is darker.' }),
    gamma: t.number({ default: 1, min: 0.01, doc: 'Above 1 lifts the middle tones.' }),
    contrast: t.number({ default: 1, min: 0, doc: 'Above 1 pulls light and dark apart.' }),
    saturation: t.number({
      default: 1,
      min: 0,
      doc: '0 is grey; above 1 is more colourful.',
      aliases: ['postSaturation'],
    }),
  },
  { doc: 'On a camera: colour grading of the final image.', aliases: ['bevy_render::view::ColorGrading'] },
);

/** On a camera: makes bright areas glow. It adds no energy, so what should glow must be brighter than white. */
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

/** On a camera: screen-space ambient occlusion (SSAO), which darkens creases and corners of opaque surfaces. */
export const AmbientOcclusion = component(
  builtIn('AmbientOcclusion'),
  {
    intensity: t.number({ default: 1, min: 0, doc: 'The strength of the darkening.' }),
    radius: t.number({ default: 0.5, min: 0, doc: 'The sampling radius, in metres.' }),
  },
  {
    doc: 'On a camera: screen-space ambient occlusion (SSAO), which darkens creases and corners.',
    aliases: ['bevy_pbr::ssao::ScreenSpaceAmbientOcclusionSettings', 'bevy_pbr::ssao::ScreenSpaceAmbientOcclusion'],
  },
);

/** On a camera: the anti-aliasing method. The default is 4× MSAA, with FXAA as the fallback where the GPU lacks it. */
export const AntiAliasing = component(builtIn('AntiAliasing'), t.enum(['Msaa', 'Fxaa', 'None']), {
  doc: 'On a camera: the anti-aliasing method. Msaa is sharper, Fxaa is cheaper.',
});
