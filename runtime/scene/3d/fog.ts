import { component } from '../../ecs/component.ts';
import { t } from '../../reflect/fields/t.ts';
import { builtIn } from '../../reflect/registry/built-in.ts';
import { Transform } from '../transform/transform.ts';

const bevyPaths = (name: string): string[] => [`bevy_pbr::volumetric_fog::${name}`, `bevy_light::volumetric::${name}`];
const amount = (value: number, doc: string) => t.number({ default: value, min: 0, doc });

/** A unit cube of fog under the entity's transform. Its extinction is density × (absorption + scattering). */
export const FogVolume = component(
  builtIn('FogVolume'),
  {
    fogColor: t.color({ doc: 'The colour of the fog where light falls on it.' }),
    densityFactor: amount(0.1, 'The density of the fog.'),
    densityTexture: t.option(t.asset({ extensions: ['ktx2'] }), { doc: 'A 3D texture that multiplies the density.' }),
    densityNoise: t.option(
      {
        frequency: amount(4, 'How many noise cells fit along the longest side.'),
        strength: t.number({ default: 1, min: 0, max: 1, doc: '0 is even fog; 1 leaves clear gaps.' }),
      },
      { doc: 'Built-in 3D noise that multiplies the density.' },
    ),
    densityTextureOffset: t.vec3({ doc: 'The UVW offset of the texture or noise, where 1 is the size of the volume.' }),
    densityTextureScroll: t.vec3({ doc: 'Added to that offset each second, which makes the fog drift.' }),
    edgeFade: t.number({
      min: 0,
      max: 1,
      doc: 'How far from the faces the density fades: 0 is a sharp box, 1 reaches the middle.',
    }),
    absorption: amount(0.3, 'The absorption coefficient per metre, at density 1.'),
    scattering: amount(0.3, 'The scattering coefficient per metre, at density 1.'),
    scatteringAsymmetry: t.number({
      default: 0.5,
      min: -1,
      max: 1,
      doc: "The phase function's g. Above 0, fog is brightest towards the light.",
    }),
    lightTint: t.color({ doc: 'Multiplies the light of each VolumetricLight in it.' }),
    lightIntensity: amount(1, 'Multiplies the light of each VolumetricLight in it.'),
  },
  {
    doc: 'A unit cube of fog; scale it with Transform. Cameras see it when they have VolumetricFog.',
    aliases: bevyPaths('FogVolume'),
    requires: [Transform],
  },
);

/** On a camera: enables ray-marched volumetric fog, and sets its quality and ambient light. It needs a `FogVolume`. */
export const VolumetricFog = component(
  builtIn('VolumetricFog'),
  {
    ambientColor: t.color({ doc: 'The colour of the ambient light in fog.' }),
    ambientIntensity: amount(0.1, 'The intensity of that ambient light.'),
    stepCount: t.int({ default: 64, min: 1, max: 1024, doc: 'Samples along each ray. More are smoother and slower.' }),
    jitter: amount(0, 'Metres by which the samples of each pixel are shifted at random, which turns bands into grain.'),
    resolution: t.number({ default: 0.5, min: 0.1, max: 1, doc: "The fog's resolution, as a fraction of the view's." }),
  },
  {
    doc: 'On a camera: lets it see fog volumes.',
    aliases: [
      'VolumetricFogSettings',
      ...bevyPaths('VolumetricFog'),
      'bevy_pbr::volumetric_fog::VolumetricFogSettings',
    ],
  },
);

/** On a light: makes it scatter in fog volumes. With `shadowsEnabled` it casts light shafts (god rays). */
export const VolumetricLight = component(
  builtIn('VolumetricLight'),
  {},
  {
    doc: 'On a light: makes it show in fog volumes, as shafts or a glow.',
    aliases: bevyPaths('VolumetricLight'),
  },
);

const density = amount(0.02, 'The density per metre.');

/** On a camera: fades surfaces into a colour with distance. It is far cheaper than `VolumetricFog`. */
export const DistanceFog = component(
  builtIn('DistanceFog'),
  {
    color: t.color({ doc: 'The colour that distant surfaces fade into.' }),
    falloff: t.enum(
      {
        Linear: {
          start: amount(0, 'The distance at which the fog starts, in metres.'),
          end: amount(100, 'The distance of full fog, in metres.'),
        },
        Exponential: { density },
        ExponentialSquared: { density },
      },
      { doc: 'How the fog grows with distance.' },
    ),
  },
  {
    doc: 'On a camera: fades things into a colour with distance.',
    aliases: ['bevy_pbr::fog::FogSettings', 'bevy_pbr::fog::DistanceFog'],
  },
);
