export { AnimationClips, AnimationPlayer } from '../scene/animation.ts';
export { AnimationFinished, AnimationMarkerReached } from './events.ts';
export { Animating } from './plugin.ts';
