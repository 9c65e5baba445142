import { parseGltf } from '../../runtime/assets/gltf-container.ts';
import { splitReference } from '../../runtime/assets/paths.ts';
import {
  type Assets,
  GlobalTransform,
  Mesh3d,
  query,
  TypeRegistry,
  type Value,
  type Vec3,
  type World,
} from '../../runtime/index.ts';
import { MeshShape } from '../../runtime/scene/mesh.ts';

const AXES = ['x', 'y', 'z'] as const;

/** The smallest and the largest x, y and z. */
type Box = readonly [min: readonly number[], max: readonly number[]];

const centred = (...halves: number[]): Box => [halves.map((half) => -half), halves];

/** A ball around every mesh of the world, once their files have come. */
export async function measureScene(world: World, assets: Assets): Promise<{ centre: Vec3; radius: number }> {
  const entities = world.query(query(Mesh3d, GlobalTransform)).entities();
  const files = new Map<string, Promise<GltfBoxes>>();
  const boxes = await Promise.all(
    entities.map((entity) =>
      boxOf(world.read(entity, Mesh3d), world, (path) => {
        if (!files.has(path)) files.set(path, readBoxes(path, assets));
        return files.get(path)!;
      }),
    ),
  );
  const min = [Infinity, Infinity, Infinity];
  const max = [-Infinity, -Infinity, -Infinity];
  for (const [i, entity] of entities.entries()) {
    const box = boxes[i];
    const place = world.find(entity, GlobalTransform);
    if (!box || !place) continue;
    for (const [axis, key] of AXES.entries()) {
      const ends = [place.xAxis, place.yAxis, place.zAxis].map((along, from) =>
        box.map((corner) => along[key] * corner[from]!),
      );
      min[axis] = Math.min(
        min[axis]!,
        ends.reduce((sum, pair) => sum + Math.min(...pair), place.translation[key]),
      );
      max[axis] = Math.max(
        max[axis]!,
        ends.reduce((sum, pair) => sum + Math.max(...pair), place.translation[key]),
      );
    }
  }
  const radius = Math.hypot(...max.map((high, axis) => high - min[axis]!)) / 2;
  const [x = 0, y = 0, z = 0] = max.map((high, axis) => (high + min[axis]!) / 2);
  return radius > 0 && Number.isFinite(radius)
    ? { centre: { x, y, z }, radius }
    : { centre: { x: 0, y: 0, z: 0 }, radius: 2 };
}

/** The box of a primitive, by the numbers of its mesh and itself. */
type GltfBoxes = (mesh: number, primitive: number) => Box | undefined;

async function readBoxes(path: string, assets: Assets): Promise<GltfBoxes> {
  const file = assets.load(path);
  try {
    const { json } = parseGltf(await file.value);
    const { accessors } = json as { accessors?: readonly { min?: number[]; max?: number[] }[] };
    return (mesh, primitive) => {
      const { min, max } = accessors?.[json.meshes?.[mesh]?.primitives[primitive]?.attributes.POSITION ?? -1] ?? {};
      return min && max && [min, max];
    };
  } finally {
    file.release();
  }
}

async function boxOf(
  shape: Value<typeof Mesh3d>,
  world: World,
  open: (path: string) => Promise<GltfBoxes>,
): Promise<Box | undefined> {
  if ('Cuboid' in shape) return centred(...AXES.map((axis) => shape.Cuboid.size[axis] / 2));
  if ('Sphere' in shape) return centred(shape.Sphere.radius, shape.Sphere.radius, shape.Sphere.radius);
  if ('Plane' in shape) return centred(shape.Plane.size.x / 2, 0, shape.Plane.size.y / 2);
  if ('Capsule' in shape)
    return centred(shape.Capsule.radius, shape.Capsule.length / 2 + shape.Capsule.radius, shape.Capsule.radius);
  if ('Torus' in shape) {
    const { majorRadius, minorRadius } = shape.Torus;
    return centred(majorRadius + minorRadius, minorRadius, majorRadius + minorRadius);
  }
  if ('Gltf' in shape) {
    const { path, part = '' } = splitReference(shape.Gltf);
    const [mesh = 0, primitive = 0] = (part.match(/\d+/g) ?? []).map(Number);
    return (await open(path))(mesh, primitive);
  }
  if ('Custom' in shape) {
    const build = shape.Custom && world.getResource(TypeRegistry).withData(MeshShape).get(shape.Custom.type);
    const positions = Array.from(build?.(shape.Custom?.value as never).positions ?? []);
    const extreme = (pick: (a: number, b: number) => number): number[] =>
      AXES.map((_, axis) =>
        positions.reduce((best, value, i) => (i % 3 === axis ? pick(best, value) : best), positions[axis] ?? 0),
      );
    return [extreme(Math.min), extreme(Math.max)];
  }
  const { radius, height } = 'Cone' in shape ? shape.Cone : shape.Cylinder;
  return centred(radius, height / 2, radius);
}
