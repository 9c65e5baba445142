// The final post-processing of a view: bloom, colour grading, tone mapping and FXAA.
import { Constants } from '@babylonjs/core/Engines/constants.js';
import type { ThinTexture } from '@babylonjs/core/Materials/Textures/thinTexture.js';
import { Color3 } from '@babylonjs/core/Maths/math.color.js';
import { fxaaPixelShader } from '@babylonjs/core/Shaders/fxaa.fragment.js';
import { fxaaVertexShader } from '@babylonjs/core/Shaders/fxaa.vertex.js';
import type { Value } from '../../ecs/values/stored-type.ts';
import { AntiAliasing, Bloom, ColorGrading, Tonemapping } from '../../scene/3d/camera-effects.ts';
import { finiteFactor, MAX_HDR } from '../hdr-range.ts';
import { BRIGHT_PART, renderBloom } from './bloom.ts';
import type { CameraView } from './camera-view.ts';
import type { Shader } from './passes.ts';

/** The tone mapping operators, as GLSL function bodies from linear HDR to linear colour between 0 and 1. */
const CURVES: Record<Value<typeof Tonemapping>, string> = {
  None: 'return c;',
  Reinhard: 'return c / (1.0 + c);',
  // https://github.com/KhronosGroup/ToneMapping/tree/main/PBR_Neutral
  KhronosPbrNeutral: `
    float least = min(c.r, min(c.g, c.b));
    c -= least < 0.08 ? least - 6.25 * least * least : 0.04;
    float most = max(c.r, max(c.g, c.b));
    if (most < 0.76) return c;
    float pressed = 1.0 - 0.0576 / (most - 0.52);
    return mix(vec3(pressed), c * pressed / most, 1.0 / (1.0 + 0.15 * (most - pressed)));`,
  // Stephen Hill's fit of the ACES reference and output transforms.
  AcesFitted: `
    c = mat3(0.59719, 0.07600, 0.02840, 0.35458, 0.90834, 0.13383, 0.04823, 0.01566, 0.83777) * c;
    c = (c * (c + 0.0245786) - 0.000090537) / (c * (0.983729 * c + 0.432951) + 0.238081);
    return mat3(1.60475, -0.10208, -0.00327, -0.53108, 1.10813, -0.07276, -0.07367, -0.00605, 1.07602) * c;`,
  // Troy Sobotka's primaries, over sixteen and a half stops. The curve is Benjamin Wrensch's fit of his.
  AgX: `
    const mat3 inset = mat3(0.842479, 0.042328, 0.042376, 0.078434, 0.878469, 0.078434, 0.079224, 0.079166, 0.879143);
    vec3 x = stops(inset * c);
    c = (((((15.5 * x - 40.14) * x + 31.96) * x - 6.868) * x + 0.4298) * x + 0.1191) * x - 0.00232;
    return pow(max(inverse(inset) * c, 0.0), vec3(2.2));`,
  // Blender uses a lookup table. This is an S-curve over the same stops, through its black, middle grey and white.
  BlenderFilmic: `
    vec3 x = stops(c);
    vec3 rising = pow(x / 0.60606, vec3(2.55)) * 0.5;
    vec3 falling = 1.0 - pow((1.0 - x) / 0.39394, vec3(1.66)) * 0.5;
    return pow(mix(rising, falling, step(0.60606, x)), vec3(2.2));`,
};

const outputShader = (curve: keyof typeof CURVES): Shader => ({
  name: `output ${curve}`,
  fragment: `
varying vec2 vUV;
uniform sampler2D light;
uniform sampler2D glow;
uniform vec2 bloom;
uniform vec4 grading;
${BRIGHT_PART}
vec3 stops(vec3 c) { return clamp((log2(max(c, 1e-8) / 0.18) + 10.0) / 16.5, 0.0, 1.0); }
vec3 tonemap(vec3 c) { ${CURVES[curve]} }
void main() {
  // Fetch without filtering, or a pixel that has overflowed would spread to its neighbours.
  vec3 c = sceneLight(texelFetch(light, ivec2(vUV * vec2(textureSize(light, 0))), 0));
  #ifdef BLOOM
    c += min(bloom.x * texture2D(glow, vUV).rgb, ${MAX_HDR}.0) - min(bloom.x, 1.0) * brightPart(c, bloom.y);
  #endif
  #ifdef GRADING
    c = finite(0.18 * pow(max(c * grading.x / 0.18, 1e-8), vec3(grading.z)));
  #endif
  c = clamp(tonemap(c), 0.0, 1.0);
  #ifdef GRADING
    c = clamp(mix(vec3(dot(c, vec3(0.2126, 0.7152, 0.0722))), c, grading.w), 0.0, 1.0);
    c = pow(c, vec3(1.0 / grading.y));
  #endif
  c = mix(12.92 * c, 1.055 * pow(c, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, c));
  // Dithering by less than half a level hides banding in fog and skies, and leaves exact colours exact.
  float noise = fract(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403))) - 0.5;
  gl_FragColor = vec4(c + noise * 0.8 / 255.0, 1.0);
}`,
});

const FXAA: Shader = { name: 'fxaa', fragment: fxaaPixelShader.shader, vertex: fxaaVertexShader.shader };
const BYTES = { type: Constants.TEXTURETYPE_UNSIGNED_BYTE, useSRGBBuffer: false };

/** Applies bloom, colour grading and tone mapping to `light`, and draws the result in the view's viewport. */
export function present(view: CameraView, light: ThinTexture): void {
  const { passes, viewport, size } = view;
  const [bloom, grading] = [view.find(Bloom), view.find(ColorGrading)];
  const glow = bloom && bloom.intensity > 0 ? renderBloom(view, light, bloom.threshold) : undefined;
  const smoothing = view.read(AntiAliasing);
  // Fall back to FXAA where the GPU has no MSAA.
  const usesFxaa = smoothing === 'Fxaa' || (smoothing === 'Msaa' && view.target.samples === 1);
  const aliased = usesFxaa ? view.targets.get('aliased', size, BYTES) : undefined;
  passes.run(outputShader(view.read(Tonemapping)), {
    ...(aliased ? { to: aliased.wrapper } : { to: null, viewport }),
    defines: [...(glow ? ['BLOOM'] : []), ...(grading ? ['GRADING'] : [])],
    bind(effect) {
      effect.setTexture('light', light);
      if (bloom && glow)
        effect.setFloat2('bloom', finiteFactor(bloom.intensity), bloom.threshold).setTexture('glow', glow);
      if (!grading) return;
      const { exposure, gamma, contrast, saturation } = grading;
      effect.setFloat4('grading', finiteFactor(2 ** exposure), gamma, contrast, saturation);
    },
  });
  if (!aliased) return;
  passes.run(FXAA, {
    to: null,
    viewport,
    bind: (effect) =>
      effect.setFloat2('texelSize', 1 / size.width, 1 / size.height).setTexture('textureSampler', aliased.texture),
  });
}

/** The neutral tone mapper subtracts the 4% that surfaces reflect. A background reflects nothing, so add that first. */
export function backgroundFor(curve: Value<typeof Tonemapping>, wanted: Color3): Color3 {
  const color = wanted.clampToRef(0, MAX_HDR, new Color3());
  if (curve !== 'KhronosPbrNeutral') return color;
  const least = Math.max(0, Math.min(color.r, color.g, color.b));
  const lift = least < 0.04 ? Math.sqrt(least / 6.25) - least : 0.04;
  return color.add(new Color3(lift, lift, lift));
}
