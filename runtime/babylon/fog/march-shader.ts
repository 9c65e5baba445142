// Ray-marches single scattering for one light. The ray is split wherever it enters or leaves a volume, so each segment
// has a fixed set of media: boundaries are exact, overlaps mix, and empty space takes no steps.
import { MAX_HDR } from '../hdr-range.ts';
import { MAX_LIGHTS } from '../lights/max-lights.ts';
import type { Shader } from '../views/passes.ts';
import { LIGHT } from './light-shader.ts';
import { MEDIA } from './media-shader.ts';

/** The passes of all lights, and one for the ambient light, accumulate in one render target. */
const MAX_PER_PASS = Math.floor(MAX_HDR / (MAX_LIGHTS + 1));

/** Writes in-scattered light to RGB, and transmittance to alpha. */
export const RAY_MARCH: Shader = {
  name: 'fog march',
  fragment: `
uniform highp sampler2D depths;
// These map a screen position (x, y, 1) to the ray's origin, and to its direction per metre of view depth.
uniform mat3 toOrigin;
uniform mat3 toDirection;
uniform float depthSpan;
uniform vec3 ambient;
uniform float stepCount;
uniform float jitter;
vec3 origin;
vec3 direction;
${LIGHT}
${MEDIA}
// Even the smallest volume gets this fraction of the steps.
const float MIN_STEP_FRACTION = 0.25;
const float OPAQUE = 1e-4;

// The ray between two volume boundaries. Its first two media are cached, and any others are fetched at each step.
struct Segment {
  float to;
  int first;
  int second;
  uint others;
  bool isHeterogeneous;
  float thinnest;
};

vec3 inScattered = vec3(0.0);
float transmittance = 1.0;

float measureOf(vec2 part) { return measureAt(part.y) - measureAt(part.x); }

Segment segmentFrom(float from, float limit, uint hitVolumes, vec2 lit) {
  Segment s = Segment(limit, -1, -1, 0u, false, 1e9);
  for (int i = nextIn(hitVolumes, 0); i < volumeCount; i = nextIn(hitVolumes, i + 1)) {
    vec2 part = intersectVolume(i);
    if (part.y <= max(part.x, from)) continue;
    s.to = min(s.to, part.x > from ? part.x : part.y);
    if (part.x > from) continue;
    if (s.first < 0) s.first = i;
    else if (s.second < 0) s.second = i;
    else s.others |= bitOf(i);
    s.isHeterogeneous = s.isHeterogeneous || isHeterogeneous(i);
    s.thinnest = min(s.thinnest, measureOf(clamp(part, lit.x, lit.y)));
  }
  return s;
}

void march(Segment s, float from, float steps, bool isLit) {
  // Each 3×3 block of pixels samples nine offsets within a step, and the blur pass averages them.
  ivec2 cell = ivec2(gl_FragCoord.xy) % 3;
  float dither = (float((cell.x + cell.y) % 3 * 3 + (cell.x + 2 * cell.y) % 3) + 0.5) / 9.0;
  float grain = fract(52.98292 * fract(dot(gl_FragCoord.xy, vec2(0.06711056, 0.00583715))));
  dither = fract(dither + grain * min(jitter * steps / (s.to - from), 1.0));

  Medium first = load(s.first), second = load(max(s.second, 0));
  float begin = measureAt(from), stride = (measureAt(s.to) - begin) / steps, near = from;
  for (float n = 0.0; n < steps && transmittance > OPAQUE; n++) {
    float far = n + 1.0 < steps ? metresAt(begin + (n + 1.0) * stride) : s.to;
    float t = mix(near, far, dither);
    #ifdef POSITIONAL
      if (isLit) t = clamp(metresAt(begin + (n + dither) * stride), near, far);
      else far = mix(from, s.to, (n + 1.0) / steps), t = mix(near, far, dither);
    #endif
    vec2 toLight;
    float attenuation = attenuationAt(t, toLight) * float(isLit);
    float tap = fract(dither * 3.0 + n * 0.618034);
    Mixture mixture = Mixture(0.0, vec3(0.0), vec3(0.0), 0.0);
    add(mixture, first, t, toLight, tap, attenuation > 0.0);
    if (s.second >= 0) add(mixture, second, t, toLight, tap, attenuation > 0.0);
    if (s.others != 0u) {
      for (int i = nextIn(s.others, s.second + 1); i < volumeCount; i = nextIn(s.others, i + 1)) {
        vec2 part = intersectVolume(i);
        if (part.x <= from && part.y > from) add(mixture, load(i), t, toLight, tap, attenuation > 0.0);
      }
    }
    vec3 lit = mixture.lit * lightColor * (attenuation * exp(-mixture.opticalDepth));
    float thickness = mixture.extinction * (far - near), passed = exp(-thickness);
    #ifdef POSITIONAL
      inScattered += transmittance * exp(-mixture.extinction * (t - near)) * lit * (stride / miss);
    #else
      // The analytic integral over a homogeneous step, so that no step scatters more light than it removes.
      float metres = thickness < 1e-3 ? far - near : (1.0 - passed) / mixture.extinction;
      inScattered += transmittance * metres * (lit + mixture.scattering * ambient);
    #endif
    transmittance *= passed;
    near = far;
  }
}

void main() {
  vec3 screen = vec3(gl_FragCoord.xy / vec2(textureSize(depths, 0)) * 2.0 - 1.0, 1.0);
  float depth = texelFetch(depths, ivec2(gl_FragCoord.xy), 0).r;
  origin = toOrigin * screen;
  direction = toDirection * screen;
  float end = depth * depth * depthSpan * length(direction);
  direction = normalize(direction);
  vec2 lit = beginRay(end);

  uint hitVolumes = 0u;
  vec2 foggy = vec2(lit.y, 0.0);
  float total = 0.0;
  for (int i = 0; i < volumeCount && lit.x < lit.y; i++) {
    vec2 part = clamp(intersectVolume(i), 0.0, lit.y);
    if (part.y <= part.x) continue;
    hitVolumes |= bitOf(i);
    foggy = vec2(min(foggy.x, part.x), max(foggy.y, part.y));
    total += measureOf(max(part, lit.x));
  }
  total = min(total, measureOf(max(foggy, lit.x)));

  float from = foggy.x;
  for (int n = 0; n <= 2 * volumeCount && total > 0.0 && from < foggy.y && transmittance > OPAQUE; n++) {
    bool isLit = from >= lit.x;
    Segment s = segmentFrom(from, isLit ? foggy.y : lit.x, hitVolumes, lit);
    float steps = stepCount * measureOf(vec2(from, s.to)) / max(min(total, s.thinnest / MIN_STEP_FRACTION), 1e-9);
    // Before the ray enters the light's range, only the optical depth matters.
    if (!isLit) steps = s.isHeterogeneous ? MIN_STEP_FRACTION * stepCount : 1.0;
    #ifndef SHADOW
      #ifdef DIRECTIONAL
        if (!s.isHeterogeneous) steps *= MIN_STEP_FRACTION;
      #endif
    #endif
    #ifndef LIGHT
      if (!s.isHeterogeneous) steps = 1.0;
    #endif
    if (s.first >= 0) march(s, from, clamp(ceil(steps - 0.01), 1.0, stepCount), isLit);
    from = s.to;
  }
  gl_FragColor = vec4(min(finite(inScattered), ${MAX_PER_PASS}.0), transmittance > OPAQUE ? transmittance : 0.0);
}`,
};
