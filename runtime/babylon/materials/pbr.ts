// What each field of `StandardMaterial` means to Babylon's PBR material.
import { Constants } from '@babylonjs/core/Engines/constants.js';
import { PBRMaterial } from '@babylonjs/core/Materials/PBR/pbrMaterial.js';
import type { Texture } from '@babylonjs/core/Materials/Textures/texture.js';
import { Color3 } from '@babylonjs/core/Maths/math.color.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { Value } from '../../ecs/stored-type.ts';
import type { StandardMaterial } from '../../scene/material.ts';
import { color3, radians } from '../conversions.ts';
import { MAX_LIGHTS } from '../lights/lights.ts';
import { AmbientReflection } from './ambient-reflection.ts';
import type { Encoding } from './images.ts';

/** The value of a `StandardMaterial`. */
export type MaterialValue = Value<typeof StandardMaterial>;

/** The texture fields that are drawn, and what their pictures hold. */
export const TEXTURE_FIELDS = {
  baseColorTexture: 'color',
  emissiveTexture: 'color',
  metallicRoughnessTexture: 'data',
  normalMapTexture: 'data',
  occlusionTexture: 'data',
} as const satisfies Partial<Record<keyof MaterialValue, Encoding>>;

/** The textures of one material, by field. One that failed to load is left out. */
export type Textures = Partial<Record<keyof typeof TEXTURE_FIELDS, Texture>>;

/** What a non-metal mirrors head on at Babylon's index of refraction of 1.5. */
const BABYLON_REFLECTANCE = 0.04;

/** Whether what is behind shows through, so that the order of drawing matters. */
export function isBlended({ alphaMode }: MaterialValue): boolean {
  return typeof alphaMode === 'string' && alphaMode !== 'Opaque';
}

export function createMaterial(value: MaterialValue, textures: Textures, scene: Scene): PBRMaterial {
  const material = new PBRMaterial('StandardMaterial', scene);
  material.albedoColor = color3(value.baseColor);
  material.albedoTexture = textures.baseColorTexture ?? null;
  material.backFaceCulling = value.cullMode !== null;
  material.cullBackFaces = value.cullMode !== 'Front';
  material.unlit = value.unlit;
  // Otherwise each change of the lights would compile an unlit material again.
  material.disableLighting = value.unlit;
  if (!value.unlit) setLighting(material, value, textures);
  setAlpha(material, value, textures);
  for (const texture of Object.values(textures)) setUvTransform(texture, value.uvTransform);
  return material;
}

function setLighting(material: PBRMaterial, value: MaterialValue, textures: Textures): void {
  material.maxSimultaneousLights = MAX_LIGHTS;
  material.useGLTFLightFalloff = true;
  material.twoSidedLighting = value.doubleSided;
  material.ambientColor = Color3.White();
  new AmbientReflection(material);

  material.emissiveColor = color3(value.emissive).scale(value.emissiveIntensity);
  material.emissiveTexture = textures.emissiveTexture ?? null;

  material.metallic = value.metallic;
  material.roughness = value.perceptualRoughness;
  material.metallicTexture = textures.metallicRoughnessTexture ?? null;
  material.useRoughnessFromMetallicTextureAlpha = false;
  material.useRoughnessFromMetallicTextureGreen = true;
  material.useMetallnessFromMetallicTextureBlue = true;
  material.metallicReflectanceColor = Color3.White().scale((0.16 * value.reflectance ** 2) / BABYLON_REFLECTANCE);

  material.bumpTexture = textures.normalMapTexture ?? null;
  material.invertNormalMapY = !value.flipNormalMapY;
  material.ambientTexture = textures.occlusionTexture ?? null;
  material.useAmbientInGrayScale = true;
}

function setAlpha(material: PBRMaterial, value: MaterialValue, { baseColorTexture }: Textures): void {
  const { alphaMode } = value;
  material.transparencyMode = PBRMaterial.PBRMATERIAL_OPAQUE;
  if (alphaMode === 'Opaque') return;
  material.alpha = value.baseColor.alpha;
  material.useAlphaFromAlbedoTexture = true;
  if (baseColorTexture) baseColorTexture.hasAlpha = true;
  if (typeof alphaMode === 'object') {
    material.transparencyMode = PBRMaterial.PBRMATERIAL_ALPHATEST;
    material.alphaCutOff = alphaMode.Mask;
    return;
  }
  material.transparencyMode = PBRMaterial.PBRMATERIAL_ALPHABLEND;
  material.alphaMode = alphaMode === 'Add' ? Constants.ALPHA_ADD : Constants.ALPHA_COMBINE;
  // Alpha is coverage: where there is no surface there is no highlight either.
  material.useSpecularOverAlpha = false;
  material.useRadianceOverAlpha = false;
}

/** As `KHR_texture_transform` has it: about the texture's top left corner. */
function setUvTransform(texture: Texture, { offset, rotation, scale }: MaterialValue['uvTransform']): void {
  Object.assign(texture, { uOffset: offset.x, vOffset: offset.y, uScale: scale.x, vScale: scale.y });
  Object.assign(texture, { uRotationCenter: 0, vRotationCenter: 0, wAng: -radians(rotation) });
}
