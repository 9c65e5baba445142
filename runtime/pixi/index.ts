// Draws a world in 2D with PixiJS.
export { drawWith, type PixiDrawCallbacks } from './draw-with.ts';
export { type PixiOptions, pixi } from './plugin.ts';
export { Drawing } from './stage.ts';
