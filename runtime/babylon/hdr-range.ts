// HDR colour is stored in half floats, whose maximum is 65,504. More becomes infinity, which tone mapping turns to NaN.

/** The largest value written to a render target, where 1 is white. The remaining range is headroom for blending. */
export const MAX_HDR = 60_000;
/** The most that one additive surface adds. Blending cannot clamp the sum. */
export const MAX_ADDITIVE = 1024;

/** Limits a factor that a shader multiplies by, so that products stay within 32 bits and zero times it is zero. */
export const finiteFactor = (factor: number): number => Math.min(factor, 1e15) || 0;

/**
 * GLSL. `finite` is for writing: it clamps to the HDR range, and turns NaN into zero. `sceneLight` is for reading the
 * scene colour, where NaN means that additive layers or a game's own material overflowed, so it becomes the maximum.
 * Both test bits, because drivers optimise `isnan` away.
 */
export const FINITE = `
bvec4 isNan(vec4 v) { return greaterThan(floatBitsToUint(v) & 0x7fffffffu, uvec4(0x7f800000u)); }
vec4 finite(vec4 v) { return mix(clamp(v, -${MAX_HDR}.0, ${MAX_HDR}.0), vec4(0.0), isNan(v)); }
vec3 finite(vec3 v) { return finite(vec4(v, 0.0)).rgb; }
vec3 sceneLight(vec4 v) { return mix(clamp(v, 0.0, ${MAX_HDR}.0), vec4(${MAX_HDR}.0), isNan(v)).rgb; }`;
