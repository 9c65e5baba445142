import { Engine } from '@babylonjs/core/Engines/engine.js';
import { Scene } from '@babylonjs/core/scene.js';
import { SpawnwrightError } from '../reflect/error.ts';

/** The scene is drawn into a target of the view's, so the canvas needs neither samples nor depth of its own. */
const CONTEXT = { alpha: false, antialias: false, stencil: false, powerPreference: 'high-performance' } as const;

/** A canvas, with the engine and the scene that draw on it. */
export class Stage {
  readonly scene: Scene;
  readonly #engine: Engine;
  readonly #canvas: HTMLCanvasElement;
  readonly #maxPixelRatio: number;
  #shaderError: string | undefined;

  constructor(canvas: HTMLCanvasElement, maxPixelRatio: number) {
    // Asked first, because Babylon would fall back to WebGL 1.
    if (!canvas.getContext('webgl2', CONTEXT)) {
      throw new SpawnwrightError(
        'no-webgl2',
        'This game needs WebGL2, which this browser lacks or has turned off. Turn on hardware acceleration, or try another browser.',
      );
    }
    this.#canvas = canvas;
    this.#maxPixelRatio = maxPixelRatio;
    this.#engine = keepingSize(canvas, () => new Engine(canvas, false, { ...CONTEXT, useExactSrgbConversions: true }));
    this.#engine.onEffectErrorObservable.add(({ effect, errors }) => {
      if (effect.allFallbacksProcessed()) this.#shaderError = errors;
    });
    this.scene = new Scene(this.#engine);
    this.scene.useRightHandedSystem = true;
    // Input is the game's. Babylon's own would pick on every move of the pointer.
    this.scene.detachControl();
  }

  /** Gives the canvas as many pixels as it covers on the screen. */
  fitCanvas(): void {
    const canvas = this.#canvas;
    const ratio = Math.min(window.devicePixelRatio, this.#maxPixelRatio);
    const width = Math.max(1, Math.round(canvas.clientWidth * ratio));
    const height = Math.max(1, Math.round(canvas.clientHeight * ratio));
    const isLaidOut = canvas.clientWidth > 0 && canvas.clientHeight > 0;
    if (isLaidOut && (width !== canvas.width || height !== canvas.height)) {
      keepingSize(canvas, () => this.#engine.setSize(width, height));
    }
  }

  frame(draw: () => void): void {
    if (this.#shaderError !== undefined) {
      throw new SpawnwrightError('shader-failed', `The graphics driver refused a shader: ${this.#shaderError}`);
    }
    this.#engine.beginFrame();
    draw();
    this.#engine.endFrame();
  }
}

/** A canvas that no style sizes grows with its pixels, and on a dense screen would do so in every frame. */
function keepingSize<T>(canvas: HTMLCanvasElement, resize: () => T): T {
  const { clientWidth, clientHeight } = canvas;
  const result = resize();
  if (canvas.clientWidth !== clientWidth) canvas.style.width = `${clientWidth}px`;
  if (Math.abs(canvas.clientHeight - clientHeight) > 1) canvas.style.height = `${clientHeight}px`;
  return result;
}
