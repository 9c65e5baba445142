/**
 * GLSL for the top of a fragment shader. Babylon raises only `float`. On phones an `int` otherwise has 16 bits, and a
 * sampler need not return more than 8 bits between -2 and 2.
 */
export const HIGH_PRECISION = `
precision highp int;
precision highp sampler2D;
precision highp samplerCube;`;
