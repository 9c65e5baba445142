import { Transform } from 'spawnwright';
import { testGame } from 'spawnwright/testing';
import { expect, test } from 'vitest';
import { Swimmer } from '../src/components/index.ts';
import game from '../src/game.ts';

test('the player swims while a key is held', () => {
  const play = testGame(game);
  const player = play.named('Player');
  const place = play.world.get(player, Transform).translation;
  const start = place.y;

  play.press('ArrowUp');
  play.advance(6);
  play.release('ArrowUp');
  play.advance(6);

  expect(place.y - start).toBeCloseTo(play.world.get(player, Swimmer).speed * 0.1);
});

test('the player stays in the pond', () => {
  const play = testGame(game);
  const player = play.named('Player');

  play.actions.hold('move', { x: 1, y: 0 });
  play.advance(600);

  expect(play.world.get(player, Transform).translation.x).toBe(play.world.get(player, Swimmer).range.x);
});
