// Fits a directional light's shadow frustum to the view. The smaller it is, the sharper the shadows.
import type { Camera } from '@babylonjs/core/Cameras/camera.js';
import { Frustum } from '@babylonjs/core/Maths/math.frustum.js';
import { Plane } from '@babylonjs/core/Maths/math.plane.js';
import { Matrix, Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { Bounds } from '../bounds.ts';

/**
 * The frustum's size changes in steps of this factor, and its position snaps to texels, so that edges do not shimmer.
 */
const SIZE_STEP = 2 ** 0.25;
/** Each change of size makes all edges jump, so the map shrinks only once it is this many times too wide. */
const SHRINK_RATIO = 2;
/** Padding in metres, so that a flat floor has a volume. */
const MARGIN = 0.05;

/** The corners of the part of a box that the camera sees, up to `distance` beyond the box's nearest point. */
export function visibleCorners(camera: Camera, box: Bounds, distance: number): Vector3[] {
  if (box.isEmpty) return [];
  const padded = Bounds.around([
    box.min.subtractFromFloats(MARGIN, MARGIN, MARGIN),
    box.max.add(Vector3.One().scale(MARGIN)),
  ]);
  const eye = camera.globalPosition;
  const nearest = Vector3.Distance(eye, Vector3.Clamp(eye, padded.min, padded.max));
  const far = Math.min(camera.maxZ, nearest + distance);

  const view = camera.getViewMatrix();
  const projection = camera.getProjectionMatrix();
  const toWorld = Matrix.Invert(view);
  const { m } = projection;
  const frustum = Array.from({ length: 8 }, (_, i) => {
    const z = i & 4 ? -far : -camera.minZ;
    const w = m[11]! * z + m[15]!;
    return Vector3.TransformCoordinates(new Vector3((i & 1 ? w : -w) / m[0]!, (i & 2 ? w : -w) / m[5]!, z), toWorld);
  });
  const frustumPlanes = Frustum.GetPlanes(view.multiply(projection));
  frustumPlanes[1] = Plane.FromPositionAndNormal(frustum[4]!, frustumPlanes[0]!.normal.negate());
  // Each vertex of the intersection of two convex bodies is the end of an edge of one, clipped by the other.
  return [...clippedEdges(frustum, planesOf(padded)), ...clippedEdges(padded.corners(), frustumPlanes)];
}

/** Returns the light-space box around the visible shadows and their casters. `last` is the previous result. */
export function fitShadow(
  lightView: Matrix,
  seen: readonly Vector3[],
  casters: Bounds,
  mapSize: number,
  last: Bounds,
): Bounds {
  const inLight = (points: readonly Vector3[]): Bounds =>
    Bounds.around(points.map((point) => Vector3.TransformCoordinates(point, lightView)));
  if (seen.length === 0 || casters.isEmpty) return Bounds.around([Vector3.Zero(), Vector3.One()]);
  const [receiving, casting] = [inLight(seen), inLight(casters.corners())];
  const fit = new Bounds();
  for (const axis of ['x', 'y'] as const) {
    const low = Math.max(receiving.min[axis], casting.min[axis]);
    const needed = Math.max(MARGIN, Math.min(receiving.max[axis], casting.max[axis]) - low);
    // A few spare texels, for the filter and for the rounding.
    const least = needed / (1 - 6 / mapSize);
    const lastSize = last.max[axis] - last.min[axis];
    const stillFits = lastSize >= least && lastSize <= SHRINK_RATIO * least;
    const size = stillFits ? lastSize : SIZE_STEP ** Math.ceil(Math.log(least) / Math.log(SIZE_STEP));
    const texel = size / mapSize;
    fit.min[axis] = (Math.floor(low / texel) - 2) * texel;
    fit.max[axis] = fit.min[axis] + size;
  }
  fit.min.z = Math.min(casting.min.z, receiving.min.z) - 1;
  fit.max.z = receiving.max.z + 1;
  return fit;
}

/** The six planes of a box, facing inwards. */
function planesOf({ min, max }: Bounds): Plane[] {
  return [new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1)].flatMap((axis) => [
    Plane.FromPositionAndNormal(min, axis),
    Plane.FromPositionAndNormal(max, axis.negate()),
  ]);
}

/** Clips the twelve edges between these corners to the planes, and returns their end points. */
function clippedEdges(corners: readonly Vector3[], planes: readonly Plane[]): Vector3[] {
  return corners.flatMap((from, i) =>
    [1, 2, 4].flatMap((bit) => (i & bit ? [] : clipped(from, corners[i | bit]!, planes))),
  );
}

function clipped(from: Vector3, to: Vector3, planes: readonly Plane[]): Vector3[] {
  let [start, end] = [0, 1];
  for (const plane of planes) {
    const [a, b] = [plane.dotCoordinate(from), plane.dotCoordinate(to)];
    if (a < 0 && b < 0) return [];
    if (a < 0) start = Math.max(start, a / (a - b));
    if (b < 0) end = Math.min(end, a / (a - b));
  }
  return start <= end ? [Vector3.Lerp(from, to, start), Vector3.Lerp(from, to, end)] : [];
}
