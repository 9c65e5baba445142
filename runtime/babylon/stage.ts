import { Engine } from '@babylonjs/core/Engines/engine.js';
import { Logger } from '@babylonjs/core/Misc/logger.js';
import { Scene } from '@babylonjs/core/scene.js';
import { systemSet } from '../app/schedule.ts';
import { fitCanvas, keepingSize, maxRenderSize, shaderFailure, webgl2Of } from '../platform/canvas.ts';
import { probeCapabilities } from './capabilities.ts';

/** The scene is drawn to an offscreen render target, so the canvas needs no MSAA or depth buffer of its own. */
const CONTEXT = { alpha: false, antialias: false, stencil: false, powerPreference: 'high-performance' } as const;

/** The set of the `Render` system that draws the frame. Run before it to change Babylon's scene for that frame. */
export const Drawing = systemSet('Drawing');

/** Creates the engine without its console banner, which Babylon has no option to turn off. */
function quietEngine(canvas: HTMLCanvasElement): Engine {
  const { Log } = Logger;
  Logger.Log = () => {};
  try {
    return new Engine(canvas, false, { ...CONTEXT, useExactSrgbConversions: true });
  } finally {
    Logger.Log = Log;
  }
}

/** A canvas, with the engine and the scene that draw on it. */
export class BabylonStage {
  readonly scene: Scene;
  readonly #engine: Engine;
  readonly canvas: HTMLCanvasElement;
  readonly #context: WebGL2RenderingContext;
  readonly #maxPixelRatio: number;
  readonly #maxRenderSize: number;
  #shaderError: string | undefined;
  #isLost = false;

  constructor(canvas: HTMLCanvasElement, maxPixelRatio: number) {
    // Create the context first, because Babylon would fall back to WebGL 1.
    const context = webgl2Of(canvas, CONTEXT);
    this.canvas = canvas;
    this.#context = context;
    this.#maxPixelRatio = maxPixelRatio;
    this.#maxRenderSize = maxRenderSize(context);
    this.#engine = keepingSize(canvas, () => quietEngine(canvas));
    probeCapabilities(this.#engine);
    this.#engine.onEffectErrorObservable.add(({ effect, errors }) => {
      if (effect.allFallbacksProcessed()) this.#shaderError = errors;
    });
    // The game keeps running while the context is lost. Babylon uploads everything again when it is restored.
    this.#engine.onContextLostObservable.add(() => {
      this.#isLost = true;
    });
    this.#engine.onContextRestoredObservable.add(() => {
      probeCapabilities(this.#engine);
      this.#isLost = false;
      this.#shaderError = undefined;
    });
    this.scene = new Scene(this.#engine);
    this.scene.useRightHandedSystem = true;
    // The game handles input. Babylon's own handlers would raycast on every pointer move.
    this.scene.detachControl();
  }

  /** Sizes the drawing buffer to the canvas's size on screen, times the render scale. */
  fitCanvas(scale: number): void {
    const share = scale > 0 ? Math.min(scale, 1) : 1;
    const ratio = Math.min(window.devicePixelRatio, this.#maxPixelRatio) * share;
    fitCanvas(this.canvas, ratio, this.#maxRenderSize, (width, height) => this.#engine.setSize(width, height));
  }

  /** Whether the WebGL context is lost, as after a GPU reset. The event arrives late, so this also asks the context. */
  get isLost(): boolean {
    return this.#isLost || this.#context.isContextLost();
  }

  frame(draw: () => void): void {
    if (this.isLost) return;
    if (this.#shaderError !== undefined) throw shaderFailure(this.#shaderError);
    this.#engine.beginFrame();
    draw();
    this.#engine.endFrame();
  }
}
