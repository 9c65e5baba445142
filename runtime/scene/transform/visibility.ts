import { removed } from '../../app/params.ts';
import { system } from '../../app/system.ts';
import { ChildOf, component } from '../../ecs/component.ts';
import { query } from '../../ecs/query/query-definition.ts';
import type { World } from '../../ecs/world.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import { t } from '../../reflect/fields/t.ts';
import { builtIn } from '../../reflect/registry/built-in.ts';

/** Hides or shows an entity and its descendants. An entity without one inherits its parent's visibility. */
export const Visibility = component(builtIn('Visibility'), t.enum(['Inherited', 'Visible', 'Hidden']), {
  doc: 'Hidden hides the entity and its descendants. Visible shows it even under a hidden parent.',
  aliases: ['bevy_render::view::visibility::Visibility', 'bevy_camera::visibility::Visibility'],
});

/** Marks every entity that its own or an ancestor's `Visibility` hides. It is computed in `PostUpdate`. */
export const Invisible = component(
  builtIn('Invisible'),
  {},
  { doc: 'On entities that a Visibility hides.', computed: true },
);

/** Marks an entity with `HideUntilReady` until it is ready. It hides all descendants, whatever their `Visibility`. */
export const Unready = component(
  builtIn('Unready'),
  {},
  { doc: 'On an entity with HideUntilReady, until it is ready.', computed: true },
);

/** Hides an entity and its descendants until their assets have loaded, so that they all appear at once. */
export const HideUntilReady = component(
  builtIn('HideUntilReady'),
  {},
  {
    doc: 'Hides the entity and its descendants until their assets have loaded, so that they appear at once.',
    aliases: ['blenvy::blueprints::spawn_from_blueprints::HideUntilReady'],
    requires: [Unready],
  },
);

/** Adds and removes `Invisible` where visibility or parents changed. */
export const propagateVisibility = system(
  {
    withVisibility: query().with(Visibility),
    hidden: query().with(Invisible),
    touched: query().changed(Visibility, ChildOf),
    detached: removed(ChildOf),
    reset: removed(Visibility),
    waiting: query().with(Unready),
    begun: query().added(Unready),
    readied: removed(Unready),
  },
  ({ withVisibility, hidden, touched, detached, reset, waiting, begun, readied, world }) => {
    const anyWaits = waiting.count > 0;
    if (withVisibility.count === 0 && hidden.count === 0 && !anyWaits) return;
    const trees = [...begun.entities(), ...readied]
      .filter((entity) => world.isAlive(entity))
      .flatMap((entity) => [entity, ...world.descendantsOf(entity)]);
    for (const entity of [...trees, ...touched.entities(), ...detached, ...reset]) refresh(world, entity, anyWaits);
  },
);

function refresh(world: World, start: Entity, anyWaits: boolean): void {
  const pending = [start];
  for (const entity of pending) {
    if (!world.isAlive(entity)) continue;
    const hides = isHidden(world, entity, anyWaits);
    if (hides === world.has(entity, Invisible)) continue;
    for (const child of world.childrenOf(entity)) pending.push(child);
    if (hides) world.insert(entity, Invisible);
    else world.remove(entity, Invisible);
  }
}

function isHidden(world: World, entity: Entity, anyWaits: boolean): boolean {
  const own = world.find(entity, Visibility)?.value ?? 'Inherited';
  if (own === 'Hidden' || (anyWaits && world.has(entity, Unready))) return true;
  if (own === 'Inherited') return world.has(world.parentOf(entity), Invisible);
  let above = anyWaits ? world.parentOf(entity) : null;
  while (above !== null && !world.has(above, Unready)) above = world.parentOf(above);
  return above !== null;
}
