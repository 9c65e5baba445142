import { Transform } from 'spawnwright';
import { testGame } from 'spawnwright/testing';
import { expect, test } from 'vitest';
import { Walker } from '../src/components/index.ts';
import game from '../src/game.ts';

test('the player walks while a key is held', () => {
  const play = testGame(game);
  const player = play.named('Player');
  const place = play.world.get(player, Transform).translation;
  const start = place.x;

  play.press('ArrowRight');
  play.advance(6);
  play.release('ArrowRight');
  play.advance(6);

  expect(place.x - start).toBeCloseTo(play.world.get(player, Walker).speed * 0.1);
});

test('the player stays in the garden', () => {
  const play = testGame(game);
  const player = play.named('Player');

  play.actions.hold('move', { x: -0.6, y: 0.8 });
  play.advance(600);

  const { x, z } = play.world.get(player, Transform).translation;
  expect(Math.hypot(x, z)).toBeLessThan(play.world.get(player, Walker).range + 0.001);
});
