/** Each light takes a uniform block of a shader, and WebGL2 guarantees only twelve. */
export const MAX_LIGHTS = 8;
