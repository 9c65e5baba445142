// Rapier never solves a contact that began between a stationary collider and a sleeping body, even after the body
// wakes.
import type { BodyInstance } from './body-instance.ts';
import type { ColliderInstance } from './colliders/collider-instance.ts';
import type { R } from './rapier.ts';

/** With more colliders than this, as when a level loads, waking every body is cheaper than searching around each. */
const MAX_SEARCHES = 64;

/** In metres. Contacts begin slightly before two shapes touch. */
const MARGIN = 0.1;

export function wakeAll(bodies: readonly BodyInstance[]): void {
  for (const { kind, rapierBody } of bodies) if (kind === 'Dynamic') rapierBody.wakeUp();
}

/**
 * Wakes the bodies near colliders that were added or teleported. Call it before the step that would find the contact.
 */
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
  // Rapier does not allow changing a body during a query.
  const found: R.Collider[] = [];
  for (const { collider, size } of searches) {
    const halfSize = { x: size, y: size, z: size };
    rapierWorld.collidersWithAabbIntersectingAabb(collider.translation(), halfSize, (other) => found.push(other) > 0);
  }
  for (const body of new Set(found.map((collider) => collider?.parent()))) if (body?.isDynamic()) body.wakeUp();
}
