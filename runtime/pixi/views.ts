import { Matrix } from 'pixi.js';
import { query } from '../ecs/query/query-definition.ts';
import type { World } from '../ecs/world.ts';
import type { Vec2 } from '../math/vectors.ts';
import { Camera2d } from '../scene/2d/camera.ts';
import { GlobalTransform } from '../scene/transform/transform.ts';
import { areaOf } from '../scene/viewports.ts';
import { readMatrix } from './conversions.ts';
import type { CameraView2d } from './stage.ts';

const CAMERAS = query().with(Camera2d, GlobalTransform);

/** What the active cameras show. */
export class CameraViews2d {
  /** The views in draw order. */
  shown: readonly CameraView2d[] = [];
  /** The largest number of pixels per world unit in any view. */
  magnification = 1;
  readonly #canvas: HTMLCanvasElement;
  readonly #world: World;

  constructor(canvas: HTMLCanvasElement, world: World) {
    this.#canvas = canvas;
    this.#world = world;
  }

  update(): void {
    const [canvas, world] = [this.#canvas, this.#world];
    const cameras = world
      .query(CAMERAS)
      .entities()
      .map((entity) => ({ entity, ...world.read(entity, Camera2d) }))
      .filter(({ active }) => active)
      .sort((a, b) => a.order - b.order || a.entity - b.entity);
    const pixelRatio = canvas.clientWidth > 0 ? canvas.width / canvas.clientWidth : 1;
    this.shown = cameras.flatMap(({ entity, viewport, zoom, fit }) => {
      const area = areaOf(viewport, canvas);
      const fitting = fit ? Math.min(area.width / Math.abs(fit.x), area.height / Math.abs(fit.y)) : Infinity;
      const scale = zoom * (Number.isFinite(fitting) ? fitting : pixelRatio);
      const { numbers, start } = world.access.rawRow(GlobalTransform).at(entity);
      const matrix = readMatrix(numbers, start, new Matrix()).invert();
      matrix.scale(scale, scale).translate(area.width / 2, area.height / 2);
      return area.width > 0 && area.height > 0 && Number.isFinite(matrix.tx + matrix.ty) ? [{ area, matrix }] : [];
    });
    if (this.shown.length > 0)
      this.magnification = Math.max(...this.shown.map(({ matrix }) => Math.hypot(matrix.a, matrix.b)));
  }

  /** Converts a canvas position to world space, through the topmost camera that draws there. */
  worldPointAt(position: Readonly<Vec2>): Vec2 | undefined {
    const { width, height, clientWidth, clientHeight } = this.#canvas;
    for (const { area, matrix } of this.shown.toReversed()) {
      const x = (position.x * width) / clientWidth - area.left;
      const y = (position.y * height) / clientHeight - area.top;
      if (x >= 0 && x <= area.width && y >= 0 && y <= area.height) return matrix.applyInverse({ x, y }, { x: 0, y: 0 });
    }
    return undefined;
  }
}
