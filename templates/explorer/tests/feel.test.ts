// Moving, the camera, the guardian and the quality, each in a small level made for it.
import { AnimationPlayer, Bloom, RenderScale, Sound, Transform } from 'spawnwright';
import type { TestGame } from 'spawnwright/testing';
import { expect, test } from 'vitest';
import { Hud, Jumper, Progress } from '../src/components/index.ts';
import { isGrounded, placeOf } from './pilot.ts';
import { startYard, tap } from './start.ts';

const wall = (place: string, size: string) =>
  `{ components: { Transform: { translation: ${place} }, Collider: { Cuboid: ${size} } } }`;

/** How high it gets in the next second. */
function peak(play: TestGame): number {
  const heights = Array.from({ length: 60 }, () => {
    play.advance();
    return placeOf(play).y;
  });
  return Math.max(...heights);
}

test('a held jump is as high as the YAML says, and a tap is lower', async () => {
  const play = await startYard();
  const { height } = play.world.get(play.named('Player'), Jumper);
  play.actions.hold('jump');
  expect(peak(play)).toBeCloseTo(height, 1);
  play.actions.release('jump');
  play.actions.tap('jump');
  expect(peak(play)).toBeLessThan(0.6 * height);
});

test('a press just before landing jumps again', async () => {
  const play = await startYard();
  play.actions.hold('jump');
  play.advanceUntil(() => placeOf(play).y > 1);
  play.actions.release('jump');
  play.advanceUntil(() => placeOf(play).y < 0.4);
  play.actions.hold('jump');
  expect(peak(play)).toBeGreaterThan(1);
});

test('a press just past a ledge still jumps, a later one does not, and the fall costs a heart', async () => {
  const play = await startYard();
  const { hearts } = play.world.readResource(Progress);
  const rises = [3, 15].map((late) => {
    play.actions.hold('move', { x: 0, y: 1 });
    play.advanceUntil(() => !isGrounded(play));
    play.advance(late);
    play.actions.tap('jump');
    play.advance(2);
    const before = placeOf(play).y;
    play.advance(2);
    const rise = placeOf(play).y - before;
    play.advanceUntil(() => isGrounded(play));
    return rise > 0;
  });
  expect(rises).toEqual([true, false]);
  expect(play.world.getResource(Progress).hearts).toBe(hearts - 2);
});

test('the camera stays out of a wall, and running follows where it looks', async () => {
  const play = await startYard(wall('[0, 0, 3]', '[20, 10, 1]'));
  const camera = play.world.get(play.named('Camera'), Transform).translation;
  play.actions.hold('look', { x: 1, y: 0 });
  for (let frame = 0; frame < 35; frame++) {
    play.advance();
    expect(camera.z).toBeLessThan(1.8);
  }
  play.actions.release('look');
  play.advance(60);
  expect(camera.x).toBeLessThan(-4);

  play.actions.hold('move', { x: 0, y: 1 });
  play.advance(60);
  expect(placeOf(play).x).toBeGreaterThan(4);
});

test('a guardian walks round its waypoints, each step with a sound', async () => {
  const mark = (name: string, place: string) =>
    `{ name: ${name}, components: { Transform: { translation: ${place} } } }`;
  const pose = '{ translation: [-15, 0, 15], rotation: { degrees: [0, -90, 0] } }';
  const marks = [mark('Waypoint2', '[3, 0, 0]'), mark('Waypoint1', '[0, 0, -4]')];
  const play = await startYard(`{ templates: [Guardian], components: { Transform: ${pose} }, children: [${marks}] }`);
  const place = play.world.get(play.named('Guardian'), Transform).translation;
  const stomps = new Set<unknown>();
  play.world.onAdd(Sound, (entity) => play.world.prototypeOf(entity) === 'Stomp' && stomps.add(entity));
  for (const [x, z] of [
    [-11, 15],
    [-15, 18],
    [-11, 15],
  ] as const)
    play.advanceUntil(() => Math.hypot(place.x - x, place.z - z) < 1, 300);
  expect(stomps.size).toBeGreaterThan(4);
});

test('a guardian chases only what it sees, throws it back, and gives up', async () => {
  const guardian = '{ templates: [Guardian], components: { Transform: { translation: [0, 0, 8] } } }';
  const play = await startYard(guardian, wall('[0, 0, 2]', '[1, 5, 0.2]'));
  const animation = play.world.get(play.named('Guardian'), AnimationPlayer);
  const { hearts } = play.world.readResource(Progress);
  play.advance(60);
  expect(animation.clip).toBe('Idle');

  play.actions.hold('move', { x: 1, y: 0 });
  play.advance(35);
  play.actions.release('move');
  play.advanceUntil(() => animation.clip === 'Chase', 60);
  play.advanceUntil(() => play.world.getResource(Progress).hearts === hearts - 1, 300);
  play.advance(40);
  expect(placeOf(play).z).toBeLessThan(-1.5);

  play.actions.hold('move', { x: 0, y: 1 });
  play.advance(140);
  play.actions.release('move');
  play.advanceUntil(() => animation.clip === 'Idle', 900);
  expect(play.world.getResource(Progress).hearts).toBe(hearts - 1);
});

test('the quality follows the frame rate, but not a hitch, until the player chooses', async () => {
  const play = await startYard();
  const hud = play.world.getResource(Hud);
  const run = (seconds: number, rate: number) => {
    for (let frame = 0; frame < seconds * rate; frame++) play.app.update(1 / rate);
    return hud.quality;
  };
  expect(hud.quality).toBe('Low');
  expect(run(4, 60)).toBe('High');
  expect(play.world.has(play.named('Camera'), Bloom)).toBe(true);
  play.app.update(600);
  expect(run(2, 60)).toBe('High');
  expect(run(6, 15)).toBe('Low');
  expect(play.world.has(play.named('Camera'), Bloom)).toBe(false);
  expect(play.world.getResource(RenderScale).value).toBeLessThan(1);
  expect(run(4, 60)).toBe('Low');

  for (let press = 0; press < 3; press++) tap(play, 'quality');
  expect(run(6, 15)).toBe('High');
});
