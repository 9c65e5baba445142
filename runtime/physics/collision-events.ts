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
  /**
   * What keeps the contact active: pairs of Rapier collider handles, or a character pressing against the other side.
   */
  readonly reasons: Set<string>;
  isReported: boolean;
}

/** Emits one event for each pair of colliders, however many of their parts touch and however often they are rebuilt. */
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

  /** Ends the contacts of removed or rebuilt colliders, unless the next step finds them again. */
  drop(entities: ReadonlySet<Entity>): void {
    for (const [key, { sides, reasons }] of this.#all) {
      if (!sides.some(({ entity }) => entities.has(entity))) continue;
      reasons.clear();
      this.#changed.add(key);
    }
  }

  /** Call after a step. If an observer despawns either side, the other side's `CollisionStarted` is skipped. */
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
