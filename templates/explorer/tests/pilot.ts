// A scripted player. It has only the actions that a person has.
import { query, rotateVector, Transform, type Vec3 } from 'spawnwright';
import { CharacterController } from 'spawnwright/physics';
import type { TestGame } from 'spawnwright/testing';
import { Mode, Orbit, Player } from '../src/components/index.ts';
import { between, flat, forwardOf, lengthOf, withLength } from '../src/vectors.ts';
import type { RoutePoint } from './routes.ts';

const players = query(Player, Transform, CharacterController);
const cameras = query(Orbit, Transform);

export const modeOf = ({ world }: TestGame) => world.getResource(Mode).current;
export const placeOf = ({ world }: TestGame): Vec3 =>
  world.read(world.query(players).single()[3], Transform).translation;
export const isGrounded = ({ world }: TestGame) => world.query(players).single()[2].isGrounded;

/** Tilts the stick towards a point, relative to the camera, for one frame. Returns the remaining distance in metres. */
export function stepTowards(play: TestGame, { x, z }: RoutePoint): number {
  const way = flat(between(placeOf(play), { x, y: 0, z }));
  const { rotation } = play.world.query(cameras).single()[1];
  const along = (axis: Vec3) => {
    const [a, b] = [withLength(flat(axis), 1), withLength(way, 1)];
    return a.x * b.x + a.z * b.z;
  };
  play.actions.hold('move', { x: along(rotateVector([1, 0, 0], rotation)), y: along(forwardOf(rotation)) });
  play.advance();
  return lengthOf(way);
}

/** Runs from point to point, until the route or the level ends, or `isDone` holds. */
export function follow(play: TestGame, route: readonly RoutePoint[], isDone = () => false): void {
  const isOver = () => modeOf(play) !== 'Playing' || isDone();
  for (const point of route) {
    for (let frame = 0; !isOver() && (stepTowards(play, point) > 0.3 || !isGrounded(play)); frame++) {
      if (frame > 1200) throw new Error(`Stuck at ${JSON.stringify(placeOf(play))}, short of ${JSON.stringify(point)}`);
    }
    play.actions.release('jump');
    if (point.jump && !isOver()) play.actions.hold('jump');
  }
  play.actions.release('move');
}
