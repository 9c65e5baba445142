import type * as Module from '@dimforge/rapier3d-compat';

export type Rapier = typeof Module;
export type * as R from '@dimforge/rapier3d-compat';

/**
 * Imports Rapier lazily, so that a loading screen can show meanwhile and tools that only read the types never fetch it.
 */
export async function loadRapier(): Promise<Rapier> {
  const rapier = await import('@dimforge/rapier3d-compat');
  await rapier.init();
  return rapier;
}

/**
 * Like `World.removeRigidBody`, but skips its scan of all colliders for those of soft bodies. We create no soft bodies,
 * and the scan makes unloading a level take quadratic time.
 */
export function removeBody(world: Module.World, body: Module.RigidBody): void {
  const colliders: Module.ColliderSet = Object.create(world.colliders, { unmapRemovedColliders: { value() {} } });
  world.bodies.remove(
    body.handle,
    world.islands,
    colliders,
    world.softBodies,
    world.impulseJoints,
    world.multibodyJoints,
  );
}
