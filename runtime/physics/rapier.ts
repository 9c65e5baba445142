import type * as Module from '@dimforge/rapier3d-compat';

export type Rapier = typeof Module;
export type * as R from '@dimforge/rapier3d-compat';

/** On demand, so that a loading screen can show while it comes, and so that tools which only read the types never fetch it. */
export async function loadRapier(): Promise<Rapier> {
  const rapier = await import('@dimforge/rapier3d-compat');
  await rapier.init();
  return rapier;
}
