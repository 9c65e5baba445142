import type * as Runtime from '../../runtime/index.ts';
import type { DevelopmentCheck } from './check.ts';

/** Warns of a `Transform` that holds NaN, which throws nothing and draws nothing. */
export const nanTransforms: DevelopmentCheck = ({ runtime, world, poll }) => {
  const transforms = runtime.query(runtime.Transform);
  poll(() => {
    let lost: Runtime.Entity | undefined;
    world.query(transforms).each(({ translation, rotation, scale }, entity) => {
      const sum = translation.x + translation.y + translation.z + rotation.w + scale.x + scale.y + scale.z;
      if (Number.isNaN(sum)) lost ??= entity;
    });
    if (lost === undefined) return undefined;
    const name = world.find(lost, runtime.Name)?.value;
    const cause = 'Look for 0 / 0, as when a zero-length vector is normalized.';
    return `The Transform of ${name ? `"${name}"` : `entity ${lost}`} holds NaN, so it is not drawn. ${cause}`;
  });
};
