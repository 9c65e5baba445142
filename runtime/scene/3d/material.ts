import { IMAGE_EXTENSIONS } from '../../assets/extensions.ts';
import { component } from '../../ecs/component.ts';
import { t } from '../../reflect/fields/t.ts';
import { builtIn } from '../../reflect/registry/built-in.ts';

/** Files that hold a picture. In a glTF file it is named as in `Rock.glb#Texture0`. */
const TEXTURE_EXTENSIONS: readonly string[] = /* @__PURE__ */ IMAGE_EXTENSIONS.concat(['ktx2', 'glb', 'gltf']);

const texture = (doc: string) => t.option(t.asset({ extensions: TEXTURE_EXTENSIONS }), { doc });
const fraction = (value: number, doc: string) => t.number({ default: value, min: 0, max: 1, doc });

/** The physically based surface of an entity's `Mesh3d`. A mesh without one has the defaults. */
export const StandardMaterial = component(
  builtIn('StandardMaterial'),
  {
    baseColor: t.color({
      doc: 'The colour of the surface under white light. Its alpha counts unless alphaMode is Opaque.',
    }),
    baseColorTexture: texture('Multiplies baseColor.'),
    emissive: t.color({
      default: 'black',
      doc: 'Light that the surface gives off, whatever the exposure. It lights nothing else.',
    }),
    emissiveIntensity: t.number({ default: 1, min: 0, doc: 'Multiplies emissive. Above 1 it is brighter than white.' }),
    emissiveTexture: texture('Multiplies emissive.'),
    perceptualRoughness: fraction(0.5, '0 is a mirror, 1 is chalk.'),
    metallic: fraction(0, '1 for bare metal, 0 for all else.'),
    metallicRoughnessTexture: texture('Its green multiplies perceptualRoughness, and its blue metallic.'),
    reflectance: fraction(0.5, 'How much a non-metal mirrors when seen head on. 0.5 is 4%.'),

    diffuseTransmission: fraction(0, 'How much light scatters through from behind, as in a leaf.'),
    diffuseTransmissionTexture: texture('Its alpha multiplies diffuseTransmission.'),
    specularTransmission: fraction(0, 'How much of the scene behind shows through, as in glass.'),
    specularTransmissionTexture: texture('Its red multiplies specularTransmission.'),
    thickness: t.number({ min: 0, doc: 'Metres that light travels inside. At 0 nothing is bent.' }),
    thicknessTexture: texture('Its green multiplies thickness.'),
    ior: t.number({ default: 1.5, min: 1, doc: 'Index of refraction: 1.33 for water, 1.5 for glass.' }),
    attenuationDistance: t.number({
      default: Infinity,
      min: 0,
      doc: 'Metres inside after which white light has become attenuationColor.',
    }),
    attenuationColor: t.color({ doc: 'What white light turns into on its way through.' }),

    normalMapTexture: texture('Small bumps, as directions in tangent space.'),
    normalMapScale: t.number({ default: 1, doc: 'Multiplies the slopes of normalMapTexture.' }),
    flipNormalMapY: t.boolean({ doc: 'For normal maps made for DirectX, whose green points down.' }),
    occlusionTexture: texture('Its red says how much ambient light reaches each place.'),
    occlusionStrength: fraction(1, 'How much of occlusionTexture counts.'),
    occlusionChannel: t.enum(['Uv0', 'Uv1'], { doc: 'The UV set of occlusionTexture. Uv1 is that of the lightmap.' }),
    depthMap: texture('Makes the surface look carved: white is deepest.'),
    parallaxDepthScale: t.number({
      default: 0.1,
      min: 0,
      doc: 'How deep white in depthMap looks, as a share of the texture.',
    }),
    parallaxMappingMethod: t.enum(
      {
        Occlusion: null,
        Relief: { maxSteps: t.int({ default: 8, min: 1, doc: 'How often to halve the last layer.' }) },
      },
      { doc: 'Relief has cleaner edges and costs more.' },
    ),
    maxParallaxLayerCount: t.number({ default: 16, min: 1, doc: 'How many layers depthMap is cut into.' }),

    clearcoat: fraction(0, 'The strength of a clear varnish on top.'),
    clearcoatTexture: texture('Its red multiplies clearcoat.'),
    clearcoatPerceptualRoughness: fraction(0.5, 'The roughness of the varnish.'),
    clearcoatRoughnessTexture: texture('Its green multiplies clearcoatPerceptualRoughness.'),
    clearcoatNormalTexture: texture('The bumps of the varnish.'),
    anisotropyStrength: fraction(0, 'How far highlights stretch, as on brushed metal.'),
    anisotropyRotation: t.number({ doc: 'Degrees from the tangent along which highlights stretch.' }),
    anisotropyTexture: texture('Its red and green give the direction, and its blue multiplies anisotropyStrength.'),
    lightmap: texture('Baked light, on the second UV set where the mesh has one.'),
    lightmapExposure: t.number({
      default: 1,
      min: 0,
      doc: 'Multiplies lightmap. At 1, white lights a surface fully at the default exposure.',
    }),
    uvTransform: t.struct(
      {
        offset: t.vec2({ doc: 'In widths and heights of the texture.' }),
        rotation: t.number({ doc: 'Degrees, anticlockwise.' }),
        scale: t.vec2({ default: [1, 1], doc: 'How often the texture repeats.' }),
      },
      { doc: 'Scales, turns and then moves all textures but those on the second UV set.' },
    ),

    doubleSided: t.boolean({ doc: 'Lights back faces from their own side. To see them, set cullMode to null too.' }),
    cullMode: t.option(t.enum(['Back', 'Front']), {
      default: 'Back',
      doc: 'Which faces are left out; null draws both.',
    }),
    unlit: t.boolean({ doc: 'Shows baseColor as it is, with no lighting.' }),
    fogEnabled: t.boolean({ default: true, doc: 'Whether DistanceFog covers it.' }),
    alphaMode: t.enum(
      {
        Opaque: null,
        Mask: fraction(0.5, 'Less alpha than this is cut away.'),
        Blend: null,
        Premultiplied: null,
        Add: null,
        Multiply: null,
      },
      { doc: 'What alpha does.' },
    ),
    depthBias: t.number({
      doc: 'Draws it as if nearer when positive: by steps of the depth buffer, and by metres in the order of blended meshes.',
    }),
    opaqueRenderMethod: t.enum(['Auto', 'Forward', 'Deferred'], {
      doc: 'Accepted for Bevy files. No effect: drawing is always forward.',
    }),
    deferredLightingPassId: t.int({
      default: 1,
      min: 0,
      max: 255,
      doc: 'Accepted for Bevy files. No effect: drawing is always forward.',
    }),
  },
  { doc: 'The surface of the Mesh3d on the same entity.', aliases: ['bevy_pbr::pbr_material::StandardMaterial'] },
);
