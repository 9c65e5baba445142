import { describe } from '../../core/describe.ts';
import { SpawnwrightError } from '../../core/error.ts';
import type { InputOf, Shape, ValueOf } from '../../reflect/fields/field.ts';
import { namedType } from '../../reflect/registry/declare-type.ts';
import { isNamedType, type NamedType, type TypeOptions } from '../../reflect/registry/named-type.ts';
import { copyValue, toValue } from '../../reflect/serialize/values.ts';

/** An event, ready to send or trigger. Make one by calling its type. */
export interface EventValue<Value = unknown> {
  readonly type: EventType;
  readonly value: Value;
}

/** An event type. Call it to make an event. */
export interface EventType<Value = unknown, Input = never> extends NamedType {
  readonly role: 'event';
  (input?: Input): EventValue<Value>;
}

/**
 * Declares an event (a message, or signal): `send` queues it for systems to read, and `trigger` runs its observers at
 * once.
 *
 * @example
 * ```ts
 * const Scored = event('Scored', { points: t.number() });
 * const tally = system({ scored: Scored, score: Score }, ({ scored, score }) => {
 *   for (const { points } of scored) score.points += points;
 * });
 * world.send(Scored({ points: 10 }));
 * ```
 */
export function event<S extends Shape = Record<never, never>>(
  name: string,
  shape?: S,
  options: TypeOptions = {},
): EventType<ValueOf<S>, InputOf<S>> {
  const described = namedType('event', name, shape ?? {}, options);
  const { field } = described;
  const type = (input?: unknown): EventValue => ({
    type: type as EventType,
    value: input === undefined ? copyValue(field, field.initial) : toValue(field, input, described.name),
  });
  return Object.defineProperties(type, Object.getOwnPropertyDescriptors(described)) as EventType<
    ValueOf<S>,
    InputOf<S>
  >;
}

/** Throws on what untyped code may pass for an event: a bare type, or the value of a component. */
export function expectEvent(event: EventValue, verb: string): EventValue {
  if (event?.type?.role === 'event') return event;
  const type = isNamedType(event) ? event : event?.type;
  const advice = !isNamedType(type)
    ? `It is ${describe(event)}, which is not an event.`
    : type.role === 'event'
      ? `Call the type, as in ${verb}(${type.name}()).`
      : `${type.name} is a ${type.role}. Declare an event with event(...).`;
  throw new SpawnwrightError('bad-parameter', `Cannot ${verb} that. ${advice}`);
}

const NOTHING: readonly never[] = Object.freeze([]);

/**
 * Keeps items for two calls of `age`, so each reader gets each item once, whether it runs before or after the sender.
 */
export class EventQueue<Item = unknown> {
  readonly #items: Item[] = [];
  #dropped = 0;
  #old = 0;

  push(item: Item): void {
    this.#items.push(item);
  }

  age(): void {
    if (this.#old > 0) this.#items.splice(0, this.#old);
    this.#dropped += this.#old;
    this.#old = this.#items.length;
  }

  /** A function that returns what is new since it was last called. */
  reader(): () => readonly Item[] {
    let seen = 0;
    return () => {
      const from = Math.max(0, seen - this.#dropped);
      seen = this.#dropped + this.#items.length;
      return from === this.#items.length ? NOTHING : this.#items.slice(from);
    };
  }
}
