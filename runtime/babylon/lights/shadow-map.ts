import '@babylonjs/core/Lights/Shadows/shadowGeneratorSceneComponent.js';
import { ShadowGenerator } from '@babylonjs/core/Lights/Shadows/shadowGenerator.js';
import type { ShadowLight } from '@babylonjs/core/Lights/shadowLight.js';
import { RenderTargetTexture } from '@babylonjs/core/Materials/Textures/renderTargetTexture.js';
import type { AbstractMesh } from '@babylonjs/core/Meshes/abstractMesh.js';
import { framebufferFailure, isRenderable } from '../capabilities.ts';

/** The slope-scaled depth bias, in texels, which keeps the PCF filter from causing shadow acne. */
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
  /** Whether depth is packed into four bytes, as on a GPU that cannot render to floats. */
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
      // A cube map stores distances as colours, so hardware depth comparison and polygon offset do not apply.
      this.generator.usePoissonSampling = true;
      this.generator.normalBias = 0.03;
      return;
    }
    this.generator.usePercentageCloserFiltering = true;
    this.generator.filteringQuality = ShadowGenerator.QUALITY_MEDIUM;
    this.generator.onBeforeShadowMapRenderMeshObservable.add(() => engine.setZOffset(SLOPE_BIAS));
    this.generator.onAfterShadowMapRenderMeshObservable.add(() => engine.setZOffset(0));
  }

  /** A paused shadow map is not rendered again. */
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
    // Edit the list in place, because Babylon observes it to know when materials are dirty.
    const list = this.generator.getShadowMap()!.renderList!;
    list.splice(0, list.length, ...casters);
  }
}
