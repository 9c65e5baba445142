import { Engine } from '@babylonjs/core/Engines/engine.js';
import { Logger } from '@babylonjs/core/Misc/logger.js';
import { Scene } from '@babylonjs/core/scene.js';
import { systemSet } from '../app/schedule.ts';
import { fitCanvas, keepingSize, maxRenderSize, shaderFailure, webgl2Of } from '../platform/canvas.ts';
import { probeCapabilities } from './capabilities.ts';

/** The scene is drawn into a target of the view's, so the canvas needs neither samples nor depth of its own. */
const CONTEXT = { alpha: false, antialias: false, stencil: false, powerPreference: 'high-performance' } as const;

/** The `Render` system that draws the frame. Run before it to change Babylon's scene in time. */
export const Drawing = systemSet('Drawing');

/** The console is the game's, and Babylon has no option to keep its banner out of it. */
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
    // Asked first, because Babylon would fall back to WebGL 1.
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
    // The game goes on meanwhile. Babylon uploads everything again when the browser gives the context back.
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
    // Input is the game's. Babylon's own would pick on every move of the pointer.
    this.scene.detachControl();
  }

  /** Gives the canvas this share of the pixels that it covers on the screen, along each side. */
  fitCanvas(scale: number): void {
    const share = scale > 0 ? Math.min(scale, 1) : 1;
    const ratio = Math.min(window.devicePixelRatio, this.#maxPixelRatio) * share;
    fitCanvas(this.canvas, ratio, this.#maxRenderSize, (width, height) => this.#engine.setSize(width, height));
  }

  /** Whether the graphics card has been taken away, as after a driver's reset. The event that says so comes late. */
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
