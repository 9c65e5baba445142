import type { NamedType } from '../../reflect/registry/named-type.ts';
import { SpriteAnimation } from '../../scene/2d/sprite-animation.ts';
import { AnimationClips, AnimationPlayer } from '../../scene/animation/components.ts';

/** Says that a text field names a key of a map on the same entity, or on one above it. An empty one names nothing. */
interface KeyReference {
  readonly type: NamedType;
  readonly field: string;
  /** The component that is the map, or the name of a field of this one that holds it. */
  readonly among: NamedType | string;
  /** What a key stands for, such as `clip`. */
  readonly noun: string;
  /** That of the diagnostic. */
  readonly code: string;
}

const clip = { field: 'clip', noun: 'clip', code: 'unknown-clip' };

export const KEY_REFERENCES: readonly KeyReference[] = [
  { type: AnimationPlayer, among: AnimationClips, ...clip },
  { type: SpriteAnimation, among: 'clips', ...clip },
];
