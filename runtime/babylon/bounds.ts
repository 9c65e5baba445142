import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';

const AXES = ['x', 'y', 'z'] as const;

/** An axis-aligned bounding box (AABB) that grows to enclose what is added. */
export class Bounds {
  readonly min = new Vector3(Infinity, Infinity, Infinity);
  readonly max = new Vector3(-Infinity, -Infinity, -Infinity);

  static around(points: Iterable<Vector3>): Bounds {
    const bounds = new Bounds();
    for (const point of points) bounds.add({ min: point, max: point });
    return bounds;
  }

  /** Returns the bounds of packed x, y, z positions. */
  static aroundPoints(numbers: Float32Array): Bounds {
    const bounds = new Bounds();
    for (let at = 0; at < numbers.length; at += 3) bounds.addPoint(numbers, at);
    return bounds;
  }

  get isEmpty(): boolean {
    return !(this.min.x <= this.max.x && this.min.y <= this.max.y && this.min.z <= this.max.z);
  }

  /** Bit 0 of a corner's index chooses its side in X, bit 1 in Y and bit 2 in Z. */
  corners(): Vector3[] {
    const { min, max } = this;
    return Array.from(
      { length: 8 },
      (_, i) => new Vector3((i & 1 ? max : min).x, (i & 2 ? max : min).y, (i & 4 ? max : min).z),
    );
  }

  add({ min, max }: Pick<Bounds, 'min' | 'max'>): void {
    this.min.minimizeInPlace(min);
    this.max.maximizeInPlace(max);
  }

  addPoint(numbers: Float32Array, at: number): void {
    this.min.minimizeInPlaceFromFloats(numbers[at]!, numbers[at + 1]!, numbers[at + 2]!);
    this.max.maximizeInPlaceFromFloats(numbers[at]!, numbers[at + 1]!, numbers[at + 2]!);
  }

  /** Returns this box swept by every offset in the other (their Minkowski sum). */
  widened(offsets: Bounds): Bounds {
    const bounds = new Bounds();
    this.min.addToRef(offsets.min, bounds.min);
    this.max.addToRef(offsets.max, bounds.max);
    return bounds;
  }

  /** Adds a box transformed by each of `count` matrices. A matrix with NaN is skipped, so it cannot cull the others. */
  addTransformed({ min, max }: Bounds, matrices: Float32Array, count: number, first = 0): void {
    const [dx, dy, dz] = [(max.x - min.x) / 2, (max.y - min.y) / 2, (max.z - min.z) / 2];
    const [x, y, z] = [min.x + dx, min.y + dy, min.z + dz];
    for (let offset = 0; offset < 3; offset++) {
      const axis = AXES[offset]!;
      let low = this.min[axis];
      let high = this.max[axis];
      for (let at = first * 16 + offset; at < (first + count) * 16; at += 16) {
        const a = matrices[at]!;
        const b = matrices[at + 4]!;
        const c = matrices[at + 8]!;
        const middle = a * x + b * y + c * z + matrices[at + 12]!;
        const reach = Math.abs(a) * dx + Math.abs(b) * dy + Math.abs(c) * dz;
        if (middle - reach < low) low = middle - reach;
        if (middle + reach > high) high = middle + reach;
      }
      this.min[axis] = low;
      this.max[axis] = high;
    }
  }
}
