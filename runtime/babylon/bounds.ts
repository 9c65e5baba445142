import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';

/** A box along the axes that grows to hold what it is given. */
export class Bounds {
  readonly min = new Vector3(Infinity, Infinity, Infinity);
  readonly max = new Vector3(-Infinity, -Infinity, -Infinity);

  static around(points: Iterable<Vector3>): Bounds {
    const bounds = new Bounds();
    for (const point of points) bounds.add({ min: point, max: point });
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

  /** Takes in a box under each of the first `count` matrices. One that holds NaN adds nothing, so it hides no others. */
  addPlaced(box: Bounds, matrices: Float32Array, count: number): void {
    const { x, y, z } = box.max.add(box.min).scaleInPlace(0.5);
    const { x: dx, y: dy, z: dz } = box.max.subtract(box.min).scaleInPlace(0.5);
    for (const [offset, axis] of (['x', 'y', 'z'] as const).entries()) {
      let low = this.min[axis];
      let high = this.max[axis];
      for (let at = offset; at < count * 16; at += 16) {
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
