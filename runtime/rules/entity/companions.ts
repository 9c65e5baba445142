// Rules for components that need another component, or conflict with one.
import type { CompanionRules, Fault, Faults, RuleSubject, TypeName } from './rule.ts';

const missing = (why: string): Fault => ({ code: 'missing-companion', text: `has no effect, since ${why}` });
const conflict = (text: string): Fault => ({ code: 'conflicting-components', text });

/** For a component that works only on the same entity as one of these. */
function beside(...companions: TypeName[]): (entity: RuleSubject) => Faults {
  return (entity) => {
    if (companions.some((type) => entity.has(type))) return [];
    const below = companions.find((type) => entity.hasInTree(type));
    const fix = below ? `It does not reach children: ${whereToMove(entity, below)}.` : 'Add one, or remove it.';
    return [missing(`the entity has no ${companions.join(' or ')}. ${fix}`)];
  };
}

/** A glTF node with several materials has one such child for each. Blender does not show them. */
const isPrimitive = (child: RuleSubject): boolean => child.has('Mesh3d') && /^Primitive\d+$/.test(child.name);

function whereToMove(entity: RuleSubject, type: TypeName): string {
  let [parent, found] = [entity, entity];
  while (!found.has(type)) [parent, found] = [found, found.children.find((child) => child.hasInTree(type))!];
  if (!isPrimitive(found)) return `move it to "${found.name}"`;
  return `in Blender, move it to the mesh data of "${parent.name}", which has several materials. In a prototype, override each of its primitives`;
}

const lacksInTree = (entity: RuleSubject, type: TypeName): boolean => entity.isComplete && !entity.hasInTree(type);

/** The colliders of a body are those on and below it, down to the next body. */
function hasCollider(entity: RuleSubject, counts: (collider: RuleSubject) => boolean): boolean {
  const isBody = (each: RuleSubject): boolean => each.has('RigidBody') || each.has('CharacterController');
  return (
    !entity.isComplete ||
    (entity.has('Collider') && counts(entity)) ||
    entity.children.some((child) => child.hasInTree('Collider') && !isBody(child) && hasCollider(child, counts))
  );
}

const onMesh = beside('Mesh3d');
const onCollider = beside('Collider');

const onCamera = (entity: RuleSubject): Faults =>
  entity.has('Camera2d') && !entity.has('Camera3d')
    ? [missing('it works only on a Camera3d, and this is a Camera2d. Remove it.')]
    : beside('Camera3d')(entity);

const onBody = (entity: RuleSubject): Faults =>
  entity.has('CharacterController')
    ? [conflict('has no effect on a CharacterController, which has a velocity and a gravityScale of its own.')]
    : beside('RigidBody')(entity);

export const COMPANION_RULES: CompanionRules = {
  StandardMaterial: onMesh,
  NotShadowCaster: onMesh,
  NotShadowReceiver: onMesh,
  Skin: onMesh,
  MorphWeights: (entity) => (entity.children.some(isPrimitive) ? [] : onMesh(entity)),
  Bounds: (entity) => [
    lacksInTree(entity, 'Mesh3d') && missing('it measures meshes, and there is no Mesh3d on or below the entity.'),
  ],

  AmbientOcclusion: onCamera,
  AntiAliasing: onCamera,
  Bloom: onCamera,
  ColorGrading: onCamera,
  DistanceFog: onCamera,
  Exposure: onCamera,
  Tonemapping: onCamera,
  VolumetricFog: onCamera,
  VolumetricLight: beside('DirectionalLight', 'PointLight', 'SpotLight'),
  CameraFollow: (entity) => [
    entity.hasInTree('Camera3d') &&
      !entity.hasInTree('Camera2d') &&
      conflict(
        "is for a Camera2d: it moves a Camera3d to the target's x and y, and never along z. Make the camera a child of the target, or move it in a system.",
      ),
  ],

  Sensor: onCollider,
  CollisionLayers: onCollider,
  PhysicsMaterial: onCollider,
  BodySettings: onBody,
  Velocity: onBody,
  RigidBody: (entity) => {
    if (entity.has('CharacterController'))
      return [conflict('has no effect, since the CharacterController makes the entity a body. Remove one of them.')];
    // A KinematicVelocityBased body moves by its Velocity even without a collider.
    const needsShape = !hasCollider(entity, () => true) && entity.find('RigidBody') !== 'KinematicVelocityBased';
    const text = 'has no mass and touches nothing, since there is no Collider on or below the entity. Add one.';
    return [needsShape && { code: 'missing-companion', text }];
  },
  CharacterController: (entity) => [
    !hasCollider(entity, (collider) => !collider.has('Sensor')) &&
      missing('there is no Collider without a Sensor on or below the entity. Add one, such as a Capsule.'),
  ],
};
