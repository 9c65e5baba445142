import type { Scene } from '@babylonjs/core/scene.js';
import { removed } from '../../app/params.ts';
import { system } from '../../app/system.ts';
import type { Component } from '../../ecs/component.ts';
import { query } from '../../ecs/query-definition.ts';
import type { World } from '../../ecs/world.ts';
import type { Entity } from '../../reflect/field.ts';
import {
  AmbientLight,
  DirectionalLight,
  DirectionalLightShadowMap,
  PointLight,
  SpotLight,
} from '../../scene/lights.ts';
import { GlobalTransform } from '../../scene/transform.ts';
import { Invisible } from '../../scene/visibility.ts';
import { color3 } from '../conversions.ts';
import type { Casters } from '../meshes/casters.ts';
import type { View } from '../views/view.ts';
import { type Lamp, Point, Spot, Sun } from './lamps.ts';

/** Each light takes a uniform block of a shader, and WebGL2 promises only twelve. */
export const MAX_LIGHTS = 8;

interface Kind {
  readonly type: Component;
  readonly Lamp: new (scene: Scene, entity: Entity) => Lamp;
  readonly lamps: Map<Entity, Lamp>;
}

/** The lights of the scene. */
export class Lights {
  /** Those that shine in the view that is being drawn. */
  shining: readonly Lamp[] = [];
  readonly #scene: Scene;
  readonly #kinds: readonly Kind[] = [
    { type: DirectionalLight, Lamp: Sun, lamps: new Map() },
    { type: PointLight, Lamp: Point, lamps: new Map() },
    { type: SpotLight, Lamp: Spot, lamps: new Map() },
  ];
  /** Kept while hidden, so that a blinking light does not make its shadow map anew. */
  readonly #hidden = new WeakSet<Lamp>();

  constructor(scene: Scene) {
    this.#scene = scene;
  }

  /** Makes, updates or frees the lamps of an entity, which may be gone. */
  refresh(world: World, entity: Entity): void {
    for (const { type, Lamp, lamps } of this.#kinds) {
      if (!world.has(entity, type) || !world.has(entity, GlobalTransform)) {
        lamps.get(entity)?.light.dispose();
        lamps.delete(entity);
        continue;
      }
      const lamp = lamps.get(entity) ?? new Lamp(this.#scene, entity);
      lamps.set(entity, lamp);
      lamp.read(world, entity);
      if (world.has(entity, Invisible)) this.#hidden.add(lamp);
      else this.#hidden.delete(lamp);
    }
  }

  /** Chooses the lights that shine in this view, exposes them for it, and aims their shadows at what it sees. */
  prepareFor(world: World, view: View, casters: Casters): void {
    const { color, brightness } = world.readResource(AmbientLight);
    this.#scene.ambientColor = color3(color).scale(brightness * view.exposure);
    const frame = { view, casters, sunShadowSize: world.readResource(DirectionalLightShadowMap).size };
    const eye = view.camera.globalPosition;
    const all = this.#kinds.flatMap(({ lamps }) => [...lamps.values()]);
    this.shining = all
      .filter((lamp) => !this.#hidden.has(lamp))
      .sort((a, b) => b.importanceAt(eye) - a.importanceAt(eye))
      .slice(0, MAX_LIGHTS);
    for (const lamp of all) {
      const shines = this.shining.includes(lamp);
      if (lamp.light.isEnabled() !== shines) lamp.light.setEnabled(shines);
      if (shines) lamp.prepare(frame);
    }
  }
}

const touched = (type: Component) => query().with(type).changed(type, GlobalTransform, Invisible);

/** Follows what happened to lights since the last frame. */
export const syncLights = system(
  {
    lights: Lights,
    suns: touched(DirectionalLight),
    points: touched(PointLight),
    spots: touched(SpotLight),
    lostSuns: removed(DirectionalLight),
    lostPoints: removed(PointLight),
    lostSpots: removed(SpotLight),
    shown: removed(Invisible),
  },
  ({ lights, suns, points, spots, lostSuns, lostPoints, lostSpots, shown, world }) => {
    const changed = [lostSuns, lostPoints, lostSpots, shown, suns.entities(), points.entities(), spots.entities()];
    for (const entity of changed.flat()) lights.refresh(world, entity);
  },
);
