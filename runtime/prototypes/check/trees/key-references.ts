import type { NamedType } from '../../../reflect/registry/named-type.ts';
import { SpriteAnimation } from '../../../scene/2d/sprite-animation.ts';
import { AnimationClips, AnimationPlayer } from '../../../scene/animation/components.ts';

/** A string field that names a key of a map on the same entity or an ancestor. An empty string names nothing. */
interface KeyReference {
  readonly type: NamedType;
  readonly field: string;
  /** The component that is the map, or the name of a field of this one that holds it. */
  readonly among: NamedType | string;
  /** What messages call a key, such as `clip`. */
  readonly noun: string;
  /** The diagnostic code. */
  readonly code: string;
}

const clip = { field: 'clip', noun: 'clip', code: 'unknown-clip' };

export const KEY_REFERENCES: readonly KeyReference[] = [
  { type: AnimationPlayer, among: AnimationClips, ...clip },
  { type: SpriteAnimation, among: 'clips', ...clip },
];
