// Runs a game headless, for its tests.
export { type TestGame, type TestGameOptions, testGame } from './test-game.ts';
