import { ChildOf, query, type Vec3, type World } from '../../runtime/index.ts';
import { measure } from '../../runtime/scene/3d/bounds.ts';

const roots = query().without(ChildOf);

/** The bounding sphere of all meshes in the world. Undefined until they have loaded. */
export function measureScene(world: World): { centre: Vec3; radius: number } | undefined {
  const box = measure(world, world.query(roots).entities());
  if (box === 'pending') return undefined;
  const [min = [], max = []] = box ?? [];
  const radius = Math.hypot(...max.map((high, axis) => high - min[axis]!)) / 2;
  const [x = 0, y = 0, z = 0] = max.map((high, axis) => (high + min[axis]!) / 2);
  return radius > 0 && Number.isFinite(radius)
    ? { centre: { x, y, z }, radius }
    : { centre: { x: 0, y: 0, z: 0 }, radius: 2 };
}
