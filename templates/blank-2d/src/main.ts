import content from 'virtual:spawnwright';
import { play } from 'spawnwright';
import { pixi } from 'spawnwright/pixi';
import game from './game.ts';

play(content, game, pixi());
