import type * as Module from '@dimforge/rapier3d-compat';

export type Rapier = typeof Module;
export type * as R from '@dimforge/rapier3d-compat';

/** On demand, so that a loading screen can show while it comes, and so that tools which only read the types never fetch it. */
export async function loadRapier(): Promise<Rapier> {
  const rapier = await import('@dimforge/rapier3d-compat');
  await rapier.init();
  return rapier;
}

/**
 * As `World.removeRigidBody`, which after each body also searches all colliders for those that a soft body took with it.
 * We make no soft bodies, and with that search the time to unload a level grows with the square of its size.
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
