import type { App } from '../app/app.ts';
import { removed } from '../app/params.ts';
import { PostUpdate, systemSet } from '../app/schedule.ts';
import { system } from '../app/system.ts';
import { Assets } from '../assets/assets.ts';
import { query } from '../ecs/query/query-definition.ts';
import { AfterSpawn } from '../prototypes/instances/plugin.ts';
import type { Entity } from '../reflect/fields/field.ts';
import { followTargets } from '../scene/2d/camera-follow-system.ts';
import { playSpriteClips } from '../scene/2d/sprite-animation-system.ts';
import { scrollTiles } from '../scene/2d/tile-scroll-system.ts';
import { measureBounds } from '../scene/3d/bounds.ts';
import { AnimatedNode, AnimationClips, AnimationPlayer } from '../scene/animation/components.ts';
import { Propagating } from '../scene/transform/propagate.ts';
import { ActivePlaybacks } from './active-playbacks.ts';
import { ClipOwners } from './clip-owners.ts';
import { Playback } from './playback.ts';

/** The `PostUpdate` system set that writes animated poses. To adjust a bone, run after it and before `Propagating`. */
export const Animating = systemSet('Animating');

/** Plays skeletal and sprite animations, scrolls tiles and makes cameras follow their targets. It needs no renderer. */
export function animationPlugin(app: App): void {
  const { world } = app;
  const assets = world.getResource(Assets);
  const owners = new ClipOwners(world, assets);
  const playbacks = app.insertResource(new ActivePlaybacks(owners)).world.getResource(ActivePlaybacks).all;

  const clipsChangedOn = (owner: Entity): void => {
    if (playbacks.size === 0 || !world.isAlive(owner)) return;
    for (const entity of [owner, ...world.descendantsOf(owner)]) {
      const playback = playbacks.get(entity);
      if (playback) playback.isStale = true;
    }
  };
  assets.onInvalidate((changed) => {
    for (const owner of owners.reload(changed)) clipsChangedOn(owner);
  });

  const loadClips = system(
    { changed: query().with(AnimationClips).changed(AnimationClips), gone: removed(AnimationClips) },
    ({ changed, gone }) => {
      // Acquire before releasing, so that keyframes stay loaded when one instance replaces another.
      for (const owner of [...changed.entities(), ...gone]) {
        owners.update(owner);
        clipsChangedOn(owner);
      }
    },
  );

  const playClips = system(
    { added: query().with(AnimationPlayer).added(AnimationPlayer), gone: removed(AnimationPlayer) },
    (context) => {
      for (const entity of context.gone) playbacks.delete(entity);
      for (const entity of context.added.entities()) playbacks.set(entity, new Playback(entity, world, owners));
      for (const playback of playbacks.values()) playback.update(context);
    },
  );

  app
    .register(AnimationClips, AnimationPlayer, AnimatedNode)
    .configureSet(Animating, { after: AfterSpawn, before: [measureBounds, Propagating] })
    .addSystems(PostUpdate, { loadClips, playClips, playSpriteClips, scrollTiles }, { in: Animating })
    .addSystems(PostUpdate, { followTargets }, { after: Animating, before: Propagating });
}
