import type { Plugin } from '../app/app.ts';
import { Render } from '../app/schedule.ts';
import { system } from '../app/system.ts';
import { Assets } from '../assets/assets.ts';
import { optional } from '../ecs/query/query-definition.ts';
import { Picking } from '../input/picking.ts';
import { claimCanvas } from '../platform/canvas.ts';
import { RenderScale } from '../scene/3d/camera.ts';
import { Overlay } from '../ui/overlay.ts';
import { Page } from '../ui/page.ts';
import { Environment } from './environment/environment.ts';
import { Fog } from './fog/fog.ts';
import { syncFog } from './fog/volumes.ts';
import { Lights, syncLights } from './lights/lights.ts';
import { ViewUniforms } from './materials/view-uniforms.ts';
import { Meshes, syncMeshes } from './meshes/meshes.ts';
import { MeshPicker } from './picker.ts';
import { BabylonStage, Drawing } from './stage.ts';
import { applySsao } from './views/ssao.ts';
import { CameraViews } from './views/views.ts';

/** The options of `babylon`. */
export interface BabylonOptions {
  /** Where to draw. Default: the page's first `<canvas>`, or a new one that fills the window. */
  readonly canvas?: HTMLCanvasElement;
  /** The limit on the device pixel ratio: canvas pixels per CSS pixel, along each side. Default: 2. */
  readonly maxPixelRatio?: number;
}

const fitCanvas = system({ stage: BabylonStage, scale: optional(RenderScale) }, ({ stage, scale }) =>
  stage.fitCanvas(scale?.value ?? 1),
);

const draw = system(
  { stage: BabylonStage, views: CameraViews, meshes: Meshes, overlay: optional(Overlay) },
  ({ stage, views, meshes, overlay }) => {
    if (stage.isLost)
      overlay?.show('graphics', 'The graphics card was reset. Rendering resumes when the browser allows it.');
    else overlay?.hide('graphics');
    stage.frame(() => {
      meshes.flush();
      views.draw();
    });
    meshes.freeUnused();
  },
);

/**
 * Returns the 3D renderer's plugin, which draws cameras, lights, meshes and fog with Babylon.js. It adds Babylon's
 * `Scene` as a resource. It needs WebGL2, so add it in `main.ts` and not in the game's plugin, which must run headless.
 *
 * @example
 * ```ts
 * const canvas = document.querySelector('canvas')!;
 * play(content, game, babylon({ canvas, maxPixelRatio: 1.5 }));
 * ```
 */
export function babylon({ canvas, maxPixelRatio = 2 }: BabylonOptions = {}): Plugin {
  return (app) => {
    const { world } = app;
    const stage = new BabylonStage(claimCanvas(canvas), maxPixelRatio);
    const { scene } = stage;
    const views = new CameraViews(scene, world);
    const lights = new Lights(scene);
    const environment = new Environment(scene, world);
    const viewUniforms = new ViewUniforms(scene, environment);
    const meshes = new Meshes(scene, world.getResource(Assets), world, viewUniforms);
    const fog = new Fog(scene, world, lights);
    for (const resource of [stage, scene, views, lights, meshes, fog.volumes]) app.insertResource(resource);
    views.steps.push(
      fog,
      { before: (view) => lights.prepareFor(world, view, fog.addToReceivers(meshes.casters)) },
      { afterOpaque: applySsao },
      environment,
      viewUniforms,
    );
    world.getResource(Picking).picker = new MeshPicker(stage.canvas, views, meshes);
    scene.getEngine().onContextLostObservable.add(() => views.release());
    app.addSystems(Render, { fitCanvas, syncMeshes, syncLights, syncFog }, { before: Drawing });
    app.addSystems(Render, { draw }, { in: Drawing });
    // Make `scene.isReady()` wait for our post-processing shaders too.
    scene.addIsReadyCheck({ isReady: () => views.passes.isComplete });
    world.findResource(Page)?.waitFor(() => scene.isReady());
  };
}
