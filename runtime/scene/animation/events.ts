import { event } from '../../ecs/events/event.ts';
import { t } from '../../reflect/fields/t.ts';
import { builtIn, subject } from '../../reflect/registry/built-in.ts';

/** An animation event: a player has reached a marker of its clip. It is sent, and triggered on the player's entity. */
export const AnimationMarkerReached = event(builtIn('AnimationMarkerReached'), {
  entity: subject(),
  clip: t.string(),
  marker: t.string(),
  frame: t.number(),
  time: t.number({ doc: "The marker's time in the clip, in seconds." }),
});

/** A clip that does not repeat has reached its end. It is sent, and triggered on the player's entity. */
export const AnimationFinished = event(builtIn('AnimationFinished'), { entity: subject(), clip: t.string() });
