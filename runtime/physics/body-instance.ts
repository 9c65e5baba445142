import { readIfAny } from '../ecs/optional-reads.ts';
import type { Value } from '../ecs/values/stored-type.ts';
import type { World } from '../ecs/world.ts';
import { matrixOf, type Trs } from '../math/matrices.ts';
import type { Entity } from '../reflect/fields/field.ts';
import { Transform } from '../scene/transform/transform.ts';
import { BodySettings, CharacterController, RigidBody, Velocity } from './components.ts';
import { interpolatePose, isFinite3, isSame, matrixToAncestor, poseIn, relativeTo } from './poses.ts';
import type { R, Rapier } from './rapier.ts';

export type BodyKind = Value<typeof RigidBody> | 'Character';

/** Returns the body type that an entity's components give it, or undefined if it is not a body. */
export function kindOf(world: World, entity: Entity): BodyKind | undefined {
  if (world.has(entity, CharacterController)) return 'Character';
  return readIfAny(world, entity, RigidBody);
}

/** A Rapier rigid body, synced in both directions with its entity. */
export class BodyInstance {
  readonly entity: Entity;
  readonly kind: BodyKind;
  readonly rapierBody: R.RigidBody;
  /** Whether the simulation controls its position. Otherwise its `Transform` does. */
  readonly isSimulated: boolean;
  readonly #world: World;
  /** The world poses after the last two steps, for interpolation. */
  #previous: Trs;
  #current: Trs;
  /** The last `Transform` and `Velocity` that were read or written here. A difference means that the game set them. */
  #written: Trs;
  #velocity: Value<typeof Velocity> | undefined;
  #isShownAtRest = true;
  #isMoving = false;
  #shouldWake = false;

  constructor({ RigidBodyDesc }: Rapier, rapierWorld: R.World, world: World, entity: Entity, kind: BodyKind) {
    const describe = {
      Dynamic: RigidBodyDesc.dynamic,
      Fixed: RigidBodyDesc.fixed,
      KinematicPositionBased: RigidBodyDesc.kinematicPositionBased,
      KinematicVelocityBased: RigidBodyDesc.kinematicVelocityBased,
      Character: RigidBodyDesc.kinematicPositionBased,
    }[kind];
    this.#world = world;
    this.entity = entity;
    this.kind = kind;
    this.isSimulated = kind !== 'Fixed' && kind !== 'KinematicPositionBased';
    this.rapierBody = rapierWorld.createRigidBody(describe());
    this.#previous = this.#current = this.#written = world.read(entity, Transform);
    this.teleport();
    this.applySettings();
    this.#pullVelocity();
  }

  /** Moves the body to its `Transform` without colliding on the way. */
  teleport(): void {
    const pose = this.#poseOfEntity();
    if (!pose) return;
    this.rapierBody.setTranslation(pose.translation, true);
    this.rapierBody.setRotation(pose.rotation, true);
    this.#previous = this.#current = pose;
  }

  applySettings(): void {
    const { rapierBody } = this;
    const settings = this.#world.has(this.entity, BodySettings)
      ? this.#world.read(this.entity, BodySettings)
      : (BodySettings.field.initial as Value<typeof BodySettings>);
    rapierBody.setGravityScale(settings.gravityScale || 0, true);
    rapierBody.setLinearDamping(settings.linearDamping || 0);
    rapierBody.setAngularDamping(settings.angularDamping || 0);
    rapierBody.lockRotations(settings.upright, true);
    rapierBody.enableCcd(settings.continuous);
    // The wake-up flag of the setters above does not wake a sleeping body.
    if (this.kind === 'Dynamic') rapierBody.wakeUp();
  }

  beforeStep(): void {
    if (this.isSimulated) {
      this.#pullTransform();
      this.#pullVelocity();
      return;
    }
    const pose = this.#poseOfEntity();
    if (!pose) return;
    this.rapierBody.setNextKinematicTranslation(pose.translation);
    this.rapierBody.setNextKinematicRotation(pose.rotation);
    const isMoving =
      !isSame(pose.translation, this.#current.translation) || !isSame(pose.rotation, this.#current.rotation);
    this.#shouldWake = this.#isMoving && !isMoving;
    this.#isMoving = isMoving;
    this.#current = pose;
  }

  /** Returns true once after a kinematic body stops or teleports. At rest, it does not wake nearby bodies by itself. */
  takeWakeRequest(): boolean {
    const shouldWake = this.#shouldWake;
    this.#shouldWake = false;
    return shouldWake;
  }

  afterStep(): void {
    const { rapierBody } = this;
    this.#previous = this.#current;
    if (!this.isSimulated || rapierBody.isSleeping()) return;
    this.#current = { translation: rapierBody.translation(), rotation: rapierBody.rotation() };
    this.#isShownAtRest = false;
    this.#write(this.#current);
    const velocity = this.kind === 'Character' ? undefined : this.#world.find(this.entity, Velocity);
    if (!velocity) return;
    this.#velocity = { linear: rapierBody.linvel(), angular: rapierBody.angvel() };
    Object.assign(velocity, this.#velocity);
  }

  /** Writes the pose at `fraction` of the last step to `Transform`, so that motion is smooth at any frame rate. */
  interpolate(fraction: number): void {
    if (!this.isSimulated) return;
    this.#pullTransform();
    if (this.#isShownAtRest) return;
    this.#isShownAtRest = this.#previous === this.#current;
    this.#write(interpolatePose(this.#previous, this.#current, fraction));
  }

  /**
   * Applies the game's edits of `Transform`. Translation and rotation are separate, so turning a character does not
   * disturb its movement.
   */
  #pullTransform(): void {
    const transform = this.#world.get(this.entity, Transform);
    const [hasMoved, hasRotated] = [
      !isSame(transform.translation, this.#written.translation),
      !isSame(transform.rotation, this.#written.rotation),
    ];
    const pose = hasMoved || hasRotated ? this.#poseOfEntity() : undefined;
    if (!pose) return;
    const edit = { ...(hasMoved && { translation: pose.translation }), ...(hasRotated && { rotation: pose.rotation }) };
    if (hasMoved) this.rapierBody.setTranslation(pose.translation, true);
    if (hasRotated) this.rapierBody.setRotation(pose.rotation, true);
    this.#shouldWake ||= hasMoved && this.kind !== 'Dynamic';
    this.#previous = { ...this.#previous, ...edit };
    this.#current = { ...this.#current, ...edit };
    this.#written = this.#world.read(this.entity, Transform);
  }

  #pullVelocity(): void {
    if (this.kind === 'Character' || !this.#world.has(this.entity, Velocity)) return;
    const [known, wanted] = [this.#velocity, this.#world.read(this.entity, Velocity)];
    const isNew = (part: 'linear' | 'angular'): boolean =>
      isFinite3(wanted[part]) && !(known && isSame(known[part], wanted[part]));
    if (isNew('linear')) this.rapierBody.setLinvel(wanted.linear, true);
    if (isNew('angular')) this.rapierBody.setAngvel(wanted.angular, true);
    this.#velocity = wanted;
  }

  #write(pose: Trs): void {
    const world = this.#world;
    const parent = world.parentOf(this.entity);
    const relative = parent === null ? undefined : relativeTo(matrixToAncestor(world, parent), matrixOf(pose));
    const { translation, rotation } = relative ? poseIn(relative) : pose;
    const transform = world.get(this.entity, Transform);
    transform.translation = translation;
    // Only the game rotates a character.
    if (this.kind !== 'Character') transform.rotation = rotation;
    this.#written = world.read(this.entity, Transform);
  }

  #poseOfEntity(): Trs | undefined {
    const pose = poseIn(matrixToAncestor(this.#world, this.entity));
    return isFinite3(pose.translation) && isFinite3(pose.rotation) ? pose : undefined;
  }
}
