import type { Assets } from '../../assets/assets.ts';
import { splitReference } from '../../assets/paths.ts';
import type { Value } from '../../ecs/values/stored-type.ts';
import type { GltfJson } from '../../gltf/container.ts';
import { openGltf } from '../../gltf/file.ts';
import type { Geometry, Mesh3d } from './mesh.ts';
import { geometryOf } from './shapes.ts';

/** An axis-aligned bounding box. */
export type Aabb = readonly [min: readonly number[], max: readonly number[]];

interface BoundedAccessor {
  readonly min?: readonly number[];
  readonly max?: readonly number[];
  readonly normalized?: boolean;
  readonly componentType: number;
}

/** The value that represents 1 in each of glTF's normalized integer types. */
const UNITS: Readonly<Record<number, number>> = { 5120: 127, 5121: 255, 5122: 32767, 5123: 65535 };

const centred = (...halves: number[]): Aabb => [halves.map((half) => -Math.abs(half)), halves.map(Math.abs)];

/** The local AABBs of meshes. A glTF file stores them in its accessors, so no vertex is decoded. */
export class MeshBoxes {
  /** Incremented when a file changes, which invalidates earlier results. */
  revision = 0;
  readonly #assets: Assets;
  readonly #files = new Map<string, { boxes?: ReadonlyMap<string, Aabb> }>();

  constructor(assets: Assets) {
    this.#assets = assets;
    assets.onInvalidate((paths) => {
      for (const path of paths) if (this.#files.delete(path)) this.revision++;
    });
  }

  /** Undefined for a mesh that is empty, or whose file did not load. */
  of(shape: Value<typeof Mesh3d>): Aabb | 'pending' | undefined {
    if ('Gltf' in shape) return this.#ofPrimitive(shape.Gltf);
    if ('Custom' in shape) return around(geometryOf(shape));
    if ('Cuboid' in shape) return centred(shape.Cuboid.size.x / 2, shape.Cuboid.size.y / 2, shape.Cuboid.size.z / 2);
    if ('Sphere' in shape) return centred(shape.Sphere.radius, shape.Sphere.radius, shape.Sphere.radius);
    if ('Plane' in shape) return centred(shape.Plane.size.x / 2, 0, shape.Plane.size.y / 2);
    if ('Capsule' in shape)
      return centred(shape.Capsule.radius, shape.Capsule.length / 2 + shape.Capsule.radius, shape.Capsule.radius);
    if ('Torus' in shape) {
      const { majorRadius, minorRadius } = shape.Torus;
      return centred(majorRadius + minorRadius, minorRadius, majorRadius + minorRadius);
    }
    const { radius, height } = 'Cone' in shape ? shape.Cone : shape.Cylinder;
    return centred(radius, height / 2, radius);
  }

  #ofPrimitive(reference: string): Aabb | 'pending' | undefined {
    const { path, part = 'Mesh0' } = splitReference(reference);
    const { boxes } = this.#files.get(path) ?? this.#read(path);
    return boxes ? (boxes.get(part) ?? boxes.get(`${part}/Primitive0`)) : 'pending';
  }

  #read(path: string): { boxes?: ReadonlyMap<string, Aabb> } {
    const entry: { boxes?: ReadonlyMap<string, Aabb> } = {};
    const file = openGltf(this.#assets, path);
    this.#files.set(path, entry);
    void this.#assets.track(path, async () => {
      // A failure is reported by the renderer, or by the instance that holds the file.
      entry.boxes = await file.value.container.then(({ json }) => boxesIn(json)).catch(() => new Map());
      file.release();
    });
    return entry;
  }
}

function boxesIn(json: GltfJson): Map<string, Aabb> {
  const { accessors } = json as { accessors?: readonly BoundedAccessor[] };
  const boxes = new Map<string, Aabb>();
  for (const [m, { primitives }] of (json.meshes ?? []).entries()) {
    for (const [p, { attributes }] of primitives.entries()) {
      const { min, max, normalized, componentType = 0 } = accessors?.[attributes.POSITION ?? -1] ?? {};
      const unit = normalized ? (UNITS[componentType] ?? 1) : 1;
      const scaled = (corner: readonly number[]): number[] => corner.map((value) => value / unit);
      if (min && max) boxes.set(`Mesh${m}/Primitive${p}`, [scaled(min), scaled(max)]);
    }
  }
  return boxes;
}

function around({ positions }: Geometry): Aabb | undefined {
  const [min, max] = [
    [Infinity, Infinity, Infinity],
    [-Infinity, -Infinity, -Infinity],
  ];
  for (let i = 0; i < positions.length; i++) {
    min[i % 3] = Math.min(min[i % 3]!, positions[i]!);
    max[i % 3] = Math.max(max[i % 3]!, positions[i]!);
  }
  return positions.length > 0 ? [min, max] : undefined;
}
