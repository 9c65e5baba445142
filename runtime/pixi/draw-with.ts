import type { Container } from 'pixi.js';
import type { Plugin } from '../app/app.ts';
import { Render } from '../app/schedule.ts';
import type { Component } from '../ecs/component.ts';
import type { Value } from '../ecs/values/stored-type.ts';
import { CustomNode, customDrawing } from '../platform/custom-node.ts';
import type { Entity } from '../reflect/fields/field.ts';
import { RANKS } from './drawable.ts';
import { NodeDrawable } from './nodes/node-drawable.ts';
import { Drawing } from './stage.ts';
import { syncDrawables } from './sync-drawables.ts';

/**
 * The callbacks that Pixi's `drawWith` takes in place of a function. One that throws is reported through
 * `world.onWarning`, with the component and the entity, and the game goes on.
 */
export interface PixiDrawCallbacks<T extends Component, N extends Container = Container> {
  /** Creates the entity's node. If it throws, the entity is not drawn until the component changes again. */
  build(value: Value<T>, entity: Entity): N;
  /**
   * Applies a changed value to the node, instead of rebuilding it. Return `false` to have the node disposed of and
   * rebuilt, which also happens if it throws.
   */
  // biome-ignore lint/suspicious/noConfusingVoidType: a function without a return statement must fit
  update?(node: N, value: Value<T>, entity: Entity): boolean | void;
  /**
   * Frees what `build` created besides the node, such as textures and filters. It is called once for each built
   * node, just before the renderer destroys it. The entity may already be despawned.
   */
  dispose?(node: N, entity: Entity): void;
}

class CustomDrawable<T extends Component> extends NodeDrawable {
  content: CustomNode<T, Container> | undefined;

  override dispose(): void {
    this.content?.dispose();
    super.dispose();
  }
}

/**
 * Returns a plugin that draws a component of your own with Pixi. The container that `build` returns follows the
 * entity's transform, layer and visibility; inside it Y is down, as usual in Pixi. `update` applies changes of the
 * component, and `dispose` frees textures.
 *
 * @example
 * ```ts
 * import { Graphics } from 'pixi.js';
 * const paint = (bar: Graphics, width: number) => bar.clear().rect(0, 0, width, 8).fill('red');
 * const healthBars = drawWith(Health, {
 *   build: ({ current }) => paint(new Graphics(), current),
 *   update: (bar, { current }) => void paint(bar, current),
 * });
 * ```
 */
export function drawWith<T extends Component, N extends Container = Container>(
  type: T,
  callbacks: PixiDrawCallbacks<T, N>,
): Plugin;
/**
 * Returns a plugin that draws a component of your own with Pixi. The container that `build` returns follows the
 * entity's transform, layer and visibility; inside it Y is down, as usual in Pixi. It is rebuilt when the component
 * changes, and destroyed, without its textures, when the component is removed. An error in `build` stops the game.
 * Pass `{ build, update, dispose }` for more control.
 *
 * @example
 * ```ts
 * import { Graphics } from 'pixi.js';
 * app.addPlugins(drawWith(Health, ({ current }) => new Graphics().rect(0, 0, current, 8).fill('red')));
 * ```
 */
export function drawWith<T extends Component>(type: T, build: (value: Value<T>, entity: Entity) => Container): Plugin;
export function drawWith<T extends Component>(
  type: T,
  given: PixiDrawCallbacks<T> | PixiDrawCallbacks<T>['build'],
): Plugin {
  const drawing = customDrawing<T, Container, PixiDrawCallbacks<T>['build']>(type, given);
  const draw = syncDrawables(type, {
    create: (entity, drawList) => new CustomDrawable<T>(entity, RANKS.custom, drawList.root),
    style(drawable, _, world) {
      drawable.content ??= new CustomNode(drawing, world, drawable.entity, {
        build(value) {
          const node = drawing.callbacks.build(value, drawable.entity);
          if (typeof node?.addChild !== 'function') throw new Error('It must return a Pixi container.');
          return drawable.node.addChild(node);
        },
        destroy: () => drawable.clear(),
      });
      drawable.content.sync();
    },
  });
  return (app) => void app.addSystems(Render, { [`draw${type.name}`]: draw }, { before: Drawing });
}
