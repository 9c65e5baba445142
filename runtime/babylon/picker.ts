import { Matrix, Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import type { Picker, PointerHit, Ray } from '../input/picking.ts';
import type { Vec2, Vec3 } from '../math/vectors.ts';
import type { Entity } from '../reflect/fields/field.ts';
import type { Meshes } from './meshes/meshes.ts';
import { intersectsBox, nearestTriangle, type Segment } from './meshes/raycast.ts';
import type { CameraViews } from './views/views.ts';

const plain = ({ x, y, z }: Vector3): Vec3 => ({ x, y, z });

/** Raycasts against the drawn triangles. Babylon's own picking makes a pass over every thin instance's mesh. */
export class MeshPicker implements Picker {
  readonly #canvas: HTMLCanvasElement;
  readonly #views: CameraViews;
  readonly #meshes: Meshes;

  constructor(canvas: HTMLCanvasElement, views: CameraViews, meshes: Meshes) {
    this.#canvas = canvas;
    this.#views = views;
    this.#meshes = meshes;
  }

  rayAt(position: Readonly<Vec2>): Ray | undefined {
    const ray = this.#segmentAt(position);
    return ray && { origin: plain(ray.origin), direction: plain(ray.direction) };
  }

  hitAt(position: Readonly<Vec2>, isPickable: (entity: Entity) => boolean): PointerHit | undefined {
    let ray = this.#segmentAt(position);
    let nearest: PointerHit | undefined;
    const inverse = new Matrix();
    for (const batch of this.#meshes.batches) {
      if (!ray || !intersectsBox(ray, batch.bounds)) continue;
      const { indices } = batch.batchKey.geometryEntry.vertices.value!;
      for (const { entity, matrix, bounds, positions } of batch.shapes()) {
        matrix.invertToRef(inverse);
        // The direction is not normalized again, so that distances stay in world units.
        const local: Segment = {
          origin: Vector3.TransformCoordinates(ray.origin, inverse),
          direction: Vector3.TransformNormal(ray.direction, inverse),
          length: ray.length,
        };
        if (!intersectsBox(local, bounds) || matrix.determinant() === 0 || !isPickable(entity)) continue;
        const found = nearestTriangle(local, positions(), indices, batch.meshes[0]?.material);
        if (!found) continue;
        const normal = Vector3.TransformNormal(found.normal, inverse.transpose()).normalize();
        nearest = {
          entity,
          position: plain(ray.origin.add(ray.direction.scale(found.distance))),
          normal: plain(normal),
        };
        ray = { ...ray, length: found.distance };
      }
    }
    return nearest;
  }

  /** Returns the ray through a canvas position, from the near plane to the far plane. */
  #segmentAt({ x, y }: Readonly<Vec2>): Segment | undefined {
    for (const { viewport, camera } of this.#views.shown.toReversed()) {
      const right = (2 * (x / this.#canvas.clientWidth - viewport.x)) / viewport.width - 1;
      const up = (2 * (1 - y / this.#canvas.clientHeight - viewport.y)) / viewport.height - 1;
      if (!(Math.abs(right) <= 1 && Math.abs(up) <= 1)) continue;
      const { m } = camera.getProjectionMatrix();
      const toWorld = Matrix.Invert(camera.getViewMatrix());
      const [origin, end] = [-camera.minZ, -camera.maxZ].map((z) => {
        const w = m[11]! * z + m[15]!;
        return Vector3.TransformCoordinates(new Vector3((right * w) / m[0]!, (up * w) / m[5]!, z), toWorld);
      }) as [Vector3, Vector3];
      const along = end.subtract(origin);
      return { origin, length: along.length(), direction: along.normalize() };
    }
    return undefined;
  }
}
