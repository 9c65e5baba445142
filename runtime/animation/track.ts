// Keyframe sampling and blending. They run for every bone in every frame, so they write in place into columns.

/** The property that a track animates. */
export type Property = 'translation' | 'rotation' | 'scale' | 'weights';

/** The keyframes of one property of one node. Instances share it. */
export interface Track {
  /** As in `AnimatedNode`. */
  readonly node: string;
  readonly property: Property;
  readonly interpolation: 'STEP' | 'LINEAR' | 'CUBICSPLINE';
  /** The keyframe times: at least one, in ascending order. */
  readonly times: Float32Array;
  /** For a spline, each key has its in-tangent, its value and its out-tangent. */
  readonly values: Float32Array;
  /** How many numbers a value has. */
  readonly size: number;
}

/** Samples a track for one entity. It caches the last keyframe index, which is nearly always the next one needed. */
export class Sampler {
  readonly track: Track;
  #key = 0;

  constructor(track: Track) {
    this.track = track;
  }

  /** Writes the value at a time into `out`. The time comes in an object because a bare number would be boxed. */
  sample({ time }: { readonly time: number }, out: Float64Array, to: number): void {
    const { times, values, size, interpolation, property } = this.track;
    const last = times.length - 1;
    let key = this.#key;
    if (key < last && time >= times[key + 1]!) key++;
    if (time < times[key]! || (key < last && time >= times[key + 1]!)) {
      key = 0;
      for (let high = last; key < high; ) {
        const middle = (key + high + 1) >> 1;
        if (times[middle]! <= time) key = middle;
        else high = middle - 1;
      }
    }
    this.#key = key;

    const stride = interpolation === 'CUBICSPLINE' ? size * 3 : size;
    const a = interpolation === 'CUBICSPLINE' ? key * stride + size : key * stride;
    const b = a + stride;
    if (key === last || time <= times[key]! || interpolation === 'STEP') {
      for (let i = 0; i < size; i++) out[to + i] = values[a + i]!;
    } else {
      const span = times[key + 1]! - times[key]!;
      const t = (time - times[key]!) / span;
      let weightA = 1 - t;
      let weightB = t;
      if (interpolation === 'CUBICSPLINE') {
        weightB = t * t * (3 - 2 * t);
        const outTangent = span * t * weightA * weightA;
        const inTangent = -span * t * t * weightA;
        for (let i = 0; i < size; i++) {
          const tangents = outTangent * values[a + size + i]! + inTangent * values[b - size + i]!;
          out[to + i] = (1 - weightB) * values[a + i]! + weightB * values[b + i]! + tangents;
        }
      } else {
        if (property === 'rotation') {
          let cosine = 0;
          for (let i = 0; i < 4; i++) cosine += values[a + i]! * values[b + i]!;
          if (Math.abs(cosine) < NEARLY_PARALLEL) {
            const angle = Math.acos(Math.abs(cosine));
            weightA = Math.sin(weightA * angle);
            weightB = Math.sin(weightB * angle);
          }
          if (cosine < 0) weightB = -weightB;
        }
        for (let i = 0; i < size; i++) out[to + i] = weightA * values[a + i]! + weightB * values[b + i]!;
      }
    }
    if (property === 'rotation') normalize(out, to);
  }
}

/** Below 11 degrees of rotation, nlerp is within 0.002 degrees of slerp. */
const NEARLY_PARALLEL = 0.995;

/** Interpolates from `from` to the value in `out` by `progress`, and writes the result to `out`. */
export function blend(
  from: Float64Array,
  isRotation: boolean,
  { progress }: { readonly progress: number },
  out: Float64Array,
  to: number,
): void {
  let weightFrom = 1 - progress;
  let weightOut = progress;
  if (isRotation) {
    let cosine = 0;
    for (let i = 0; i < 4; i++) cosine += from[i]! * out[to + i]!;
    if (Math.abs(cosine) < NEARLY_PARALLEL) {
      const angle = Math.acos(Math.abs(cosine));
      weightFrom = Math.sin(weightFrom * angle);
      weightOut = Math.sin(weightOut * angle);
    }
    if (cosine < 0) weightFrom = -weightFrom;
  }
  for (let i = 0; i < from.length; i++) out[to + i] = weightFrom * from[i]! + weightOut * out[to + i]!;
  if (isRotation) normalize(out, to);
}

/** Normalizes a quaternion. A spline can pass through zero, which becomes the identity. */
function normalize(out: Float64Array, at: number): void {
  const x = out[at]!;
  const y = out[at + 1]!;
  const z = out[at + 2]!;
  const w = out[at + 3]!;
  const square = x * x + y * y + z * z + w * w;
  const factor = square > 0 ? 1 / Math.sqrt(square) : 0;
  out[at] = x * factor;
  out[at + 1] = y * factor;
  out[at + 2] = z * factor;
  out[at + 3] = square > 0 ? w * factor : 1;
}
