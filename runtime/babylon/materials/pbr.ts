// Maps the fields of `StandardMaterial` to Babylon's PBR material. `SurfacePlugin` implements the rest.
import { Constants } from '@babylonjs/core/Engines/constants.js';
import { PBRMaterial } from '@babylonjs/core/Materials/PBR/pbrMaterial.js';
import { Texture } from '@babylonjs/core/Materials/Textures/texture.js';
import { Color3 } from '@babylonjs/core/Maths/math.color.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { color3, radians } from '../conversions.ts';
import { finiteFactor } from '../hdr-range.ts';
import { MAX_LIGHTS } from '../lights/max-lights.ts';
import type { MaterialValue } from './fields.ts';
import { type MaterialInputs, SurfacePlugin } from './surface-plugin.ts';

/** A dielectric's reflectance at normal incidence (F0), at Babylon's index of refraction of 1.5. */
const BABYLON_REFLECTANCE = 0.04;

const BLENDING = {
  Blend: Constants.ALPHA_COMBINE,
  Premultiplied: Constants.ALPHA_PREMULTIPLIED_PORTERDUFF,
  Add: Constants.ALPHA_ADD,
  Multiply: Constants.ALPHA_MULTIPLY,
};

/** The Babylon material for a `StandardMaterial`. The caller disposes of it and of its textures. */
export class SurfaceMaterial extends PBRMaterial {
  readonly #inputs: MaterialInputs;
  readonly #plugin: SurfacePlugin;
  /** Shadow passes do not run our plugin, so their alpha test uses a texture that has the UV transform itself. */
  readonly #cutout: Texture | null;

  constructor(inputs: MaterialInputs, scene: Scene) {
    super('StandardMaterial', scene);
    const { baseColorTexture } = inputs.textures;
    this.#inputs = inputs;
    this.#plugin = new SurfacePlugin(this, inputs);
    this.#cutout = baseColorTexture && typeof inputs.value.alphaMode === 'object' ? cloneOf(baseColorTexture) : null;
    this.onDisposeObservable.add(() => this.#cutout?.dispose());
    this.updateValues(inputs.value);
  }

  /** Applies a value that differs from the first only in numbers, and so needs no other shader. */
  updateValues(value: MaterialValue): void {
    const inputs = { ...this.#inputs, value };
    setFields(this, inputs);
    this.#plugin.updateValues(inputs);
    if (this.#cutout) setUvTransform(this.#cutout, value.uvTransform);
  }

  override getAlphaTestTexture(): Texture | null {
    return this.#cutout;
  }
}

function setFields(material: PBRMaterial, inputs: MaterialInputs): void {
  const { value, textures } = inputs;
  material.albedoColor = color3(value.baseColor);
  material.albedoTexture = textures.baseColorTexture ?? null;
  material.backFaceCulling = value.cullMode !== null;
  material.cullBackFaces = value.cullMode !== 'Front';
  material.zOffsetUnits = -value.depthBias;
  material.unlit = value.unlit;
  // Otherwise every change of the lights would recompile unlit materials.
  material.disableLighting = value.unlit;
  if (!value.unlit) {
    setLighting(material, inputs);
    setLayers(material, inputs);
  }
  setAlpha(material, inputs);
}

function setLighting(material: PBRMaterial, { value, textures }: MaterialInputs): void {
  material.maxSimultaneousLights = MAX_LIGHTS;
  material.useGLTFLightFalloff = true;
  material.twoSidedLighting = value.doubleSided;
  material.ambientColor = Color3.White();

  material.emissiveColor = color3(value.emissive).scale(finiteFactor(value.emissiveIntensity));
  material.emissiveTexture = textures.emissiveTexture ?? null;

  material.metallic = value.metallic;
  material.roughness = value.perceptualRoughness;
  material.metallicTexture = textures.metallicRoughnessTexture ?? null;
  material.useRoughnessFromMetallicTextureAlpha = false;
  material.useRoughnessFromMetallicTextureGreen = true;
  material.useMetallnessFromMetallicTextureBlue = true;
  material.metallicReflectanceColor = Color3.White().scale((0.16 * value.reflectance ** 2) / BABYLON_REFLECTANCE);

  const { normalMapTexture, occlusionTexture } = textures;
  if (normalMapTexture) normalMapTexture.level = value.normalMapScale;
  material.bumpTexture = normalMapTexture ?? null;
  material.invertNormalMapY = true;
  if (occlusionTexture) occlusionTexture.coordinatesIndex = value.occlusionChannel === 'Uv1' ? 1 : 0;
  material.ambientTexture = occlusionTexture ?? null;
  material.ambientTextureStrength = value.occlusionStrength;
  material.useAmbientInGrayScale = true;
}

function setLayers({ clearCoat, anisotropy }: PBRMaterial, { value, textures }: MaterialInputs): void {
  if (value.clearcoat > 0) {
    clearCoat.isEnabled = true;
    clearCoat.intensity = value.clearcoat;
    clearCoat.roughness = value.clearcoatPerceptualRoughness;
    clearCoat.texture = textures.clearcoatTexture ?? null;
    clearCoat.useRoughnessFromMainTexture = false;
    clearCoat.textureRoughness = textures.clearcoatRoughnessTexture ?? null;
    clearCoat.bumpTexture = textures.clearcoatNormalTexture ?? null;
    // As in glTF, the clearcoat does not alter the base layer's colour.
    clearCoat.remapF0OnInterfaceChange = false;
  }
  if (value.anisotropyStrength > 0) {
    anisotropy.isEnabled = true;
    anisotropy.intensity = value.anisotropyStrength;
    anisotropy.angle = radians(value.anisotropyRotation);
    anisotropy.texture = textures.anisotropyTexture ?? null;
  }
}

function setAlpha(material: PBRMaterial, { value, textures: { baseColorTexture } }: MaterialInputs): void {
  const { alphaMode } = value;
  if (alphaMode === 'Opaque') {
    material.transparencyMode = PBRMaterial.PBRMATERIAL_OPAQUE;
    return;
  }
  material.alpha = value.baseColor.alpha;
  material.useAlphaFromAlbedoTexture = true;
  if (baseColorTexture) baseColorTexture.hasAlpha = true;
  if (typeof alphaMode === 'object') {
    material.transparencyMode = PBRMaterial.PBRMATERIAL_ALPHATEST;
    // Only shadow passes use this. They compile it into their shader, so quantize it in case the cutoff is animated.
    material.alphaCutOff = Math.ceil(alphaMode.Mask * 10) / 10;
    return;
  }
  material.transparencyMode = PBRMaterial.PBRMATERIAL_ALPHABLEND;
  material.alphaMode = BLENDING[alphaMode];
  // Alpha is coverage: where there is no surface there is no highlight either.
  material.useSpecularOverAlpha = false;
  material.useRadianceOverAlpha = false;
}

function cloneOf(source: Texture): Texture {
  const internalTexture = source.getInternalTexture()!;
  internalTexture.incrementReferences();
  const texture = new Texture(null, source.getScene(), { internalTexture, invertY: false });
  return Object.assign(texture, { hasAlpha: true, wrapU: source.wrapU, wrapV: source.wrapV });
}

function setUvTransform(texture: Texture, { offset, rotation, scale }: MaterialValue['uvTransform']): void {
  Object.assign(texture, { uOffset: offset.x, vOffset: offset.y, uScale: scale.x, vScale: scale.y });
  Object.assign(texture, { uRotationCenter: 0, vRotationCenter: 0, wAng: -radians(rotation) });
}
