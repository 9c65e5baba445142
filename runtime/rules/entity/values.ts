// Rules for values with no effect: fields that another field disables, and empty ranges.
import { materialFaults } from './material-values.ts';
import type { BuiltInValues, Fault, Faults, RuleSubject, TypeName, ValueRules } from './rule.ts';
import { SPRITE_RULES } from './sprite-values.ts';

export const emptyRange = (field: string, text: string): Fault => ({ code: 'empty-range', path: [field], text });
const unusedComponent = (why: string): Fault => ({ code: 'unused-component', text: `has no effect, since ${why}` });

function emptyViewport({ x, y, width, height }: BuiltInValues['Camera2d']['viewport']): Fault | false {
  const isEmpty = Math.min(width, 1 - x) <= 0 || Math.min(height, 1 - y) <= 0;
  return isEmpty && emptyRange('viewport', 'covers none of the canvas, so the camera draws nothing.');
}

/** For a component that works only on these kinds of body. */
function onKinds(entity: RuleSubject, ...kinds: BuiltInValues['RigidBody'][]): Faults {
  const kind = entity.has('CharacterController') ? undefined : entity.find('RigidBody');
  return [kind && !kinds.includes(kind) && unusedComponent(`the RigidBody is ${kind}, not ${kinds.join(' or ')}.`)];
}

/** The components that a `Transform` positions. */
export const SPATIAL: TypeName[] = [
  ...(['Mesh3d', 'Sprite', 'TiledSprite', 'Shape2d', 'Text', 'Camera2d', 'Camera3d', 'FogVolume'] as const),
  ...(['DirectionalLight', 'PointLight', 'SpotLight', 'Collider', 'Sound', 'SoundListener'] as const),
];

function transformFaults(
  { translation, rotation }: BuiltInValues['Transform'],
  entity: RuleSubject,
  isMoved: boolean,
): Faults {
  if (!isMoved || entity.hasGameComponent || !entity.isComplete) return [];
  const placed = SPATIAL.filter((type) => entity.hasInTree(type));
  if (entity.has('UiNode'))
    return [placed.length === 0 && unusedComponent('a widget is placed by the anchor and margin of its UiNode.')];
  const isUnrotatedSun = placed.length === 1 && entity.has('DirectionalLight') && rotation.w === 1 && translation.y > 0;
  const text = 'has no effect on a DirectionalLight, which still shines along -Z. Give it a rotation.';
  return [isUnrotatedSun && { code: 'unused-field', path: ['translation'], text }];
}

const VALUE_RULES: ValueRules = {
  ...SPRITE_RULES,
  StandardMaterial: materialFaults,
  Mesh3d: (mesh) => ['Custom' in mesh && !mesh.Custom && unusedComponent('Custom names no shape.')],
  Transform: (value, unused, entity) =>
    entity.has('UiNode') || entity.has('DirectionalLight')
      ? transformFaults(value, entity, unused(['translation', 'rotation', 'scale'], '', '').length > 0)
      : [],

  Camera2d: ({ viewport }) => [emptyViewport(viewport)],
  Camera3d({ viewport, projection }) {
    const { near, far } = 'Perspective' in projection ? projection.Perspective : projection.Orthographic;
    return [emptyViewport(viewport), far <= near && emptyRange('projection', 'has a far that is not beyond its near.')];
  },
  CameraFollow: ({ limits }) => [
    limits &&
      (limits.min.x > limits.max.x || limits.min.y > limits.max.y) &&
      emptyRange('limits', 'has a min above its max, so the camera cannot move along that axis.'),
  ],

  SpotLight: ({ innerAngle, outerAngle }) => [
    innerAngle > outerAngle && emptyRange('innerAngle', `is wider than outerAngle, so the cone ends at ${outerAngle}.`),
  ],
  EnvironmentLight: ({ image }, unused) =>
    image ? unused(['sky'], 'image', 'the image replaces it') : unused(['rotation'], 'image', 'there is no image'),
  DistanceFog: ({ falloff }) => [
    'Linear' in falloff &&
      falloff.Linear.end <= falloff.Linear.start &&
      emptyRange('falloff', 'has an end that is not beyond its start.'),
  ],
  FogVolume: ({ densityTexture, densityNoise }, unused) =>
    densityTexture || densityNoise
      ? []
      : unused(
          ['densityTextureOffset', 'densityTextureScroll'],
          'densityNoise',
          'there is no densityTexture or densityNoise to move',
        ),

  Sound: ({ range }, unused, entity) => [
    ...(entity.has('Transform') ? [] : unused(['range'], '', 'the entity has no Transform to position the sound')),
    range === 0 && entity.has('Transform') && emptyRange('range', 'is 0, so it is never heard.'),
  ],

  BodySettings: (_, __, entity) => onKinds(entity, 'Dynamic'),
  Velocity: (_, __, entity) => onKinds(entity, 'Dynamic', 'KinematicVelocityBased'),
  PhysicsMaterial: (_, unused, entity) =>
    entity.has('Sensor') ? unused(['friction', 'restitution'], '', 'a Sensor has no contacts to resolve') : [],

  UiNode: ({ anchor, width, height }) => [
    // With only one of the two set, the widget still fills the other axis.
    anchor === 'Fill' &&
      width !== null &&
      height !== null && {
        code: 'unused-field',
        path: ['anchor'],
        switchedOffBy: 'width',
        text: 'fills nothing, since width and height override it.',
      },
  ],
  UiText: ({ format }, unused) => (format ? unused(['text'], 'format', 'format replaces it in each frame') : []),
  UiBar: ({ from }, unused) => (from ? unused(['value'], 'from', 'from replaces it in each frame') : []),
  UiButton: ({ action }, unused) => (action ? [] : unused(['hold'], 'action', 'there is no action to hold')),
  UiPanel: (_, unused, entity) =>
    entity.has('UiBar') ? unused(['background', 'radius'], '', 'the UiBar overrides it') : [],
  Visibility: (value, _, entity) => [
    value !== 'Inherited' &&
      Boolean(entity.find('UiNode')?.showIf) &&
      unusedComponent('UiNode.showIf sets it in each frame.'),
  ],
};

/** The types that have a rule about their value. */
export const TYPES_WITH_VALUE_RULES = Object.keys(VALUE_RULES) as TypeName[];

/** Returns the faults in the value of a component or resource, given its type's defaults. */
export function valueFaults<Name extends TypeName>(
  type: Name,
  value: BuiltInValues[Name],
  defaults: BuiltInValues[Name],
  entity: RuleSubject,
): Faults {
  const differs = (field: keyof BuiltInValues[Name]): boolean =>
    value[field] !== defaults[field] && JSON.stringify(value[field]) !== JSON.stringify(defaults[field]);
  const unused = (
    fields: readonly (keyof BuiltInValues[Name] & string)[],
    switchedOffBy: string,
    why: string,
  ): Fault[] =>
    fields
      .filter(differs)
      .map((field) => ({ code: 'unused-field', path: [field], switchedOffBy, text: `has no effect, since ${why}.` }));
  return VALUE_RULES[type]?.(value, unused, entity) ?? [];
}
