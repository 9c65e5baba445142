import type { Plugin } from '../app/app.ts';
import { Render } from '../app/schedule.ts';
import { system } from '../app/system.ts';
import { Assets } from '../assets/assets.ts';
import { optional } from '../ecs/query/query-definition.ts';
import { Picking } from '../input/picking.ts';
import { claimCanvas } from '../platform/canvas.ts';
import { Shape2d } from '../scene/2d/shape.ts';
import { Sprite, TiledSprite } from '../scene/2d/sprite.ts';
import { Text } from '../scene/2d/text.ts';
import { ClearColor } from '../scene/camera-output.ts';
import { Overlay } from '../ui/overlay.ts';
import { Page } from '../ui/page.ts';
import { DrawList } from './draw-list.ts';
import { shapeAdapter } from './nodes/shapes.ts';
import { textAdapter } from './nodes/texts.ts';
import { pickerOf } from './picker.ts';
import { SpriteSheets } from './quads/sheets.ts';
import { spriteAdapter, tiledSpriteAdapter } from './quads/sprites.ts';
import { Drawing, PixiStage } from './stage.ts';
import { syncDrawables } from './sync-drawables.ts';
import { CameraViews2d } from './views.ts';

/** The options of `pixi`. */
export interface PixiOptions {
  /** Where to draw. Default: the page's first `<canvas>`, or a new one that fills the window. */
  readonly canvas?: HTMLCanvasElement;
  /** The limit on the device pixel ratio: canvas pixels per CSS pixel, along each side. Default: 2. */
  readonly maxPixelRatio?: number;
  /** Enables MSAA for shapes and rotated rectangles. A game with only sprites is faster without it. Default: true. */
  readonly antialias?: boolean;
}

const aim = system({ stage: PixiStage, views: CameraViews2d }, ({ stage, views }) => {
  stage.fitCanvas();
  views.update();
});

const draw = system(
  { stage: PixiStage, views: CameraViews2d, drawList: DrawList, sheets: SpriteSheets, overlay: optional(Overlay) },
  ({ stage, views, drawList, sheets, overlay, world }) => {
    if (stage.isLost)
      overlay?.show('graphics', 'The graphics card was reset. Rendering resumes when the browser allows it.');
    else overlay?.hide('graphics');
    drawList.sort();
    if (stage.canDraw) {
      drawList.quads.upload();
      stage.draw(drawList.root, views.shown, world.readResource(ClearColor));
    }
    sheets.freeUnused();
  },
);

/**
 * Returns the 2D renderer's plugin, which draws cameras, sprites, shapes and text with PixiJS. It needs WebGL2, so add
 * it in `main.ts` and not in the game's plugin, which must run headless.
 *
 * @example
 * ```ts
 * const canvas = document.querySelector('canvas')!;
 * play(content, game, pixi({ canvas, antialias: false }));
 * ```
 */
export function pixi({ canvas, maxPixelRatio = 2, antialias = true }: PixiOptions = {}): Plugin {
  return (app) => {
    const { world } = app;
    const stage = new PixiStage(claimCanvas(canvas), maxPixelRatio, antialias);
    const views = new CameraViews2d(stage.canvas, world);
    const drawList = new DrawList(world);
    const sheets = new SpriteSheets(world.getResource(Assets), stage.maxTextureSize);
    for (const resource of [stage, views, drawList, sheets]) app.insertResource(resource);
    world.getResource(Picking).picker = pickerOf(views, drawList);
    const systems = {
      aim,
      syncSprites: syncDrawables(Sprite, spriteAdapter(sheets)),
      syncTiles: syncDrawables(TiledSprite, tiledSpriteAdapter(sheets)),
      syncShapes: syncDrawables(Shape2d, shapeAdapter()),
      syncTexts: syncDrawables(Text, textAdapter(views, stage.maxTextureSize)),
    };
    app.addSystems(Render, systems, { before: Drawing }).addSystems(Render, { draw }, { in: Drawing });
    world.findResource(Page)?.waitFor(() => stage.hasDrawn);
  };
}
