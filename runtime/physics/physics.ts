import { SpawnwrightError } from '../core/error.ts';
import type { World } from '../ecs/world.ts';
import type { Vec3, Vec3Input } from '../math/vectors.ts';
import type { Entity } from '../reflect/fields/field.ts';
import { isFinite3 } from './poses.ts';
import type { R } from './rapier.ts';
import type { Simulation } from './simulation.ts';

/** The options of `Physics.castRay`. */
export interface RayOptions {
  /** The length of the ray, in metres. Default: 1000. */
  readonly maxDistance?: number;
  /** Casts a sphere of this radius instead of a ray, for example to keep a camera clear of walls. Default: 0. */
  readonly radius?: number;
  /** The layers to hit. Default: all. */
  readonly layers?: readonly string[];
  /** A body or collider to pass through, such as the one that casts the ray. */
  readonly ignore?: Entity | null;
  /** Whether sensors are hit too. Default: false. */
  readonly sensors?: boolean;
}

/** The result of a raycast. */
export interface RayHit {
  /** The body that was hit. For a collider without a body, it is the collider's entity. */
  readonly entity: Entity;
  /** The entity with the `Collider` that was hit. */
  readonly collider: Entity;
  /** How far the ray, or the centre of the sphere, travelled, in metres. It is 0 if it started inside the collider. */
  readonly distance: number;
  /** The hit point on the surface, in world space. */
  readonly position: Vec3;
  /** The surface normal at the hit point, in world space. */
  readonly normal: Vec3;
}

function vectorOf(input: Vec3Input, what: string): Vec3 {
  const [x, y, z] = 'x' in input ? [input.x, input.y, input.z] : input;
  if (isFinite3({ x, y, z })) return { x, y, z };
  throw new SpawnwrightError('bad-value', `${what} must be three finite numbers, not [${x}, ${y}, ${z}].`);
}

/**
 * The resource for raycasts and impulses. Raycasts see the colliders as they were in the last physics step.
 *
 * @example
 * ```ts
 * const simulation = world.getResource(Physics);
 * const hit = simulation.castRay([0, 2, 0], [0, 0, -1], { maxDistance: 20, ignore: player });
 * if (hit) simulation.applyImpulse(hit.entity, [0, 0, -5]);
 * ```
 */
export class Physics {
  /** @internal Undefined until Rapier has loaded. */
  simulation: Simulation | undefined;
  /** @internal Impulses wait for their bodies, which may have been spawned in this frame. */
  readonly impulses: { entity: Entity; impulse: Vec3 }[] = [];
  readonly #world: World;

  /** @internal */
  constructor(world: World) {
    this.#world = world;
  }

  /** Whether the simulation is running. It waits until Rapier and the meshes of all colliders have loaded. */
  get isReady(): boolean {
    return this.simulation?.isWaiting === false;
  }

  /**
   * Returns the nearest hit along a ray, or undefined. `direction` need not be normalized. Nothing is hit before Rapier
   * has loaded, or if `direction` is zero.
   */
  castRay(origin: Vec3Input, direction: Vec3Input, options: RayOptions = {}): RayHit | undefined {
    const { maxDistance = 1000, radius = 0, layers = null, ignore, sensors = false } = options;
    const [from, { x, y, z }] = [vectorOf(origin, "A ray's origin"), vectorOf(direction, "A ray's direction")];
    const length = Math.hypot(x, y, z);
    const simulation = this.simulation;
    if (!simulation || length === 0 || !(maxDistance >= 0)) return undefined;
    const { rapier, rapierWorld } = simulation;
    const along = { x: x / length, y: y / length, z: z / length };
    const canHit = (collider: R.Collider): boolean => {
      const instance = simulation.instanceOf(collider);
      return (
        instance !== undefined &&
        this.#world.isAlive(instance.entity) &&
        instance.entity !== ignore &&
        instance.body.entity !== ignore
      );
    };
    const flags = sensors ? undefined : rapier.QueryFilterFlags.EXCLUDE_SENSORS;
    const filter = [flags, simulation.layers.groupsOf(null, layers), undefined, undefined, canHit] as const;
    const hitOn = (collider: R.Collider, distance: number, position: Vec3, normal: Vec3): RayHit => {
      const { entity, body } = simulation.instanceOf(collider)!;
      return { entity: body.entity, collider: entity, distance, position: { ...position }, normal: { ...normal } };
    };
    const distanceLimit = Math.min(maxDistance, 1e30);
    if (radius > 0) {
      const hit = rapierWorld.castShape(
        from,
        { x: 0, y: 0, z: 0, w: 1 },
        along,
        new rapier.Ball(radius),
        0,
        distanceLimit,
        false,
        ...filter,
      );
      return hit ? hitOn(hit.collider, hit.time_of_impact, hit.witness1, hit.normal1) : undefined;
    }
    const ray = new rapier.Ray(from, along);
    const hit = rapierWorld.castRayAndGetNormal(ray, distanceLimit, true, ...filter);
    return hit ? hitOn(hit.collider, hit.timeOfImpact, ray.pointAt(hit.timeOfImpact), hit.normal) : undefined;
  }

  /** Applies an impulse to a dynamic body in the next step. Its velocity changes by `impulse` divided by its mass. */
  applyImpulse(entity: Entity, impulse: Vec3Input): void {
    this.impulses.push({ entity, impulse: vectorOf(impulse, 'An impulse') });
  }
}
