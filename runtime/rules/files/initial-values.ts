// Rules for files only. In a running game these values may be transient, or written by the runtime.

import { isMap } from '../../core/plain.ts';
import { splitEntityPath } from '../../prototypes/resolve/paths.ts';
import { setterOf } from '../../prototypes/resolve/provenance.ts';
import type { BuiltInValues, Fault, Faults, TypeName } from '../entity/rule.ts';
import { emptyRange, SPATIAL } from '../entity/values.ts';
import type { NodeSubject } from './node-subject.ts';
import type { RuleFinding, Sites } from './sites.ts';

type InitialValueRules = { readonly [Name in TypeName]?: (value: BuiltInValues[Name], entity: NodeSubject) => Faults };

const NOT_DRAWN = 'so nothing is drawn.';
const NOT_LIT = 'is 0, so it lights nothing.';

function isWritten(entity: NodeSubject, type: TypeName, field: string): boolean {
  const merged = entity.merged(type);
  return merged !== undefined && setterOf(merged, [field]) !== undefined;
}

function targetOf(entity: NodeSubject): string | undefined {
  const value = entity.merged('CameraFollow')?.value;
  return isMap(value) && typeof value.target === 'string' ? value.target : undefined;
}

/** A cuboid that is flat along one axis still has two faces. */
function isEmptyMesh(mesh: BuiltInValues['Mesh3d']): boolean {
  if ('Cuboid' in mesh) return Object.values(mesh.Cuboid.size).filter((side) => side === 0).length > 1;
  if ('Plane' in mesh) return mesh.Plane.size.x * mesh.Plane.size.y === 0;
  const [shape] = Object.values(mesh);
  return isMap(shape) && (shape.radius === 0 || shape.minorRadius === 0);
}

function emptyShape({ shape, stroke, strokeWidth }: BuiltInValues['Shape2d']): Fault | false {
  if ('Line' in shape) return strokeWidth === 0 && emptyRange('strokeWidth', `is 0, ${NOT_DRAWN}`);
  const hasNoArea =
    'Circle' in shape
      ? shape.Circle.radius === 0
      : 'Rectangle' in shape && shape.Rectangle.size.x * shape.Rectangle.size.y === 0;
  return hasNoArea && stroke.alpha * strokeWidth === 0 && emptyRange('shape', `has a size of 0, ${NOT_DRAWN}`);
}

const emptySize = ({ size }: Pick<BuiltInValues['Sprite'], 'size'>): Faults => [
  size && size.x * size.y === 0 && emptyRange('size', `has a side of 0, ${NOT_DRAWN}`),
];

/** Problems that no system of the game can fix. */
const ALWAYS: InitialValueRules = {
  Bounds: (_, entity) =>
    ['min', 'max']
      .filter((field) => entity.hasInTree('Mesh3d') && isWritten(entity, 'Bounds', field))
      .slice(0, 1)
      .map((field) => ({
        code: 'unused-field',
        path: [field],
        text: 'has no effect, since the box is measured from the meshes.',
      })),
  CameraFollow(_, entity) {
    const target = targetOf(entity);
    const text = 'moves along with the camera, which can never reach it. Take the target out from under the camera.';
    return [
      target !== undefined &&
        splitEntityPath(target).up === 0 && { code: 'conflicting-components', path: ['target'], text },
    ];
  },
};

/** Values that a game often starts with and then changes in a system. */
const UNLESS_SCRIPTED: InitialValueRules = {
  PointLight: ({ range }) => [range === 0 && emptyRange('range', NOT_LIT)],
  SpotLight: ({ range, outerAngle }) => [
    range === 0 && emptyRange('range', NOT_LIT),
    outerAngle === 0 && emptyRange('outerAngle', NOT_LIT),
  ],
  Mesh3d: (mesh) => [isEmptyMesh(mesh) && emptyRange(Object.keys(mesh)[0]!, `has a size of 0, ${NOT_DRAWN}`)],
  Sprite: emptySize,
  TiledSprite: emptySize,
  Shape2d: (value) => [emptyShape(value)],
  SpriteAnimation: ({ clips }, entity) => [
    clips.size > 0 &&
      !isWritten(entity, 'SpriteAnimation', 'clip') && {
        code: 'unused-component',
        text: `plays nothing, since it has no clip. Set clip to "${[...clips.keys()][0]}", or to "" if code picks one.`,
      },
  ],
  CollisionLayers: ({ hits }) => [
    hits?.length === 0 &&
      emptyRange('hits', 'is empty, so the collider hits nothing. Leave it out to hit every layer.'),
  ],
  CameraFollow(_, entity) {
    const hasCamera = entity.hasInTree('Camera2d') || entity.hasInTree('Camera3d');
    // With a target it moves any entity, such as a label.
    const movesSomething = targetOf(entity) !== undefined && SPATIAL.some((type) => entity.hasInTree(type));
    const text = 'moves no camera, since there is none on or below the entity. Put it on the Camera2d.';
    return [entity.isComplete && !hasCamera && !movesSomething && { code: 'missing-companion', text }];
  },
};

export function initialValueFaults(sites: Sites): RuleFinding[] {
  const apply = <Name extends TypeName>(rules: InitialValueRules, type: Name): RuleFinding[] =>
    sites.with(type).flatMap((site) => {
      const value = rules === ALWAYS || !site.mayBeScripted ? site.entity.find(type) : undefined;
      const faults = value === undefined ? [] : rules[type]!(value, site.entity);
      return faults.flatMap((fault) => (fault ? { site, type, fault } : []));
    });
  return [ALWAYS, UNLESS_SCRIPTED].flatMap((rules) =>
    (Object.keys(rules) as TypeName[]).flatMap((type) => apply(rules, type)),
  );
}
