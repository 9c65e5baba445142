// The fog shader's code for volumes: ray-box intersection, and the medium at a point inside.
import { NOISE_PEAK } from './noise.ts';
import { MAX_TEXTURES } from './volume-table.ts';

const eachTexture = (line: (i: number) => string): string =>
  Array.from({ length: MAX_TEXTURES }, (_, i) => line(i)).join('\n');

/** Expects `origin`, `direction` and `lightPosition`. A volume's local coordinates run from -0.5 to 0.5. */
export const MEDIA = `
uniform highp sampler2D volumes;
uniform int volumeCount;
uniform highp sampler3D noise;
${eachTexture((i) => `uniform highp sampler3D density${i};`)}
const int LIGHT_TAPS = 3;

// One volume's parameters, with the ray in its local space.
struct Medium {
  vec3 start;
  vec3 along;
  vec3 light;
  vec3 scattering;
  float extinction;
  vec3 lit;
  float asymmetry;
  vec3 shift;
  float file;
  vec3 margin;
  float fade;
  vec3 tiles;
  float strength;
  vec3 noiseShift;
};

// The sum of all media at one point. The optical depth is measured from there to the light.
struct Mixture {
  float extinction;
  vec3 scattering;
  vec3 lit;
  float opticalDepth;
};

vec4 cell(int volume, int column) { return texelFetch(volumes, ivec2(column, volume), 0); }
mat3x4 frameOf(int volume) { return mat3x4(cell(volume, 0), cell(volume, 1), cell(volume, 2)); }
bool isHeterogeneous(int volume) { return cell(volume, 8).w > 0.0; }
vec3 nonZero(vec3 v) { return mix(v, vec3(1e-12), lessThan(abs(v), vec3(1e-12))); }

// Returns the distances at which the ray enters and leaves.
vec2 intersectVolume(int volume) {
  mat3x4 frame = frameOf(volume);
  vec3 start = vec4(origin, 1.0) * frame, along = nonZero(vec4(direction, 0.0) * frame);
  vec3 enter = (-0.5 * sign(along) - start) / along, leave = (0.5 * sign(along) - start) / along;
  return vec2(max(enter.x, max(enter.y, enter.z)), min(leave.x, min(leave.y, leave.z)));
}

// A set of volumes is a bit mask with one bit per run of volumes, so it may have false positives.
int runLength() { return (volumeCount + 30) / 31; }
uint bitOf(int volume) { return 1u << uint(volume / runLength()); }
int nextIn(uint set, int from) {
  int run = from / runLength();
  uint rest = set >> uint(run);
  int skipped = int(floatBitsToUint(float(rest & (~rest + 1u))) >> 23) - 127;
  return rest == 0u ? volumeCount : max(from, (run + skipped) * runLength());
}

// The Henyey-Greenstein phase function, per steradian, by the cosine of the scattering angle.
float phase(float g, float cosine) {
  float spread = max(1.0 + g * g - 2.0 * g * cosine, 1e-4);
  return (1.0 - g * g) / (12.566371 * spread * sqrt(spread));
}

Medium load(int volume) {
  mat3x4 frame = frameOf(volume);
  vec4 a = cell(volume, 3), b = cell(volume, 4), c = cell(volume, 5), d = cell(volume, 6), e = cell(volume, 7);
  #ifdef DIRECTIONAL
    b.rgb *= phase(b.w, dot(direction, lightPosition.xyz));
  #endif
  return Medium(vec4(origin, 1.0) * frame, vec4(direction, 0.0) * frame, lightPosition * frame, a.rgb, a.w, b.rgb, b.w, c.xyz, c.w, d.xyz, d.w, e.xyz, e.w, cell(volume, 8).xyz);
}

float fadeAt(Medium m, vec3 point) {
  vec3 inside = clamp((1.0 - 2.0 * abs(point)) / max(m.fade, 1e-6), 0.0, 1.0);
  inside *= inside * (3.0 - 2.0 * inside);
  return m.fade > 0.0 ? inside.x * inside.y * inside.z : 1.0;
}

float textureDensityAt(Medium m, vec3 point) {
  vec3 uvw = clamp(point + m.shift, m.margin, 1.0 - m.margin);
  float found = 1.0;
  ${eachTexture((i) => `if (m.file == ${i}.0) found = textureLod(density${i}, uvw, 0.0).r;`)}
  return found;
}

// Adds a medium at t metres along the ray. toLight is the cosine to the light and, if it is positional, the distance.
void add(inout Mixture mixture, Medium m, float t, vec2 toLight, float dither, bool isLit) {
  vec3 point = m.start + t * m.along;
  float density = fadeAt(m, point) * textureDensityAt(m, point);
  if (m.strength > 0.0) density *= mix(1.0, ${NOISE_PEAK}.0 * textureLod(noise, point * m.tiles + m.noiseShift, 0.0).r, m.strength);
  mixture.extinction += density * m.extinction;
  mixture.scattering += density * m.scattering;
  #ifdef LIGHT
    #ifdef DIRECTIONAL
      vec3 way = nonZero(m.light);
      mixture.lit += density * m.lit;
    #else
      vec3 way = nonZero((m.light - point) / toLight.y);
      mixture.lit += density * m.lit * phase(m.asymmetry, toLight.x);
    #endif
    vec3 exits = (0.5 * sign(way) - point) / way;
    float reach = clamp(min(exits.x, min(exits.y, exits.z)), 0.0, toLight.y);
    // Towards the light, noise counts as its mean. A density texture is sampled, so it shadows itself.
    float shape = 1.0;
    if (m.file >= 0.0 && isLit) {
      shape = 0.0;
      for (int i = 0; i < LIGHT_TAPS; i++) shape += textureDensityAt(m, point + way * reach * (float(i) + dither) / float(LIGHT_TAPS));
      shape /= float(LIGHT_TAPS);
    }
    mixture.opticalDepth += m.extinction * reach * shape * fadeAt(m, point + way * reach * 0.5);
  #endif
}`;
