import type { DevelopmentCheck } from './check.ts';
import { exists, isActive, isShown } from './presence.ts';

/** Warns of fog that no camera draws. */
export const unseenFog: DevelopmentCheck = (context) => {
  const { Camera3d, FogVolume, VolumetricFog } = context.runtime;
  context.poll(() =>
    isShown(context, FogVolume) && isActive(context, Camera3d) && !exists(context, Camera3d, VolumetricFog)
      ? 'A FogVolume is not drawn, since no camera has VolumetricFog.'
      : undefined,
  );
};
