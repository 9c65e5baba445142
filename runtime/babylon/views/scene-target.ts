import { Constants } from '@babylonjs/core/Engines/constants.js';
import type { RenderTargetWrapper } from '@babylonjs/core/Engines/renderTargetWrapper.js';
import { RenderTargetTexture } from '@babylonjs/core/Materials/Textures/renderTargetTexture.js';
import { ThinTexture } from '@babylonjs/core/Materials/Textures/thinTexture.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { framebufferFailure, hdrFormat, isRenderable } from '../capabilities.ts';
import type { PixelSize } from './render-target.ts';

/** Uses the camera's render pass id. Materials cache a shader per pass, so an id per target would recompile them. */
class CameraTexture extends RenderTargetTexture {
  override get renderPassId(): number {
    return this.getScene()?.activeCamera?.renderPassId ?? 0;
  }
}

/** The HDR render target that meshes are drawn to. Effects sample its depth buffer, so there is no depth prepass. */
export class SceneTarget implements PixelSize {
  readonly width: number;
  readonly height: number;
  readonly samples: number;
  readonly color: RenderTargetTexture;
  readonly wrapper: RenderTargetWrapper;
  readonly #depth: ThinTexture;
  #hasResolvedDepth = false;

  constructor(scene: Scene, { width, height }: PixelSize, samples: number) {
    this.width = width;
    this.height = height;
    this.samples = samples;
    this.color = new CameraTexture('view', { width, height }, scene, {
      ...hdrFormat(scene.getEngine()),
      samplingMode: Constants.TEXTURE_BILINEAR_SAMPLINGMODE,
      generateMipMaps: false,
    });
    this.color.wrapU = this.color.wrapV = Constants.TEXTURE_CLAMP_ADDRESSMODE;
    this.color.createDepthStencilTexture(0, false, false, 1, Constants.TEXTUREFORMAT_DEPTH32_FLOAT);
    this.wrapper = this.color.renderTarget!;
    if (!isRenderable(scene.getEngine(), this.wrapper)) throw framebufferFailure(this);
    this.color.samples = samples;
    // An MSAA resolve is expensive, so do it only when something reads the result.
    this.wrapper.disableAutomaticMSAAResolve = true;
    this.#depth = new ThinTexture(this.wrapper.depthStencilTexture);
    this.#depth.wrapU = this.#depth.wrapV = Constants.TEXTURE_CLAMP_ADDRESSMODE;
  }

  /** Returns the depth texture, where 1 is the far plane. Call it before a pass begins, not in its `bind`. */
  depth(): ThinTexture {
    if (!this.#hasResolvedDepth) this.#resolve(true);
    this.#hasResolvedDepth = true;
    return this.#depth;
  }

  /** Resolves MSAA, so that `color` holds what has been drawn so far. */
  resolveColor(): void {
    this.#resolve(false);
  }

  /** Invalidates the resolved depth, after more meshes have been drawn. */
  markDrawn(): void {
    this.#hasResolvedDepth = false;
  }

  dispose(): void {
    this.color.dispose();
  }

  #resolve(isDepth: boolean): void {
    if (this.samples === 1) return;
    this.wrapper.resolveMSAAColors = !isDepth;
    this.wrapper.resolveMSAADepth = isDepth;
    this.wrapper.resolveMSAATextures();
  }
}
