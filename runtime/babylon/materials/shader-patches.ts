// Patches for Babylon's PBR shader. A key that starts with "!" is a regular expression, whose matches are replaced.
import { FOG_TRANSMITTANCE } from '../distance-fog.ts';
import { PANORAMA_GLSL } from '../environment/panorama.ts';
import { FINITE, MAX_ADDITIVE, MAX_HDR } from '../hdr-range.ts';
import { HIGH_PRECISION } from '../precision.ts';

const SAMPLING = `
#ifdef DEPTH_MAP
  // The shift is in pixels, so it fits both UV sets. Unshifted derivatives choose the mip level, which avoids seams.
  vec2 parallaxShift;
  #define SAMPLE(map, uv) textureGrad(map, uv + mat2(dFdx(uv), dFdy(uv)) * parallaxShift, dFdx(uv), dFdy(uv))
#else
  #define SAMPLE(map, uv) texture2D(map, uv)
#endif`;

const PARALLAX = `
#ifdef DEPTH_MAP
  uniform sampler2D depthMap;
  uniform vec3 parallax; // depth, layers, bisection steps

  // Returns the ray's height above the height field at a given depth.
  float clearanceAt(float depth, vec2 travel, mat2 slopes) {
    return textureGrad(depthMap, vMainUV1 + travel * depth, slopes[0], slopes[1]).r - depth;
  }

  vec2 parallaxRayMarch(vec3 normal, vec3 toEye) {
    vec3 right = dFdx(vPositionW), up = dFdy(vPositionW);
    mat2 slopes = mat2(dFdx(vMainUV1), dFdy(vMainUV1));
    float area = dot(cross(right, up), normal);
    float uvArea = abs(determinant(slopes));
    if (area == 0.0 || uvArea == 0.0) return vec2(0.0);
    float facing = abs(dot(normal, toEye));
    float metres = parallax.x * sqrt(abs(area) / uvArea);
    vec3 along = -toEye * metres / max(facing, 0.05);
    vec2 pixels = vec2(dot(cross(up, normal), along), dot(cross(normal, right), along)) / area;
    vec2 travel = slopes * pixels;

    // At normal incidence the ray crosses little of the map, so it needs fewer layers.
    float layers = ceil(mix(parallax.y, 1.0, facing * facing * facing));
    vec2 below = vec2(0.0, clearanceAt(0.0, travel, slopes)), above = below;
    for (float i = 1.0; i <= layers && below.y > 0.0; i++) {
      above = below;
      below = vec2(i / layers, clearanceAt(i / layers, travel, slopes));
    }
    for (float i = 0.0; i < parallax.z; i++) {
      vec2 middle = vec2(0.5 * (above.x + below.x), 0.0);
      middle.y = clearanceAt(middle.x, travel, slopes);
      if (middle.y > 0.0) above = middle;
      else below = middle;
    }
    return pixels * mix(above.x, below.x, above.y / max(above.y - below.y, 1e-6));
  }
#endif`;

const AMBIENT_LIGHT = `
#ifdef ENVIRONMENT
  ${PANORAMA_GLSL}
#endif

// Ambient light is reflected as a sky over a darker ground. The two cancel, so the mean is unchanged.
vec3 ambientSpecular(vec3 direction, float roughness) {
  float spread = 0.04 + 2.0 * roughness * roughness;
  float height = direction.y * inversesqrt(direction.y * direction.y + spread * spread);
  vec3 light = vAmbientColor * (1.0 + 0.75 * (1.0 - roughness * roughness) * height * (1.0 - 0.4 * abs(direction.y)));
  #ifdef ENVIRONMENT
    // Specular anti-aliasing: blur by at least the pixel's footprint, or a curved mirror would sparkle.
    float least = min(sqrt(length(fwidth(direction)) / 8.0), 0.3);
    light += panoramaAt(direction, levelOf(max(roughness, least)));
  #endif
  return light;
}

vec3 environmentDiffuse(vec3 normal) {
  #ifdef ENVIRONMENT
    return panoramaAt(normal, levelOf(1.0));
  #else
    return vec3(0.0);
  #endif
}`;

const REFRACTION = `
#ifdef SPECULAR_TRANSMISSION
  uniform sampler2D backdrop;
  uniform mat4 worldToClip;

  vec2 onScreen(vec3 worldPoint) {
    vec4 clip = worldToClip * vec4(worldPoint, 1.0);
    return clip.xy / max(clip.w, 1e-4) * 0.5 + 0.5;
  }

  vec3 refractedColor(vec3 normal, vec3 toEye, float thickness, float roughness) {
    float ior = transmission.w;
    vec2 uv = onScreen(vPositionW + refract(-toEye, normal, 1.0 / ior) * thickness);
    // Do not refract objects in front of the glass. Alpha holds view depth, which saturates at 1 in an 8-bit target.
    float away = textureLod(backdrop, uv, 0.0).a;
    if (away != 1.0 && away < -0.99 * (worldToView * vec4(vPositionW, 1.0)).z) uv = onScreen(vPositionW);
    vec2 size = vec2(textureSize(backdrop, 0));
    // The radius in pixels. Rough transmission blurs in proportion to refraction, so not at all at an index of 1.
    float blur = 0.2 * size.y * roughness * roughness * min(3.0 * (1.0 - 1.0 / ior), 1.5);
    if (blur < 0.25) return textureLod(backdrop, uv, 0.0).rgb;
    vec3 sum = vec3(0.0);
    for (float i = 0.5; i < 8.0; i++) {
      vec2 offset = vec2(cos(2.39996 * i), sin(2.39996 * i)) * sqrt(i / 8.0) * blur;
      sum += textureLod(backdrop, uv + offset / size, log2(blur * 0.7)).rgb;
    }
    return sum / 8.0;
  }
#endif`;

// Babylon's own matrices reach a fragment shader only in a uniform buffer, and it turns those off in some browsers.
const DEFINITIONS = `
uniform mat4 worldToView;
uniform bool isOrthographic;
uniform vec4 fogColor;
uniform vec4 fogCurve; // start, 1 / length, density, density squared
uniform vec4 transmission; // diffuse, specular, thickness, index of refraction
uniform vec3 absorption;
uniform vec3 surface; // alpha cutoff, whether green is flipped, lightmap's brightness
#ifdef BAKED_LIGHT
  uniform sampler2D lightmap;
#endif
#ifdef DIFFUSE_TRANSMISSION_MAP
  uniform sampler2D diffuseTransmissionTexture;
#endif
#ifdef SPECULAR_TRANSMISSION_MAP
  uniform sampler2D specularTransmissionTexture;
#endif
#ifdef THICKNESS_MAP
  uniform sampler2D thicknessTexture;
#endif
${FINITE}${SAMPLING}${PARALLAX}
#ifndef UNLIT
${AMBIENT_LIGHT}${REFRACTION}
#endif`;

const INDIRECT_LIGHT = `
#ifndef UNLIT
  vec3 ambientVisibility = aoOut.ambientOcclusionColor;
  vec3 reflected = colorSpecularEnvironmentReflectance * coloredEnergyConservationFactor;
  vec3 entering = max(1.0 - reflected, 0.0) * baseColor * (1.0 - reflectivityOut.metallic);
  vec3 mirrorNormal = normalW;
  #ifdef ANISOTROPIC
    mirrorNormal = anisotropicOut.anisotropicNormal;
  #endif
  #ifdef CLEARCOAT
    entering *= clearcoatOut.conservationFactor;
    finalAmbient *= clearcoatOut.conservationFactor;
  #endif
  finalAmbient += environmentDiffuse(normalW) * entering * ambientVisibility;
  #ifdef BAKED_LIGHT
    finalAmbient += SAMPLE(lightmap, vMainUV2).rgb * surface.z * surfaceAlbedo;
  #endif

  #if defined(DIFFUSE_TRANSMISSION) || defined(SPECULAR_TRANSMISSION)
    vec3 transmissionFactors = transmission.xyz;
    #ifdef DIFFUSE_TRANSMISSION_MAP
      transmissionFactors.x *= SAMPLE(diffuseTransmissionTexture, vMainUV1).a;
    #endif
    #ifdef SPECULAR_TRANSMISSION_MAP
      transmissionFactors.y *= SAMPLE(specularTransmissionTexture, vMainUV1).r;
    #endif
    #ifdef THICKNESS_MAP
      transmissionFactors.z *= SAMPLE(thicknessTexture, vMainUV1).g;
    #endif
    vec3 volumeTransmittance = exp(-absorption * transmissionFactors.z);
    finalAmbient *= (1.0 - transmissionFactors.x) * (1.0 - transmissionFactors.y);
    finalDiffuse *= (1.0 - transmissionFactors.x) * (1.0 - transmissionFactors.y);
    #ifdef DIFFUSE_TRANSMISSION
      fromBehind += (vAmbientColor + environmentDiffuse(-normalW)) * ambientVisibility;
      finalAmbient += fromBehind * surfaceAlbedo * volumeTransmittance * transmissionFactors.x * (1.0 - transmissionFactors.y);
    #endif
  #endif

  // On a rough surface the dominant reflection direction bends towards the normal.
  vec3 mirrorRay = normalize(mix(reflect(-viewDirectionW, mirrorNormal), normalW, min(alphaG * alphaG, 1.0)));
  finalAmbient += ambientSpecular(mirrorRay, roughness) * reflected * ambientVisibility;
  #ifdef CLEARCOAT
    vec3 coatNormal = clearcoatOut.clearCoatNormalW;
    vec3 coatLookup = getBRDFLookup(absEps(dot(coatNormal, viewDirectionW)), clearcoatOut.clearCoatRoughness);
    vec3 coat = getReflectanceFromBRDFLookup(vec3(0.04), coatLookup) * clearcoatOut.clearCoatIntensity;
    finalAmbient += ambientSpecular(reflect(-viewDirectionW, coatNormal), clearcoatOut.clearCoatRoughness) * coat * ambientVisibility;
  #endif
#endif`;

const FOG_AND_BLENDING = `
float fogAmount = 0.0;
if (fogColor.a > 0.0) {
  vec3 seen = (worldToView * vec4(vPositionW, 1.0)).xyz;
  float away = isOrthographic ? max(-seen.z, 0.0) : length(seen);
  float clear = ${FOG_TRANSMITTANCE};
  fogAmount = fogColor.a * (1.0 - clear);
}
// The destination colour already includes the fog in front, so a surface adds fog only in proportion to its coverage.
#if defined(BLEND_ADD)
  finalColor.rgb *= 1.0 - fogAmount;
#elif defined(BLEND_PREMULTIPLIED)
  finalColor.rgb = mix(finalColor.rgb, fogColor.rgb * finalColor.a, fogAmount);
#elif defined(BLEND_MULTIPLY)
  finalColor.rgb = mix(vec3(1.0), finalColor.rgb, finalColor.a * (1.0 - fogAmount));
#else
  finalColor.rgb = mix(finalColor.rgb, fogColor.rgb, fogAmount);
#endif
#ifdef SPECULAR_TRANSMISSION
  vec3 behind = refractedColor(normalW, viewDirectionW, transmissionFactors.z, roughness);
  finalColor.rgb += max(behind - fogColor.rgb * fogAmount, 0.0) * entering * volumeTransmittance * transmissionFactors.y;
#endif
finalColor = finite(finalColor);
#if defined(BLEND_ADD)
  finalColor.rgb = min(finalColor.rgb, ${MAX_ADDITIVE}.0 / max(finalColor.a, 1e-6));
#elif defined(BLEND_PREMULTIPLIED)
  finalColor.rgb = min(finalColor.rgb, mix(${MAX_ADDITIVE}.0, ${MAX_HDR}.0, finalColor.a));
#endif`;

export const FRAGMENT: Readonly<Record<string, string>> = {
  CUSTOM_FRAGMENT_BEGIN: HIGH_PRECISION,
  CUSTOM_FRAGMENT_DEFINITIONS: DEFINITIONS,
  // Babylon computes the view direction from the camera's position even in an orthographic view.
  '!vec3 viewDirectionW=(normalize\\(.*?\\));':
    'vec3 viewDirectionW = isOrthographic ? vec3(worldToView[0].z, worldToView[1].z, worldToView[2].z) : $1;',
  '!vec2 uvOffset=.*?;': `$0
    #ifdef DEPTH_MAP
      parallaxShift = parallaxRayMarch(normalW, viewDirectionW);
    #endif`,
  // Babylon's own option to flip green has no effect on a mesh with tangents.
  '!perturbNormal\\(TBN(?:ClearCoat)?,': '$0 vec3(0.0, surface.y, 0.0) + vec3(1.0, 1.0 - 2.0 * surface.y, 1.0) *',
  // Match the next character too: a replacement ends its line, and Babylon drops a semicolon that stands alone.
  '!TEXRD\\((\\w+),(\\w+)\\+uvOffset\\)(.)': 'SAMPLE($1, $2)$3',
  // This makes anisotropy rotate the same way with and without a normal map.
  '!TBNUV,vec2\\(1\\.,1\\.\\)': 'TBNUV, vec2(1.0, -1.0)',
  '!alpha<ALPHATESTVALUE': 'alpha < surface.x',
  CUSTOM_FRAGMENT_BEFORE_LIGHTS: 'vec3 fromBehind = vec3(0.0), lightColor;',
  '!vec4 (diffuse\\d+)=.*?;': '$0 lightColor = $1.rgb;',
  // A thick object shadows itself, which must not block the transmitted light.
  '!aggShadow\\+=shadow;': `$0
    #ifdef DIFFUSE_TRANSMISSION
      fromBehind += lightColor * preInfo.attenuation * max(-preInfo.NdotLUnclamped, 0.0) / PI * (transmission.z > 0.0 ? 1.0 : shadow);
    #endif`,
  CUSTOM_FRAGMENT_BEFORE_FINALCOLORCOMPOSITION: INDIRECT_LIGHT,
  CUSTOM_FRAGMENT_BEFORE_FRAGCOLOR: FOG_AND_BLENDING,
};

/** One UV transform for all textures needs one varying, where Babylon's would need one per texture. */
export const VERTEX: Readonly<Record<string, string>> = {
  CUSTOM_VERTEX_DEFINITIONS: 'uniform mat3 uvTransform;',
  CUSTOM_VERTEX_MAIN_END: `
    #ifdef MAINUV1
      vMainUV1 = (uvTransform * vec3(uvUpdated, 1.0)).xy;
    #endif
    #if defined(MAINUV2) && !defined(UV2)
      vMainUV2 = uvUpdated;
    #endif`,
};
