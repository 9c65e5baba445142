import type { Entity } from '../../reflect/fields/field.ts';
import type { EventType } from './event.ts';

type EventObserver = (event: unknown, target: Entity | null) => void;
type ByEvent = Map<EventType, readonly EventObserver[]>;

/** The observers of each event, by target entity. Null stands for any target. */
export class Observers {
  /** The events that have ever had an observer. */
  readonly observed = new Set<EventType>();
  readonly #byTarget = new Map<Entity | null, ByEvent>();

  /** Returns the function that stops the listener. */
  add(type: EventType, target: Entity | null, listener: EventObserver): () => void {
    this.observed.add(type);
    const byEvent: ByEvent = this.#byTarget.get(target) ?? new Map();
    this.#byTarget.set(target, byEvent.set(type, [...(byEvent.get(type) ?? []), listener]));
    return () =>
      void byEvent.set(
        type,
        byEvent.get(type)!.filter((other) => other !== listener),
      );
  }

  /** The target's own listeners, then, unless `ownOnly`, those of all targets. */
  listeners(type: EventType, target: Entity | null, ownOnly = false): EventObserver[] {
    const own = target === null ? undefined : this.#byTarget.get(target)?.get(type);
    return [...(own ?? []), ...((ownOnly ? undefined : this.#byTarget.get(null)?.get(type)) ?? [])];
  }

  /** Removes the observers of despawned entities. Returns whether any entity still has some. */
  drop(targets: readonly Entity[]): boolean {
    for (const target of targets) this.#byTarget.delete(target);
    return this.#byTarget.size > Number(this.#byTarget.has(null));
  }
}
