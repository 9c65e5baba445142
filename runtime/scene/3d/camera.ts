import { component } from '../../ecs/component.ts';
import { resource } from '../../ecs/resource.ts';
import { t } from '../../reflect/fields/t.ts';
import { builtIn } from '../../reflect/registry/built-in.ts';
import { outputFields } from '../camera-output.ts';
import { Transform } from '../transform/transform.ts';

const far = t.number({ default: 1000, min: 0, doc: 'Nothing further than this many metres is drawn.' });

/** Draws the 3D world as seen from its entity, looking along -Z. */
export const Camera3d = component(
  builtIn('Camera3d'),
  {
    projection: t.enum(
      {
        Perspective: {
          fov: t.number({ default: 45, min: 0.1, max: 179, doc: 'Degrees from the top of the view to the bottom.' }),
          near: t.number({ default: 0.1, min: 0.0001, doc: 'Nothing nearer than this many metres is drawn.' }),
          far,
        },
        Orthographic: {
          height: t.number({ default: 10, min: 0.0001, doc: 'Metres from the top of the view to the bottom.' }),
          near: t.number({ doc: 'Nothing nearer than this many metres is drawn.' }),
          far,
        },
      },
      { doc: 'Perspective makes far things small; Orthographic does not.' },
    ),
    ...outputFields,
  },
  {
    doc: 'Draws the 3D world as seen from here, looking along -Z.',
    aliases: ['bevy_core_pipeline::core_3d::camera_3d::Camera3d', 'bevy_camera::components::Camera3d'],
    requires: [Transform],
  },
);

/** How many pixels a 3D picture has, which is the surest way to quicken it. */
export const RenderScale = resource(builtIn('RenderScale'), t.number({ default: 1, min: 0.1, max: 1 }), {
  doc: "The share of the canvas's pixels that 3D cameras draw, along each side. The picture is stretched to fit, and widgets stay sharp.",
});
