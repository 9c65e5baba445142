// The transforms, cameras and lights of glTF, as values of our components.
import { mat3, quat, vec3 } from 'gl-matrix';
import type { Plain, PlainMap } from '../../core/plain.ts';
import type { NamedType } from '../../reflect/registry/named-type.ts';
import { DirectionalLight, PointLight, SpotLight } from '../../scene/3d/lights.ts';
import { linearColor } from '../bevy/color.ts';
import type { GltfPart } from './part.ts';

/** A glTF light without a range is unbounded. Ours ends where it is too dim to see at the default exposure. */
const FAINTEST_LUX = 10;

/** Omits undefined fields, so that the component's defaults apply. */
export function withoutUndefined(fields: Readonly<Record<string, Plain | undefined>>): PlainMap {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as PlainMap;
}

/** Converts glTF's radians to the degrees that our files use. */
export function degrees(radians: number | undefined, min = -Infinity, max = Infinity): number | undefined {
  return radians === undefined ? undefined : Math.min(max, Math.max(min, (radians * 180) / Math.PI));
}

/** The `Transform` of a node. */
export function transformValue(node: GltfPart): PlainMap {
  const matrix = node.numbers('matrix', 16);
  if (matrix) return decompose(matrix);
  const rotation = node.numbers('rotation', 4);
  return withoutUndefined({
    translation: node.numbers('translation', 3),
    rotation: rotation?.some((part) => part !== 0) ? rotation : undefined,
    scale: node.numbers('scale', 3),
  });
}

/** gl-matrix's `decompose` loses mirroring, and returns NaN for a zero scale. */
function decompose(matrix: readonly number[]): PlainMap {
  const columns = [0, 4, 8].map((start) => matrix.slice(start, start + 3));
  const scale = columns.map((column) => Math.hypot(...column));
  if (mat3.determinant(columns.flat()) < 0) scale[0]! *= -1;
  const axes = columns.map((column, i) => column.map((part) => part / (scale[i] || 1)));
  const flat = scale.indexOf(0);
  if (flat >= 0) vec3.cross(axes[flat]!, axes[(flat + 1) % 3]!, axes[(flat + 2) % 3]!);
  const rotation = [0, 0, 0, 1];
  if (flat === scale.lastIndexOf(0)) quat.normalize(rotation, quat.fromMat3(rotation, axes.flat()));
  return { translation: matrix.slice(12, 15), rotation, scale };
}

/** The `Camera3d` of a camera. The aspect ratio comes from the canvas, not from the file. */
export function cameraValue(camera: GltfPart, active: boolean): PlainMap {
  const type = camera.text('type');
  if (type !== 'perspective' && type !== 'orthographic') {
    throw camera.fault('type', 'must be "perspective" or "orthographic"');
  }
  const lens = camera.part(type);
  const far = lens.number('zfar', 0);
  if (type === 'perspective') {
    const fov = degrees(lens.number('yfov'), 0.1, 179);
    return { active, projection: { Perspective: withoutUndefined({ fov, near: lens.number('znear', 0.0001), far }) } };
  }
  const height = Math.max(0.0001, 2 * Math.abs(lens.number('ymag') ?? 1));
  return { active, projection: { Orthographic: withoutUndefined({ height, near: lens.number('znear'), far }) } };
}

/** The component and value of a `KHR_lights_punctual` light. */
export function lightValue(light: GltfPart, shadowsEnabled: boolean): readonly [NamedType, PlainMap] {
  const type = light.text('type');
  const strength = light.number('intensity', 0) ?? 1;
  const common = { color: linearColor(light.numbers('color', 3) ?? []), shadowsEnabled };
  if (type === 'directional') return [DirectionalLight, { ...common, illuminance: strength }];
  const range = light.number('range', 0) || Math.max(20, Math.ceil(Math.sqrt(strength / FAINTEST_LUX)));
  // glTF uses candela. Our lumens are over the whole sphere, even for a spot light.
  const bulb = { ...common, intensity: strength * 4 * Math.PI, range };
  if (type === 'point') return [PointLight, bulb];
  if (type !== 'spot') throw light.fault('type', 'must be "directional", "point" or "spot"');
  const [innerAngle, outerAngle] = ['inner', 'outer'].map((edge) =>
    degrees(light.part('spot').number(`${edge}ConeAngle`), 0, 90),
  );
  return [SpotLight, withoutUndefined({ ...bulb, innerAngle, outerAngle })];
}
