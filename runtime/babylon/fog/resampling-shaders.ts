// Fog is ray-marched at reduced resolution. These shaders do the depth-aware (bilateral) downsampling and upsampling.
// Depth here is the square root of the fraction of the way from the nearest visible fog to the furthest, so that
// differences in front of or behind all fog are ignored.
import type { Shader } from '../views/passes.ts';

const DEPTHS = `
float depthAt(highp sampler2D from, ivec2 pixel) { return texelFetch(from, clamp(pixel, ivec2(0), textureSize(from, 0) - 1), 0).r; }
// Near 0 on one surface, and 1 or more across a depth edge.
float gap(float a, float b) { return abs(a - b) / (0.04 * max(a, b) + 1e-4); }
float depthWeight(float a, float b) {
  float apart = gap(a, b);
  apart *= apart;
  return 1.0 / (1.0 + apart * apart);
}`;

/** Converts the depth buffer to the depth described above. */
export const LINEARIZE_DEPTH: Shader = {
  name: 'fog depth',
  fragment: `
uniform highp sampler2D depthBuffer;
// The depth is a ratio of two linear functions of the depth buffer's value.
uniform vec4 terms;
void main() {
  float held = texelFetch(depthBuffer, ivec2(gl_FragCoord.xy), 0).r;
  vec2 ratio = terms.xz * (1.0 - held) + terms.yw;
  gl_FragColor = vec4(held == 1.0 ? 1.0 : sqrt(clamp(ratio.x / ratio.y, 0.0, 1.0)));
}`,
};

/** At a depth edge, picks the nearest and the furthest depth in a checkerboard, so that both sides are ray-marched. */
export const DOWNSAMPLE_DEPTH: Shader = {
  name: 'fog depth down',
  fragment: `
varying vec2 vUV;
uniform highp sampler2D depths;
uniform vec2 reach;
${DEPTHS}
float at(float x, float y) { return depthAt(depths, ivec2(vUV * vec2(textureSize(depths, 0)) + reach * vec2(x, y))); }
void main() {
  vec4 four = vec4(at(-1.0, -1.0), at(1.0, -1.0), at(-1.0, 1.0), at(1.0, 1.0));
  float nearest = min(min(four.x, four.y), min(four.z, four.w)), furthest = max(max(four.x, four.y), max(four.z, four.w));
  bool isOdd = (int(gl_FragCoord.x) + int(gl_FragCoord.y)) % 2 == 1;
  gl_FragColor = vec4(gap(nearest, furthest) < 0.5 ? dot(four, vec4(0.25)) : isOdd ? nearest : furthest);
}`,
};

/** Averages the nine step offsets that neighbouring pixels sampled. */
export const BLUR: Shader = {
  name: 'fog blur',
  fragment: `
uniform highp sampler2D fog;
uniform highp sampler2D depths;
${DEPTHS}
void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy), last = textureSize(fog, 0) - 1;
  float depth = depthAt(depths, pixel), weights = 0.0;
  vec4 sum = vec4(0.0);
  for (int y = -1; y <= 1; y++) for (int x = -1; x <= 1; x++) {
    // Beyond the border, use the pixel three further in, which has the same dither offset.
    ivec2 other = pixel + ivec2(x, y);
    other = clamp(other + 3 * (clamp(other, ivec2(0), last) - other), ivec2(0), last);
    float weight = depthWeight(depth, texelFetch(depths, other, 0).r);
    sum += weight * texelFetch(fog, other, 0);
    weights += weight;
  }
  gl_FragColor = sum / weights;
}`,
};

/** Upsamples the fog and composites it over the scene. With MULTISAMPLED, an edge pixel gets the fog of both sides. */
export const COMPOSITE: Shader = {
  name: 'fog compose',
  fragment: `
varying vec2 vUV;
uniform highp sampler2D light;
uniform highp sampler2D fog;
uniform highp sampler2D fogDepths;
uniform highp sampler2D depths;
${DEPTHS}
vec4 fogTo(float depth) {
  vec2 point = vUV * vec2(textureSize(fog, 0)) - 0.5, part = fract(point);
  ivec2 low = max(ivec2(floor(point)), 0), high = min(ivec2(floor(point)) + 1, textureSize(fog, 0) - 1);
  ivec2 lowHigh = ivec2(low.x, high.y), highLow = ivec2(high.x, low.y);
  vec4 found = vec4(texelFetch(fogDepths, low, 0).r, texelFetch(fogDepths, highLow, 0).r, texelFetch(fogDepths, lowHigh, 0).r, texelFetch(fogDepths, high, 0).r);
  vec4 weights = vec4(1.0 - part.x, part.x, 1.0 - part.x, part.x) * vec4(1.0 - part.yy, part.yy) + 1e-3;
  weights *= vec4(depthWeight(depth, found.x), depthWeight(depth, found.y), depthWeight(depth, found.z), depthWeight(depth, found.w));
  weights /= dot(weights, vec4(1.0));
  vec4 mixed = mat4(texelFetch(fog, low, 0), texelFetch(fog, highLow, 0), texelFetch(fog, lowHigh, 0), texelFetch(fog, high, 0)) * weights;
  float marched = dot(found, weights);
  // If none of the four texels is on this surface, search the 4×4 neighbourhood.
  int wider = gap(depth, marched) > 1.0 ? 16 : 0;
  for (int i = 0; i < wider; i++) {
    ivec2 other = clamp(low + ivec2(i & 3, i >> 2) - 1, ivec2(0), textureSize(fog, 0) - 1);
    float there = texelFetch(fogDepths, other, 0).r;
    if (gap(depth, there) > min(gap(depth, marched), 2.0)) continue;
    marched = there;
    mixed = texelFetch(fog, other, 0);
  }
  // A shape so thin that no ray ended on it gets a fraction of the fog that was marched behind it.
  float share = mix(1.0, min(depth * depth / max(marched * marched, 1e-9), 1.0), smoothstep(1.0, 2.0, gap(depth, marched)));
  float transmittance = pow(max(mixed.a, 1e-6), share);
  return vec4(mixed.rgb * (mixed.a < 0.99 ? (1.0 - transmittance) / (1.0 - mixed.a) : share), transmittance);
}
vec3 lightAt(ivec2 pixel) { return sceneLight(texelFetch(light, clamp(pixel, ivec2(0), textureSize(light, 0) - 1), 0)); }
void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  float depth = texelFetch(depths, pixel, 0).r;
  vec3 color = lightAt(pixel);
  vec4 own = fogTo(depth);
  vec3 fogged = color * own.a + own.rgb;
  #ifdef MULTISAMPLED
    // The colour is resolved from several samples, but the depth is one sample's. Estimate coverage from the
    // neighbours.
    vec4 around = vec4(depthAt(depths, pixel + ivec2(1, 0)), depthAt(depths, pixel - ivec2(1, 0)), depthAt(depths, pixel + ivec2(0, 1)), depthAt(depths, pixel - ivec2(0, 1)));
    vec4 apart = abs(around - depth);
    vec2 beyonds = vec2(apart.x > apart.y ? around.x : around.y, apart.z > apart.w ? around.z : around.w);
    vec2 isOutline = step(1.0, vec2(gap(depth, beyonds.x), gap(depth, beyonds.y)));
    if (isOutline != vec2(0.0)) {
      vec3 right = lightAt(pixel + ivec2(1, 0)), left = lightAt(pixel - ivec2(1, 0));
      vec3 above = lightAt(pixel + ivec2(0, 1)), below = lightAt(pixel - ivec2(0, 1));
      // At a stair step both axes cross the edge. Use the one with more contrast.
      vec2 contrast = isOutline * (1e-6 + vec2(distance(right, left), distance(above, below)));
      bool isAcross = contrast.x > contrast.y;
      vec2 pair = isAcross ? around.xy : around.zw;
      float beyond = isAcross ? beyonds.x : beyonds.y;
      bool isAhead = beyond == pair.x;
      vec3 ahead = isAcross ? right : above, behind = isAcross ? left : below;
      vec3 ours = isAhead ? behind : ahead, theirs = isAhead ? ahead : behind, change = theirs - ours;
      bool isThin = gap(depth, isAhead ? pair.y : pair.x) > 1.0;
      float covered = isThin ? 0.0 : clamp(dot(color - ours, change) / (dot(change, change) + 1e-6), 0.0, 0.75);
      vec4 other = fogTo(beyond);
      fogged = max(fogged + covered * (theirs * (other.a - own.a) + other.rgb - own.rgb), 0.0);
    }
  #endif
  gl_FragColor = vec4(fogged, 1.0);
}`,
};
