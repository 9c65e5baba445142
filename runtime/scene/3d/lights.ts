import { component } from '../../ecs/component.ts';
import { resource } from '../../ecs/resource.ts';
import { t } from '../../reflect/fields/t.ts';
import { builtIn } from '../../reflect/registry/built-in.ts';
import { Transform } from '../transform/transform.ts';

/** Bevy has kept its lights in three places over the years. */
const bevyPaths = (module: string, name: string): string[] => [
  `bevy_pbr::light::${name}`,
  `bevy_pbr::light::${module}::${name}`,
  `bevy_light::${module}::${name}`,
];

const color = t.color({ doc: 'The colour of the light.' });
const shadowsEnabled = t.boolean({ doc: 'Whether things cast shadows from it.' });
const pointFields = {
  color,
  intensity: t.number({
    default: 1_000_000,
    min: 0,
    doc: 'Lumens, over all directions. At the default exposure a lamp needs about 100000.',
  }),
  range: t.number({ default: 20, min: 0, doc: 'Metres beyond which it lights nothing.' }),
  shadowsEnabled,
};

/** Parallel light along the entity's -Z, like the sun's. */
export const DirectionalLight = component(
  builtIn('DirectionalLight'),
  { color, illuminance: t.number({ default: 10_000, min: 0, doc: 'Lux on a surface that faces it.' }), shadowsEnabled },
  {
    doc: "Parallel light along -Z, like the sun's. Only its rotation matters.",
    aliases: bevyPaths('directional_light', 'DirectionalLight'),
    requires: [Transform],
  },
);

/** Light from a point, in all directions. */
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
    innerAngle: t.number({ min: 0, max: 90, doc: 'Degrees from the axis at which it starts to fade.' }),
    outerAngle: t.number({ default: 45, min: 0, max: 90, doc: 'Degrees from the axis at which it has faded out.' }),
  },
  { doc: 'A cone of light along -Z.', aliases: bevyPaths('spot_light', 'SpotLight'), requires: [Transform] },
);

/** Even light from everywhere. */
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
  { doc: 'Even light from everywhere.', aliases: bevyPaths('ambient_light', 'AmbientLight') },
);

/** Light from a picture of the surroundings, which is what metal reflects. */
export const EnvironmentLight = resource(
  builtIn('EnvironmentLight'),
  {
    image: t.option(t.asset({ extensions: ['hdr'] }), { doc: 'An equirectangular panorama. Without one, the sky.' }),
    sky: t.struct(
      {
        zenith: t.color({ default: '#a3c0ea', doc: 'Straight up.' }),
        horizon: t.color({ default: '#fbf8f2', doc: 'All round.' }),
        ground: t.color({ default: '#80786e', doc: 'Below the horizon.' }),
      },
      { doc: 'The colours of the built-in sky, which is used when there is no image.' },
    ),
    rotation: t.number({ doc: 'Degrees by which the image is turned about Y, anticlockwise from above.' }),
    brightness: t.number({ default: 700, min: 0, doc: 'Candela per square metre for white in the picture or sky.' }),
    background: t.boolean({ doc: 'Whether it is also drawn behind everything.' }),
  },
  { doc: 'Light from a picture of the surroundings, which is what metal reflects.' },
);

/** How sharp the shadows of directional lights are. */
export const DirectionalLightShadowMap = resource(
  builtIn('DirectionalLightShadowMap'),
  {
    size: t.int({ default: 2048, min: 16, max: 16384, doc: 'Pixels along a side of the shadow map.' }),
    distance: t.number({ default: 100, min: 1, doc: 'Metres for which shadows go on. Fewer make them sharper.' }),
  },
  {
    doc: 'How sharp the shadows of directional lights are.',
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

/** Keeps shadows off a mesh. */
export const NotShadowReceiver = component(
  builtIn('NotShadowReceiver'),
  {},
  {
    doc: 'Keeps shadows off the mesh.',
    aliases: ['bevy_pbr::light::NotShadowReceiver', 'bevy_light::NotShadowReceiver'],
  },
);
