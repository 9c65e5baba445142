// The fog shader's code for one pass's light: DIRECTIONAL, or POSITIONAL and perhaps SPOT, with or without SHADOW.

/**
 * Expects the ray in `origin` and `direction`. Steps are uniform in a ray parameter that suits the light: `measureAt`
 * converts metres to it, and `metresAt` converts back.
 */
export const LIGHT = `
// The direction to a directional light (w = 0), or the position of a point or spot light (w = 1).
uniform vec4 lightPosition;
uniform vec3 lightColor;
uniform float lightRange;
uniform vec3 coneAxis;
// The cosine of the outer angle, and 1 / (cos(inner) - cos(outer)).
uniform vec2 cone;

#ifdef POSITIONAL
  // Equiangular sampling cancels the inverse-square falloff, so the glow is smooth right up to the light.
  const float LIGHT_RADIUS = 0.03;
  float closest;
  float miss;
  float measureAt(float t) { return atan(t - closest, miss); }
  float metresAt(float measure) { return closest + miss * tan(measure); }

  float coneCosine(float t) { return dot(normalize(origin + t * direction - lightPosition.xyz), coneAxis); }

  vec2 withinCone(vec2 part) {
    // Solve relative to the closest point, where the terms are small and precise.
    vec3 from = origin + closest * direction - lightPosition.xyz;
    float along = dot(direction, coneAxis), ahead = dot(from, coneAxis), rim = cone.x * cone.x;
    float a = along * along - rim, b = along * ahead, c = ahead * ahead - rim * dot(from, from);
    vec2 roots = (-b + vec2(-1.0, 1.0) * sqrt(max(b * b - a * c, 0.0))) / (abs(a) < 1e-7 ? 1e-7 : a);
    vec4 cuts = vec4(part.x, clamp(closest + vec2(min(roots.x, roots.y), max(roots.x, roots.y)), part.x, part.y), part.y);
    vec2 inside = part.yx;
    for (int i = 0; i < 3; i++) {
      if (cuts[i + 1] > cuts[i] && coneCosine(0.5 * (cuts[i] + cuts[i + 1])) > cone.x) inside = vec2(min(inside.x, cuts[i]), cuts[i + 1]);
    }
    return inside;
  }

  // Returns the interval of the ray that the light reaches. Call it before the other functions.
  vec2 beginRay(float end) {
    closest = dot(lightPosition.xyz - origin, direction);
    vec3 across = lightPosition.xyz - origin - closest * direction;
    miss = sqrt(dot(across, across) + LIGHT_RADIUS * LIGHT_RADIUS);
    float halfChord = sqrt(max(lightRange * lightRange - miss * miss, 0.0));
    vec2 part = clamp(closest + vec2(-halfChord, halfChord), 0.0, end);
    #ifdef SPOT
      part = withinCone(part);
    #endif
    return part;
  }
#else
  // Steps grow with distance, as pixels do in perspective, and have doubled at this many metres.
  uniform float doubling;
  float measureAt(float t) { return log(1.0 + t / doubling); }
  float metresAt(float measure) { return doubling * (exp(measure) - 1.0); }
  vec2 beginRay(float end) { return vec2(0.0, end); }
#endif

#ifdef SHADOW
  #ifdef CUBE
    uniform highp samplerCube shadowCube;
    uniform vec2 shadowDepths;
    float shadowFactor(vec3 point) {
      vec3 away = point - lightPosition.xyz;
      vec4 texel = textureLod(shadowCube, away * vec3(1.0, -1.0, 1.0), 0.0);
      #ifdef PACKED
        float found = dot(texel, 1.0 / vec4(255.0 * 255.0 * 255.0, 255.0 * 255.0, 255.0, 1.0));
      #else
        float found = texel.r;
      #endif
      return step((length(away) + shadowDepths.x) / shadowDepths.y, found);
    }
  #else
    uniform highp sampler2DShadow shadowMap;
    uniform mat4 toShadow;
    float shadowFactor(vec3 point) {
      vec4 clip = toShadow * vec4(point, 1.0);
      vec3 at = clip.xyz / clip.w;
      float found = textureLod(shadowMap, vec3(at.xy, min(at.z, 0.99999)) * 0.5 + 0.5, 0.0);
      return clip.w > 0.0 && max(abs(at.x), abs(at.y)) < 1.0 ? found : 1.0;
    }
  #endif
#else
  float shadowFactor(vec3 point) { return 1.0; }
#endif

// Shadow, range and cone attenuation, as on surfaces. It excludes fog and the inverse-square falloff.
float attenuationAt(float t, out vec2 toLight) {
  vec3 point = origin + t * direction;
  float attenuation = shadowFactor(point);
  toLight = vec2(0.0, 1e9);
  #ifdef POSITIONAL
    float away = length(vec2(closest - t, miss));
    toLight = vec2((closest - t) / away, away);
    float used = away * away / (lightRange * lightRange);
    float left = max(1.0 - used * used, 0.0);
    #ifdef SPOT
      left *= clamp((coneCosine(t) - cone.x) * cone.y, 0.0, 1.0);
    #endif
    attenuation *= left * left;
  #endif
  return attenuation;
}`;
