import { local, removed } from '../app/params.ts';
import { type System, system } from '../app/system.ts';
import type { Component } from '../ecs/component.ts';
import { query } from '../ecs/query/query-definition.ts';
import { INDEX } from '../ecs/storage/entities.ts';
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
      /** By the entity's index. */
      pieces: local((): (P | undefined)[] => []),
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
      world.storage.changeTicks.readOnlyMoment = world.storage.changeTicks.now;
      const pieceOf = (entity: Entity): P | undefined => {
        const piece = pieces[entity & INDEX];
        return piece?.entity === entity ? piece : undefined;
      };
      const refresh = (value: unknown, entity: Entity): void => {
        let piece = pieceOf(entity);
        if (!piece) {
          while (pieces.length <= (entity & INDEX)) pieces.push(undefined);
          piece = pieces[entity & INDEX] = painter.create(entity, stack);
          piece.isShown = !world.has(entity, Invisible);
          stack.add(piece);
        }
        painter.style(piece, value as View<T>, world);
        const { column, row } = world.storage.locate(entity, GlobalTransform, 'draw');
        place(stack, piece, column.numbers, row * column.stride);
      };

      for (const entity of [...gone, ...unplaced]) {
        const piece = pieceOf(entity);
        if (!piece || (world.has(entity, type) && world.has(entity, GlobalTransform))) continue;
        stack.remove(piece);
        pieces[entity & INDEX] = undefined;
      }
      restyled.each(refresh);
      const isOutdated = painter.outdated?.();
      for (const piece of isOutdated ? pieces : []) {
        if (piece && isOutdated!(piece)) refresh(world.get(piece.entity, type), piece.entity);
      }
      for (const entity of [...shown, ...hidden.entities()]) {
        const piece = pieceOf(entity);
        if (!piece) continue;
        piece.isShown = !world.has(entity, Invisible);
        stack.isStale = true;
      }
      moved.columns(({ numbers, stride }, table) => {
        for (let row = 0; row < table.count; row++) {
          if (!table.passes(row)) continue;
          const entity = table.entityAt(row);
          const piece = pieces[entity & INDEX];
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
