import type { Effect } from '@babylonjs/core/Materials/effect.js';
import { Frustum } from '@babylonjs/core/Maths/math.frustum.js';
import type { Plane } from '@babylonjs/core/Maths/math.plane.js';
import { Matrix, Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { Viewport } from '@babylonjs/core/Maths/math.viewport.js';
import { Bounds } from '../bounds.ts';
import type { CameraView } from '../views/camera-view.ts';
import type { PixelSize } from '../views/render-target.ts';
import type { Volume } from './volume.ts';

/** The distance from the camera, in metres, at which the step length has doubled. */
const DOUBLING = 12;

/** The fog volumes in one view's frustum, and the rays through them. */
export class FogFrustum {
  readonly eye: Vector3;
  /** The visible volumes, nearest first. */
  readonly volumes: readonly Volume[];
  readonly bounds: Bounds;
  readonly #toView: Matrix;
  readonly #projection: Matrix;
  readonly #planes: readonly Plane[];
  readonly #isPerspective: boolean;
  readonly #clip: { near: number; far: number };
  /** The view depth of the nearest fog, and the distance from there to the furthest, in metres. */
  readonly #from: number;
  readonly #span: number;

  constructor({ camera }: CameraView, all: readonly Volume[]) {
    this.eye = camera.globalPosition;
    this.#toView = camera.getViewMatrix();
    this.#projection = camera.getProjectionMatrix();
    this.#isPerspective = this.#projection.m[15] === 0;
    this.#clip = { near: camera.minZ, far: camera.maxZ };
    // Drop the far plane, which loses precision when it is very far. The depth span still ends there.
    this.#planes = Frustum.GetPlanes(this.#toView.multiply(this.#projection)).toSpliced(1, 1);
    this.volumes = all
      .filter(({ box }) => box.isWithin(this.#planes) && box.corners.some((at) => this.#depthOf(at) < camera.maxZ))
      .map((volume) => ({ volume, distance: volume.box.distanceTo(this.eye) }))
      .sort((a, b) => a.distance - b.distance)
      .map(({ volume }) => volume);
    const corners = this.volumes.flatMap(({ box }) => box.corners);
    const depths = corners.map((corner) => this.#depthOf(corner));
    const nearest = depths.reduce((a, b) => Math.min(a, b), Infinity);
    const furthest = depths.reduce((a, b) => Math.max(a, b), -Infinity);
    this.bounds = Bounds.around(corners);
    this.#from = Math.max(nearest, this.#isPerspective ? 0 : camera.minZ);
    this.#span = Math.max(Math.min(furthest, camera.maxZ) - this.#from, 1e-6);
  }

  /** Sets the uniforms of `LINEARIZE_DEPTH`. */
  bindDepthTerms(effect: Effect): void {
    const [{ near, far }, from, span] = [this.#clip, this.#from, this.#span];
    const range = far - near;
    if (this.#isPerspective)
      effect.setFloat4(
        'terms',
        (-from * range) / far,
        near - (from * near) / far,
        (span * range) / far,
        (span * near) / far,
      );
    else effect.setFloat4('terms', -range, far - from, 0, span);
  }

  /**
   * Sets the ray uniforms of `RAY_MARCH`. Rays start at the depth of the nearest fog. Positions are camera-relative.
   */
  bindRays(effect: Effect): void {
    const [{ m }, from] = [this.#toView, this.#from];
    const columns = (...scales: number[]): number[] =>
      scales.flatMap((by, axis) => [0, 4, 8].map((row) => m[row + axis]! * by));
    const [wide, high] = [1 / this.#projection.m[0]!, 1 / this.#projection.m[5]!];
    const [spread, start] = this.#isPerspective ? [1, from] : [0, 1];
    effect.setMatrix3x3('toOrigin', columns(wide * start, high * start, -from));
    effect.setMatrix3x3('toDirection', columns(wide * spread, high * spread, -1));
    effect.setFloat('depthSpan', this.#span).setFloat('doubling', this.#isPerspective ? DOUBLING + from : this.#span);
  }

  /** Returns the screen rectangle in which a light's bounding sphere can affect fog, or undefined if there is none. */
  areaOf(centre: Vector3, radius: number, { width, height }: PixelSize): Viewport | undefined {
    if (this.#planes.some((plane) => plane.dotCoordinate(centre) < -radius)) return undefined;
    if (this.volumes.every(({ box }) => box.distanceTo(centre) > radius)) return undefined;
    if (this.#isPerspective && this.#depthOf(centre) - radius < this.#clip.near) return new Viewport(0, 0, 1, 1);
    const [seen, reach] = [Vector3.TransformCoordinates(centre, this.#toView), new Vector3(radius, radius, radius)];
    const corners = Bounds.around([seen.subtract(reach), seen.add(reach)]).corners();
    const { min, max } = Bounds.around(corners.map((corner) => Vector3.TransformCoordinates(corner, this.#projection)));
    const share = (clip: number, spare: number): number => Math.min(Math.max(clip / 2 + 0.5 + spare, 0), 1);
    const [left, bottom] = [share(min.x, -1 / width), share(min.y, -1 / height)];
    return new Viewport(left, bottom, share(max.x, 2 / width) - left, share(max.y, 2 / height) - bottom);
  }

  /** Converts a matrix that takes world positions into one that takes camera-relative positions. */
  fromEye(matrix: Matrix): Matrix {
    return Matrix.Translation(this.eye.x, this.eye.y, this.eye.z).multiply(matrix);
  }

  #depthOf(point: Vector3): number {
    return -Vector3.TransformCoordinates(point, this.#toView).z;
  }
}
