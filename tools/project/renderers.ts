/** The plugin `name` is exported by `spawnwright/<name>`, and needs the package `library`. */
export const RENDERERS = [
  { name: 'babylon', library: '@babylonjs/core', dimension: '3D' },
  { name: 'pixi', library: 'pixi.js', dimension: '2D' },
] as const;

export type Renderer = (typeof RENDERERS)[number];
