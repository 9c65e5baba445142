import { Camera } from '@babylonjs/core/Cameras/camera.js';
import { Constants } from '@babylonjs/core/Engines/constants.js';
import type { ThinEngine } from '@babylonjs/core/Engines/thinEngine.js';
import type { Effect } from '@babylonjs/core/Materials/effect.js';
import { RawTexture } from '@babylonjs/core/Materials/Textures/rawTexture.js';
import { Matrix } from '@babylonjs/core/Maths/math.vector.js';
import { ToHalfFloat } from '@babylonjs/core/Misc/halfFloat.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { Assets } from '../../assets/assets.ts';
import { CountedCache, type Handle, hold } from '../../assets/counted-cache.ts';
import type { Value } from '../../ecs/values/stored-type.ts';
import type { World } from '../../ecs/world.ts';
import { EnvironmentLight } from '../../scene/3d/lights.ts';
import { contextOf } from '../capabilities.ts';
import { color3 } from '../conversions.ts';
import { finiteFactor, MAX_HDR } from '../hdr-range.ts';
import { type Pending, pendingOf, resolved } from '../pending.ts';
import type { CameraView } from '../views/camera-view.ts';
import type { Shader } from '../views/passes.ts';
import type { ViewStep } from '../views/views.ts';
import { PANORAMA_GLSL, type Panorama, prefilter, SHARP_HEIGHT } from './panorama.ts';
import { skyWeights } from './sky.ts';

const BACKGROUND: Shader = {
  name: 'background',
  fragment: `
varying vec2 vUV;
uniform mat4 viewToWorld;
uniform vec2 spread;
${PANORAMA_GLSL}
void main() {
  gl_FragColor = vec4(panoramaAt(normalize(mat3(viewToWorld) * vec3((vUV * 2.0 - 1.0) * spread, -1.0)), 0.0), 1.0);
}`,
};

/** The cache key of the built-in sky. No file has this path. */
const SKY = '';
/** All rays of an orthographic view are parallel, so its skybox is drawn with this field of view instead. */
const DEFAULT_FOV = Math.PI / 4;

type MipChain = readonly Panorama[];

/** Applies the `EnvironmentLight` resource: image-based lighting (IBL) for materials, and the skybox. */
export class Environment implements ViewStep {
  readonly #scene: Scene;
  readonly #world: World;
  readonly #assets: Assets;
  readonly #panoramas = new CountedCache<Pending<MipChain>>();
  #wanted: Handle<Pending<MipChain>> | undefined;
  #sky: MipChain | undefined;
  /** The current panorama, which stays while the next one loads. */
  #shown: MipChain | undefined;
  #texture: RawTexture | undefined;
  readonly #colors = new Float32Array(9);
  #turns = 0;
  #backgroundOf: CameraView | undefined;

  constructor(scene: Scene, world: World) {
    this.#scene = scene;
    this.#world = world;
    this.#assets = world.getResource(Assets);
    this.#assets.onInvalidate((paths) => this.#panoramas.forget(paths));
    // Babylon would restore only the first mip level.
    scene.getEngine().onContextRestoredObservable.add(() => this.#show(undefined));
    scene.onBeforeDrawPhaseObservable.add(() => this.#backgroundOf && this.#drawBackground(this.#backgroundOf));
  }

  get isLit(): boolean {
    return this.#texture !== undefined;
  }

  before(view: CameraView): void {
    const light = this.#world.findResource(EnvironmentLight) && this.#world.readResource(EnvironmentLight);
    const previous = this.#wanted;
    this.#wanted = light && this.#acquire(light.image ?? SKY);
    previous?.release();
    const pending = this.#wanted?.value;
    // Fall back to the built-in sky if the file cannot be read.
    const levels = pending?.isPending ? this.#shown : pending && (pending.value ?? this.#skyLevels());
    if (levels !== this.#shown) this.#show(levels);
    if (light) this.#expose(light, view);
    this.#backgroundOf = light?.background && this.isLit ? view : undefined;
  }

  /** Sets the uniforms of `PANORAMA_GLSL`. */
  bind(effect: Effect): void {
    if (!this.#texture) return;
    effect.setMatrix3x3('panoramaColors', this.#colors);
    effect.setFloat2('panoramaLevel', Math.log2(this.#shown![0]!.height / SHARP_HEIGHT), this.#turns);
    effect.setTexture('panorama', this.#texture);
  }

  #skyLevels(): MipChain {
    this.#sky ??= prefilter(skyWeights());
    return this.#sky;
  }

  #acquire(path: string): Handle<Pending<MipChain>> {
    return this.#panoramas.acquire(
      path,
      (onFree) => {
        if (path === SKY) return resolved(this.#skyLevels());
        const load = async (): Promise<MipChain> => {
          const file = hold(this.#assets.load(path), onFree);
          const [bytes, { readRadiance }] = await Promise.all([file, import('./radiance-file.ts')]);
          return prefilter(readRadiance(bytes));
        };
        return pendingOf(this.#assets.track(path, load, onFree));
      },
      () => [path],
    );
  }

  #show(levels: MipChain | undefined): void {
    const wasLit = this.isLit;
    this.#texture?.dispose();
    this.#texture = levels && upload(levels, this.#scene);
    this.#shown = levels;
    if (wasLit !== this.isLit) this.#scene.markAllMaterialsAsDirty(Constants.MATERIAL_TextureDirtyFlag);
  }

  #expose({ brightness, rotation, sky }: Value<typeof EnvironmentLight>, view: CameraView): void {
    const columns =
      this.#shown === this.#sky
        ? [sky.zenith, sky.horizon, sky.ground].flatMap((color) => color3(color).asArray())
        : [1, 0, 0, 0, 1, 0, 0, 0, 1];
    this.#colors.set(columns.map((share) => share * finiteFactor(brightness * view.exposure)));
    this.#turns = (rotation / 360) % 1;
  }

  /** Draws the skybox after the clear and before the meshes, so that MSAA edges blend into it. */
  #drawBackground({ camera, passes, size, target }: CameraView): void {
    const up = Math.tan((camera.mode === Camera.ORTHOGRAPHIC_CAMERA ? DEFAULT_FOV : camera.fov) / 2);
    passes.run(BACKGROUND, {
      to: target.wrapper,
      bind: (effect) => {
        effect.setMatrix('viewToWorld', Matrix.Invert(camera.getViewMatrix()));
        effect.setFloat2('spread', (up * size.width) / size.height, up);
        this.bind(effect);
      },
    });
    this.#scene.getEngine().bindFramebuffer(target.wrapper);
    this.#scene.resetCachedMaterial();
  }
}

/** Uploads each mip level by hand. Babylon's own mipmap allocation needs a GPU that can render to half floats. */
function upload(levels: MipChain, scene: Scene): RawTexture {
  const { width, height } = levels[0]!;
  const [sampling, type] = [Constants.TEXTURE_TRILINEAR_SAMPLINGMODE, Constants.TEXTURETYPE_HALF_FLOAT];
  const texture = RawTexture.CreateRGBATexture(null, width, height, scene, false, false, sampling, type);
  const [engine, internal] = [scene.getEngine() as ThinEngine, texture.getInternalTexture()!];
  const gl = contextOf(engine);
  engine._bindTextureDirectly(gl.TEXTURE_2D, internal, true);
  for (const [index, level] of levels.entries())
    engine._uploadDataToTextureDirectly(internal, halfFloatsOf(level), 0, index);
  // The last level of a 2:1 image is 2×1, and WebGL would treat the texture as incomplete without a 1×1 level.
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAX_LEVEL, levels.length - 1);
  engine._bindTextureDirectly(gl.TEXTURE_2D, null);
  internal.useMipMaps = true;
  engine.updateTextureSamplingMode(sampling, internal);
  texture.wrapU = Constants.TEXTURE_WRAP_ADDRESSMODE;
  texture.anisotropicFilteringLevel = 1;
  return texture;
}

function halfFloatsOf({ width, height, pixels }: Panorama): Uint16Array {
  const halves = new Uint16Array(width * height * 4);
  for (let from = 0, to = 0; from < pixels.length; to++) {
    for (let channel = 0; channel < 3; channel++) halves[to++] = ToHalfFloat(Math.min(pixels[from++]!, MAX_HDR));
  }
  return halves;
}
