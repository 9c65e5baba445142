/** The plugin `name` is exported by `spawnwright/<name>`, and needs the package `library`. */
export const RENDERERS = [
  { name: 'babylon', library: '@babylonjs/core' },
  { name: 'pixi', library: 'pixi.js' },
] as const;

export type Renderer = (typeof RENDERERS)[number];
