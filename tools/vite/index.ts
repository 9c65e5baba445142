// The Vite plugin of a game.
export { type SpawnwrightOptions, spawnwright } from './plugin.ts';
