import { removed } from '../app/params.ts';
import { system } from '../app/system.ts';
import { ChildOf, component } from '../ecs/component.ts';
import { query } from '../ecs/query-definition.ts';
import type { World } from '../ecs/world.ts';
import type { Entity } from '../reflect/field.ts';
import { t } from '../reflect/t.ts';
import { builtIn } from './built-in.ts';

/** Hides or shows an entity and what lies below it. An entity without one is as its parent is. */
export const Visibility = component(builtIn('Visibility'), t.enum(['Inherited', 'Visible', 'Hidden']), {
  doc: 'Hidden hides the entity and its descendants. Visible shows it even under a hidden parent.',
  aliases: ['bevy_render::view::visibility::Visibility', 'bevy_camera::visibility::Visibility'],
});

/** On every entity that its own or an ancestor's `Visibility` hides. It is brought up to date in `PostUpdate`. */
export const Invisible = component(
  builtIn('Invisible'),
  {},
  { doc: 'On entities that a Visibility hides.', computed: true },
);

/** Adds and removes `Invisible` where visibility or parents changed. */
export const propagateVisibility = system(
  {
    withVisibility: query().with(Visibility),
    hidden: query().with(Invisible),
    touched: query().changed(Visibility, ChildOf),
    detached: removed(ChildOf),
    reset: removed(Visibility),
  },
  ({ withVisibility, hidden, touched, detached, reset, world }) => {
    if (withVisibility.count === 0 && hidden.count === 0) return;
    for (const entity of [...touched.entities(), ...detached, ...reset]) refresh(world, entity);
  },
);

function refresh(world: World, start: Entity): void {
  const pending = [start];
  for (const entity of pending) {
    if (!world.isAlive(entity)) continue;
    const own = world.find(entity, Visibility)?.value ?? 'Inherited';
    const hides =
      own === 'Inherited' ? world.has(world.find(entity, ChildOf)?.value ?? null, Invisible) : own === 'Hidden';
    if (hides === world.has(entity, Invisible)) continue;
    for (const child of world.childrenOf(entity)) pending.push(child);
    if (hides) world.insert(entity, Invisible);
    else world.remove(entity, Invisible);
  }
}
