import { component } from '../../ecs/component.ts';
import { t } from '../../reflect/fields/t.ts';
import { builtIn } from '../../reflect/registry/built-in.ts';
import { outputFields } from '../camera-output.ts';
import { Transform } from '../transform/transform.ts';

/** Draws the 2D world around its entity. */
export const Camera2d = component(
  builtIn('Camera2d'),
  {
    zoom: t.number({
      default: 1,
      min: 0.0001,
      doc: 'CSS pixels for each unit of the world. With fit, it multiplies that.',
    }),
    fit: t.option(t.vec2(), { doc: 'A width and height of the world that just fit on any screen, at a zoom of 1.' }),
    ...outputFields,
  },
  {
    doc: 'Draws the 2D world around here, with Y up.',
    aliases: ['bevy_core_pipeline::core_2d::camera_2d::Camera2d', 'bevy_camera::components::Camera2d'],
    requires: [Transform],
  },
);
