import { readIfAny } from '../ecs/optional-reads.ts';
import type { Value } from '../ecs/values/stored-type.ts';
import type { World } from '../ecs/world.ts';
import { matrixOf, type Trs } from '../math/matrices.ts';
import type { Entity } from '../reflect/fields/field.ts';
import { Transform } from '../scene/transform/transform.ts';
import { BodySettings, CharacterController, RigidBody, Velocity } from './components.ts';
import { between, isFinite3, isSame, placeOf, poseIn, relativeTo } from './poses.ts';
import type { R, Rapier } from './rapier.ts';

export type BodyKind = Value<typeof RigidBody> | 'Character';

/** What an entity's components make it. Undefined when they make it no body. */
export function kindOf(world: World, entity: Entity): BodyKind | undefined {
  if (world.has(entity, CharacterController)) return 'Character';
  return readIfAny(world, entity, RigidBody);
}

/** One of Rapier's bodies, and the traffic between it and its entity. */
export class BodyInstance {
  readonly entity: Entity;
  readonly kind: BodyKind;
  readonly inner: R.RigidBody;
  /** Whether the simulation says where it is. Otherwise its `Transform` does. */
  readonly isSimulated: boolean;
  readonly #world: World;
  /** In the world, after the step before the last, and after the last. */
  #previous: Trs;
  #current: Trs;
  /** What its `Transform` and `Velocity` were last seen or left with. A difference is the game's doing. */
  #written: Trs;
  #velocity: Value<typeof Velocity> | undefined;
  #isShownAtRest = true;
  #isMoving = false;
  #hasArrived = false;

  constructor({ RigidBodyDesc }: Rapier, simulation: R.World, world: World, entity: Entity, kind: BodyKind) {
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
    this.inner = simulation.createRigidBody(describe());
    this.#previous = this.#current = this.#written = world.read(entity, Transform);
    this.teleport();
    this.tune();
    this.#takeVelocity();
  }

  /** Puts it where its `Transform` says, without passing through what lies between. */
  teleport(): void {
    const pose = this.#poseOfEntity();
    if (!pose) return;
    this.inner.setTranslation(pose.translation, true);
    this.inner.setRotation(pose.rotation, true);
    this.#previous = this.#current = pose;
  }

  tune(): void {
    const { inner } = this;
    const settings = this.#world.has(this.entity, BodySettings)
      ? this.#world.read(this.entity, BodySettings)
      : (BodySettings.field.initial as Value<typeof BodySettings>);
    inner.setGravityScale(settings.gravityScale || 0, true);
    inner.setLinearDamping(settings.linearDamping || 0);
    inner.setAngularDamping(settings.angularDamping || 0);
    inner.lockRotations(settings.upright, true);
    inner.enableCcd(settings.continuous);
    // The flag of the setters above leaves a resting body asleep.
    if (this.kind === 'Dynamic') inner.wakeUp();
  }

  beforeStep(): void {
    if (this.isSimulated) {
      this.#takeEdits();
      this.#takeVelocity();
      return;
    }
    const pose = this.#poseOfEntity();
    if (!pose) return;
    this.inner.setNextKinematicTranslation(pose.translation);
    this.inner.setNextKinematicRotation(pose.rotation);
    const isMoving =
      !isSame(pose.translation, this.#current.translation) || !isSame(pose.rotation, this.#current.rotation);
    this.#hasArrived = this.#isMoving && !isMoving;
    this.#isMoving = isMoving;
    this.#current = pose;
  }

  /** True once after a kinematic body has come to a halt or been put elsewhere. Standing still, it wakes nothing by itself. */
  takeArrival(): boolean {
    const hasArrived = this.#hasArrived;
    this.#hasArrived = false;
    return hasArrived;
  }

  afterStep(): void {
    const { inner } = this;
    this.#previous = this.#current;
    if (!this.isSimulated || inner.isSleeping()) return;
    this.#current = { translation: inner.translation(), rotation: inner.rotation() };
    this.#isShownAtRest = false;
    this.#write(this.#current);
    const velocity = this.kind === 'Character' ? undefined : this.#world.find(this.entity, Velocity);
    if (!velocity) return;
    this.#velocity = { linear: inner.linvel(), angular: inner.angvel() };
    Object.assign(velocity, this.#velocity);
  }

  /** Shows it this share of the way through the last step, so that it moves evenly at any frame rate. */
  interpolate(share: number): void {
    if (!this.isSimulated) return;
    this.#takeEdits();
    if (this.#isShownAtRest) return;
    this.#isShownAtRest = this.#previous === this.#current;
    this.#write(between(this.#previous, this.#current, share));
  }

  /** Each part by itself, so that turning a character does not disturb its movement. */
  #takeEdits(): void {
    const transform = this.#world.get(this.entity, Transform);
    const [hasMoved, hasTurned] = [
      !isSame(transform.translation, this.#written.translation),
      !isSame(transform.rotation, this.#written.rotation),
    ];
    const pose = hasMoved || hasTurned ? this.#poseOfEntity() : undefined;
    if (!pose) return;
    const edit = { ...(hasMoved && { translation: pose.translation }), ...(hasTurned && { rotation: pose.rotation }) };
    if (hasMoved) this.inner.setTranslation(pose.translation, true);
    if (hasTurned) this.inner.setRotation(pose.rotation, true);
    this.#hasArrived ||= hasMoved && this.kind !== 'Dynamic';
    this.#previous = { ...this.#previous, ...edit };
    this.#current = { ...this.#current, ...edit };
    this.#written = this.#world.read(this.entity, Transform);
  }

  #takeVelocity(): void {
    if (this.kind === 'Character' || !this.#world.has(this.entity, Velocity)) return;
    const [known, wanted] = [this.#velocity, this.#world.read(this.entity, Velocity)];
    const isNew = (part: 'linear' | 'angular'): boolean =>
      isFinite3(wanted[part]) && !(known && isSame(known[part], wanted[part]));
    if (isNew('linear')) this.inner.setLinvel(wanted.linear, true);
    if (isNew('angular')) this.inner.setAngvel(wanted.angular, true);
    this.#velocity = wanted;
  }

  #write(pose: Trs): void {
    const world = this.#world;
    const parent = world.parentOf(this.entity);
    const relative = parent === null ? undefined : relativeTo(placeOf(world, parent), matrixOf(pose));
    const { translation, rotation } = relative ? poseIn(relative) : pose;
    const transform = world.get(this.entity, Transform);
    transform.translation = translation;
    // A character's turning is the game's alone.
    if (this.kind !== 'Character') transform.rotation = rotation;
    this.#written = world.read(this.entity, Transform);
  }

  #poseOfEntity(): Trs | undefined {
    const pose = poseIn(placeOf(this.#world, this.entity));
    return isFinite3(pose.translation) && isFinite3(pose.rotation) ? pose : undefined;
  }
}
