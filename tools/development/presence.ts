import type * as Runtime from '../../runtime/index.ts';
import type { CheckContext } from './check.ts';

/** Whether some entity has all of these. */
export function exists({ runtime, world }: CheckContext, ...types: Runtime.Component[]): boolean {
  return world.query(runtime.query().with(...types)).count > 0;
}

/** Whether some visible entity has any of these. */
export function isShown({ runtime, world }: CheckContext, ...types: Runtime.Component[]): boolean {
  return types.some((type) => world.query(runtime.query().with(type).without(runtime.Invisible)).count > 0);
}

/** Whether a camera of this kind is active. */
export function isActive(
  { runtime, world }: CheckContext,
  camera: typeof Runtime.Camera2d | typeof Runtime.Camera3d,
): boolean {
  const cameras = world.query(runtime.query().with(camera)).entities();
  return cameras.some((entity) => world.get(entity, camera).active);
}
