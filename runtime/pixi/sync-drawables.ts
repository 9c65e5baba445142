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
  create(entity: Entity, stack: DrawList): P;
  /** Gives a piece the component's value, at first and after each change. It is placed afterwards. */
  style(piece: P, value: View<T>, world: World): void;
  /** Asked in each frame. If the answer is a test, the pieces that pass it are styled again. */
  outdated?(): ((piece: P) => boolean) | undefined;
}

/** A system that keeps a piece for each entity with the component. Entities that stand still cost nothing. */
export function syncDrawables<T extends Component, P extends Drawable>(
  type: T,
  painter: DrawableAdapter<T, P>,
): System {
  return system(
    {
      stack: DrawList,
      pieces: local(() => new EntityMap<P>()),
      restyled: query(type as Component)
        .with(GlobalTransform)
        .changed(type),
      moved: query(GlobalTransform).with(type).changed(GlobalTransform),
      hidden: query().with(type).added(Invisible),
      shown: removed(Invisible),
      gone: removed(type),
      unplaced: removed(GlobalTransform),
    },
    ({ stack, pieces, restyled, moved, hidden, shown, gone, unplaced, world }) => {
      world.access.ticks.markReadOnly();
      const matrices = world.access.rawRow(GlobalTransform);
      const refresh = (value: unknown, entity: Entity): void => {
        let piece = pieces.get(entity);
        if (!piece) {
          piece = painter.create(entity, stack);
          pieces.set(entity, piece);
          piece.isShown = !world.has(entity, Invisible);
          stack.add(piece);
        }
        painter.style(piece, value as View<T>, world);
        const { numbers, start } = matrices.at(entity);
        place(stack, piece, numbers, start);
      };

      for (const entity of [...gone, ...unplaced]) {
        const piece = pieces.get(entity);
        if (!piece || (world.has(entity, type) && world.has(entity, GlobalTransform))) continue;
        stack.remove(piece);
        pieces.delete(entity);
      }
      restyled.each(refresh);
      const isOutdated = painter.outdated?.();
      for (const piece of isOutdated ? pieces.values() : []) {
        if (isOutdated!(piece)) refresh(world.get(piece.entity, type), piece.entity);
      }
      for (const entity of [...shown, ...hidden.entities()]) {
        const piece = pieces.get(entity);
        if (!piece) continue;
        piece.isShown = !world.has(entity, Invisible);
        stack.isStale = true;
      }
      moved.columns(({ numbers, stride }, table) => {
        for (let row = 0; row < table.count; row++) {
          if (!table.passes(row)) continue;
          const entity = table.entityAt(row);
          const piece = pieces.get(entity);
          if (piece !== undefined) place(stack, piece, numbers, row * stride);
          else refresh(world.get(entity, type), entity);
        }
      });
    },
  );
}

function place(stack: DrawList, piece: Drawable, numbers: Float64Array, from: number): void {
  piece.place(numbers, from);
  const z = numbers[from + Z] || 0;
  if (z === piece.z) return;
  piece.z = z;
  stack.isStale = true;
}
