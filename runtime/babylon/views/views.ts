import type { ThinTexture } from '@babylonjs/core/Materials/Textures/thinTexture.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { query } from '../../ecs/query/query-definition.ts';
import type { World } from '../../ecs/world.ts';
import type { Entity } from '../../reflect/fields/field.ts';
import { Camera3d } from '../../scene/3d/camera.ts';
import { Tonemapping } from '../../scene/3d/camera-effects.ts';
import { ClearColor } from '../../scene/camera-output.ts';
import { GlobalTransform } from '../../scene/transform/transform.ts';
import { type Area, areaOf, covers } from '../../scene/viewports.ts';
import { color3 } from '../conversions.ts';
import { CameraView } from './camera-view.ts';
import { backgroundFor, present } from './output.ts';
import { Passes } from './passes.ts';

/** The rendering group of blended and refractive meshes. It is drawn after the opaque group. */
export const TRANSPARENT_GROUP = 1;

/** Hooks into the rendering of each view. Steps run in the order in which they were added. */
export interface ViewStep {
  /** Runs before anything is drawn, shadow maps included. */
  before?(view: CameraView): void;
  /** Runs between the opaque and the transparent pass. */
  afterOpaque?(view: CameraView): void;
  /** A post-processing effect: takes the HDR scene colour, and returns it or a processed copy. */
  filter?(view: CameraView, light: ThinTexture): ThinTexture;
}

const cameras = query(Camera3d).with(GlobalTransform);

/** Draws a view for each active camera. */
export class CameraViews {
  readonly steps: ViewStep[] = [];
  readonly passes: Passes;
  /** The view that is being drawn, or was last. */
  current: CameraView | undefined;
  /** The views of the last frame, in draw order. */
  shown: readonly CameraView[] = [];
  readonly #scene: Scene;
  readonly #world: World;
  readonly #views = new Map<Entity, CameraView>();
  /** Render pass ids for perspective and orthographic views, shared so that switching cameras compiles no shader. */
  readonly #passIds: readonly number[];
  #isOpaqueDone = true;

  constructor(scene: Scene, world: World) {
    this.#scene = scene;
    this.#world = world;
    this.#passIds = ['perspective', 'orthographic'].map((name) => scene.getEngine().createRenderPassId(name));
    this.passes = new Passes(scene.getEngine());
    scene.imageProcessingConfiguration.applyByPostProcess = true;
    scene.imageProcessingConfiguration.skipFinalColorClamp = true;
    scene.setRenderingAutoClearDepthStencil(TRANSPARENT_GROUP, false);
    scene.onBeforeRenderingGroupObservable.add(({ renderingGroupId, renderingManager }) => {
      if (renderingGroupId < TRANSPARENT_GROUP || renderingManager !== scene.renderingManager) return;
      if (!this.#finishOpaque()) return;
      scene.getEngine().bindFramebuffer(this.current!.target.wrapper);
      scene.resetCachedMaterial();
    });
  }

  draw(): void {
    const engine = this.#scene.getEngine();
    const canvas = { width: engine.getRenderWidth(true), height: engine.getRenderHeight(true) };
    const wanted = this.#choose(canvas);
    this.passes.isComplete = true;
    this.shown = wanted.map(({ entity, area }) => {
      const view = this.#views.get(entity) ?? new CameraView(this.#scene, this.passes, this.#world, entity);
      this.#views.set(entity, view);
      view.sync(area, canvas);
      return view;
    });
    if (!wanted.some(({ area }) => covers(area, { left: 0, top: 0, ...canvas }))) {
      engine.restoreDefaultFramebuffer();
      engine.clear(color3(this.#world.readResource(ClearColor)).toGammaSpace(true).toColor4(), true, false);
    }
    for (const view of this.shown) this.#draw(view);
    for (const [entity, view] of this.#views) {
      if (this.shown.includes(view)) continue;
      view.dispose();
      this.#views.delete(entity);
    }
    this.current = this.shown.at(-1);
  }

  /** Frees all render targets, after a context loss. */
  release(): void {
    for (const view of this.#views.values()) view.release();
  }

  /**
   * Returns the active cameras by `order`, with ties broken by id. A camera that a later one fully covers is skipped.
   */
  #choose(canvas: { width: number; height: number }): { entity: Entity; area: Area }[] {
    const active: { entity: Entity; area: Area; order: number }[] = [];
    this.#world.query(cameras).each((camera, entity) => {
      const area = areaOf(camera.viewport, canvas);
      if (camera.active && area.width > 0 && area.height > 0) active.push({ entity, area, order: camera.order });
    });
    active.sort((a, b) => a.order - b.order || b.entity - a.entity);
    return active.filter(({ area }, i) => !active.slice(i + 1).some((later) => covers(later.area, area)));
  }

  #draw(view: CameraView): void {
    const scene = this.#scene;
    this.current = view;
    view.camera.renderPassId = this.#passIds[view.camera.mode]!;
    scene.activeCamera = view.camera;
    scene.clearColor = backgroundFor(view.read(Tonemapping), color3(this.#world.readResource(ClearColor))).toColor4();
    for (const step of this.steps) step.before?.(view);
    this.#isOpaqueDone = false;
    // Advance Babylon's own animations, which a game may add, only once per frame.
    scene.render(false, view !== this.shown[0]);
    this.#finishOpaque();
    view.target.resolveColor();
    present(
      view,
      this.steps.reduce<ThinTexture>((light, step) => step.filter?.(view, light) ?? light, view.target.color),
    );
    view.targets.endFrame();
  }

  /** Runs the `afterOpaque` steps once per view. Returns whether this call ran them. */
  #finishOpaque(): boolean {
    const view = this.current!;
    view.target.markDrawn();
    if (this.#isOpaqueDone) return false;
    this.#isOpaqueDone = true;
    for (const step of this.steps) step.afterOpaque?.(view);
    return true;
  }
}
