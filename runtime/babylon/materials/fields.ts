// Derives the renderer's needs from the fields of a `StandardMaterial`.
import type { Texture } from '@babylonjs/core/Materials/Textures/texture.js';
import type { Value } from '../../ecs/values/stored-type.ts';
import type { StandardMaterial } from '../../scene/3d/material.ts';

/** The value of a `StandardMaterial`. */
export type MaterialValue = Value<typeof StandardMaterial>;

/** The texture fields, the most visible first, and whether each holds sRGB colour or linear data. */
export const TEXTURE_FIELDS = {
  baseColorTexture: 'color',
  normalMapTexture: 'data',
  metallicRoughnessTexture: 'data',
  emissiveTexture: 'color',
  lightmap: 'color',
  depthMap: 'data',
  specularTransmissionTexture: 'data',
  diffuseTransmissionTexture: 'data',
  occlusionTexture: 'data',
  clearcoatTexture: 'data',
  anisotropyTexture: 'data',
  thicknessTexture: 'data',
  clearcoatNormalTexture: 'data',
  clearcoatRoughnessTexture: 'data',
} as const satisfies Partial<Record<keyof MaterialValue, 'color' | 'data'>>;

export type TextureField = keyof typeof TEXTURE_FIELDS;

const FIELDS = Object.keys(TEXTURE_FIELDS) as TextureField[];
const SWITCHES = [...FIELDS, 'unlit', 'doubleSided', 'cullMode', 'occlusionChannel'] as const;
/** Each of these adds code to the shader when it is above zero. */
const LAYERS = ['clearcoat', 'anisotropyStrength', 'diffuseTransmission', 'specularTransmission'] as const;

/** The textures of one material, by field. */
export type Textures = Partial<Record<TextureField, Texture>>;

/** Whether the material is alpha-blended, so that draw order matters. */
export function isBlended({ alphaMode }: MaterialValue): boolean {
  return typeof alphaMode === 'string' && alphaMode !== 'Opaque';
}

/** Whether the material uses screen-space refraction. */
export function refracts({ specularTransmission, unlit }: MaterialValue): boolean {
  return specularTransmission > 0 && !unlit;
}

/** Returns the texture fields that are set, the most visible first. */
export function textureFieldsOf(value: MaterialValue): TextureField[] {
  return FIELDS.filter((field) => value[field]);
}

/** Whether two values need the same textures and shader, and so differ only in numbers. */
export function areAlike(a: MaterialValue, b: MaterialValue): boolean {
  const kindOf = ({ alphaMode }: MaterialValue): string => (typeof alphaMode === 'object' ? 'Mask' : alphaMode);
  return (
    kindOf(a) === kindOf(b) &&
    SWITCHES.every((field) => a[field] === b[field]) &&
    LAYERS.every((field) => a[field] > 0 === b[field] > 0)
  );
}

/** Whether a texture affects the result. One that multiplies zero does not. */
export function hasEffect(field: TextureField, value: MaterialValue): boolean {
  if (field === 'baseColorTexture' || field === 'depthMap') return true;
  if (value.unlit) return false;
  if (field.startsWith('clearcoat')) return value.clearcoat > 0;
  if (field === 'anisotropyTexture') return value.anisotropyStrength > 0;
  if (field === 'diffuseTransmissionTexture') return value.diffuseTransmission > 0;
  if (field === 'specularTransmissionTexture') return value.specularTransmission > 0;
  return field !== 'thicknessTexture' || value.diffuseTransmission + value.specularTransmission > 0;
}
