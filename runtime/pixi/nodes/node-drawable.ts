import { type Bounds, Container, Matrix } from 'pixi.js';
import type { Vec2 } from '../../math/vectors.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import { readMatrix } from '../conversions.ts';
import { Drawable } from '../drawable.ts';

/** A drawable made of Pixi display objects. */
export class NodeDrawable extends Drawable {
  /** The parent of those objects. Inside it Y is down. */
  readonly node = new Container();
  protected readonly matrix = new Matrix();

  constructor(entity: Entity, rank: number, root: Container) {
    super(entity, rank);
    root.addChild(this.node);
  }

  setTransform(numbers: Float64Array, from: number): void {
    const { a, b, c, d, tx, ty } = readMatrix(numbers, from, this.matrix);
    // Two skews can represent any matrix. `setFromMatrix` loses an axis of a singular one.
    this.node.position.set(tx, ty);
    this.node.scale.set(Math.hypot(a, b), Math.hypot(c, d));
    this.node.skew.set(Math.atan2(c, d), Math.atan2(b, a));
  }

  contains(point: Vec2): boolean {
    const { x, y } = this.matrix.applyInverse(point);
    return Number.isFinite(x + y) && this.covers(x, y);
  }

  /** Hit-tests a point in local space. */
  protected covers(x: number, y: number): boolean {
    return this.node.getLocalBounds().containsPoint(x, y);
  }

  addTo(box: Bounds): void {
    box.addBounds(this.node.getLocalBounds(), this.matrix);
  }

  clear(): void {
    // Without options, a `Graphics` destroys its own geometry, and keeps a shared one.
    const destroy = (node: Container): void => {
      for (const child of [...node.children]) destroy(child);
      node.destroy();
    };
    for (const child of [...this.node.children]) destroy(child);
  }

  dispose(): void {
    this.clear();
    this.node.destroy();
  }
}
