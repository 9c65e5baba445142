import { Matrix } from '@babylonjs/core/Maths/math.vector.js';
import { TransformNode } from '@babylonjs/core/Meshes/transformNode.js';
import type { Node } from '@babylonjs/core/node.js';
import { Scene } from '@babylonjs/core/scene.js';
import type { Plugin } from '../app/app.ts';
import { local, removed } from '../app/params.ts';
import { Render } from '../app/schedule.ts';
import { system } from '../app/system.ts';
import type { Component } from '../ecs/component.ts';
import { query } from '../ecs/query/query-definition.ts';
import type { Value } from '../ecs/values/stored-type.ts';
import type { Entity } from '../reflect/fields/field.ts';
import { GlobalTransform } from '../scene/transform/transform.ts';
import { Invisible } from '../scene/transform/visibility.ts';
import { writeMatrix } from './conversions.ts';
import { Drawing } from './stage.ts';

/**
 * A plugin that draws a component of your own with Babylon. What `build` returns follows the entity's place and
 * visibility. It is built anew when the component changes, and disposed of when that goes, without its materials.
 */
export function drawWith<T extends Component>(
  type: T,
  build: (value: Value<T>, scene: Scene, entity: Entity) => Node,
): Plugin {
  const follow = system(
    {
      scene: Scene,
      changed: query().changed(type),
      moved: query().with(type).changed(GlobalTransform, Invisible),
      gone: removed(type),
      shown: removed(Invisible),
      anchors: local(() => new Map<Entity, TransformNode>()),
    },
    ({ scene, changed, moved, gone, shown, anchors, world }) => {
      const fresh = changed.entities();
      for (const entity of [...gone, ...fresh]) {
        anchors.get(entity)?.dispose();
        anchors.delete(entity);
      }
      for (const entity of fresh) {
        const node = build(world.read(entity, type), scene, entity);
        anchors.set(entity, new TransformNode(type.name, scene));
        node.parent = anchors.get(entity)!;
      }
      for (const entity of [...fresh, ...moved.entities(), ...shown]) {
        const anchor = anchors.get(entity);
        anchor?.setEnabled(!world.has(entity, Invisible));
        if (!anchor || !world.has(entity, GlobalTransform)) continue;
        const { numbers, start } = world.access.rawRow(GlobalTransform).at(entity);
        const matrix = new Float32Array(16);
        writeMatrix(numbers, start, matrix, 0);
        anchor.freezeWorldMatrix(Matrix.FromArray(matrix));
        for (const node of anchor.getDescendants()) node.computeWorldMatrix(true);
      }
    },
  );
  return (app) => void app.addSystems(Render, { [`draw${type.name}`]: follow }, { before: Drawing });
}
