import { component } from '../../ecs/component.ts';
import { resource } from '../../ecs/resource.ts';
import { t } from '../../reflect/fields/t.ts';
import { builtIn } from '../../reflect/registry/built-in.ts';
import { outputFields } from '../camera-output.ts';
import { Transform } from '../transform/transform.ts';

const far = t.number({ default: 1000, min: 0, doc: 'The far clipping plane, in metres.' });

/**
 * A perspective or orthographic camera, which looks along its entity's -Z. Active cameras draw in `order`, each in its
 * `viewport`. Post-processing components such as `Bloom` go on the same entity.
 *
 * @example
 * ```yaml
 * Camera3d: { projection: { Perspective: { fov: 60 } } }
 * Transform: { translation: [0, 4, 8], rotation: { lookAt: [0, 0, 0] } }
 * ```
 */
export const Camera3d = component(
  builtIn('Camera3d'),
  {
    projection: t.enum(
      {
        Perspective: {
          fov: t.number({ default: 45, min: 0.1, max: 179, doc: 'The vertical field of view, in degrees.' }),
          near: t.number({ default: 0.1, min: 0.0001, doc: 'The near clipping plane, in metres.' }),
          far,
        },
        Orthographic: {
          height: t.number({ default: 10, min: 0.0001, doc: 'The height of the view, in metres.' }),
          near: t.number({ doc: 'The near clipping plane, in metres.' }),
          far,
        },
      },
      { doc: 'Perspective makes far things small; Orthographic does not.' },
    ),
    ...outputFields,
  },
  {
    doc: 'A camera for the 3D world, looking along -Z.',
    aliases: ['bevy_core_pipeline::core_3d::camera_3d::Camera3d', 'bevy_camera::components::Camera3d'],
    requires: [Transform],
  },
);

/**
 * The resolution scale of 3D rendering, from 0.1 to 1 along each side. Lowering it is the surest way to cut GPU time.
 */
export const RenderScale = resource(builtIn('RenderScale'), t.number({ default: 1, min: 0.1, max: 1 }), {
  doc: 'The resolution scale of 3D cameras, along each side. The image is stretched to fit; widgets stay sharp.',
});
