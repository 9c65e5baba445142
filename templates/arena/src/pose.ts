// 2D positions and angles. Angles are in degrees, anticlockwise from the right.
import { type Entity, type Quat, Transform, type Vec2, type World } from 'spawnwright';

export interface Pose extends Vec2 {
  angle: number;
}

const DEGREE = Math.PI / 180;

export const distance = (a: Vec2, b: Vec2): number => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);

export const angleTo = (from: Vec2, to: Vec2): number => Math.atan2(to.y - from.y, to.x - from.x) / DEGREE;

export const angleOf = ({ z, w }: Quat): number => (2 * Math.atan2(z, w)) / DEGREE;

export const ORIGIN: Vec2 = { x: 0, y: 0 };

/** The point at distance `length` in the direction of `angle`. */
export function ahead(angle: number, length: number, { x, y } = ORIGIN): Vec2 {
  return { x: x + Math.cos(angle * DEGREE) * length, y: y + Math.sin(angle * DEGREE) * length };
}

/** How far to turn from one angle to another, the short way round, and by no more than `limit`. */
export function turnTowards(from: number, to: number, limit: number): number {
  const turn = to - from - 360 * Math.round((to - from) / 360);
  return Math.max(-limit, Math.min(limit, turn));
}

/** An entity's current world position and angle. `GlobalTransform` is only updated once per frame. */
export function poseOf(world: World, entity: Entity): Pose {
  const { translation, rotation } = world.get(entity, Transform);
  const parent = world.parentOf(entity);
  if (!parent || !world.has(parent, Transform)) return { x: translation.x, y: translation.y, angle: angleOf(rotation) };
  const above = poseOf(world, parent);
  const place = ahead(above.angle + 90, translation.y, ahead(above.angle, translation.x, above));
  return { ...place, angle: above.angle + angleOf(rotation) };
}
