import type { Container } from 'pixi.js';
import type { Plugin } from '../app/app.ts';
import { Render } from '../app/schedule.ts';
import type { Component } from '../ecs/component.ts';
import type { Value } from '../ecs/values/stored-type.ts';
import type { Entity } from '../reflect/fields/field.ts';
import { RANKS } from './drawable.ts';
import { NodeDrawable } from './nodes/node-drawable.ts';
import { Drawing } from './stage.ts';
import { syncDrawables } from './sync-drawables.ts';

/**
 * A plugin that draws a component of your own with Pixi. What `build` returns follows the entity's place, layer and
 * visibility; inside it Y is down, as ever in Pixi. It is built anew when the component changes, and destroyed when that
 * goes, without its textures.
 */
export function drawWith<T extends Component>(type: T, build: (value: Value<T>, entity: Entity) => Container): Plugin {
  const draw = syncDrawables(type, {
    create: (entity, stack) => new NodeDrawable(entity, RANKS.custom, stack.root),
    style(piece, _, world) {
      piece.clear();
      piece.node.addChild(build(world.read(piece.entity, type), piece.entity));
    },
  });
  return (app) => void app.addSystems(Render, { [`draw${type.name}`]: draw }, { before: Drawing });
}
