import { Constants } from '@babylonjs/core/Engines/constants.js';
import type { ThinTexture } from '@babylonjs/core/Materials/Textures/thinTexture.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { Time } from '../../app/time.ts';
import { Assets } from '../../assets/assets.ts';
import { query } from '../../ecs/query/query-definition.ts';
import type { World } from '../../ecs/world.ts';
import { VolumetricFog, VolumetricLight } from '../../scene/3d/fog.ts';
import { DirectionalLight } from '../../scene/3d/lights.ts';
import { Bounds } from '../bounds.ts';
import { color3 } from '../conversions.ts';
import { finiteFactor } from '../hdr-range.ts';
import type { Lights } from '../lights/lights.ts';
import type { ShadowCasters } from '../meshes/shadow-casters.ts';
import type { CameraView } from '../views/camera-view.ts';
import { type RenderTarget, scaled } from '../views/render-target.ts';
import type { ViewStep } from '../views/views.ts';
import { DensityTextures } from './density-textures.ts';
import { FogFrustum } from './fog-frustum.ts';
import { lightPassesOf } from './light-passes.ts';
import { RAY_MARCH } from './march-shader.ts';
import { BLUR, COMPOSITE, DOWNSAMPLE_DEPTH, LINEARIZE_DEPTH } from './resampling-shaders.ts';
import { VolumeTable } from './volume-table.ts';
import { FogVolumes } from './volumes.ts';

const NEAREST = { samplingMode: Constants.TEXTURE_NEAREST_SAMPLINGMODE };
const DEPTHS = { ...NEAREST, format: Constants.TEXTUREFORMAT_RED, useSRGBBuffer: false };

const volumetricDirectionalLights = query().with(DirectionalLight, VolumetricLight);

/** Draws fog volumes in the views that have `VolumetricFog`. This step must run before the lights' step. */
export class Fog implements ViewStep {
  readonly volumes: FogVolumes;
  readonly #world: World;
  readonly #lights: Lights;
  readonly #table: VolumeTable;
  /** The frustum of the current view. Undefined when no fog is visible. */
  #frustum: FogFrustum | undefined;
  #depths: RenderTarget | undefined;

  constructor(scene: Scene, world: World, lights: Lights) {
    const assets = world.getResource(Assets);
    const textures = new DensityTextures(scene, assets);
    this.volumes = new FogVolumes(textures);
    this.#world = world;
    this.#lights = lights;
    this.#table = new VolumeTable(scene, textures);
    assets.onInvalidate((files) => this.volumes.reload(files));
    const release = (): void => {
      textures.release();
      this.#table.release();
    };
    scene.getEngine().onContextLostObservable.add(release);
    scene.getEngine().onContextRestoredObservable.add(release);
  }

  before(view: CameraView): void {
    const showing = this.#world.has(view.entity, VolumetricFog) ? this.volumes.showing() : [];
    const frustum = showing.length > 0 ? new FogFrustum(view, showing) : undefined;
    this.#frustum = frustum?.volumes.length ? frustum : undefined;
    this.#depths = undefined;
  }

  /** Adds the visible fog to the shadow receivers' bounds, so that directional shadow maps cover it. */
  addToReceivers(casters: ShadowCasters): ShadowCasters {
    if (!this.#frustum || this.#world.query(volumetricDirectionalLights).entities().length === 0) return casters;
    const receiving = new Bounds();
    receiving.add(casters.receiving);
    receiving.add(this.#frustum.bounds);
    return { ...casters, receiving };
  }

  /** Captures depth before the transparent pass, so that fog continues behind glass. */
  afterOpaque(view: CameraView): void {
    const frustum = this.#frustum;
    if (!frustum) return;
    const [buffer, depths] = [view.target.depth(), view.targets.get('fog depths', view.size, DEPTHS)];
    const isDrawn = view.passes.run(LINEARIZE_DEPTH, {
      to: depths.wrapper,
      bind(effect) {
        frustum.bindDepthTerms(effect);
        effect.setTexture('depthBuffer', buffer);
      },
    });
    if (isDrawn) this.#depths = depths;
  }

  filter(view: CameraView, light: ThinTexture): ThinTexture {
    const [frustum, depths] = [this.#frustum, this.#depths];
    if (!frustum || !depths) return light;
    const { passes, targets } = view;
    const size = scaled(view.size, view.read(VolumetricFog).resolution);
    const lowResDepths = targets.get('fog few depths', size, DEPTHS);
    const [noisy, smooth] = [targets.get('fog rough', size, NEAREST), targets.get('fog smooth', size, NEAREST)];
    const fogged = targets.get('fogged', view.size);
    // The offset from the centre of a low-resolution pixel to the centres of its full-resolution corner pixels.
    const reach = (side: 'width' | 'height'): number => (view.size[side] / size[side] - 1) / 2;
    // Run every pass even if one is not ready, so that their shaders compile in parallel.
    const drawn = [
      passes.run(DOWNSAMPLE_DEPTH, {
        to: lowResDepths.wrapper,
        bind: (effect) =>
          effect.setFloat2('reach', reach('width'), reach('height')).setTexture('depths', depths.texture),
      }),
      this.#march(view, frustum, lowResDepths, noisy),
      passes.run(BLUR, {
        to: smooth.wrapper,
        bind(effect) {
          effect.setTexture('fog', noisy.texture);
          effect.setTexture('depths', lowResDepths.texture);
        },
      }),
      passes.run(COMPOSITE, {
        to: fogged.wrapper,
        defines: view.target.samples > 1 ? ['MULTISAMPLED'] : [],
        bind(effect) {
          effect.setTexture('light', light);
          effect.setTexture('fog', smooth.texture);
          effect.setTexture('fogDepths', lowResDepths.texture);
          effect.setTexture('depths', depths.texture);
        },
      }),
    ];
    return drawn.includes(false) ? light : fogged.texture;
  }

  /** Runs one pass per light, so that each spends its steps within its range. Returns whether the first was drawn. */
  #march(view: CameraView, frustum: FogFrustum, depths: RenderTarget, to: RenderTarget): boolean {
    const { ambientColor, ambientIntensity, stepCount, jitter } = view.read(VolumetricFog);
    const slots = this.#lights.active.filter(
      ({ entity, light }) => light.intensity > 0 && this.#world.has(entity, VolumetricLight),
    );
    this.#table.write(frustum.volumes, frustum.eye, this.#world.getResource(Time).elapsed);
    const drawn = lightPassesOf(slots, frustum, to).map(({ steps, bind, ...where }, i) =>
      view.passes.run(RAY_MARCH, {
        ...where,
        to: to.wrapper,
        // This mode adds the colour and keeps the alpha.
        blend: i === 0 ? Constants.ALPHA_DISABLE : Constants.ALPHA_ONEONE,
        bind: (effect) => {
          effect.setColor3('ambient', color3(ambientColor).scale(i === 0 ? finiteFactor(ambientIntensity) : 0));
          effect.setFloat('stepCount', Math.ceil(stepCount * steps)).setFloat('jitter', jitter);
          effect.setTexture('depths', depths.texture);
          this.#table.bind(effect);
          frustum.bindRays(effect);
          bind(effect);
        },
      }),
    );
    return drawn[0]!;
  }
}
