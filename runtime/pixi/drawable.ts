import type { Bounds } from 'pixi.js';
import type { Vec2 } from '../math/vectors.ts';
import type { Entity } from '../reflect/fields/field.ts';

/** The back-to-front order of the drawables of one entity. */
export const RANKS = { tiles: 0, shape: 1, sprite: 2, custom: 3, text: 4 } as const;

/** What one component of one entity draws. */
export abstract class Drawable {
  readonly entity: Entity;
  readonly rank: number;
  z = 0;
  /** Breaks ties where z is equal. */
  order = 0;
  isVisible = true;
  isRemoved = false;

  constructor(entity: Entity, rank: number) {
    this.entity = entity;
    this.rank = rank;
  }

  /** Applies the `GlobalTransform` that starts at `from`. */
  abstract setTransform(numbers: Float64Array, from: number): void;
  /** Hit-tests a point in world space. */
  abstract contains(point: Vec2): boolean;
  /** Adds its world bounds to `box`. */
  abstract addTo(box: Bounds): void;
  abstract dispose(): void;
}
