import type { World } from '../ecs/world.ts';
import type { Vec3 } from '../reflect/vectors.ts';
import type { Body } from './body.ts';
import { CharacterController } from './components.ts';
import type { Contacts } from './contacts.ts';
import { isFinite3 } from './poses.ts';
import type { R, Rapier } from './rapier.ts';
import type { Solid } from './solid.ts';

/** Metres that a character keeps from everything, so that rounding never leaves it inside. */
const SKIN = 0.02;
/** It does not press on what it stands on in every step, so a touch ends only after this many without. */
const LINGER = 6;

/** Moves the bodies that have a `CharacterController`. */
export class Characters {
  readonly #rapier: Rapier;
  readonly #controller: R.KinematicCharacterController;
  readonly #contacts: Contacts;
  readonly #solidOf: (collider: R.Collider) => Solid | undefined;
  readonly #floors = new WeakMap<Body, R.Collider | undefined>();
  /** What each has bumped into, and how many steps ago. */
  readonly #bumped = new WeakMap<Solid, Map<Solid, number>>();

  constructor(
    rapier: Rapier,
    simulation: R.World,
    contacts: Contacts,
    solidOf: (collider: R.Collider) => Solid | undefined,
  ) {
    this.#rapier = rapier;
    this.#controller = simulation.createCharacterController(SKIN);
    this.#contacts = contacts;
    this.#solidOf = solidOf;
  }

  move(world: World, body: Body, gravity: Vec3, seconds: number): void {
    const { inner } = body;
    const shape = Array.from({ length: inner.numColliders() }, (_, i) => inner.collider(i)).find(
      (each) => !each.isSensor(),
    );
    const own = shape && this.#solidOf(shape);
    if (!shape || !own) return;
    const controller = this.#controller;
    const character = world.get(body.entity, CharacterController);
    const { velocity, stepHeight, maxSlope, gravityScale, mass } = character;
    if (!isFinite3(velocity)) character.velocity = { x: 0, y: 0, z: 0 };
    const pull = gravity.y * gravityScale * seconds || 0;
    const isRising = velocity.y > 0;

    controller.setMaxSlopeClimbAngle((maxSlope * Math.PI) / 180);
    controller.setMinSlopeSlideAngle((maxSlope * Math.PI) / 180);
    controller.enableAutostep(stepHeight, 0.1, false);
    controller.enableSnapToGround(isRising ? 0 : stepHeight);
    controller.setCharacterMass(mass);
    controller.setApplyImpulsesToDynamicBodies(mass > 0);
    // The mean of the speeds before and after, so that a jump is as high at any length of step.
    const wanted = { x: velocity.x * seconds, y: (velocity.y + pull / 2) * seconds, z: velocity.z * seconds };
    const isOther = (collider: R.Collider): boolean => this.#solidOf(collider)?.body !== body;
    controller.computeColliderMovement(
      shape,
      wanted,
      this.#rapier.QueryFilterFlags.EXCLUDE_SENSORS,
      shape.collisionGroups(),
      isOther,
    );

    const [from, moved] = [inner.translation(), controller.computedMovement()];
    const hits = Array.from({ length: controller.numComputedCollisions() }, (_, i) => controller.computedCollision(i)!);
    const isFloor = ({ normal1 }: R.CharacterCollision): boolean =>
      normal1.y >= Math.cos((maxSlope * Math.PI) / 180) - 1e-3;
    // Rapier calls a steep slope ground too, on which a character would then hang, and jump again.
    const isSliding = hits.some(({ normal1 }) => normal1.y > 0.05) && !hits.some(isFloor) && moved.y < -1e-5;
    const isGrounded = !isRising && controller.computedGrounded() && !isSliding;
    const hitsCeiling = isRising && hits.some(({ normal1 }) => normal1.y < -0.5);
    const floor = isGrounded ? (hits.find(isFloor)?.collider ?? this.#floors.get(body)) : undefined;
    this.#floors.set(body, floor);
    // Rapier lets a platform carry it only in the steps in which the two happen to touch.
    if (floor?.isValid() && floor.parent()!.isKinematic() && hits.every(isFloor)) {
      const carried = floor.parent()!.velocityAtPoint(from);
      Object.assign(moved, { x: wanted.x + carried.x * seconds, z: wanted.z + carried.z * seconds });
    }
    inner.setNextKinematicTranslation({ x: from.x + moved.x, y: from.y + moved.y, z: from.z + moved.z });
    if (character.isGrounded !== isGrounded) character.isGrounded = isGrounded;
    velocity.y = isGrounded || hitsCeiling ? 0 : velocity.y + pull;
    this.#tell(own, hits);
  }

  #tell(own: Solid, hits: readonly R.CharacterCollision[]): void {
    const bumped = this.#bumped.get(own) ?? new Map<Solid, number>();
    this.#bumped.set(own, bumped);
    for (const { collider } of hits) {
      const other = collider && this.#solidOf(collider);
      if (!other) continue;
      this.#contacts.set(own, other, `bump ${own.entity}`, true);
      bumped.set(other, 0);
    }
    for (const [other, age] of bumped) {
      if (age < LINGER) bumped.set(other, age + 1);
      else if (bumped.delete(other)) this.#contacts.set(own, other, `bump ${own.entity}`, false);
    }
  }
}
