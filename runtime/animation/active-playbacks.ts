import type { Component } from '../ecs/component.ts';
import type { Entity } from '../reflect/fields/field.ts';
import { MorphWeights } from '../scene/3d/deformation.ts';
import { Transform } from '../scene/transform/transform.ts';
import type { ClipOwners } from './clip-owners.ts';
import type { Playback } from './playback.ts';

/** A field of one of an entity's components that a player writes. */
export interface PosedField {
  readonly entity: Entity;
  readonly type: Component;
  readonly field: string;
  readonly player: Entity;
  /** True when only a clip that is fading out animates the field. */
  readonly isFadingOut: boolean;
}

/** The `Playback` of each `AnimationPlayer` in a world. */
export class ActivePlaybacks {
  readonly all = new Map<Entity, Playback>();
  readonly owners: ClipOwners;

  constructor(owners: ClipOwners) {
    this.owners = owners;
  }

  *posedFields(): Generator<PosedField> {
    for (const [player, playback] of this.all) {
      for (const { entity, property, isFadingOut } of playback.targets())
        yield { entity, type: property === 'weights' ? MorphWeights : Transform, field: property, player, isFadingOut };
    }
  }
}
