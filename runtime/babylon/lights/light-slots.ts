import { DirectionalLight as BabylonDirectionalLight } from '@babylonjs/core/Lights/directionalLight.js';
import { Light } from '@babylonjs/core/Lights/light.js';
import { PointLight as BabylonPointLight } from '@babylonjs/core/Lights/pointLight.js';
import type { ShadowLight } from '@babylonjs/core/Lights/shadowLight.js';
import { SpotLight as BabylonSpotLight } from '@babylonjs/core/Lights/spotLight.js';
import { Matrix, Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { Value } from '../../ecs/values/stored-type.ts';
import type { World } from '../../ecs/world.ts';
import type { Color } from '../../math/color.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import { DirectionalLight, type DirectionalLightShadowMap, PointLight, SpotLight } from '../../scene/3d/lights.ts';
import { GlobalTransform } from '../../scene/transform/transform.ts';
import { Bounds } from '../bounds.ts';
import { color3, radians, vector3 } from '../conversions.ts';
import { finiteFactor } from '../light-range.ts';
import type { Casters } from '../meshes/shadow-casters.ts';
import type { CameraView } from '../views/camera-view.ts';
import { Shadow } from './shadow.ts';
import { fitShadow, seenPart } from './shadow-fit.ts';

/** What lights need to know of the picture that is about to be drawn. */
export interface LightFrame {
  readonly view: CameraView;
  readonly casters: Casters;
  readonly sunShadows: Value<typeof DirectionalLightShadowMap>;
}

const BULB_SHADOW_SIZE = 1024;
const WIDEST_SPOT_SHADOW = radians(160);

/** A Babylon light, which draws one light component at a time. */
export abstract class LightSlot<L extends ShadowLight = ShadowLight> {
  readonly light: L;
  /** Whose light it draws, or drew last. */
  entity: Entity;
  shadow: Shadow | undefined;
  /** In lux or candela. */
  protected strength = 0;
  #wantsShadow = false;

  constructor(light: L, entity: Entity) {
    this.light = light;
    this.entity = entity;
    light.falloffType = Light.FALLOFF_GLTF;
  }

  abstract read(world: World, entity: Entity): void;

  /** Gets it ready to shine in this frame. */
  prepare({ view, casters }: LightFrame, shadowSize: number = BULB_SHADOW_SIZE): void {
    this.light.intensity = finiteFactor(this.strength * view.exposure);
    if (this.shadow && (!this.#wantsShadow || this.shadow.size !== shadowSize)) {
      this.shadow.generator.dispose();
      this.shadow = undefined;
    }
    if (this.#wantsShadow) this.shadow ??= new Shadow(this.light, shadowSize);
    this.shadow?.setCasters(casters.meshes);
    this.shadow?.setPaused(false);
  }

  /** Makes it dark, but leaves it in the materials' shaders. */
  rest({ casters }: LightFrame): void {
    this.light.intensity = 0;
    this.shadow?.setCasters(casters.meshes);
    this.shadow?.setPaused(true);
  }

  protected shine({ color, shadowsEnabled }: { color: Color; shadowsEnabled: boolean }, strength: number): void {
    this.light.diffuse = color3(color);
    this.strength = strength;
    this.#wantsShadow = shadowsEnabled;
  }
}

const facing = (world: World, entity: Entity): Vector3 =>
  vector3(world.read(entity, GlobalTransform).zAxis).normalize().negate();

/** Draws a `DirectionalLight`. The light stays at the origin: its shadow map is placed by the projection alone. */
export class DirectionalLightSlot extends LightSlot<BabylonDirectionalLight> {
  #fit = new Bounds();

  constructor(scene: Scene, entity: Entity) {
    super(new BabylonDirectionalLight('sun', Vector3.Zero(), scene), entity);
  }

  read(world: World, entity: Entity): void {
    const value = world.read(entity, DirectionalLight);
    this.shine(value, value.illuminance);
    this.light.direction = facing(world, entity);
  }

  override prepare(frame: LightFrame): void {
    const size = Math.min(frame.sunShadows.size, this.light.getEngine().getCaps().maxTextureSize);
    super.prepare(frame, size);
    if (!this.shadow) return;
    const { casting, receiving } = frame.casters;
    const seen = seenPart(frame.view.camera, receiving, frame.sunShadows.distance);
    this.light.customProjectionMatrixBuilder = (lightView, _, projection) => {
      this.#fit = fitShadow(lightView, seen, casting, size, this.#fit);
      const { min, max } = this.#fit;
      Matrix.OrthoOffCenterLHToRef(min.x, max.x, min.y, max.y, min.z, max.z, projection);
    };
    this.light.forceProjectionMatrixCompute();
  }
}

abstract class Bulb<L extends ShadowLight> extends LightSlot<L> {
  protected readBulb(world: World, entity: Entity, value: Value<typeof PointLight>): void {
    const { light } = this;
    this.shine(value, value.intensity / (4 * Math.PI));
    light.position = vector3(world.read(entity, GlobalTransform).translation);
    light.range = Math.min(Math.max(value.range, 0.001), 1e5);
    light.shadowMinZ = Math.min(0.1, light.range / 2);
    light.shadowMaxZ = light.range;
  }
}

/** Draws a `PointLight`. */
export class PointLightSlot extends Bulb<BabylonPointLight> {
  constructor(scene: Scene, entity: Entity) {
    super(new BabylonPointLight('point', Vector3.Zero(), scene), entity);
  }

  read(world: World, entity: Entity): void {
    this.readBulb(world, entity, world.read(entity, PointLight));
  }

  override prepare(frame: LightFrame): void {
    super.prepare(frame);
    // The map holds shares of the range, and the bias is meant to be three centimetres.
    if (this.shadow) this.shadow.generator.bias = 0.03 / this.light.range;
  }
}

/** Draws a `SpotLight`. */
export class SpotLightSlot extends Bulb<BabylonSpotLight> {
  constructor(scene: Scene, entity: Entity) {
    super(new BabylonSpotLight('spot', Vector3.Zero(), Vector3.Down(), 1, 0, scene), entity);
  }

  read(world: World, entity: Entity): void {
    const { light } = this;
    const value = world.read(entity, SpotLight);
    this.readBulb(world, entity, value);
    light.direction = facing(world, entity);
    light.angle = 2 * radians(Math.max(value.outerAngle, 0.01));
    light.innerAngle = Math.min(2 * radians(value.innerAngle), light.angle);
    light.shadowAngleScale = Math.min(1, WIDEST_SPOT_SHADOW / light.angle);
  }
}
