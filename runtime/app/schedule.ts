import type { Resource } from '../ecs/resource.ts';
import type { Condition } from './conditions.ts';
import type { System } from './system.ts';

/** A moment of the frame at which systems run. */
export interface Schedule {
  readonly kind: 'schedule';
  readonly name: string;
  /** @internal The states whose transition runs it, if any. */
  readonly states?: Resource;
}

function schedule(name: string): Schedule {
  return { kind: 'schedule', name };
}

/** Once, before the first frame. */
export const Startup = schedule('Startup');
/** First in every frame: reading devices. */
export const PreUpdate = schedule('PreUpdate');
/** At a steady rate whatever the frame rate, so zero or more times a frame. */
export const FixedUpdate = schedule('FixedUpdate');
/** Once a frame: most game logic. */
export const Update = schedule('Update');
/** After game logic: working out where everything ended up. */
export const PostUpdate = schedule('PostUpdate');
/** Last in every frame: drawing. */
export const Render = schedule('Render');

/** A group of systems that can be ordered and switched as one. */
export interface SystemSet {
  readonly kind: 'set';
  readonly name: string;
}

/** Declares a group of systems. */
export function systemSet(name: string): SystemSet {
  return { kind: 'set', name };
}

type OneOrMany<T> = T | readonly T[];

/** Where and when systems run. Without any of this, they run in the order in which they were added. */
export interface Placement {
  readonly in?: OneOrMany<SystemSet>;
  readonly before?: OneOrMany<System | SystemSet>;
  readonly after?: OneOrMany<System | SystemSet>;
  /** All must hold. They are asked once in each run of the schedule, just before the first system they guard. */
  readonly runIf?: OneOrMany<Condition>;
}

export function listOf<T>(given: OneOrMany<T> | undefined): readonly T[] {
  return given === undefined ? [] : Array.isArray(given) ? given : [given as T];
}
