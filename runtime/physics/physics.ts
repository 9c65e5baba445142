import { SpawnwrightError } from '../core/error.ts';
import type { World } from '../ecs/world.ts';
import type { Vec3, Vec3Input } from '../math/vectors.ts';
import type { Entity } from '../reflect/fields/field.ts';
import { isFinite3 } from './poses.ts';
import type { R } from './rapier.ts';
import type { Simulation } from './simulation.ts';

/** What `castRay` accepts. */
export interface RayOptions {
  /** Metres. Default: 1000. */
  readonly maxDistance?: number;
  /** Sweeps a ball instead of a point, as a camera needs in order to stay clear of walls. */
  readonly radius?: number;
  /** The layers to hit. Default: all. */
  readonly layers?: readonly string[];
  /** A body or collider to pass through, such as the one that looks. */
  readonly ignore?: Entity | null;
  /** Whether sensors are hit too. */
  readonly sensors?: boolean;
}

/** What a ray met. */
export interface RayHit {
  /** The body, or the collider itself where it has none. */
  readonly entity: Entity;
  readonly collider: Entity;
  /** How far the ray, or the centre of the ball, got. It is 0 from inside something. */
  readonly distance: number;
  /** On the surface, in the world. */
  readonly position: Vec3;
  readonly normal: Vec3;
}

function vectorOf(input: Vec3Input, what: string): Vec3 {
  const [x, y, z] = 'x' in input ? [input.x, input.y, input.z] : input;
  if (isFinite3({ x, y, z })) return { x, y, z };
  throw new SpawnwrightError('bad-value', `${what} must be three finite numbers, not [${x}, ${y}, ${z}].`);
}

/** Questions to the simulation, and pushes. It knows the colliders as they were in the last step. */
export class Physics {
  /** @internal Undefined until Rapier has loaded. */
  simulation: Simulation | undefined;
  /** @internal They wait for their bodies, which may have been spawned in this very frame. */
  readonly impulses: { entity: Entity; impulse: Vec3 }[] = [];
  readonly #world: World;

  /** @internal */
  constructor(world: World) {
    this.#world = world;
  }

  /** Whether the simulation runs. It waits for Rapier, and for the meshes of all colliders. */
  get isReady(): boolean {
    return this.simulation?.isWaiting === false;
  }

  /** The nearest collider along a line. `direction` may have any length but 0. */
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

  /** Pushes a dynamic body in the next step: its velocity changes by this, over its mass. */
  applyImpulse(entity: Entity, impulse: Vec3Input): void {
    this.impulses.push({ entity, impulse: vectorOf(impulse, 'An impulse') });
  }
}
