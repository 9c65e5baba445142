// Light is kept in half floats, which end at 65,504. Beyond that a buffer holds infinity, and a tone curve makes NaN of it.

/** The brightest value that is written to a buffer, where 1 is white. The rest of the range is for what is added on top. */
export const MAX_HDR = 60_000;
/** The most that one additive surface adds. Blending cannot clamp the sum. */
export const MAX_ADDITIVE = 1024;

/** Limits a factor that a shader multiplies by, so that products stay within 32 bits and zero times it is zero. */
export const finiteFactor = (factor: number): number => Math.min(factor, 1e15) || 0;

/**
 * GLSL. `finite` is for writing: it clamps to the range of a buffer, and makes NaN zero. `sceneLight` is for reading what
 * meshes have drawn. There NaN means an overflow, of additive layers or of a game's own material, so it is the brightest.
 * Both test bits, since drivers optimise `isnan` away.
 */
export const FINITE = `
bvec4 isNan(vec4 v) { return greaterThan(floatBitsToUint(v) & 0x7fffffffu, uvec4(0x7f800000u)); }
vec4 finite(vec4 v) { return mix(clamp(v, -${MAX_HDR}.0, ${MAX_HDR}.0), vec4(0.0), isNan(v)); }
vec3 finite(vec3 v) { return finite(vec4(v, 0.0)).rgb; }
vec3 sceneLight(vec4 v) { return mix(clamp(v, 0.0, ${MAX_HDR}.0), vec4(${MAX_HDR}.0), isNan(v)).rgb; }`;
