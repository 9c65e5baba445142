// Finds the floor under a character. Rapier's own snap-to-ground and autostep stall on flat ground, and miss steps at
// walking speed.
import type { Vec3 } from '../../math/vectors.ts';
import { addScaled } from '../poses.ts';
import type { R, Rapier } from '../rapier.ts';

/** How far a character hovers above the floor, in metres, so that Rapier's sliding does not hit the floor. */
const HOVER = 0.02;
const UP: Vec3 = { x: 0, y: 1, z: 0 };
const DOWN: Vec3 = { x: 0, y: -1, z: 0 };

/** What a character stands on. */
export interface GroundHit {
  readonly collider: R.Collider;
  /** The world Y of the contact point. */
  readonly height: number;
  /** How far the character must move down to stand there. It is negative if the character has sunk in. */
  readonly drop: number;
}

/** Shape casts with one character's collider, from an offset to its position. */
export class GroundProbe {
  readonly #rapier: Rapier;
  readonly #rapierWorld: R.World;
  readonly #shape: R.Collider;
  readonly #minNormalY: number;
  readonly #filter: readonly [R.QueryFilterFlags, number, undefined, R.RigidBody];

  constructor(rapier: Rapier, rapierWorld: R.World, shape: R.Collider, maxSlope: number) {
    this.#rapier = rapier;
    this.#rapierWorld = rapierWorld;
    this.#shape = shape;
    this.#minNormalY = Math.cos((maxSlope * Math.PI) / 180) - 1e-3;
    this.#filter = [rapier.QueryFilterFlags.EXCLUDE_SENSORS, shape.collisionGroups(), undefined, shape.parent()!];
  }

  isWalkable(normal: Vec3): boolean {
    return normal.y >= this.#minNormalY;
  }

  /** Returns how far the character can rise, up to `max`. */
  headroom(max: number): number {
    const ceiling = this.#sweep({ x: 0, y: 0, z: 0 }, UP, max + HOVER);
    return ceiling ? Math.max(0, ceiling.time_of_impact - HOVER) : max;
  }

  /**
   * Returns the floor within `reach` below. With `edges`, the edge of a floor counts however steeply a capsule meets
   * it.
   */
  floorAt(offset: Vec3, reach: number, edges: boolean): GroundHit | undefined {
    const look = (lift: number) => {
      const hit = this.#sweep(addScaled(offset, UP, lift), DOWN, lift + reach + 2 * HOVER, lift === 0);
      return hit && { ...hit, gap: hit.time_of_impact - lift };
    };
    const near = look(0);
    const hit = near?.gap === 0 ? look(10 * HOVER) : near;
    if (!hit || !(this.isWalkable(hit.normal1) || (edges && this.#isRim(hit)))) return undefined;
    return { collider: hit.collider, height: hit.witness1.y, drop: hit.gap - HOVER / Math.max(hit.normal1.y, 0.5) };
  }

  #isRim({ witness1, normal1 }: Pick<R.ColliderShapeCastHit, 'witness1' | 'normal1'>): boolean {
    const above = addScaled(addScaled(witness1, { ...normal1, y: 0 }, -3 * HOVER), UP, 5 * HOVER);
    const top = this.#rapierWorld.castRayAndGetNormal(
      new this.#rapier.Ray(above, DOWN),
      10 * HOVER,
      true,
      ...this.#filter,
    );
    return normal1.y > 0 && top !== null && this.isWalkable(top.normal);
  }

  #sweep(offset: Vec3, direction: Vec3, distance: number, stopsInside = false): R.ColliderShapeCastHit | null {
    const shape = this.#shape;
    const from = addScaled(shape.translation(), offset);
    return this.#rapierWorld.castShape(
      from,
      shape.rotation(),
      direction,
      shape.shape,
      0,
      distance,
      stopsInside,
      ...this.#filter,
    );
  }
}
