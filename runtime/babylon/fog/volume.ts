import type { Plane } from '@babylonjs/core/Maths/math.plane.js';
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import type { Handle } from '../../assets/counted-cache.ts';
import type { Value } from '../../ecs/values/stored-type.ts';
import type { FogVolume } from '../../scene/3d/fog.ts';
import type { GlobalTransform } from '../../scene/transform/transform.ts';
import { vector3 } from '../conversions.ts';
import type { Pending } from '../pending.ts';
import type { VoxelTexture } from './voxels.ts';

/** A unit cube under a transform. */
export class OrientedBox {
  readonly centre: Vector3;
  readonly corners: readonly Vector3[];
  /** The lengths of its three edges. */
  readonly size: readonly number[];
  /** The rows of the matrix that converts a world direction to local space. */
  readonly inverse: readonly Vector3[];

  constructor({ xAxis, yAxis, zAxis, translation }: Value<typeof GlobalTransform>) {
    const [x, y, z] = [vector3(xAxis), vector3(yAxis), vector3(zAxis)];
    const determinant = x.dot(y.cross(z));
    this.centre = vector3(translation);
    this.size = [x.length(), y.length(), z.length()];
    this.inverse = [y.cross(z), z.cross(x), x.cross(y)].map((row) => row.scale(1 / determinant));
    this.corners = Array.from({ length: 8 }, (_, i) =>
      [x, y, z].reduce((sum, axis, bit) => sum.add(axis.scale(i & (1 << bit) ? 0.5 : -0.5)), this.centre),
    );
  }

  /** False when the box is flat, or its transform is not finite. */
  get hasVolume(): boolean {
    return this.inverse.every((row) => row.length() < 1e6) && Number.isFinite(this.centre.length());
  }

  /** A conservative frustum test: it may pass a box that just misses a corner. */
  isWithin(planes: readonly Plane[]): boolean {
    return planes.every((plane) => this.corners.some((corner) => plane.dotCoordinate(corner) >= 0));
  }

  /** Exact unless the box is sheared. */
  distanceTo(point: Vector3): number {
    const offset = point.subtract(this.centre);
    const beyond = this.inverse.map((row, i) => Math.max(0, Math.abs(row.dot(offset)) - 0.5) * this.size[i]!);
    return Vector3.FromArray(beyond).length();
  }
}

type TextureHandle = Handle<Pending<VoxelTexture>>;

/** The density texture of one volume. The old texture stays while a new one loads, and if that load fails. */
export class TextureSlot {
  #shown: TextureHandle | undefined;
  #loading: TextureHandle | undefined;

  /** True while there is nothing to show yet. */
  get isPending(): boolean {
    return !this.#shown && this.#loading?.value.isPending === true;
  }

  get texture(): VoxelTexture | undefined {
    return this.#shown?.value.value;
  }

  request(handle: TextureHandle | undefined): void {
    this.#loading?.release();
    this.#loading = handle;
    if (!handle) this.#show();
  }

  /** Switches to the requested texture once it has loaded. */
  update(): void {
    if (this.#loading?.value.value) this.#show();
  }

  #show(): void {
    this.#shown?.release();
    this.#shown = this.#loading;
    this.#loading = undefined;
  }
}

/** The renderer's state for one `FogVolume`. */
export interface Volume {
  readonly value: Value<typeof FogVolume>;
  readonly box: OrientedBox;
  readonly slot: TextureSlot;
  /** False when the volume is hidden, flat or has no extinction. */
  readonly shows: boolean;
}
