import { IMAGE_EXTENSIONS } from '../../assets/extensions.ts';
import { component } from '../../ecs/component.ts';
import { t } from '../../reflect/fields/t.ts';
import { builtIn } from '../../reflect/registry/built-in.ts';

/** The file types that can hold a texture. One in a glTF file is named as in `Rock.glb#Texture0`. */
const TEXTURE_EXTENSIONS: readonly string[] = /* @__PURE__ */ IMAGE_EXTENSIONS.concat(['ktx2', 'glb', 'gltf']);

const texture = (doc: string) => t.option(t.asset({ extensions: TEXTURE_EXTENSIONS }), { doc });
const fraction = (value: number, doc: string) => t.number({ default: value, min: 0, max: 1, doc });

/**
 * The PBR (metallic-roughness) material of the `Mesh3d` on the same entity. A mesh without one uses the defaults. Equal
 * values share one GPU material. Numbers and colours are cheap to animate, but changing a texture or `alphaMode` may
 * compile a shader.
 *
 * @example
 * ```yaml
 * Mesh3d: { Sphere: {} }
 * StandardMaterial: { baseColor: gold, metallic: 1, perceptualRoughness: 0.3 }
 * ```
 */
export const StandardMaterial = component(
  builtIn('StandardMaterial'),
  {
    baseColor: t.color({
      doc: 'The albedo. Its alpha is used unless alphaMode is Opaque.',
    }),
    baseColorTexture: texture('Multiplies baseColor.'),
    emissive: t.color({
      default: 'black',
      doc: 'Light that the surface emits, regardless of exposure. It does not light other surfaces.',
    }),
    emissiveIntensity: t.number({ default: 1, min: 0, doc: 'Multiplies emissive. Above 1 it is brighter than white.' }),
    emissiveTexture: texture('Multiplies emissive.'),
    perceptualRoughness: fraction(0.5, 'The roughness: 0 is a mirror, 1 is chalk.'),
    metallic: fraction(0, '1 for bare metal, 0 for all else.'),
    metallicRoughnessTexture: texture('Green multiplies perceptualRoughness, and blue multiplies metallic.'),
    reflectance: fraction(0.5, 'The specular reflectance of a non-metal at normal incidence. 0.5 is 4%.'),

    diffuseTransmission: fraction(0, 'How much light scatters through from behind, as in a leaf.'),
    diffuseTransmissionTexture: texture('Its alpha multiplies diffuseTransmission.'),
    specularTransmission: fraction(0, 'How much of the scene behind shows through, as in glass.'),
    specularTransmissionTexture: texture('Its red multiplies specularTransmission.'),
    thickness: t.number({ min: 0, doc: 'Metres that light travels inside. At 0 there is no refraction.' }),
    thicknessTexture: texture('Its green multiplies thickness.'),
    ior: t.number({ default: 1.5, min: 1, doc: 'Index of refraction: 1.33 for water, 1.5 for glass.' }),
    attenuationDistance: t.number({
      default: Infinity,
      min: 0,
      doc: 'Metres inside after which white light has become attenuationColor.',
    }),
    attenuationColor: t.color({ doc: 'What white light turns into on its way through.' }),

    normalMapTexture: texture('A tangent-space normal map.'),
    normalMapScale: t.number({ default: 1, doc: 'Multiplies the slopes of normalMapTexture.' }),
    flipNormalMapY: t.boolean({ doc: 'For normal maps made for DirectX, whose green points down.' }),
    occlusionTexture: texture('An ambient occlusion map, in the red channel.'),
    occlusionStrength: fraction(1, 'The strength of occlusionTexture.'),
    occlusionChannel: t.enum(['Uv0', 'Uv1'], { doc: "The UV set of occlusionTexture. Uv1 is the lightmap's." }),
    depthMap: texture('A depth map for parallax mapping: white is deepest.'),
    parallaxDepthScale: t.number({
      default: 0.1,
      min: 0,
      doc: "The depth of white in depthMap, as a fraction of the texture's size.",
    }),
    parallaxMappingMethod: t.enum(
      {
        Occlusion: null,
        Relief: { maxSteps: t.int({ default: 8, min: 1, doc: 'The steps of the binary search.' }) },
      },
      { doc: 'Relief has cleaner edges and costs more.' },
    ),
    maxParallaxLayerCount: t.number({ default: 16, min: 1, doc: 'The maximum number of parallax layers.' }),

    clearcoat: fraction(0, 'The strength of the clearcoat, a layer of varnish.'),
    clearcoatTexture: texture('Its red multiplies clearcoat.'),
    clearcoatPerceptualRoughness: fraction(0.5, 'The roughness of the clearcoat.'),
    clearcoatRoughnessTexture: texture('Its green multiplies clearcoatPerceptualRoughness.'),
    clearcoatNormalTexture: texture('The normal map of the clearcoat.'),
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
      { doc: 'Scales, rotates and then offsets all textures except those on the second UV set.' },
    ),

    doubleSided: t.boolean({ doc: 'Lights back faces from their own side. To see them, set cullMode to null too.' }),
    cullMode: t.option(t.enum(['Back', 'Front']), {
      default: 'Back',
      doc: 'Which faces are culled; null draws both.',
    }),
    unlit: t.boolean({ doc: 'Shows baseColor as it is, with no lighting.' }),
    fogEnabled: t.boolean({ default: true, doc: 'Whether DistanceFog covers it.' }),
    alphaMode: t.enum(
      {
        Opaque: null,
        Mask: fraction(0.5, 'The alpha cutoff: pixels with less are discarded.'),
        Blend: null,
        Premultiplied: null,
        Add: null,
        Multiply: null,
      },
      { doc: 'The transparency mode.' },
    ),
    depthBias: t.number({
      doc: 'Positive draws it as if nearer: in depth buffer steps, and in metres when sorting transparent meshes.',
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
  { doc: 'The PBR material of the Mesh3d on the same entity.', aliases: ['bevy_pbr::pbr_material::StandardMaterial'] },
);
