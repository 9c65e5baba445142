import type { AbstractEngine } from '@babylonjs/core/Engines/abstractEngine.js';
import type { MaterialDefines } from '@babylonjs/core/Materials/materialDefines.js';
import { MaterialPluginBase } from '@babylonjs/core/Materials/materialPluginBase.js';
import type { PBRMaterial } from '@babylonjs/core/Materials/PBR/pbrMaterial.js';
import type { UniformBuffer } from '@babylonjs/core/Materials/uniformBuffer.js';
import type { SubMesh } from '@babylonjs/core/Meshes/subMesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { radians } from '../conversions.ts';
import { finiteFactor } from '../hdr-range.ts';
import { type MaterialValue, refracts, type Textures } from './fields.ts';
import { checkPatches } from './patch-check.ts';
import type { Samplers } from './samplers.ts';
import { FRAGMENT, VERTEX } from './shader-patches.ts';
import type { ViewUniforms } from './view-uniforms.ts';

/** The textures that our patches sample, by field name, with the defines that enable them. */
const MAPS = {
  depthMap: 'DEPTH_MAP',
  lightmap: 'BAKED_LIGHT',
  diffuseTransmissionTexture: 'DIFFUSE_TRANSMISSION_MAP',
  specularTransmissionTexture: 'SPECULAR_TRANSMISSION_MAP',
  thicknessTexture: 'THICKNESS_MAP',
} as const;
const MAP_FIELDS = Object.keys(MAPS) as (keyof typeof MAPS)[];
const UNIFORMS = [
  ...['uvTransform', 'surface', 'parallax', 'transmission', 'absorption'],
  ...['worldToView', 'worldToClip', 'isOrthographic'],
  ...['fogColor', 'fogCurve', 'panoramaColors', 'panoramaLevel'],
];

/** Babylon loads its shaders on first use, and keeps one copy for all engines. */
let arePatchesChecked = false;

/** Everything that one material is built from. */
export interface MaterialInputs {
  readonly value: MaterialValue;
  readonly textures: Textures;
  readonly samplers: Samplers;
  readonly viewUniforms: ViewUniforms;
}

/**
 * Adds what Babylon's PBR material lacks or does differently. Numbers are uniforms, so changing them compiles nothing.
 */
export class SurfacePlugin extends MaterialPluginBase {
  #inputs: MaterialInputs;

  constructor(material: PBRMaterial, inputs: MaterialInputs) {
    super(material, 'Surface', 200, definesOf(inputs), true, true);
    this.#inputs = inputs;
  }

  /** Applies inputs that differ only in numbers. */
  updateValues(inputs: MaterialInputs): void {
    this.#inputs = inputs;
  }

  override getClassName(): string {
    return 'SurfacePlugin';
  }

  override getCustomCode(shaderType: string): Record<string, string> {
    return shaderType === 'vertex' ? VERTEX : FRAGMENT;
  }

  override getUniforms(): { externalUniforms: string[] } {
    return { externalUniforms: UNIFORMS };
  }

  override getSamplers(samplers: string[]): void {
    samplers.push(...MAP_FIELDS, 'panorama', 'backdrop');
  }

  override prepareDefinesBeforeAttributes(defines: MaterialDefines): void {
    const { textures } = this.#inputs;
    if (!MAP_FIELDS.some((field) => textures[field])) return;
    // Babylon's internal switch, without which it passes no UVs to a material that has none of its own textures.
    defines._needUVs = defines.MAINUV1 = true;
    if (textures.lightmap) defines.MAINUV2 = true;
  }

  override prepareDefines(defines: MaterialDefines): void {
    const { value, samplers, viewUniforms } = this.#inputs;
    defines.ENVIRONMENT = !value.unlit && viewUniforms.environment.isLit;
    defines.PREMULTIPLYALPHA = false;
    defines.ALPHATESTVALUE = '0.5';
    samplers.limitShadows(defines);
  }

  override bindForSubMesh(_buffer: UniformBuffer, _scene: Scene, _engine: AbstractEngine, subMesh: SubMesh): void {
    if (!arePatchesChecked) checkPatches();
    arePatchesChecked = true;
    const { value, textures, viewUniforms } = this.#inputs;
    const { alphaMode, parallaxMappingMethod: method } = value;
    const effect = subMesh.effect!;
    effect.setMatrix3x3('uvTransform', matrixOf(value.uvTransform));
    effect.setFloat3(
      'surface',
      typeof alphaMode === 'object' ? alphaMode.Mask : 0,
      Number(value.flipNormalMapY),
      finiteFactor(value.lightmapExposure * viewUniforms.relativeExposure),
    );
    effect.setFloat3(
      'parallax',
      value.parallaxDepthScale,
      Math.min(value.maxParallaxLayerCount, MAX_LAYERS),
      method === 'Occlusion' ? 0 : Math.min(method.Relief.maxSteps, MAX_HALVINGS),
    );
    effect.setFloat4('transmission', value.diffuseTransmission, value.specularTransmission, value.thickness, value.ior);
    effect.setArray3('absorption', absorptionOf(value));
    for (const field of MAP_FIELDS) if (textures[field]) effect.setTexture(field, textures[field]);
    viewUniforms.bind(effect, value);
  }
}

/** Limits for parallax mapping. A typo must not hang the GPU, and more bisection steps exceed float precision. */
const [MAX_LAYERS, MAX_HALVINGS] = [256, 24];

function definesOf({ value, textures }: MaterialInputs): Record<string, boolean> {
  return {
    ...Object.fromEntries(MAP_FIELDS.map((field) => [MAPS[field], field in textures])),
    ENVIRONMENT: false,
    DIFFUSE_TRANSMISSION: value.diffuseTransmission > 0 && !value.unlit,
    SPECULAR_TRANSMISSION: refracts(value),
    BLEND_ADD: value.alphaMode === 'Add',
    BLEND_PREMULTIPLIED: value.alphaMode === 'Premultiplied',
    BLEND_MULTIPLY: value.alphaMode === 'Multiply',
  };
}

/**
 * The UV matrix. It rotates about the top left corner, in the direction of the examples of `KHR_texture_transform`. The
 * GLSL in that specification rotates the other way.
 */
function matrixOf({ offset, rotation, scale }: MaterialValue['uvTransform']): Float32Array {
  const [cos, sin] = [Math.cos(radians(rotation)), Math.sin(radians(rotation))];
  return Float32Array.of(cos * scale.x, -sin * scale.x, 0, sin * scale.y, cos * scale.y, 0, offset.x, offset.y, 1);
}

/** Absorption coefficients per metre, by Beer's law. They stay finite for black and for a distance of zero. */
function absorptionOf({ attenuationColor: { red, green, blue }, attenuationDistance }: MaterialValue): number[] {
  return [red, green, blue].map((share) => -Math.log(Math.max(share, 1e-9)) / Math.max(attenuationDistance, 1e-9));
}
