import type { Plugin } from '../app/app.ts';
import { Render, systemSet } from '../app/schedule.ts';
import { system } from '../app/system.ts';
import { Assets } from '../assets/assets.ts';
import { findOrAddCanvas } from '../ui/canvas.ts';
import { Page } from '../ui/page.ts';
import { Lights, syncLights } from './lights/lights.ts';
import { Meshes, syncMeshes } from './meshes/meshes.ts';
import { Stage } from './stage.ts';
import { shadeCreases } from './views/occlusion.ts';
import { Views } from './views/views.ts';

/** What `babylon` accepts. */
export interface BabylonOptions {
  /** Where to draw. Default: the page's first `<canvas>`, or a new one that fills the window. */
  readonly canvas?: HTMLCanvasElement;
  /** The most pixels to draw for each CSS pixel, along each side. Default: 2. */
  readonly maxPixelRatio?: number;
}

/** The `Render` system that draws the frame. Run before it to change Babylon's scene in time. */
export const Drawing = systemSet('Drawing');

const fitCanvas = system({ stage: Stage }, ({ stage }) => stage.fitCanvas());

const draw = system({ stage: Stage, views: Views, meshes: Meshes }, ({ stage, views, meshes }) => {
  stage.frame(() => views.draw());
  meshes.freeUnused();
});

/** The plugin that draws cameras, lights, meshes and fog. It also adds Babylon's own `Scene` as a resource. */
export function babylon({ canvas, maxPixelRatio = 2 }: BabylonOptions = {}): Plugin {
  return (app) => {
    const { world } = app;
    const stage = new Stage(canvas ?? findOrAddCanvas(), maxPixelRatio);
    const { scene } = stage;
    const views = new Views(scene, world);
    const lights = new Lights(scene);
    const meshes = new Meshes(scene, world.getResource(Assets), world);
    for (const resource of [stage, scene, views, lights, meshes]) app.insertResource(resource);
    views.steps.push(
      { before: (view) => lights.prepareFor(world, view, meshes.casters) },
      { afterOpaque: shadeCreases },
    );
    app.addSystems(Render, { fitCanvas, syncMeshes, syncLights }, { before: Drawing });
    app.addSystems(Render, { draw }, { in: Drawing });
    // So that Babylon's own answer covers our passes too.
    scene.addIsReadyCheck({ isReady: () => views.passes.isComplete });
    world.findResource(Page)?.waitFor(() => scene.isReady());
  };
}
