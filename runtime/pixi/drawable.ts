import type { Bounds } from 'pixi.js';
import type { Vec2 } from '../math/vectors.ts';
import type { Entity } from '../reflect/fields/field.ts';

/** From back to front, for an entity that has several. */
export const RANKS = { tiles: 0, shape: 1, sprite: 2, custom: 3, text: 4 } as const;

/** What one component of one entity draws. */
export abstract class Drawable {
  readonly entity: Entity;
  readonly rank: number;
  z = 0;
  /** Settles the order where z is equal. */
  order = 0;
  isVisible = true;
  isRemoved = false;

  constructor(entity: Entity, rank: number) {
    this.entity = entity;
    this.rank = rank;
  }

  /** Takes the `GlobalTransform` that starts at `from`. */
  abstract setTransform(numbers: Float64Array, from: number): void;
  /** Whether it covers a place in the world. */
  abstract contains(point: Vec2): boolean;
  /** Grows a box in the world to hold it. */
  abstract addTo(box: Bounds): void;
  abstract dispose(): void;
}
