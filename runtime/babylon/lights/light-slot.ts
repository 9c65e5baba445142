import { Light } from '@babylonjs/core/Lights/light.js';
import type { ShadowLight } from '@babylonjs/core/Lights/shadowLight.js';
import type { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { Component } from '../../ecs/component.ts';
import type { Value } from '../../ecs/values/stored-type.ts';
import type { World } from '../../ecs/world.ts';
import type { Color } from '../../math/color.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import type { DirectionalLightShadowMap } from '../../scene/3d/lights.ts';
import { GlobalTransform } from '../../scene/transform/transform.ts';
import { color3, vector3 } from '../conversions.ts';
import { finiteFactor } from '../hdr-range.ts';
import type { ShadowCasters } from '../meshes/shadow-casters.ts';
import type { CameraView } from '../views/camera-view.ts';
import { ShadowMap } from './shadow-map.ts';

/** How one light component is drawn. light-kinds.ts lists them all. */
export interface LightKind {
  readonly type: Component;
  readonly Slot: new (scene: Scene, entity: Entity) => LightSlot;
  /** Called whenever the entity's light or transform changes. */
  summarize(world: World, entity: Entity): LightSummary;
}

/** What `Lights` needs in order to choose the active lights and their slots. */
export interface LightSummary {
  readonly hasShadows: boolean;
  /** Its priority for a camera at `eye`. Beyond `MAX_LIGHTS`, the lights with the lowest are not drawn. */
  importanceAt(eye: Vector3): number;
}

/** What lights need to know about the view that is about to be drawn. */
export interface LightFrame {
  readonly view: CameraView;
  readonly casters: ShadowCasters;
  readonly directionalShadows: Value<typeof DirectionalLightShadowMap>;
}

const DEFAULT_SHADOW_SIZE = 1024;

/** A pooled Babylon light, which draws one light component at a time. */
export abstract class LightSlot<L extends ShadowLight = ShadowLight> {
  readonly light: L;
  /** The entity whose light it draws, or drew last. */
  entity: Entity;
  shadow: ShadowMap | undefined;
  /** In lux or candela. */
  protected strength = 0;
  #wantsShadow = false;

  constructor(light: L, entity: Entity) {
    this.light = light;
    this.entity = entity;
    light.falloffType = Light.FALLOFF_GLTF;
  }

  abstract read(world: World, entity: Entity): void;

  /** Updates the intensity and the shadow map for this view. */
  prepare({ view, casters }: LightFrame, shadowSize: number = DEFAULT_SHADOW_SIZE): void {
    this.light.intensity = finiteFactor(this.strength * view.exposure);
    if (this.shadow && (!this.#wantsShadow || this.shadow.size !== shadowSize)) {
      this.shadow.generator.dispose();
      this.shadow = undefined;
    }
    if (this.#wantsShadow) this.shadow ??= new ShadowMap(this.light, shadowSize);
    this.shadow?.setCasters(casters.meshes);
    this.shadow?.setPaused(false);
  }

  /** Sets the intensity to zero but keeps the light, so that no material recompiles. */
  disable({ casters }: LightFrame): void {
    this.light.intensity = 0;
    this.shadow?.setCasters(casters.meshes);
    this.shadow?.setPaused(true);
  }

  protected setLight({ color, shadowsEnabled }: { color: Color; shadowsEnabled: boolean }, strength: number): void {
    this.light.diffuse = color3(color);
    this.strength = strength;
    this.#wantsShadow = shadowsEnabled;
  }
}

/** The entity's -Z axis in world space. */
export const forwardOf = (world: World, entity: Entity): Vector3 =>
  vector3(world.read(entity, GlobalTransform).zAxis).normalize().negate();
