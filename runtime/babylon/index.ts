// Draws a world in 3D with Babylon.js.
export { type BabylonDrawCallbacks, drawWith } from './draw-with.ts';
export { type BabylonOptions, babylon } from './plugin.ts';
export { Drawing } from './stage.ts';
