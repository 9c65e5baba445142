import { local, removed } from '../../app/params.ts';
import { system } from '../../app/system.ts';
import { query } from '../../ecs/query/query-definition.ts';
import type { World } from '../../ecs/world.ts';
import { rotateVector, type Vec2, type Vec3 } from '../../math/vectors.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import { Transform } from '../transform/transform.ts';
import { CameraFollow } from './camera-follow.ts';

const AXES = ['x', 'y'] as const;
/** A smaller move is skipped, so that a camera comes to rest. */
const EPSILON = 1e-6;

/** Moves each `CameraFollow` towards its target. A camera snaps to its first target, and glides to later ones. */
export const followTargets = system(
  {
    cameras: query(Transform, CameraFollow),
    gone: removed(CameraFollow),
    lastGoals: local(() => new Map<Entity, { target: Entity; goal: Vec2 }>()),
  },
  ({ cameras, gone, lastGoals, time: { delta }, world }) => {
    for (const entity of gone) lastGoals.delete(entity);
    cameras.each(({ translation }, { target, smoothing, offset, limits }, camera) => {
      if (target === null || !world.has(target, Transform)) return;
      const targetPosition = toWorld(world, target, { x: 0, y: 0, z: 0 });
      const parent = world.parentOf(camera);
      const here = toWorld(world, parent, translation);
      const last = lastGoals.get(camera);
      const goal = { x: targetPosition.x + offset.x, y: targetPosition.y + offset.y };
      const next = { ...goal, z: here.z };
      for (const axis of AXES) {
        if (limits) goal[axis] = Math.min(Math.max(goal[axis], limits.min[axis]), limits.max[axis]);
        const before = last?.target === target ? last.goal[axis] : goal[axis];
        next[axis] =
          last && smoothing > 0 ? smoothTowards(here[axis], before, goal[axis], delta / smoothing) : goal[axis];
      }
      lastGoals.set(camera, { target, goal });
      if (Math.hypot(next.x - here.x, next.y - here.y) < EPSILON) return;
      const { x, y } = toLocal(world, parent, next);
      translation.x = x;
      translation.y = y;
    });
  },
);

/**
 * Exponential smoothing, solved exactly for a goal that moves linearly during the frame, so it is frame-rate
 * independent.
 */
function smoothTowards(here: number, before: number, goal: number, lags: number): number {
  if (lags <= 0) return here;
  const trail = (goal - before) / lags;
  return goal - trail + (here - before + trail) * Math.exp(-lags);
}

/** Walks the `Transform`s, because `GlobalTransform` is a frame old and following it would make the target jitter. */
function toWorld(world: World, space: Entity | null, { x, y, z }: Vec3): Vec3 {
  if (space === null) return { x, y, z };
  if (!world.has(space, Transform)) return toWorld(world, world.parentOf(space), { x, y, z });
  const { translation: moved, rotation, scale } = world.read(space, Transform);
  const turned = rotateVector([x * scale.x, y * scale.y, z * scale.z], rotation);
  return toWorld(world, world.parentOf(space), {
    x: turned.x + moved.x,
    y: turned.y + moved.y,
    z: turned.z + moved.z,
  });
}

function toLocal(world: World, space: Entity | null, point: Vec3): Vec3 {
  if (space === null) return point;
  const outer = toLocal(world, world.parentOf(space), point);
  if (!world.has(space, Transform)) return outer;
  const { translation: moved, rotation, scale } = world.read(space, Transform);
  const back = { ...rotation, w: -rotation.w };
  const { x, y, z } = rotateVector([outer.x - moved.x, outer.y - moved.y, outer.z - moved.z], back);
  return { x: x / (scale.x || 1), y: y / (scale.y || 1), z: z / (scale.z || 1) };
}
