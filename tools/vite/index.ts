// The Vite plugin of a game.
export { spawnwright } from './plugin.ts';
