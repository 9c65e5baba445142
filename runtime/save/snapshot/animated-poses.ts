// An AnimationPlayer poses its entities again after loading, so a save does not need to hold every bone.

import { ActivePlaybacks, type PosedField } from '../../animation/active-playbacks.ts';
import { Playback } from '../../animation/playback.ts';
import { ancestorsOf } from '../../ecs/ancestors.ts';
import { ChildOf, type Component, Name } from '../../ecs/component.ts';
import { UNREGISTERED_PATH } from '../../prototypes/compile/compiler.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import { MorphWeights, Skin } from '../../scene/3d/deformation.ts';
import { NotShadowCaster, NotShadowReceiver } from '../../scene/3d/lights.ts';
import { StandardMaterial } from '../../scene/3d/material.ts';
import { Mesh3d } from '../../scene/3d/mesh.ts';
import { AnimatedNode, AnimationClips, AnimationPlayer } from '../../scene/animation/components.ts';
import { Transform } from '../../scene/transform/transform.ts';
import { Visibility } from '../../scene/transform/visibility.ts';
import type { SaveConfig } from '../save-config.ts';

const RENDER_ONLY: readonly Component[] = [
  ...[Name, ChildOf, Transform, Visibility, AnimatedNode, Mesh3d, StandardMaterial],
  ...[Skin, MorphWeights, NotShadowCaster, NotShadowReceiver],
];

/** Returns, by entity, the animated fields to save with their prototype's values. */
export function fieldsAtRest({ world, skip }: SaveConfig, saved: ReadonlySet<Entity>): Map<Entity, PosedField[]> {
  // Keyframes may load some frames after the save. A collider, or an entity that game code reads, cannot wait for them.
  const known = new Map<Entity, boolean>();
  const isRenderOnly = (entity: Entity): boolean => {
    if (!known.has(entity)) {
      const isRenderComponent = (type: Component): boolean =>
        type.computed || type.path === UNREGISTERED_PATH || RENDER_ONLY.includes(type);
      known.set(
        entity,
        world.componentsOf(entity).every(isRenderComponent) && world.childrenOf(entity).every(isRenderOnly),
      );
    }
    return known.get(entity)!;
  };

  const fields = new Map<Entity, PosedField[]>();
  for (const posed of world.getResource(ActivePlaybacks).posedFields()) {
    const { entity, player, type, isFadingOut } = posed;
    if (!saved.has(entity)) continue;
    const isPosedAgain = saved.has(player) && !skip.has(AnimationPlayer) && ancestorsOf(world, entity).includes(player);
    // A fade is not saved, so nothing would reset a field that only the previous clip animated.
    if (isFadingOut || (isPosedAgain && (type === MorphWeights || isRenderOnly(entity))))
      fields.set(entity, [...(fields.get(entity) ?? []), posed]);
  }
  return fields;
}

/**
 * Poses the entities that were just loaded, if their keyframes are in memory. Otherwise they are posed once those load.
 */
export function poseLoaded({ world }: SaveConfig, entities: readonly Entity[]): void {
  const { all, owners } = world.getResource(ActivePlaybacks);
  for (const entity of entities) if (world.has(entity, AnimationClips)) owners.update(entity);
  for (const entity of entities) {
    const clip = world.find(entity, AnimationPlayer)?.clip;
    if (!clip || !owners.find(entity, clip)) continue;
    const playback = new Playback(entity, world, owners);
    all.set(entity, playback);
    playback.update();
  }
}
