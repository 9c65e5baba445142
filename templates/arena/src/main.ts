import content from 'virtual:spawnwright';
import { Actions, play } from 'spawnwright';
import { pixi } from 'spawnwright/pixi';
import { Mode } from './components/index.ts';
import game from './game.ts';
import { Random } from './random.ts';

const { world } = play(content, game, pixi({ antialias: false })).insertResource(new Random(Date.now()));
document.querySelector('header')?.remove();

// Pause the game when the window loses focus.
window.addEventListener('blur', () => {
  if (world.findResource(Mode)?.current === 'Playing') world.getResource(Actions).tap('pause');
});
