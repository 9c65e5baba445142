import { component } from '../../ecs/component.ts';
import { t } from '../../reflect/fields/t.ts';
import { builtIn } from '../../reflect/registry/built-in.ts';
import { Transform } from '../transform/transform.ts';

/** Moves its entity after another, in X and Y. It needs no renderer. */
export const CameraFollow = component(
  builtIn('CameraFollow'),
  {
    target: t.entity({ doc: 'What to follow. Without one, the camera stays where it is.' }),
    smoothing: t.number({ default: 0.15, min: 0, doc: 'Seconds by which it trails a moving target. 0 sticks to it.' }),
    offset: t.vec2({ doc: 'From the target to the middle of the view.' }),
    limits: t.option(
      { min: t.vec2(), max: t.vec2() },
      { doc: 'The corners of an area that the middle of the view stays in.' },
    ),
  },
  { doc: 'Moves a 2D camera after another entity.', requires: [Transform] },
);
