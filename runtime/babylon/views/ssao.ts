// Screen-space ambient occlusion (SSAO) from the depth buffer alone. It runs before transparent meshes are drawn.
import { Constants } from '@babylonjs/core/Engines/constants.js';
import { Matrix, Vector4 } from '@babylonjs/core/Maths/math.vector.js';
import { AmbientOcclusion } from '../../scene/3d/camera-effects.ts';
import { DistanceFog } from '../../scene/3d/fog.ts';
import { curveOf, FOG_TRANSMITTANCE } from '../distance-fog.ts';
import { finiteFactor } from '../hdr-range.ts';
import type { CameraView } from './camera-view.ts';
import type { Shader } from './passes.ts';
import { scaled } from './render-target.ts';

const SSAO: Shader = {
  name: 'occlusion',
  fragment: `
uniform highp sampler2D depth;
uniform mat4 projection;
uniform mat4 unprojection;
uniform vec2 size;
uniform float radius;
uniform vec4 fogCurve;
uniform float fogStrength;
const int SAMPLES = 10;
vec3 viewPositionAt(vec2 pixel) {
  pixel = clamp(floor(pixel), vec2(0.0), size - 1.0);
  vec4 unprojected = unprojection * vec4(vec3((pixel + 0.5) / size, texelFetch(depth, ivec2(pixel), 0).r) * 2.0 - 1.0, 1.0);
  return unprojected.xyz / unprojected.w;
}
// The derivative towards the neighbour that is closer in depth, which at an edge is the one on the same surface.
vec3 slope(vec3 here, vec2 pixel, vec2 along) {
  vec3 ahead = viewPositionAt(pixel + along) - here;
  vec3 behind = here - viewPositionAt(pixel - along);
  bool isFirst = dot(pixel, along) < 1.0, isLast = dot(pixel + 1.0 - size, along) > -1.0;
  return isFirst || (!isLast && abs(ahead.z) < abs(behind.z)) ? ahead : behind;
}
void main() {
  vec2 cell = floor(gl_FragCoord.xy);
  vec2 pixel = min(cell * 2.0, size - 1.0);
  vec3 here = viewPositionAt(pixel);
  vec3 normal = normalize(cross(slope(here, pixel, vec2(1.0, 0.0)), slope(here, pixel, vec2(0.0, 1.0))));
  float reach = min(0.5 * radius * projection[1][1] / (projection * vec4(here, 1.0)).w, 0.25) * size.y;
  // Each 3×3 block of pixels uses nine kernel rotations, which the blur averages.
  float turn = (mod(cell.x, 3.0) * 3.0 + mod(cell.y + cell.x, 3.0) + 0.5) / 9.0;
  float occlusion = 0.0;
  for (int i = 0; i < SAMPLES; i++) {
    float angle = 2.39996 * float(i) + 6.28319 * turn;
    vec2 offset = vec2(cos(angle), sin(angle)) * (1.0 + reach * (float(i) + fract(turn * 4.0)) / float(SAMPLES));
    vec3 to = viewPositionAt(pixel + 0.5 + offset) - here;
    float away = length(to) + 1e-5;
    occlusion += max(dot(to, normal) / away - 0.1, 0.0) * max(1.0 - away * away / (radius * radius), 0.0);
  }
  // Materials have already applied distance fog, which SSAO must not darken.
  float away = projection[3][3] == 1.0 ? max(-here.z, 0.0) : length(here);
  occlusion *= mix(1.0, ${FOG_TRANSMITTANCE}, fogStrength);
  bool isSky = texelFetch(depth, ivec2(pixel), 0).r == 1.0;
  gl_FragColor = vec4(isSky ? 0.0 : 2.5 * occlusion / float(SAMPLES), -here.z, 0.0, 1.0);
}`,
};

const BLUR: Shader = {
  name: 'occlusion blur',
  fragment: `
varying vec2 vUV;
uniform sampler2D occlusionMap;
uniform vec2 texel;
uniform float radius;
uniform float intensity;
void main() {
  float depth = texture2D(occlusionMap, vUV).g;
  vec2 sum = vec2(0.0);
  for (int y = -1; y <= 1; y++) for (int x = -1; x <= 1; x++) {
    vec2 found = texture2D(occlusionMap, vUV + texel * vec2(x, y)).rg;
    sum += vec2(found.r, 1.0) * max(1.0 - abs(found.g - depth) / (radius + 0.02 * abs(depth)), 1e-3);
  }
  gl_FragColor = vec4(vec3(exp(-intensity * sum.x / sum.y)), 1.0);
}`,
};

const APPLY: Shader = {
  name: 'copy',
  fragment: `
varying vec2 vUV;
uniform sampler2D source;
void main() { gl_FragColor = texture2D(source, vUV); }`,
};

const LINEAR = { useSRGBBuffer: false };

/** Multiplies the opaque scene by its ambient occlusion, if the camera has `AmbientOcclusion`. */
export function applySsao(view: CameraView): void {
  const { radius = 0, intensity = 0 } = view.find(AmbientOcclusion) ?? {};
  if (radius <= 0 || intensity <= 0) return;
  const { passes, targets, target, size } = view;
  const half = scaled(size, 0.5);
  const [occlusionMap, blurred] = [targets.get('occlusionMap', half, LINEAR), targets.get('openness', half, LINEAR)];
  const [depth, projection] = [target.depth(), view.camera.getProjectionMatrix()];
  const fog = view.find(DistanceFog);
  const isGathered = passes.run(SSAO, {
    to: occlusionMap.wrapper,
    bind(effect) {
      effect.setMatrix('projection', projection).setMatrix('unprojection', Matrix.Invert(projection));
      effect.setVector4('fogCurve', fog ? curveOf(fog.falloff) : Vector4.Zero());
      effect.setFloat('fogStrength', fog?.color.alpha ?? 0);
      effect.setFloat2('size', size.width, size.height).setFloat('radius', radius).setTexture('depth', depth);
    },
  });
  const isSmoothed = passes.run(BLUR, {
    to: blurred.wrapper,
    bind(effect) {
      effect.setFloat2('texel', 1 / half.width, 1 / half.height).setFloat('radius', radius);
      effect.setFloat('intensity', finiteFactor(intensity)).setTexture('occlusionMap', occlusionMap.texture);
    },
  });
  if (!isGathered || !isSmoothed) return;
  passes.run(APPLY, {
    to: target.wrapper,
    blend: Constants.ALPHA_MULTIPLY,
    bind: (effect) => effect.setTexture('source', blurred.texture),
  });
}
