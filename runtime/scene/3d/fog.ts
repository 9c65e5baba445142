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
    densityFactor: amount(0.1, 'How thick it is.'),
    densityTexture: t.option(t.asset({ extensions: ['ktx2'] }), { doc: 'A 3D texture that multiplies the density.' }),
    densityNoise: t.option(
      {
        frequency: amount(4, 'How many billows fit along its longest side.'),
        strength: t.number({ default: 1, min: 0, max: 1, doc: '0 is even fog; 1 leaves clear gaps.' }),
      },
      { doc: 'Built-in billows that multiply the density.' },
    ),
    densityTextureOffset: t.vec3({ doc: 'Added to where the texture or noise is read, in sizes of the volume.' }),
    densityTextureScroll: t.vec3({ doc: 'Added to that offset each second, which makes the fog drift.' }),
    edgeFade: t.number({
      min: 0,
      max: 1,
      doc: 'How far in from its faces it thins out: 0 is a sharp box, 1 reaches the middle.',
    }),
    absorption: amount(0.3, 'The share of light swallowed by each metre, at density 1.'),
    scattering: amount(0.3, 'The share of light turned aside by each metre, at density 1.'),
    scatteringAsymmetry: t.number({
      default: 0.5,
      min: -1,
      max: 1,
      doc: 'Above 0, it is brightest when you look towards the light.',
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

/** Lets a camera see fog volumes. */
export const VolumetricFog = component(
  builtIn('VolumetricFog'),
  {
    ambientColor: t.color({ doc: 'The colour of the light that reaches fog from everywhere.' }),
    ambientIntensity: amount(0.1, 'How bright that light is.'),
    stepCount: t.int({ default: 64, min: 1, max: 1024, doc: 'Samples along each ray. More are smoother and slower.' }),
    jitter: amount(0, 'Metres by which the samples of each pixel are shifted at random, which turns bands into grain.'),
    resolution: t.number({ default: 0.5, min: 0.1, max: 1, doc: "The fog's size as a share of the picture's." }),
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

/** Makes a light show in fog volumes. */
export const VolumetricLight = component(
  builtIn('VolumetricLight'),
  {},
  {
    doc: 'On a light: makes it show in fog volumes, as shafts or a glow.',
    aliases: bevyPaths('VolumetricLight'),
  },
);

const density = amount(0.02, 'For each metre.');

/** Fades things into a colour with distance. */
export const DistanceFog = component(
  builtIn('DistanceFog'),
  {
    color: t.color({ doc: 'What far things fade into.' }),
    falloff: t.enum(
      {
        Linear: { start: amount(0, 'Metres at which it begins.'), end: amount(100, 'Metres at which it hides all.') },
        Exponential: { density },
        ExponentialSquared: { density },
      },
      { doc: 'How it grows with distance.' },
    ),
  },
  {
    doc: 'On a camera: fades things into a colour with distance.',
    aliases: ['bevy_pbr::fog::FogSettings', 'bevy_pbr::fog::DistanceFog'],
  },
);
