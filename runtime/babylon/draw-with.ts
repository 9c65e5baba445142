import { Matrix } from '@babylonjs/core/Maths/math.vector.js';
import { TransformNode } from '@babylonjs/core/Meshes/transformNode.js';
import type { Node } from '@babylonjs/core/node.js';
import { Scene } from '@babylonjs/core/scene.js';
import type { Plugin } from '../app/app.ts';
import { local, removed } from '../app/params.ts';
import { Render } from '../app/schedule.ts';
import { system } from '../app/system.ts';
import type { Component } from '../ecs/component.ts';
import { EntityMap } from '../ecs/entity-map.ts';
import { query } from '../ecs/query/query-definition.ts';
import type { Value } from '../ecs/values/stored-type.ts';
import type { World } from '../ecs/world.ts';
import { CustomNode, customDrawing } from '../platform/custom-node.ts';
import type { Entity } from '../reflect/fields/field.ts';
import { GlobalTransform } from '../scene/transform/transform.ts';
import { Invisible } from '../scene/transform/visibility.ts';
import { writeMatrix } from './conversions.ts';
import { Drawing } from './stage.ts';

/**
 * The callbacks that Babylon's `drawWith` takes in place of a function. One that throws is reported through
 * `world.onWarning`, with the component and the entity, and the game goes on.
 */
export interface BabylonDrawCallbacks<T extends Component, N extends Node = Node> {
  /** Creates the entity's node. If it throws, the entity is not drawn until the component changes again. */
  build(value: Value<T>, scene: Scene, entity: Entity): N;
  /**
   * Applies a changed value to the node, instead of rebuilding it. Return `false` to have the node disposed of and
   * rebuilt, which also happens if it throws.
   */
  // biome-ignore lint/suspicious/noConfusingVoidType: a function without a return statement must fit
  update?(node: N, value: Value<T>, entity: Entity): boolean | void;
  /**
   * Frees what `build` created besides the node, such as materials and textures. It is called once for each built
   * node, just before the renderer destroys it. The entity may already be despawned.
   */
  dispose?(node: N, entity: Entity): void;
}

/** One entity's node. Its parent, the anchor, carries the entity's world matrix and visibility. */
interface AnchoredNode<T extends Component> {
  readonly node: CustomNode<T, Node>;
  anchor?: TransformNode | undefined;
}

/**
 * Returns a plugin that draws a component of your own with Babylon. The node that `build` returns follows the entity's
 * transform and visibility. `update` applies changes of the component, and `dispose` frees materials and textures.
 *
 * @example
 * ```ts
 * import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
 * import { CreateBox } from '@babylonjs/core/Meshes/Builders/boxBuilder.js';
 * const sizeOf = (health: number) => new Vector3(health / 100, 0.1, 0.1);
 * const healthBars = drawWith(Health, {
 *   build: ({ current }, scene) => Object.assign(CreateBox('bar', {}, scene), { scaling: sizeOf(current) }),
 *   update: (bar, { current }) => void bar.scaling.copyFrom(sizeOf(current)),
 * });
 * ```
 */
export function drawWith<T extends Component, N extends Node = Node>(
  type: T,
  callbacks: BabylonDrawCallbacks<T, N>,
): Plugin;
/**
 * Returns a plugin that draws a component of your own with Babylon. The node that `build` returns follows the entity's
 * transform and visibility. It is rebuilt when the component changes, and disposed of, without its materials, when the
 * component is removed. An error in `build` stops the game. Pass `{ build, update, dispose }` for more control.
 *
 * @example
 * ```ts
 * import { CreateBox } from '@babylonjs/core/Meshes/Builders/boxBuilder.js';
 * app.addPlugins(drawWith(Health, ({ current }, scene) => CreateBox('bar', { size: current / 100 }, scene)));
 * ```
 */
export function drawWith<T extends Component>(
  type: T,
  build: (value: Value<T>, scene: Scene, entity: Entity) => Node,
): Plugin;
export function drawWith<T extends Component>(
  type: T,
  given: BabylonDrawCallbacks<T> | BabylonDrawCallbacks<T>['build'],
): Plugin {
  const drawing = customDrawing<T, Node, BabylonDrawCallbacks<T>['build']>(type, given);
  const createEntry = (world: World, scene: Scene, entity: Entity): AnchoredNode<T> => {
    const entry: AnchoredNode<T> = {
      node: new CustomNode(drawing, world, entity, {
        build(value) {
          const node = drawing.callbacks.build(value, scene, entity);
          if (typeof node?.setEnabled !== 'function') throw new Error('It must return a Babylon node.');
          node.parent = entry.anchor = new TransformNode(type.name, scene);
          return node;
        },
        destroy() {
          entry.anchor?.dispose();
          entry.anchor = undefined;
        },
      }),
    };
    return entry;
  };
  const sync = system(
    {
      scene: Scene,
      changed: query().changed(type),
      moved: query().with(type).changed(GlobalTransform, Invisible),
      gone: removed(type),
      shown: removed(Invisible),
      entries: local(() => new EntityMap<AnchoredNode<T>>()),
    },
    ({ scene, changed, moved, gone, shown, entries, world }) => {
      for (const entity of gone) {
        if (world.has(entity, type)) continue;
        entries.get(entity)?.node.dispose();
        entries.delete(entity);
      }
      const fresh = changed.entities();
      for (const entity of fresh) {
        if (!entries.has(entity)) entries.set(entity, createEntry(world, scene, entity));
        entries.get(entity)!.node.sync();
      }
      const global = world.access.rawRow(GlobalTransform);
      for (const entity of [...fresh, ...moved.entities(), ...shown]) {
        const anchor = entries.get(entity)?.anchor;
        anchor?.setEnabled(!world.has(entity, Invisible));
        if (!anchor || !global.seek(entity)) continue;
        const numbers = new Float32Array(16);
        writeMatrix(global.numbers, global.start, numbers, 0);
        anchor.freezeWorldMatrix(Matrix.FromArray(numbers));
        for (const node of anchor.getDescendants()) node.computeWorldMatrix(true);
      }
    },
  );
  return (app) => void app.addSystems(Render, { [`draw${type.name}`]: sync }, { before: Drawing });
}
