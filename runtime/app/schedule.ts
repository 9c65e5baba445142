import type { Resource } from '../ecs/resource.ts';
import type { Condition } from './conditions.ts';
import type { System } from './system.ts';

/** A phase of the frame in which systems run, such as `Update`. */
export interface Schedule {
  readonly kind: 'schedule';
  readonly name: string;
  /** @internal The states whose transition runs it, if any. */
  readonly states?: Resource;
}

function schedule(name: string): Schedule {
  return { kind: 'schedule', name };
}

/** The schedule that runs once, before the first frame. */
export const Startup = schedule('Startup');
/** The schedule that runs first in every frame. Input devices are read here. */
export const PreUpdate = schedule('PreUpdate');
/** The fixed timestep: it runs once for each `time.fixedDelta`, so zero or more times a frame. Physics runs here. */
export const FixedUpdate = schedule('FixedUpdate');
/** The schedule for most game logic. It runs once a frame. */
export const Update = schedule('Update');
/** The schedule that runs after `Update`, like Unity's `LateUpdate`. Transforms are propagated here. */
export const PostUpdate = schedule('PostUpdate');
/** The schedule that runs last in every frame. The renderer draws here. */
export const Render = schedule('Render');

/** A group of systems that can be ordered and switched as one. */
export interface SystemSet {
  readonly kind: 'set';
  readonly name: string;
}

/** Declares a system set. Add systems with `{ in: set }`, and order or switch them all with `app.configureSet`. */
export function systemSet(name: string): SystemSet {
  return { kind: 'set', name };
}

type OneOrMany<T> = T | readonly T[];

/** The order and run conditions of systems. By default they run in the order in which they were added. */
export interface Placement {
  /** The sets that the systems belong to. */
  readonly in?: OneOrMany<SystemSet>;
  /** The systems or sets that must run later. */
  readonly before?: OneOrMany<System | SystemSet>;
  /** The systems or sets that must run earlier. */
  readonly after?: OneOrMany<System | SystemSet>;
  /**
   * Run conditions, which must all hold. They are evaluated once per run of the schedule, before the first system they
   * guard.
   */
  readonly runIf?: OneOrMany<Condition>;
}

export function listOf<T>(given: OneOrMany<T> | undefined): readonly T[] {
  return given === undefined ? [] : Array.isArray(given) ? given : [given as T];
}
