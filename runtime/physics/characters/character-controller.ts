import type { World } from '../../ecs/world.ts';
import type { Vec3 } from '../../math/vectors.ts';
import type { BodyInstance } from '../body-instance.ts';
import type { ColliderInstance } from '../colliders/collider-instance.ts';
import type { Contacts } from '../collision-events.ts';
import { CharacterController } from '../components.ts';
import { addScaled, isFinite3 } from '../poses.ts';
import type { R, Rapier } from '../rapier.ts';
import { type GroundHit, GroundProbe } from './ground-probe.ts';

/** The gap, in metres, that a character keeps from other colliders, so that rounding never leaves it inside one. */
const SKIN = 0.01;
/** A contact ends only after this many steps without a hit. */
const CONTACT_GRACE_STEPS = 6;

/** The result of one attempted move. */
interface MoveResult {
  readonly moved: Vec3;
  readonly hits: readonly R.CharacterCollision[];
  readonly floor?: GroundHit | undefined;
}

const horizontalLength = ({ x, z }: Vec3): number => Math.hypot(x, z);

/**
 * Moves the bodies that have a `CharacterController`. Rapier slides them along walls, and `GroundProbe` finds the
 * floor.
 */
export class Characters {
  readonly #rapier: Rapier;
  readonly #rapierWorld: R.World;
  readonly #controller: R.KinematicCharacterController;
  readonly #contacts: Contacts;
  readonly #instanceOf: (collider: R.Collider) => ColliderInstance | undefined;
  /** Each character's floor after its last step. */
  readonly #floors = new WeakMap<BodyInstance, GroundHit | undefined>();
  /** The colliders that each character has hit, and how many steps ago. */
  readonly #bumped = new WeakMap<ColliderInstance, Map<ColliderInstance, number>>();

  constructor(
    rapier: Rapier,
    rapierWorld: R.World,
    contacts: Contacts,
    instanceOf: (collider: R.Collider) => ColliderInstance | undefined,
  ) {
    this.#rapier = rapier;
    this.#rapierWorld = rapierWorld;
    this.#controller = rapierWorld.createCharacterController(SKIN);
    this.#controller.disableSnapToGround();
    this.#controller.disableAutostep();
    this.#contacts = contacts;
    this.#instanceOf = instanceOf;
  }

  move(world: World, body: BodyInstance, gravity: Vec3, seconds: number): void {
    const { rapierBody } = body;
    const shape = Array.from({ length: rapierBody.numColliders() }, (_, i) => rapierBody.collider(i)).find(
      (each) => !each.isSensor(),
    );
    const own = shape && this.#instanceOf(shape);
    if (!shape || !own) return;
    // Rapier's queries see a floor that was spawned with the character only after one step.
    if (!this.#floors.has(body)) {
      this.#floors.set(body, undefined);
      return;
    }
    const controller = this.#controller;
    const character = world.get(body.entity, CharacterController);
    const { velocity, stepHeight, maxSlope, gravityScale, mass } = character;
    if (!isFinite3(velocity)) character.velocity = { x: 0, y: 0, z: 0 };
    const gravityStep = gravity.y * gravityScale * seconds || 0;
    const isRising = velocity.y > 0 || (velocity.y === 0 && gravityStep > 0);
    const stoodOn = isRising ? undefined : this.#floors.get(body);
    const probe = new GroundProbe(this.#rapier, this.#rapierWorld, shape, maxSlope);

    controller.setMaxSlopeClimbAngle((maxSlope * Math.PI) / 180);
    controller.setMinSlopeSlideAngle((maxSlope * Math.PI) / 180);
    controller.setCharacterMass(mass);
    controller.setApplyImpulsesToDynamicBodies(mass > 0);
    // Average the speeds before and after, so that jump height does not depend on the timestep.
    const fall = stoodOn ? 0 : velocity.y + gravityStep / 2;
    const wanted = { x: velocity.x * seconds, y: fall * seconds, z: velocity.z * seconds };
    const from = rapierBody.translation();
    const slid = this.#slide(shape, wanted);
    const isBlocked = slid.hits.some(({ normal1 }) => !probe.isWalkable(normal1));

    // Rapier moves a character with a platform only in steps in which the two happen to touch.
    const platform = stoodOn?.collider.isValid() ? stoodOn.collider.parent() : undefined;
    if (platform?.isKinematic() && !isBlocked) {
      const { x, z } = addScaled(wanted, platform.velocityAtPoint(from), seconds);
      Object.assign(slid.moved, { x, z });
    }
    const stepped = stoodOn && isBlocked ? this.#stepUp(shape, probe, wanted, stoodOn, stepHeight) : undefined;
    const { moved, hits, floor } =
      stepped && horizontalLength(stepped.moved) > horizontalLength(slid.moved) + 1e-4
        ? stepped
        : { ...slid, floor: isRising ? undefined : probe.floorAt(slid.moved, stoodOn ? stepHeight : 0, !!stoodOn) };
    this.#floors.set(body, floor);
    rapierBody.setNextKinematicTranslation(addScaled(from, { ...moved, y: moved.y - (floor?.drop ?? 0) }));

    // A character wedged between two steep slopes has no floor, but must be able to jump out.
    const isWedged = wanted.y < 0 && moved.y > wanted.y / 100 && hits.some(({ normal1 }) => normal1.y > 0);
    const isGrounded = floor !== undefined || isWedged;
    const hitsCeiling = isRising && hits.some(({ normal1 }) => normal1.y < -0.5);
    if (character.isGrounded !== isGrounded) character.isGrounded = isGrounded;
    velocity.y = isGrounded || hitsCeiling ? 0 : velocity.y + gravityStep;
    this.#reportContacts(own, floor ? [...hits, floor] : hits);
  }

  #slide(shape: R.Collider, wanted: Vec3): MoveResult {
    const controller = this.#controller;
    const { body } = this.#instanceOf(shape)!;
    const isOther = (collider: R.Collider): boolean => this.#instanceOf(collider)?.body !== body;
    const { EXCLUDE_SENSORS } = this.#rapier.QueryFilterFlags;
    controller.computeColliderMovement(shape, wanted, EXCLUDE_SENSORS, shape.collisionGroups(), isOther);
    const hits = Array.from({ length: controller.numComputedCollisions() }, (_, i) => controller.computedCollision(i)!);
    return { moved: controller.computedMovement(), hits };
  }

  /**
   * Retries the move from `stepHeight` higher. It succeeds if it ends on a floor that is low enough and not dynamic.
   */
  #stepUp(
    shape: R.Collider,
    probe: GroundProbe,
    wanted: Vec3,
    stoodOn: GroundHit,
    stepHeight: number,
  ): MoveResult | undefined {
    const [position, lift] = [shape.translation(), { x: 0, y: probe.headroom(stepHeight), z: 0 }];
    this.#controller.setApplyImpulsesToDynamicBodies(false);
    shape.setTranslation(addScaled(position, lift));
    const { moved, hits } = this.#slide(shape, wanted);
    shape.setTranslation(position);
    const floor = probe.floorAt(addScaled(moved, lift), lift.y, true);
    const isStep = floor && floor.height <= stoodOn.height + stepHeight + SKIN && !floor.collider.parent()!.isDynamic();
    return isStep ? { moved: addScaled(moved, lift), hits, floor } : undefined;
  }

  #reportContacts(own: ColliderInstance, hits: readonly { collider: R.Collider | null }[]): void {
    const bumped = this.#bumped.get(own) ?? new Map<ColliderInstance, number>();
    this.#bumped.set(own, bumped);
    for (const { collider } of hits) {
      const other = collider && this.#instanceOf(collider);
      if (!other) continue;
      this.#contacts.set(own, other, `bump ${own.entity}`, true);
      bumped.set(other, 0);
    }
    for (const [other, age] of bumped) {
      if (age < CONTACT_GRACE_STEPS) bumped.set(other, age + 1);
      else if (bumped.delete(other)) this.#contacts.set(own, other, `bump ${own.entity}`, false);
    }
  }
}
