import content from 'virtual:spawnwright';
import { play } from 'spawnwright';
import { babylon } from 'spawnwright/babylon';
import game from './game.ts';

play(content, game, babylon());
