// Runs in the page of `spawnwright view`, for the 2D world.
import {
  type App,
  Assets,
  Camera2d,
  component,
  Pointer,
  query,
  Render,
  system,
  Transform,
  t,
  Update,
} from '../../runtime/index.ts';
import { DrawList } from '../../runtime/pixi/draw-list.ts';
import { Drawing } from '../../runtime/pixi/stage.ts';

const PanZoom = component('spawnwright::PanZoom', { isAimed: t.boolean() });

/** The initial size of the view, relative to the scene. */
const MARGIN = 1.25;

/** Adds a camera while the scene has none. Edits may change that. */
const addCamera = system(
  { ownCameras: query().with(Camera2d).without(PanZoom), supplied: query().with(PanZoom) },
  ({ ownCameras, supplied, commands }) => {
    const [camera] = supplied.entities();
    if (ownCameras.count === 0 && camera === undefined) commands.spawn(Camera2d, PanZoom);
    if (ownCameras.count > 0 && camera !== undefined) commands.despawn(camera);
  },
);

/** Drag to pan, and scroll to zoom about the pointer. It starts with the whole scene in view. */
const panAndZoom = system(
  { cameras: query(Transform, Camera2d, PanZoom), pointer: Pointer, drawList: DrawList, assets: Assets },
  ({ cameras, pointer, drawList, assets }) => {
    cameras.each(({ translation }, camera, view) => {
      if (!view.isAimed && assets.pending === 0) {
        const box = drawList.measure();
        if (box.isPositive) {
          translation.x = box.x + box.width / 2;
          translation.y = box.y + box.height / 2;
          camera.zoom = Math.min(innerWidth / box.width, innerHeight / box.height) / MARGIN;
          view.isAimed = true;
        }
      }
      const { position, movement, wheel } = pointer;
      const drag = pointer.isDown('Left', 'Right', 'Middle') ? 1 / camera.zoom : 0;
      const zoom = camera.zoom / 1.001 ** wheel.y;
      const closing = 1 / camera.zoom - 1 / zoom;
      translation.x += (position.x - innerWidth / 2) * closing - movement.x * drag;
      translation.y -= (position.y - innerHeight / 2) * closing - movement.y * drag;
      camera.zoom = zoom;
    });
  },
);

export function viewingCamera(app: App): void {
  // A sprite has the size of a newly loaded texture only after it has been drawn.
  app.addSystems(Update, { addCamera }).addSystems(Render, { panAndZoom }, { after: Drawing });
}
