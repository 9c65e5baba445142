import {
  AnimationPlayer,
  type Entity,
  Name,
  query,
  rotateVector,
  system,
  Transform,
  type Vec3,
  type World,
} from 'spawnwright';
import { Physics } from 'spawnwright/physics';
import { Chapter, Guardian, Mode, Player, Walker } from '../components/index.ts';
import { add, between, flat, lengthOf, turnTo, UP, withLength, ZERO } from '../vectors.ts';
import { at } from './effects.ts';

const SCENERY = { layers: ['Default'] };

/** The positions of a guardian's waypoints, as seen from the guardian, in the order of their numbers. */
function waypointsOf(world: World, guardian: Entity): Vec3[] {
  const numberOf = (child: Entity) => Number(world.find(child, Name)?.value.match(/^Waypoint(\d+)/)?.[1]);
  const marks = world.childrenOf(guardian).filter((child) => numberOf(child) > 0);
  return marks.sort((a, b) => numberOf(a) - numberOf(b)).map((mark) => world.read(mark, Transform).translation);
}

export const watch = system(
  { guardians: query(Guardian, Transform), players: query(Player, Transform), physics: Physics, mode: Mode },
  ({ guardians, players, physics, mode, commands, time }) => {
    const [player, target] = players.first() ?? [];
    guardians.each((guardian, { translation, rotation }) => {
      guardian.post ??= { translation, rotation };
      guardian.chasesFor = Math.max(0, guardian.chasesFor - time.delta);
      if (!player || !target || mode.current !== 'Playing' || player.safeFor > 0) return;
      if (lengthOf(between(guardian.post.translation, target.translation)) > guardian.territory) return;

      const eye = add(translation, UP, guardian.eyeHeight);
      const line = between(eye, add(target.translation, UP, guardian.aimHeight));
      const isInView = lengthOf(line) < guardian.sight && Math.abs(turnTo(rotation, line)) < guardian.fieldOfView / 2;
      if (!isInView || physics.castRay(eye, line, { ...SCENERY, maxDistance: lengthOf(line) })) return;
      if (guardian.chasesFor === 0) commands.spawn(guardian.onAlert, at(eye));
      guardian.chasesFor = guardian.patience;
    });
  },
);

export const patrol = system(
  {
    guardians: query(Guardian, Walker, Transform, AnimationPlayer),
    players: query(Transform).with(Player),
    physics: Physics,
  },
  ({ guardians, players, physics, world }) => {
    guardians.each((guardian, walker, transform, animation, entity) => {
      const { translation } = transform;
      const { post, reach, eyeHeight } = guardian;
      if (!post) return;
      if (translation.y < world.getResource(Chapter).abyss) transform.translation = post.translation;
      const route = waypointsOf(world, entity);
      const waypoint = add(
        post.translation,
        rotateVector(route[guardian.waypoint % route.length] ?? ZERO, post.rotation),
      );
      const prey = guardian.chasesFor > 0 ? players.first()?.[0].translation : undefined;
      const way = flat(between(translation, prey ?? waypoint));
      const isThere = lengthOf(way) < guardian.closeEnough;
      if (isThere && !prey) guardian.waypoint++;

      // Stop at a ledge.
      const ahead = add(add(translation, withLength(way, reach)), UP, eyeHeight);
      const isAtEdge =
        prey && !physics.castRay(ahead, [0, -1, 0], { ...SCENERY, maxDistance: eyeHeight + guardian.maxDrop });
      const stands = isAtEdge || (isThere && (prey || route.length < 2));
      walker.wish = stands ? ZERO : withLength(way, prey ? guardian.chaseSpeed : guardian.walkSpeed);
      if (stands) animation.clip = 'Idle';
      else animation.clip = prey ? 'Chase' : 'Walk';
    });
  },
);
