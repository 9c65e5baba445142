import { component } from '../../ecs/component.ts';
import { t } from '../../reflect/fields/t.ts';
import { builtIn } from '../../reflect/registry/built-in.ts';
import { Transform } from '../transform/transform.ts';
import { blend, length } from './fields.ts';

const points = (doc: string) => t.list(t.vec2(), { doc });

/** A filled or outlined circle, rectangle, polygon or line. Scale its `Transform` to animate its size cheaply. */
export const Shape2d = component(
  builtIn('Shape2d'),
  {
    shape: t.enum(
      {
        Circle: { radius: length(50, 'In world units.') },
        Rectangle: {
          size: t.vec2({ default: [100, 100], doc: 'Width and height.' }),
          cornerRadius: length(0, 'Rounds the corners.'),
        },
        Polygon: { points: points('The vertices, in order.') },
        Line: { points: points('The points of the line. Without a stroke, it has the colour of the fill.') },
      },
      { doc: 'Circles and rectangles are centred on the entity, and points are relative to it.' },
    ),
    fill: t.color({ doc: 'The colour inside. transparent leaves only the outline.' }),
    stroke: t.color({ default: 'transparent', doc: 'The colour of the outline.' }),
    strokeWidth: length(2, 'The width of the outline or line, which is centred on the edge.'),
    blend,
  },
  { doc: 'A circle, rectangle, polygon or line in the 2D world.', requires: [Transform] },
);
