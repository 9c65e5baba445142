// Despite its name, this module is what lets Pixi do without `eval`.
import 'pixi.js/unsafe-eval';
import { Container, GlProgram, type Matrix, Rectangle, WebGLRenderer } from 'pixi.js';
import { systemSet } from '../app/schedule.ts';
import type { Color } from '../math/color.ts';
import { fitCanvas, maxRenderSize, shaderFailure, webgl2Of } from '../platform/canvas.ts';
import type { Area } from '../scene/viewports.ts';
import { srgbOf } from './conversions.ts';

/** The set of the `Render` system that draws the frame. Run before it to change Pixi's objects for that frame. */
export const Drawing = systemSet('Drawing');

/** What a camera shows, and where. */
export interface CameraView2d {
  readonly area: Area;
  /** From the world to pixels from the top left of the area. */
  readonly matrix: Matrix;
}

/** Pixi only logs a shader that fails to link, and then silently skips whatever uses it. */
function throwOnRefusedShaders(gl: WebGL2RenderingContext): void {
  const link = gl.linkProgram.bind(gl);
  gl.linkProgram = (program) => {
    link(program);
    if (gl.getProgramParameter(program, gl.LINK_STATUS) || gl.isContextLost()) return;
    const logs = (gl.getAttachedShaders(program) ?? []).map((shader) => gl.getShaderInfoLog(shader));
    throw shaderFailure([gl.getProgramInfoLog(program), ...logs].join('\n').trim());
  };
}

/** A canvas, with the renderer that draws on it. */
export class PixiStage {
  readonly canvas: HTMLCanvasElement;
  readonly maxTextureSize: number;
  readonly #renderer = new WebGLRenderer();
  readonly #context: WebGL2RenderingContext;
  readonly #maxPixelRatio: number;
  readonly #emptyContainer = new Container();
  #start: 'pending' | 'done' | { readonly error: unknown } = 'pending';
  #isLost = false;
  #hasDrawn = false;

  constructor(canvas: HTMLCanvasElement, maxPixelRatio: number, antialias: boolean) {
    const attributes = {
      alpha: false,
      antialias,
      depth: false,
      stencil: true,
      powerPreference: 'high-performance',
    } as const;
    const context = webgl2Of(canvas, attributes);
    throwOnRefusedShaders(context);
    this.canvas = canvas;
    this.#context = context;
    this.#maxPixelRatio = maxPixelRatio;
    this.maxTextureSize = maxRenderSize(context);
    // Pixi's default precision has 16 bits on phones, too few to address the pixels of a large text.
    GlProgram.defaultOptions.preferredFragmentPrecision = 'highp';
    const { width, height } = canvas;
    // The game handles input. Pixi's own extensions would listen to the pointer and add elements to the page.
    this.#renderer.init({ canvas, context, width, height, antialias, resolution: 1, skipExtensionImports: true }).then(
      () => {
        this.#start = 'done';
      },
      (error: unknown) => {
        this.#start = { error };
      },
    );
    // The game keeps running while the context is lost. Pixi uploads everything again when it is restored.
    for (const name of ['webglcontextlost', 'webglcontextrestored']) {
      canvas.addEventListener(name, () => {
        this.#isLost = name === 'webglcontextlost';
      });
    }
  }

  get hasDrawn(): boolean {
    return this.#hasDrawn;
  }

  /** Whether the WebGL context is lost, as after a GPU reset. The event arrives late, so this also asks the context. */
  get isLost(): boolean {
    return this.#isLost || this.#context.isContextLost();
  }

  /** Pixi initializes asynchronously, a moment after the game starts. */
  get canDraw(): boolean {
    if (typeof this.#start === 'object') throw this.#start.error;
    return this.#start === 'done' && !this.isLost;
  }

  fitCanvas(): void {
    if (this.canDraw)
      fitCanvas(this.canvas, this.#maxPixelRatio, this.maxTextureSize, (width, height) =>
        this.#renderer.resize(width, height),
      );
  }

  draw(container: Container, views: readonly CameraView2d[], { red, green, blue }: Color): void {
    const clearColor = [srgbOf(red), srgbOf(green), srgbOf(blue), 1];
    const [renderer, gl] = [this.#renderer, this.#context];
    if (views.length === 0) renderer.render({ container: this.#emptyContainer, clearColor });
    for (const [number, { area, matrix }] of views.entries()) {
      const { left, top, width, height } = area;
      if (number > 0) {
        // A clear ignores the viewport, so use a scissor rectangle.
        gl.enable(gl.SCISSOR_TEST);
        gl.scissor(left, this.canvas.height - top - height, width, height);
        renderer.render({ container: this.#emptyContainer, clearColor });
        gl.disable(gl.SCISSOR_TEST);
      }
      const frame = new Rectangle(left, top, width, height);
      const options = { container, transform: matrix, frame, clearColor, clear: number === 0 };
      renderer.render(options);
    }
    this.#hasDrawn = true;
  }
}
