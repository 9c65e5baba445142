import { component } from '../../ecs/component.ts';
import { t } from '../../reflect/fields/t.ts';
import { builtIn } from '../../reflect/registry/built-in.ts';
import { outputFields } from '../camera-output.ts';
import { Transform } from '../transform/transform.ts';

/**
 * An orthographic camera for the 2D world, centred on its entity, with Y up. Its `Transform` also rotates and scales
 * the view. Without an active camera, only `ClearColor` is drawn.
 *
 * @example
 * ```yaml
 * Camera2d: { fit: [640, 360] }
 * Transform: { translation: [320, 180] }
 * ```
 */
export const Camera2d = component(
  builtIn('Camera2d'),
  {
    zoom: t.number({
      default: 1,
      min: 0.0001,
      doc: 'CSS pixels per world unit. With fit, it multiplies the fitted scale.',
    }),
    fit: t.option(t.vec2(), { doc: 'A width and height of the world that just fit on any screen, at a zoom of 1.' }),
    ...outputFields,
  },
  {
    doc: 'A camera for the 2D world, centred on the entity, with Y up.',
    aliases: ['bevy_core_pipeline::core_2d::camera_2d::Camera2d', 'bevy_camera::components::Camera2d'],
    requires: [Transform],
  },
);
