// Detects which render target formats the GPU supports. WebGL2 guarantees neither float targets nor MSAA on them.
import type { AbstractEngine } from '@babylonjs/core/Engines/abstractEngine.js';
import { Constants } from '@babylonjs/core/Engines/constants.js';
import type { RenderTargetWrapper } from '@babylonjs/core/Engines/renderTargetWrapper.js';
import { SpawnwrightError } from '../core/error.ts';

const { TEXTURETYPE_FLOAT: FLOAT, TEXTURETYPE_HALF_FLOAT: HALF_FLOAT, TEXTURETYPE_UNSIGNED_BYTE: BYTE } = Constants;
const { TEXTUREFORMAT_RED: RED, TEXTUREFORMAT_RGBA: RGBA } = Constants;

export const contextOf = (engine: AbstractEngine): WebGL2RenderingContext =>
  engine.getRenderingCanvas()!.getContext('webgl2')!;

/** Whether the framebuffer is complete. It is true on a lost context, because all targets are recreated on restore. */
export function isRenderable(engine: AbstractEngine, target: RenderTargetWrapper): boolean {
  const gl = contextOf(engine);
  engine.bindFramebuffer(target);
  const status = gl.checkFramebufferStatus(gl.FRAMEBUFFER);
  engine.unBindFramebuffer(target, true);
  return status === gl.FRAMEBUFFER_COMPLETE || gl.isContextLost();
}

export function framebufferFailure({ width, height }: { width: number; height: number }): SpawnwrightError {
  return new SpawnwrightError(
    'framebuffer-failed',
    `The graphics driver refused a framebuffer of ${width} by ${height} pixels. It may be out of memory: close other tabs, or make the window smaller.`,
  );
}

/** The format of HDR render targets: half float, or else 8-bit sRGB, which avoids banding in dark colours. */
export function hdrFormat(engine: AbstractEngine): { type: number; useSRGBBuffer: boolean } {
  const isFloat = engine.getCaps().textureHalfFloatRender;
  return { type: isFloat ? HALF_FLOAT : BYTE, useSRGBBuffer: !isFloat };
}

/**
 * Corrects Babylon's capability flags, which its shadows and our views both use, by testing them. Babylon overlooks
 * GPUs that only have half floats, and assumes that every format has the MSAA sample count of 8-bit buffers.
 */
export function probeCapabilities(engine: AbstractEngine): void {
  const [gl, caps] = [contextOf(engine), engine.getCaps()];
  const accepts = (type: number, format: number): boolean => {
    const samplingMode = Constants.TEXTURE_NEAREST_SAMPLINGMODE;
    const target = engine.createRenderTargetTexture(1, { type, format, samplingMode, generateDepthBuffer: false });
    const isAccepted = isRenderable(engine, target);
    target.dispose();
    return isAccepted;
  };
  caps.textureHalfFloatRender =
    (caps.colorBufferFloat || Boolean(caps.colorBufferHalfFloat)) &&
    accepts(HALF_FLOAT, RGBA) &&
    accepts(HALF_FLOAT, RED);
  caps.textureFloatRender &&= caps.textureHalfFloatRender && accepts(FLOAT, RED);
  if (!caps.textureHalfFloatRender) {
    console.warn('This GPU cannot render to half floats, so light brighter than white is clipped.');
  }

  const [color, depth] = [caps.textureHalfFloatRender ? gl.RGBA16F : gl.SRGB8_ALPHA8, gl.DEPTH_COMPONENT32F].map(
    (format): number[] => [...(gl.getInternalformatParameter(gl.RENDERBUFFER, format, gl.SAMPLES) ?? [])],
  );
  caps.maxMSAASamples = Math.max(
    1,
    ...color!.filter((count) => count <= caps.maxMSAASamples && depth!.includes(count)),
  );
}
