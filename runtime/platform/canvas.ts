import { SpawnwrightError } from '../core/error.ts';

/** The canvas that input and widgets belong to: the one that a renderer has claimed, or else the page's first. */
export function gameCanvas(): HTMLCanvasElement | null {
  return document.querySelector<HTMLCanvasElement>('canvas[data-spawnwright]') ?? document.querySelector('canvas');
}

/** Marks a canvas as the game's. The default is the page's first, or a new one that fills the window. */
export function claimCanvas(given: HTMLCanvasElement | undefined): HTMLCanvasElement {
  const canvas = given ?? gameCanvas() ?? addCanvas();
  canvas.dataset.spawnwright = '';
  return canvas;
}

function addCanvas(): HTMLCanvasElement {
  const canvas = document.createElement('canvas');
  Object.assign(canvas.style, { position: 'fixed', inset: '0', width: '100%', height: '100%', touchAction: 'none' });
  document.body.prepend(canvas);
  return canvas;
}

export function webgl2Of(canvas: HTMLCanvasElement, attributes: WebGLContextAttributes): WebGL2RenderingContext {
  const context = canvas.getContext('webgl2', attributes);
  if (context) return context;
  throw new SpawnwrightError(
    'no-webgl2',
    'This game needs WebGL2, which this browser lacks or has turned off. Turn on hardware acceleration, or try another browser.',
  );
}

export function shaderFailure(log: string): SpawnwrightError {
  return new SpawnwrightError('shader-failed', `The graphics driver refused a shader: ${log}`);
}

/** The GPU's maximum texture and renderbuffer size. It is Infinity while the context is lost. */
export function maxRenderSize(gl: WebGL2RenderingContext): number {
  return Math.min(gl.getParameter(gl.MAX_TEXTURE_SIZE), gl.getParameter(gl.MAX_RENDERBUFFER_SIZE)) || Infinity;
}

/** Calls `resize` if the drawing buffer does not match the canvas's size on screen, within the limits. */
export function fitCanvas(
  canvas: HTMLCanvasElement,
  maxPixelRatio: number,
  maxSide: number,
  resize: (width: number, height: number) => void,
): void {
  const { clientWidth, clientHeight } = canvas;
  const ratio = Math.min(window.devicePixelRatio, maxPixelRatio, maxSide / Math.max(clientWidth, clientHeight));
  const width = Math.max(1, Math.round(clientWidth * ratio));
  const height = Math.max(1, Math.round(clientHeight * ratio));
  const isLaidOut = clientWidth > 0 && clientHeight > 0;
  if (isLaidOut && (width !== canvas.width || height !== canvas.height))
    keepingSize(canvas, () => resize(width, height));
}

/**
 * Runs `resize` and keeps the layout size. A canvas without a CSS size would grow in every frame on a high-DPI screen.
 */
export function keepingSize<T>(canvas: HTMLCanvasElement, resize: () => T): T {
  const { clientWidth, clientHeight } = canvas;
  const result = resize();
  if (canvas.clientWidth !== clientWidth) canvas.style.width = `${clientWidth}px`;
  if (Math.abs(canvas.clientHeight - clientHeight) > 1) canvas.style.height = `${clientHeight}px`;
  return result;
}
