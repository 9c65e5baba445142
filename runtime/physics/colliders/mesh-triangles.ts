import type { Assets } from '../../assets/assets.ts';
import { CountedCache, type Handle, hold } from '../../assets/counted-cache.ts';
import { splitReference } from '../../assets/paths.ts';
import type { Value } from '../../ecs/values/stored-type.ts';
import { openGltf } from '../../gltf/file.ts';
import { readPrimitive } from '../../gltf/primitives.ts';
import type { Geometry, Mesh3d } from '../../scene/3d/mesh.ts';
import { geometryOf } from '../../scene/3d/shapes.ts';

/** The triangles of a `Mesh3d`. They are undefined while pending, and after a failure, which `Assets` reports. */
export interface Triangles {
  geometry: Geometry | undefined;
  isPending: boolean;
  /** Whether the mesh equals its convex hull. */
  readonly isConvex: boolean;
}

/** Reads meshes without a renderer. A glTF primitive is decoded once for all its colliders. */
export class TriangleSource {
  readonly #assets: Assets;
  readonly #primitives = new CountedCache<Triangles>();

  constructor(assets: Assets) {
    this.#assets = assets;
    assets.onInvalidate((paths) => this.#primitives.forget(paths));
  }

  acquire(mesh: Value<typeof Mesh3d>): Handle<Triangles> {
    if (!('Gltf' in mesh)) {
      const isConvex = !('Plane' in mesh || 'Torus' in mesh || 'Custom' in mesh);
      return { value: { geometry: geometryOf(mesh), isPending: false, isConvex }, release() {} };
    }
    const { path, part } = splitReference(mesh.Gltf);
    return this.#primitives.acquire(
      mesh.Gltf,
      (onFree) => {
        const triangles: Triangles = { geometry: undefined, isPending: true, isConvex: false };
        const file = hold(openGltf(this.#assets, path), onFree);
        const read = async (): Promise<void> => {
          try {
            const { attributes, indices } = await readPrimitive(file, part);
            triangles.geometry = { positions: attributes.get('POSITION')!.data, indices };
          } finally {
            triangles.isPending = false;
          }
        };
        void this.#assets.track(mesh.Gltf, read, onFree);
        return triangles;
      },
      () => [path],
    );
  }
}
