import { local, removed } from '../app/params.ts';
import { type System, system } from '../app/system.ts';
import type { Component } from '../ecs/component.ts';
import { EntityMap } from '../ecs/entity-map.ts';
import { query } from '../ecs/query/query-definition.ts';
import type { View } from '../ecs/values/stored-type.ts';
import type { World } from '../ecs/world.ts';
import type { Entity } from '../reflect/fields/field.ts';
import { GlobalTransform } from '../scene/transform/transform.ts';
import { Invisible } from '../scene/transform/visibility.ts';
import { Z } from './conversions.ts';
import { DrawList } from './draw-list.ts';
import type { Drawable } from './drawable.ts';

/** How one component is drawn. */
export interface DrawableAdapter<T extends Component, P extends Drawable> {
  create(entity: Entity, drawList: DrawList): P;
  /** Applies the component's value, on creation and after each change. The transform is applied afterwards. */
  style(drawable: P, value: View<T>, world: World): void;
  /** Called in each frame. If it returns a predicate, the drawables that match it are styled again. */
  outdated?(): ((drawable: P) => boolean) | undefined;
}

/** Returns a system that keeps a drawable for each entity with the component. Static entities cost nothing. */
export function syncDrawables<T extends Component, P extends Drawable>(
  type: T,
  adapter: DrawableAdapter<T, P>,
): System {
  return system(
    {
      drawList: DrawList,
      drawables: local(() => new EntityMap<P>()),
      changed: query(type as Component)
        .with(GlobalTransform)
        .changed(type),
      moved: query(GlobalTransform).with(type).changed(GlobalTransform),
      hidden: query().with(type).added(Invisible),
      shown: removed(Invisible),
      gone: removed(type),
      lostTransform: removed(GlobalTransform),
    },
    ({ drawList, drawables, changed, moved, hidden, shown, gone, lostTransform, world }) => {
      world.access.ticks.markReadOnly();
      const matrices = world.access.rawRow(GlobalTransform);
      const refresh = (value: unknown, entity: Entity): void => {
        let drawable = drawables.get(entity);
        if (!drawable) {
          drawable = adapter.create(entity, drawList);
          drawables.set(entity, drawable);
          drawable.isVisible = !world.has(entity, Invisible);
          drawList.add(drawable);
        }
        adapter.style(drawable, value as View<T>, world);
        const { numbers, start } = matrices.at(entity);
        setTransform(drawList, drawable, numbers, start);
      };

      for (const entity of [...gone, ...lostTransform]) {
        const drawable = drawables.get(entity);
        if (!drawable || (world.has(entity, type) && world.has(entity, GlobalTransform))) continue;
        drawList.remove(drawable);
        drawables.delete(entity);
      }
      changed.each(refresh);
      const isOutdated = adapter.outdated?.();
      for (const drawable of isOutdated ? drawables.values() : []) {
        if (isOutdated!(drawable)) refresh(world.get(drawable.entity, type), drawable.entity);
      }
      for (const entity of [...shown, ...hidden.entities()]) {
        const drawable = drawables.get(entity);
        if (!drawable) continue;
        drawable.isVisible = !world.has(entity, Invisible);
        drawList.isDirty = true;
      }
      moved.columns(({ numbers, stride }, table) => {
        for (let row = 0; row < table.count; row++) {
          if (!table.passes(row)) continue;
          const entity = table.entityAt(row);
          const drawable = drawables.get(entity);
          if (drawable !== undefined) setTransform(drawList, drawable, numbers, row * stride);
          else refresh(world.get(entity, type), entity);
        }
      });
    },
  );
}

function setTransform(drawList: DrawList, drawable: Drawable, numbers: Float64Array, from: number): void {
  drawable.setTransform(numbers, from);
  const z = numbers[from + Z] || 0;
  if (z === drawable.z) return;
  drawable.z = z;
  drawList.isDirty = true;
}
