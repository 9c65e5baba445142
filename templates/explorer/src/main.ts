import content from 'virtual:spawnwright';
import { Actions, play } from 'spawnwright';
import { babylon } from 'spawnwright/babylon';
import { Mode } from './components/index.ts';
import game from './game.ts';

const { world } = play(content, game, babylon());
document.querySelector('header')?.remove();

// Pause the game when the window loses focus.
window.addEventListener('blur', () => {
  if (world.findResource(Mode)?.current === 'Playing') world.getResource(Actions).tap('pause');
});
