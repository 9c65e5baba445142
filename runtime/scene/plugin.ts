import type { App } from '../app/app.ts';
import { PostUpdate } from '../app/schedule.ts';
import { Camera2d } from './2d/camera.ts';
import { CameraFollow } from './2d/camera-follow.ts';
import { Shape2d } from './2d/shape.ts';
import { Sprite, TiledSprite } from './2d/sprite.ts';
import { SpriteAnimation } from './2d/sprite-animation.ts';
import { Text } from './2d/text.ts';
import { Camera3d, RenderScale } from './3d/camera.ts';
import * as cameraEffects from './3d/camera-effects.ts';
import * as deformation from './3d/deformation.ts';
import * as fog from './3d/fog.ts';
import * as lights from './3d/lights.ts';
import { StandardMaterial } from './3d/material.ts';
import { Mesh3d } from './3d/mesh.ts';
import { ClearColor } from './camera-output.ts';
import { Dynamic } from './dynamic.ts';
import { Propagating, propagateTransforms } from './transform/propagate.ts';
import { Transform } from './transform/transform.ts';
import { HideUntilReady, Invisible, propagateVisibility, Visibility } from './transform/visibility.ts';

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
      Camera2d,
      Camera3d,
      CameraFollow,
      ClearColor,
      RenderScale,
      cameraEffects,
      lights,
      fog,
      Shape2d,
      Sprite,
      SpriteAnimation,
      Text,
      TiledSprite,
    )
    .insertResource(ClearColor)
    .insertResource(RenderScale)
    .insertResource(lights.AmbientLight)
    .insertResource(lights.DirectionalLightShadowMap)
    .addSystems(PostUpdate, { propagateTransforms, propagateVisibility }, { in: Propagating });
}
