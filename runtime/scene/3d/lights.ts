import { component } from '../../ecs/component.ts';
import { resource } from '../../ecs/resource.ts';
import { t } from '../../reflect/fields/t.ts';
import { builtIn } from '../../reflect/registry/built-in.ts';
import { Transform } from '../transform/transform.ts';

/** A light's type path differs between Bevy versions. */
const bevyPaths = (module: string, name: string): string[] => [
  `bevy_pbr::light::${name}`,
  `bevy_pbr::light::${module}::${name}`,
  `bevy_light::${module}::${name}`,
];

const color = t.color({ doc: 'The colour of the light.' });
const shadowsEnabled = t.boolean({ doc: 'Whether the light casts shadows.' });
const pointFields = {
  color,
  intensity: t.number({
    default: 1_000_000,
    min: 0,
    doc: 'Lumens, over all directions. At the default exposure a light needs about 100000.',
  }),
  range: t.number({ default: 20, min: 0, doc: 'The distance at which the light fades to zero, in metres.' }),
  shadowsEnabled,
};

/** Parallel light along the entity's -Z, like the sun's, in lux. Only the entity's rotation matters. */
export const DirectionalLight = component(
  builtIn('DirectionalLight'),
  { color, illuminance: t.number({ default: 10_000, min: 0, doc: 'Lux on a surface that faces it.' }), shadowsEnabled },
  {
    doc: "Parallel light along -Z, like the sun's. Only its rotation matters.",
    aliases: bevyPaths('directional_light', 'DirectionalLight'),
    requires: [Transform],
  },
);

/**
 * A light that shines from a point in all directions (an omni light). `intensity` is in lumens, and needs about 100,000
 * to show at the default exposure. At most eight lights are drawn at once. Its shadows need a cube map, the costliest
 * kind.
 *
 * @example
 * ```yaml
 * PointLight: { color: orange, intensity: 200000, range: 12 }
 * Transform: { translation: [0, 2, 0] }
 * ```
 */
export const PointLight = component(builtIn('PointLight'), pointFields, {
  doc: 'Light from a point, in all directions.',
  aliases: bevyPaths('point_light', 'PointLight'),
  requires: [Transform],
});

/** A point light that shines only in a cone along the entity's -Z. Narrowing the cone does not brighten it. */
export const SpotLight = component(
  builtIn('SpotLight'),
  {
    ...pointFields,
    innerAngle: t.number({ min: 0, max: 90, doc: 'The angle from the axis at which the falloff starts, in degrees.' }),
    outerAngle: t.number({
      default: 45,
      min: 0,
      max: 90,
      doc: 'The angle from the axis at which the light ends, in degrees.',
    }),
  },
  { doc: 'A cone of light along -Z.', aliases: bevyPaths('spot_light', 'SpotLight'), requires: [Transform] },
);

/** Uniform light from all directions, in candela per square metre. It casts no shadows. */
export const AmbientLight = resource(
  builtIn('AmbientLight'),
  {
    color,
    brightness: t.number({
      default: 80,
      min: 0,
      doc: 'Candela per square metre. About 1000 makes white at the default exposure.',
    }),
  },
  { doc: 'Uniform light from all directions.', aliases: bevyPaths('ambient_light', 'AmbientLight') },
);

/** Image-based lighting (IBL) from an HDR environment map or the built-in sky. It can also be drawn as the skybox. */
export const EnvironmentLight = resource(
  builtIn('EnvironmentLight'),
  {
    image: t.option(t.asset({ extensions: ['hdr'] }), {
      doc: 'An equirectangular HDR environment map. Without one, the built-in sky.',
    }),
    sky: t.struct(
      {
        zenith: t.color({ default: '#a3c0ea', doc: 'Straight up.' }),
        horizon: t.color({ default: '#fbf8f2', doc: 'At the horizon.' }),
        ground: t.color({ default: '#80786e', doc: 'Below the horizon.' }),
      },
      { doc: 'The colours of the built-in sky, which is used when there is no image.' },
    ),
    rotation: t.number({ doc: 'The rotation of the image about Y, in degrees, anticlockwise from above.' }),
    brightness: t.number({ default: 700, min: 0, doc: 'Candela per square metre for white in the image or sky.' }),
    background: t.boolean({ doc: 'Whether it is also drawn as the skybox.' }),
  },
  { doc: 'Image-based lighting from an environment map or a sky, which is what metal reflects.' },
);

/** The resolution and the distance of directional lights' shadow maps. Each light has one map, without cascades. */
export const DirectionalLightShadowMap = resource(
  builtIn('DirectionalLightShadowMap'),
  {
    size: t.int({ default: 2048, min: 16, max: 16384, doc: 'Pixels along a side of the shadow map.' }),
    distance: t.number({ default: 100, min: 1, doc: 'The shadow distance, in metres. Less gives sharper shadows.' }),
  },
  {
    doc: "The resolution and distance of directional lights' shadow maps.",
    aliases: bevyPaths('directional_light', 'DirectionalLightShadowMap'),
  },
);

/** Keeps a mesh from casting shadows. */
export const NotShadowCaster = component(
  builtIn('NotShadowCaster'),
  {},
  {
    doc: 'Keeps the mesh from casting shadows.',
    aliases: ['bevy_pbr::light::NotShadowCaster', 'bevy_light::NotShadowCaster'],
  },
);

/** Keeps a mesh from receiving shadows. */
export const NotShadowReceiver = component(
  builtIn('NotShadowReceiver'),
  {},
  {
    doc: 'Keeps the mesh from receiving shadows.',
    aliases: ['bevy_pbr::light::NotShadowReceiver', 'bevy_light::NotShadowReceiver'],
  },
);
