import { local } from '../../app/params.ts';
import { system } from '../../app/system.ts';
import { ChildOf, component } from '../../ecs/component.ts';
import { query } from '../../ecs/query/query-definition.ts';
import { builtIn } from '../../reflect/registry/built-in.ts';

/** Marks the one entity that `AddToGameWorld` puts others under, so that they can be despawned together. */
export const GameWorldTag = component(
  builtIn('GameWorldTag'),
  {},
  {
    doc: 'Marks the one entity that AddToGameWorld puts others under.',
    aliases: [
      'blenvy::blueprints::spawn_from_blueprints::GameWorldTag',
      'bevy_gltf_blueprints::spawn_from_blueprints::GameWorldTag',
    ],
  },
);

/** An entity with this and no parent becomes a child of the one with `GameWorldTag`. */
export const AddToGameWorld = component(
  builtIn('AddToGameWorld'),
  {},
  {
    doc: 'Makes the entity a child of the one with GameWorldTag, unless it has a parent.',
    aliases: [
      'blenvy::blueprints::spawn_from_blueprints::AddToGameWorld',
      'bevy_gltf_blueprints::spawn_from_blueprints::AddToGameWorld',
    ],
  },
);

/** Entities wait until exactly one entity has `GameWorldTag`. */
export const addToGameWorld = system(
  {
    worlds: query().with(GameWorldTag),
    waiting: query().with(AddToGameWorld).without(ChildOf, GameWorldTag),
    last: local(() => ({ complaint: '' })),
  },
  ({ worlds, waiting, last, world }) => {
    const [entities, homes] = [waiting.entities(), worlds.entities()];
    const [home] = homes;
    const complaint = entities.length > 0 && homes.length !== 1 ? `${homes.length} entities have GameWorldTag` : '';
    if (complaint && complaint !== last.complaint)
      world.onWarning(
        `AddToGameWorld cannot place ${world.access.describe(entities[0]!)}: ${complaint}, and it needs one.`,
      );
    last.complaint = complaint;
    if (home === undefined || complaint) return;
    for (const entity of entities)
      if (world.isAlive(entity) && !world.access.isWithin(home, entity)) world.insert(entity, ChildOf(home));
  },
);
