import type { World } from '../ecs/world.ts';
import type { Entity } from '../reflect/fields/field.ts';
import { CollisionEnded, CollisionStarted } from './components.ts';

/** A collider's entity, and its body's. */
export interface ContactSide {
  readonly entity: Entity;
  readonly body: { readonly entity: Entity };
}

interface Contact {
  readonly sides: readonly [ContactSide, ContactSide];
  /** What holds it: pairs of Rapier's handles, or a character's leaning on the other. */
  readonly reasons: Set<string>;
  isReported: boolean;
}

/** Tells of each pair of colliders once, however many pieces of theirs touch, and however often they are made anew. */
export class Contacts {
  readonly #all = new Map<string, Contact>();
  readonly #changed = new Set<string>();

  set(a: ContactSide, b: ContactSide, reason: string, isTouching: boolean): void {
    const key = [a.entity, b.entity].sort().join();
    const contact = this.#all.get(key) ?? { sides: [a, b], reasons: new Set(), isReported: false };
    this.#all.set(key, contact);
    this.#changed.add(key);
    if (isTouching) contact.reasons.add(reason);
    else contact.reasons.delete(reason);
  }

  /** Ends the contacts of colliders that are gone, unless the next step finds them again. */
  drop(entities: ReadonlySet<Entity>): void {
    for (const [key, { sides, reasons }] of this.#all) {
      if (!sides.some(({ entity }) => entities.has(entity))) continue;
      reasons.clear();
      this.#changed.add(key);
    }
  }

  /** Call after a step. An observer may despawn either side, and is then not told of a start from the other. */
  emitEvents(world: World): void {
    const keys = [...this.#changed];
    this.#changed.clear();
    for (const key of keys) {
      const contact = this.#all.get(key)!;
      const isTouching = contact.reasons.size > 0;
      if (!isTouching) this.#all.delete(key);
      if (isTouching === contact.isReported) continue;
      contact.isReported = isTouching;
      for (const [own, other] of [contact.sides, contact.sides.toReversed()] as [ContactSide, ContactSide][]) {
        if (isTouching && !(world.isAlive(own.entity) && world.isAlive(other.entity))) continue;
        const fields = {
          entity: own.body.entity,
          other: other.body.entity,
          collider: own.entity,
          otherCollider: other.entity,
        };
        const event = (isTouching ? CollisionStarted : CollisionEnded)(fields);
        world.send(event);
        if (world.isAlive(fields.entity)) world.trigger(event, fields.entity);
      }
    }
  }
}
