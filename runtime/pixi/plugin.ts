import type { Plugin } from '../app/app.ts';
import { Render } from '../app/schedule.ts';
import { system } from '../app/system.ts';
import { Assets } from '../assets/assets.ts';
import { optional } from '../ecs/query/query-definition.ts';
import { Picking } from '../input/picking.ts';
import { claimCanvas } from '../platform/canvas.ts';
import { Shape2d, Sprite, Text, TiledSprite } from '../scene/2d/sprite.ts';
import { ClearColor } from '../scene/cameras.ts';
import { Overlay } from '../ui/overlay.ts';
import { Page } from '../ui/page.ts';
import { Stack } from './draw-list.ts';
import { shapePainter } from './nodes/shapes.ts';
import { textPainter } from './nodes/texts.ts';
import { pickerOf } from './picker.ts';
import { Sheets } from './quads/sheets.ts';
import { spritePainter, tilePainter } from './quads/sprites.ts';
import { Drawing, Stage } from './stage.ts';
import { follow } from './sync-drawables.ts';
import { Views } from './views.ts';

/** What `pixi` accepts. */
export interface PixiOptions {
  /** Where to draw. Default: the page's first `<canvas>`, or a new one that fills the window. */
  readonly canvas?: HTMLCanvasElement;
  /** The most pixels to draw for each CSS pixel, along each side. Default: 2. */
  readonly maxPixelRatio?: number;
  /** Smooths the edges of shapes and of turned rectangles. A game of sprites alone is faster without. Default: true. */
  readonly antialias?: boolean;
}

const aim = system({ stage: Stage, views: Views }, ({ stage, views }) => {
  stage.fitCanvas();
  views.update();
});

const draw = system(
  { stage: Stage, views: Views, stack: Stack, sheets: Sheets, overlay: optional(Overlay) },
  ({ stage, views, stack, sheets, overlay, world }) => {
    if (stage.isLost)
      overlay?.show('graphics', 'The graphics card was reset. The picture comes back when the browser allows it.');
    else overlay?.hide('graphics');
    stack.arrange();
    if (stage.canDraw) {
      stack.quads.upload();
      stage.draw(stack.root, views.shown, world.readResource(ClearColor));
    }
    sheets.freeUnused();
  },
);

/** The plugin that draws 2D cameras, sprites, shapes and text. */
export function pixi({ canvas, maxPixelRatio = 2, antialias = true }: PixiOptions = {}): Plugin {
  return (app) => {
    const { world } = app;
    const stage = new Stage(claimCanvas(canvas), maxPixelRatio, antialias);
    const views = new Views(stage.canvas, world);
    const stack = new Stack(world);
    const sheets = new Sheets(world.getResource(Assets), stage.maxTextureSize);
    for (const resource of [stage, views, stack, sheets]) app.insertResource(resource);
    world.getResource(Picking).picker = pickerOf(views, stack);
    const systems = {
      aim,
      syncSprites: follow(Sprite, spritePainter(sheets)),
      syncTiles: follow(TiledSprite, tilePainter(sheets)),
      syncShapes: follow(Shape2d, shapePainter()),
      syncTexts: follow(Text, textPainter(views, stage.maxTextureSize)),
    };
    app.addSystems(Render, systems, { before: Drawing }).addSystems(Render, { draw }, { in: Drawing });
    world.findResource(Page)?.waitFor(() => stage.hasDrawn);
  };
}
