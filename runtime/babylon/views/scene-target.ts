import { Constants } from '@babylonjs/core/Engines/constants.js';
import type { RenderTargetWrapper } from '@babylonjs/core/Engines/renderTargetWrapper.js';
import { RenderTargetTexture } from '@babylonjs/core/Materials/Textures/renderTargetTexture.js';
import { ThinTexture } from '@babylonjs/core/Materials/Textures/thinTexture.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { framebufferFailure, hdrFormat, isRenderable } from '../capabilities.ts';
import type { PixelSize } from './render-target.ts';

/** Materials keep a shader for each pass, and would compile it again for each new target if that had a pass of its own. */
class CameraTexture extends RenderTargetTexture {
  override get renderPassId(): number {
    return this.getScene()?.activeCamera?.renderPassId ?? 0;
  }
}

/** What meshes are drawn into, in linear light. Its depth is read back as it is, so no effect draws the meshes again. */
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
    // Resolving the samples is dear, so it is done only when something reads them.
    this.wrapper.disableAutomaticMSAAResolve = true;
    this.#depth = new ThinTexture(this.wrapper.depthStencilTexture);
    this.#depth.wrapU = this.#depth.wrapV = Constants.TEXTURE_CLAMP_ADDRESSMODE;
  }

  /** The depth buffer, from 0 to 1, which is the sky's. Ask before a pass begins, not while binding it. */
  depth(): ThinTexture {
    if (!this.#hasResolvedDepth) this.#resolve(true);
    this.#hasResolvedDepth = true;
    return this.#depth;
  }

  /** Makes `color` hold what has been drawn so far. */
  resolveColor(): void {
    this.#resolve(false);
  }

  /** Says that meshes have been drawn since `depth` was asked for. */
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
