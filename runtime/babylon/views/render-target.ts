import type { AbstractEngine } from '@babylonjs/core/Engines/abstractEngine.js';
import { Constants } from '@babylonjs/core/Engines/constants.js';
import type { RenderTargetWrapper } from '@babylonjs/core/Engines/renderTargetWrapper.js';
import { ThinTexture } from '@babylonjs/core/Materials/Textures/thinTexture.js';
import { framebufferFailure, hdrFormat, isRenderable } from '../capabilities.ts';

/** In pixels. */
export interface PixelSize {
  readonly width: number;
  readonly height: number;
}

/** Scales a size, rounding up to at least one pixel. */
export function scaled({ width, height }: PixelSize, factor: number): PixelSize {
  return { width: Math.max(1, Math.ceil(width * factor)), height: Math.max(1, Math.ceil(height * factor)) };
}

/** The pixel format of a render target. Default: HDR RGBA, bilinear filtering, no mipmaps. */
export interface TargetFormat {
  readonly type?: number;
  readonly useSRGBBuffer?: boolean;
  readonly format?: number;
  readonly samplingMode?: number;
  readonly generateMipMaps?: boolean;
}

/** A texture that passes render to and sample. */
export class RenderTarget implements PixelSize {
  readonly width: number;
  readonly height: number;
  readonly wrapper: RenderTargetWrapper;
  readonly texture: ThinTexture;

  constructor(engine: AbstractEngine, { width, height }: PixelSize, format: TargetFormat) {
    this.width = width;
    this.height = height;
    this.wrapper = engine.createRenderTargetTexture(
      { width, height },
      {
        ...hdrFormat(engine),
        samplingMode: Constants.TEXTURE_BILINEAR_SAMPLINGMODE,
        generateDepthBuffer: false,
        ...format,
      },
    );
    if (!isRenderable(engine, this.wrapper)) throw framebufferFailure(this);
    this.texture = new ThinTexture(this.wrapper.texture);
    this.texture.wrapU = this.texture.wrapV = Constants.TEXTURE_CLAMP_ADDRESSMODE;
  }
}

/** How many frames an unused target is kept, so that an intermittent effect does not reallocate it each time. */
const MAX_IDLE_FRAMES = 30;

/** One view's render targets, by name. They are resized on demand, and freed when unused. */
export class RenderTargets {
  readonly #engine: AbstractEngine;
  readonly #held = new Map<string, { target: RenderTarget; idle: number }>();

  constructor(engine: AbstractEngine) {
    this.#engine = engine;
  }

  /** A name must always be requested with the same format. */
  get(name: string, size: PixelSize, format: TargetFormat = {}): RenderTarget {
    let target = this.#held.get(name)?.target;
    if (target?.width !== size.width || target.height !== size.height) {
      target?.wrapper.dispose();
      target = new RenderTarget(this.#engine, size, format);
    }
    this.#held.set(name, { target, idle: 0 });
    return target;
  }

  endFrame(): void {
    for (const [name, held] of this.#held) {
      if (held.idle++ < MAX_IDLE_FRAMES) continue;
      held.target.wrapper.dispose();
      this.#held.delete(name);
    }
  }

  dispose(): void {
    for (const { target } of this.#held.values()) target.wrapper.dispose();
    this.#held.clear();
  }
}
