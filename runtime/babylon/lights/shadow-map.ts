import '@babylonjs/core/Lights/Shadows/shadowGeneratorSceneComponent.js';
import { ShadowGenerator } from '@babylonjs/core/Lights/Shadows/shadowGenerator.js';
import type { ShadowLight } from '@babylonjs/core/Lights/shadowLight.js';
import { RenderTargetTexture } from '@babylonjs/core/Materials/Textures/renderTargetTexture.js';
import type { AbstractMesh } from '@babylonjs/core/Meshes/abstractMesh.js';
import { framebufferFailure, isRenderable } from '../capabilities.ts';

/** How many texels' worth of its own slope a caster is pushed back, so that the filter does not find it above itself. */
const SLOPE_BIAS = 2.5;

const SMALLEST_MAP = 128;

/** A driver may lack the memory for a map of a size that it allows. */
function shrinkUntilAccepted(generator: ShadowGenerator): void {
  const [engine, wanted] = [generator.getLight().getEngine(), generator.mapSize];
  while (!isRenderable(engine, generator.getShadowMap()!.renderTarget!)) {
    if (generator.mapSize <= SMALLEST_MAP) throw framebufferFailure(generator.getShadowMap()!.getSize());
    generator.mapSize = Math.floor(generator.mapSize / 2);
  }
  if (generator.mapSize < wanted)
    console.warn(`The graphics driver refused a shadow map of ${wanted} pixels, so it has ${generator.mapSize}.`);
}

/** The shadow map of one light. */
export class ShadowMap {
  readonly generator: ShadowGenerator;
  readonly size: number;
  /** Whether a distance is spread over four bytes, as on a GPU that cannot draw into floats. */
  readonly isPacked: boolean;
  #casters: readonly AbstractMesh[] = [];

  constructor(light: ShadowLight, size: number) {
    const engine = light.getEngine();
    const isCube = light.needCube();
    this.size = size;
    this.isPacked = isCube && !engine.getCaps().textureHalfFloatRender;
    this.generator = new ShadowGenerator(size, light, isCube, null, !this.isPacked);
    shrinkUntilAccepted(this.generator);
    if (isCube) {
      // A cube map holds distances as colours, which the hardware can neither compare nor offset.
      this.generator.usePoissonSampling = true;
      this.generator.normalBias = 0.03;
      return;
    }
    this.generator.usePercentageCloserFiltering = true;
    this.generator.filteringQuality = ShadowGenerator.QUALITY_MEDIUM;
    this.generator.onBeforeShadowMapRenderMeshObservable.add(() => engine.setZOffset(SLOPE_BIAS));
    this.generator.onAfterShadowMapRenderMeshObservable.add(() => engine.setZOffset(0));
  }

  /** While paused, the map is not drawn anew. */
  setPaused(isPaused: boolean): void {
    const map = this.generator.getShadowMap()!;
    const rate = isPaused
      ? RenderTargetTexture.REFRESHRATE_RENDER_ONCE
      : RenderTargetTexture.REFRESHRATE_RENDER_ONEVERYFRAME;
    if (map.refreshRate !== rate) map.refreshRate = rate;
  }

  /** Costs nothing when given the same list as last time. */
  setCasters(casters: readonly AbstractMesh[]): void {
    if (casters === this.#casters) return;
    this.#casters = casters;
    // Edited in place, because Babylon watches the list to learn when materials must change.
    const list = this.generator.getShadowMap()!.renderList!;
    list.splice(0, list.length, ...casters);
  }
}
