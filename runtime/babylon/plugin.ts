import type { Plugin } from '../app/app.ts';
import { Render } from '../app/schedule.ts';
import { system } from '../app/system.ts';
import { Assets } from '../assets/assets.ts';
import { findOrAddCanvas } from '../ui/canvas.ts';
import { Page } from '../ui/page.ts';
import { Lights, syncLights } from './lights.ts';
import { Meshes, syncMeshes } from './meshes.ts';
import { Stage } from './stage.ts';
import { syncView, View } from './view.ts';

/** What `babylon` accepts. */
export interface BabylonOptions {
  /** Where to draw. Default: the page's first `<canvas>`, or a new one that fills the window. */
  readonly canvas?: HTMLCanvasElement;
  /** The most pixels to draw for each CSS pixel, along each side. Default: 2. */
  readonly maxPixelRatio?: number;
}

const fitCanvas = system({ stage: Stage }, ({ stage }) => stage.fitCanvas());

const draw = system(
  { stage: Stage, view: View, lights: Lights, meshes: Meshes },
  ({ stage, view, lights, meshes, world }) => {
    lights.prepareFor(world, view, meshes.casters);
    stage.draw();
    meshes.freeUnused();
  },
);

/** The plugin that draws cameras, lights and meshes. It also adds Babylon's own `Scene` as a resource. */
export function babylon({ canvas, maxPixelRatio = 2 }: BabylonOptions = {}): Plugin {
  return (app) => {
    const stage = new Stage(canvas ?? findOrAddCanvas(), maxPixelRatio);
    const { scene } = stage;
    const meshes = new Meshes(scene, app.world.getResource(Assets), app.world);
    for (const resource of [stage, scene, new View(scene), new Lights(scene), meshes]) app.insertResource(resource);
    app.addSystems(Render, { fitCanvas, syncView, syncMeshes, syncLights, draw });
    app.world.findResource(Page)?.waitFor(() => scene.isReady());
  };
}
