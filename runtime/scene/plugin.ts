import type { App } from '../app/app.ts';
import { PostUpdate } from '../app/schedule.ts';
import * as cameraEffects from './camera-effects.ts';
import * as cameras from './cameras.ts';
import * as deformation from './deformation.ts';
import { Dynamic } from './dynamic.ts';
import * as fog from './fog.ts';
import * as lights from './lights.ts';
import { StandardMaterial } from './material.ts';
import { Mesh3d } from './mesh.ts';
import { Propagating, propagateTransforms } from './propagate-transforms.ts';
import * as sprites from './sprites.ts';
import { Transform } from './transform.ts';
import { HideUntilReady, Invisible, propagateVisibility, Visibility } from './visibility.ts';

/** Registers the scene's types, and keeps world positions and visibility up to date. */
export function scenePlugin(app: App): void {
  app
    .register(
      Transform,
      Visibility,
      Invisible,
      HideUntilReady,
      Dynamic,
      Mesh3d,
      StandardMaterial,
      deformation,
      cameras,
      cameraEffects,
      lights,
      fog,
      sprites,
    )
    .insertResource(cameras.ClearColor)
    .insertResource(cameras.RenderScale)
    .insertResource(lights.AmbientLight)
    .insertResource(lights.DirectionalLightShadowMap)
    .addSystems(PostUpdate, { propagateTransforms, propagateVisibility }, { in: Propagating });
}
