// Runs in the page.

/** Something that moves `COUNT` things and draws them. */
export interface Contender {
  readonly canvas: HTMLCanvasElement;
  isReady(): boolean;
  /** Puts every thing at `placeOf` for this frame, and draws. */
  frame(number: number): void;
}

/** What a page reports. */
export interface Drawn {
  /** The median of the main thread's milliseconds for a frame. */
  readonly time: number;
  /** The share of the last frame's pixels that things cover, which tells that all contenders drew the same. */
  readonly covered: number;
}

export const COUNT = 10_000;
/** Four seconds of play, by which the code that runs once a frame has been compiled too. */
const WARM_UP = 240;
const FRAMES = 60;

/** A grid of 100 by 100 around the origin, which drifts to the right. */
export const xOf = (thing: number, frame: number): number => (thing % 100) - 50 + frame / 16;
export const yOf = (thing: number): number => Math.floor(thing / 100) - 50;

/** Times frames. The software rasteriser is waited for between them, so that its work neither counts nor competes. */
export async function timeFrames({ canvas, isReady, frame }: Contender): Promise<Drawn> {
  do {
    frame(0);
    await new Promise(requestAnimationFrame);
  } while (!isReady());
  const gl = canvas.getContext('webgl2')!;
  const pixels = new Uint8Array(canvas.width * canvas.height * 4);
  const times: number[] = [];
  // In software, ten thousand instances take a tenth of a second. The count makes no difference to the main thread.
  const drawInstances = gl.drawElementsInstanced.bind(gl);
  gl.drawElementsInstanced = (mode, count, type, offset, instances) =>
    drawInstances(mode, count, type, offset, times.length === WARM_UP + FRAMES - 1 ? instances : 1);
  const drawElements = gl.drawElements.bind(gl);
  gl.drawElements = (mode, count, type, offset) =>
    drawElements(mode, times.length === WARM_UP + FRAMES - 1 ? count : Math.min(count, 6), type, offset);
  for (let number = 0; number < WARM_UP + FRAMES; number++) {
    const start = performance.now();
    frame(number);
    times.push(performance.now() - start);
    gl.readPixels(0, 0, canvas.width, canvas.height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  }
  const lit = pixels.filter((value, i) => i % 4 === 0 && value > 127).length;
  return { time: times.slice(WARM_UP).sort((a, b) => a - b)[FRAMES / 2]!, covered: (lit * 4) / pixels.length };
}
