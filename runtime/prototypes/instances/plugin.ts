import type { App } from '../../app/app.ts';
import { PostUpdate, systemSet } from '../../app/schedule.ts';
import { Assets } from '../../assets/assets.ts';
import { Bounds, measureBounds } from '../../scene/3d/bounds.ts';
import { MeshBoxes } from '../../scene/3d/mesh-boxes.ts';
import { Propagating } from '../../scene/transform/propagate.ts';
import { AddToGameWorld, addToGameWorld, GameWorldTag } from './game-world.ts';
import { followReadiness, Readiness } from './readiness.ts';
import { InBlueprint, NoInBlueprint, untagNewParts, untagOnOptOut } from './tags.ts';

/** The first system set of `PostUpdate`. It applies `AddToGameWorld` and `NoInBlueprint` to newly spawned entities. */
export const Spawning = systemSet('Spawning');

/**
 * The `PostUpdate` system set for a game's post-processing of new entities, such as replacing proxy components. It runs
 * after `Spawning`, and before transform propagation and rendering in the same frame.
 */
export const AfterSpawn = systemSet('AfterSpawn');

/** Adds the systems that process new instances and track their readiness. */
export function instancesPlugin(app: App): void {
  const { world, registry } = app;
  untagOnOptOut(world);
  app
    .register(GameWorldTag, AddToGameWorld, InBlueprint, NoInBlueprint, Bounds)
    .insertResource(new Readiness(world, registry))
    .insertResource(new MeshBoxes(world.getResource(Assets)))
    .configureSet(AfterSpawn, { after: Spawning, before: Propagating })
    .addSystems(PostUpdate, { addToGameWorld, untagNewParts }, { in: Spawning, before: measureBounds })
    .addSystems(PostUpdate, { measureBounds }, { after: AfterSpawn, before: followReadiness })
    .addSystems(PostUpdate, { followReadiness }, { before: Propagating });
}
