// Converts Bevy's components where they differ from the built-ins that have their names as aliases.
import type { NamedType } from '../../reflect/registry/named-type.ts';
import { Camera3d } from '../../scene/3d/camera.ts';
import { AmbientOcclusion, Bloom, ColorGrading } from '../../scene/3d/camera-effects.ts';
import { DistanceFog } from '../../scene/3d/fog.ts';
import { AmbientLight, DirectionalLight, PointLight, SpotLight } from '../../scene/3d/lights.ts';
import { numberIn, unwrapped } from '../ron/data.ts';
import type { Ron } from '../ron/parser.ts';

interface Differences {
  /** Fields that tune Bevy's renderer and mean nothing to ours. Blenvy and Skein write them all, set or not. */
  readonly ignored: RegExp;
  /** Nested structs whose fields are top-level fields in our type. */
  readonly groups?: readonly string[];
  /** The angle fields, which are in degrees here. */
  readonly radians?: readonly string[];
}

const LIGHT = /^(radius|shadow_\w+_bias|shadow_map_near_z|soft_shadow\w+|affects_lightmapped\w+)$/;

const DIFFERENCES = new Map<NamedType, Differences>([
  [PointLight, { ignored: LIGHT }],
  [SpotLight, { ignored: LIGHT, radians: ['inner_angle', 'outer_angle'] }],
  [DirectionalLight, { ignored: LIGHT }],
  [AmbientLight, { ignored: LIGHT }],
  [Camera3d, { ignored: /^(depth_load_op|depth_texture_usages|screen_space_specular_transmission_\w+)$/ }],
  [DistanceFog, { ignored: /^directional_light_(color|exponent)$/ }],
  [AmbientOcclusion, { ignored: /^(quality_level|constant_object_thickness)$/ }],
  [
    Bloom,
    {
      ignored: /^(composite_mode|(high_pass|low)_frequency\w*|threshold_softness|max_mip_dimension|uv_offset|scale)$/,
      groups: ['prefilter', 'prefilter_settings'],
    },
  ],
  [
    ColorGrading,
    { ignored: /^(pre_saturation|temperature|tint|hue|midtones(_range)?|shadows|highlights)$/, groups: ['global'] },
  ],
]);

/** Converts a value written for Bevy's type of this name. A value written for our type is returned unchanged. */
export function adaptFromBevy(written: Ron, type: NamedType, writtenName: string): Ron {
  const differences = DIFFERENCES.get(type);
  const ron = unwrapped(written);
  if (!differences || ron.kind !== 'struct') return written;
  const { ignored, groups = [], radians = [] } = differences;
  const all = [...ron.fields].flatMap((entry) => {
    const [key, item] = entry;
    return groups.includes(key) && item.kind === 'struct' ? [...item.fields] : [entry];
  });
  const fields = new Map(all.filter(([key]) => !ignored.test(key)));
  const isBevys = writtenName.startsWith('bevy_') || fields.size < all.length;
  for (const key of isBevys ? radians : []) {
    const angle = numberIn(fields.get(key));
    if (angle !== undefined) fields.set(key, { kind: 'scalar', value: Math.min(90, (angle * 180) / Math.PI) });
  }
  return { kind: 'struct', fields };
}
