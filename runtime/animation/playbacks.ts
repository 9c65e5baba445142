import type { Component } from '../ecs/component.ts';
import type { Entity } from '../reflect/field.ts';
import { MorphWeights } from '../scene/deformation.ts';
import { Transform } from '../scene/transform.ts';
import type { Playback } from './playback.ts';

/** A field of one of an entity's components. */
export interface PosedField {
  readonly type: Component;
  readonly field: string;
}

/** A world's players, by entity. */
export class Playbacks {
  readonly all = new Map<Entity, Playback>();

  /** The fields that only a clip on its way out has posed. Without that fade, nothing would bring them to rest. */
  fadingOut(): Map<Entity, PosedField[]> {
    const fields = new Map<Entity, PosedField[]>();
    for (const playback of this.all.values()) {
      for (const { entity, property } of playback.fadingOut()) {
        const type = property === 'weights' ? MorphWeights : Transform;
        fields.set(entity, [...(fields.get(entity) ?? []), { type, field: property }]);
      }
    }
    return fields;
  }
}
