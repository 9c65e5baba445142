// Draws a world in 3D with Babylon.js.
export { type BabylonOptions, babylon } from './plugin.ts';
