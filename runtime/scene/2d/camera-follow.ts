import { component } from '../../ecs/component.ts';
import { t } from '../../reflect/fields/t.ts';
import { builtIn } from '../../reflect/registry/built-in.ts';
import { Transform } from '../transform/transform.ts';

/** Makes its entity follow another in X and Y, with smoothing and optional limits. It needs no renderer. */
export const CameraFollow = component(
  builtIn('CameraFollow'),
  {
    target: t.entity({ doc: 'The entity to follow. Without one, the camera stays where it is.' }),
    smoothing: t.number({
      default: 0.15,
      min: 0,
      doc: 'Seconds by which the camera trails a moving target. 0 follows it exactly.',
    }),
    offset: t.vec2({ doc: 'The offset from the target to the centre of the view.' }),
    limits: t.option(
      { min: t.vec2(), max: t.vec2() },
      { doc: 'The corners of a rectangle that the centre of the view stays in.' },
    ),
  },
  { doc: 'Makes a 2D camera follow another entity.', requires: [Transform] },
);
