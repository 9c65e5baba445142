import type { BuiltInValues, Faults, Unused } from './rule.ts';

type Material = BuiltInValues['StandardMaterial'];
type MaterialField = keyof Material;

const PARALLAX: MaterialField[] = ['parallaxDepthScale', 'parallaxMappingMethod', 'maxParallaxLayerCount'];
/** The fields that an unlit material uses, plus the two that no material uses. */
const UNLIT: MaterialField[] = [
  ...PARALLAX,
  ...(['baseColor', 'baseColorTexture', 'depthMap', 'uvTransform', 'cullMode', 'unlit', 'fogEnabled'] as const),
  ...(['alphaMode', 'depthBias', 'opaqueRenderMethod', 'deferredLightingPassId'] as const),
];

/** The fields of a `StandardMaterial` that its other fields leave unused. */
export function materialFaults(value: Material, unused: Unused<Material>): Faults {
  const fields = Object.keys(value) as MaterialField[];
  const isTexture = (field: MaterialField): boolean => /Texture$|^depthMap$|^lightmap$/.test(field);
  const needs = (texture: MaterialField, ...others: MaterialField[]): Faults =>
    value[texture] ? [] : unused(others, texture, `there is no ${texture}`);
  return [
    ...unused(['opaqueRenderMethod', 'deferredLightingPassId'], '', 'there is no deferred renderer'),
    ...needs('depthMap', ...PARALLAX),
    ...unused(['uvTransform'], 'baseColorTexture', 'the material has no texture').filter(
      () => !fields.some((field) => isTexture(field) && value[field]),
    ),
    value.baseColor.alpha < 1 &&
      value.alphaMode === 'Opaque' && {
        code: 'unused-field',
        path: ['baseColor'],
        switchedOffBy: 'alphaMode',
        text: 'has an alpha that has no effect, since alphaMode is Opaque. Set alphaMode to Blend.',
      },
    ...(value.unlit
      ? unused(
          fields.filter((field) => !UNLIT.includes(field)),
          'unlit',
          'the material is unlit',
        )
      : [
          ...needs('normalMapTexture', 'normalMapScale', 'flipNormalMapY'),
          ...needs('occlusionTexture', 'occlusionStrength', 'occlusionChannel'),
          ...needs('lightmap', 'lightmapExposure'),
          ...lightingFaults(value, unused),
        ]),
  ];
}

function lightingFaults(value: Material, unused: Unused<Material>): Faults {
  const { emissive, cullMode, diffuseTransmission, specularTransmission, attenuationDistance } = value;
  const scaledBy = (factor: MaterialField, ...others: MaterialField[]): Faults =>
    value[factor] === 0 ? unused(others, factor, `${factor} is 0`) : [];
  const volume: MaterialField[] = ['thickness', 'thicknessTexture', 'attenuationColor', 'attenuationDistance'];
  const transmits = diffuseTransmission + specularTransmission > 0;
  return [
    ...(emissive.red + emissive.green + emissive.blue === 0
      ? unused(['emissiveIntensity', 'emissiveTexture'], 'emissive', 'it multiplies emissive, which is black')
      : []),
    ...(cullMode === 'Back'
      ? unused(['doubleSided'], 'cullMode', 'back faces are not drawn. Set cullMode to null')
      : []),
    ...scaledBy(
      'clearcoat',
      'clearcoatTexture',
      'clearcoatPerceptualRoughness',
      'clearcoatRoughnessTexture',
      'clearcoatNormalTexture',
    ),
    ...scaledBy('anisotropyStrength', 'anisotropyRotation', 'anisotropyTexture'),
    ...scaledBy('diffuseTransmission', 'diffuseTransmissionTexture'),
    ...scaledBy('specularTransmission', 'specularTransmissionTexture', 'ior'),
    ...(transmits
      ? []
      : unused(volume, 'specularTransmission', 'specularTransmission and diffuseTransmission are both 0')),
    ...(transmits && attenuationDistance === Infinity
      ? unused(['attenuationColor'], 'attenuationDistance', 'attenuationDistance is infinite')
      : []),
  ];
}
