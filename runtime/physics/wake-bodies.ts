// Rapier never solves a contact that began between a collider that stands still and a sleeping body, even once that body is awake.
import type { BodyInstance } from './body-instance.ts';
import type { ColliderInstance } from './colliders/collider-instance.ts';
import type { R } from './rapier.ts';

/** With more than this many, as when a level loads, waking every body is cheaper than searching around each. */
const MAX_SEARCHES = 64;

/** Metres. Contacts begin a little before two shapes touch. */
const MARGIN = 0.1;

export function wakeAll(bodies: readonly BodyInstance[]): void {
  for (const { kind, rapierBody } of bodies) if (kind === 'Dynamic') rapierBody.wakeUp();
}

/** Wakes the bodies near solids that have appeared or jumped. Call it before the step that would find them touching. */
export function wakeAround(
  rapierWorld: R.World,
  instances: Iterable<ColliderInstance>,
  bodies: readonly BodyInstance[],
): void {
  if (!bodies.some(({ kind }) => kind === 'Dynamic')) return;
  const searches = [...instances].flatMap(({ colliders, radius }) =>
    colliders.filter((collider) => !collider.isSensor()).map((collider) => ({ collider, size: radius + MARGIN })),
  );
  if (searches.length > MAX_SEARCHES) {
    wakeAll(bodies);
    return;
  }
  // A body cannot be changed while the search runs.
  const found: R.Collider[] = [];
  for (const { collider, size } of searches) {
    const halfSize = { x: size, y: size, z: size };
    rapierWorld.collidersWithAabbIntersectingAabb(collider.translation(), halfSize, (other) => found.push(other) > 0);
  }
  for (const body of new Set(found.map((collider) => collider?.parent()))) if (body?.isDynamic()) body.wakeUp();
}
