import { type Component, component } from '../ecs/component.ts';
import { query } from '../ecs/query-definition.ts';
import { type Resource, resource } from '../ecs/resource.ts';
import type { World } from '../ecs/world.ts';
import { SpawnwrightError } from '../reflect/error.ts';
import type { Entity } from '../reflect/field.ts';
import { t } from '../reflect/t.ts';
import { suggest } from '../reflect/wording.ts';
import type { Condition } from './conditions.ts';
import { type Schedule, schedule } from './schedule.ts';
import type { Scheduler } from './scheduler.ts';

/** What a system sees of a set of states. */
export interface StateView<State extends string> {
  readonly current: State;
  /** Set it to change state at the start of the next frame. Naming the current state leaves it and enters it again. */
  next: State | null;
}

/** The states that a game moves between. It is also the resource that holds the current one. */
export interface States<State extends string = string>
  extends Resource<StateView<State>, Partial<StateView<State>>, StateView<State>> {
  /** The schedule that runs on entering a state. */
  enter(state: State): Schedule;
  /** The schedule that runs on leaving a state. */
  exit(state: State): Schedule;
  /** A run condition: true in any of these states. */
  is(...states: State[]): Condition;
  /** A component that despawns its entity when the state is left. Files write it as, say, `ModeScope: Playing`. */
  readonly Scope: Component<State, State, { value: State }>;
}

/** Declares states. The game starts in the first. */
export function states<const Names extends readonly [string, ...string[]]>(
  name: string,
  names: Names,
): States<Names[number]> {
  const checked = (state: string): string => {
    if (names.includes(state)) return state;
    throw new SpawnwrightError('unknown-variant', `${name} has no state "${state}".${suggest(state, names)}`);
  };
  const schedules = (moment: string): ((state: string) => Schedule) => {
    const byState = new Map(names.map((state) => [state, schedule(`${name}.${moment}(${state})`)]));
    return (state) => byState.get(checked(state))!;
  };
  const type = resource(name, { current: t.enum(names), next: t.option(t.enum(names)) });
  const is = (...wanted: string[]): Condition => {
    wanted.forEach(checked);
    return ({ world }) => wanted.includes(world.getResource(type).current);
  };
  const Scope = component(`${name}Scope`, t.enum(names), {
    doc: `Despawns the entity when ${name} leaves this state.`,
  });
  return Object.assign(type, { enter: schedules('enter'), exit: schedules('exit'), is, Scope }) as unknown as States<
    Names[number]
  >;
}

/** Runs the transitions of one set of states in one world. */
export class StateMachine {
  readonly #states: States;
  readonly #world: World;
  readonly #scheduler: Scheduler;
  #entered = false;

  constructor(states: States, world: World, scheduler: Scheduler) {
    this.#states = states;
    this.#world = world;
    this.#scheduler = scheduler;
    world.getOrInsertResource(states as Resource);
  }

  /** Makes at most one transition, so that states that lead to each other cannot hang a frame. */
  update(): void {
    const states = this.#states;
    const state: { current: string; next: string | null } = this.#world.getResource(states);
    if (!this.#entered) {
      this.#entered = true;
      this.#scheduler.run(states.enter(state.current));
    }
    const { current, next } = state;
    if (next === null) return;
    state.next = null;
    this.#scheduler.run(states.exit(current));
    this.#despawnScoped(current);
    state.current = next;
    this.#scheduler.run(states.enter(next));
  }

  #despawnScoped(state: string): void {
    const doomed: Entity[] = [];
    this.#world.query(query(this.#states.Scope)).each(({ value }, entity) => value === state && doomed.push(entity));
    for (const entity of doomed) if (this.#world.isAlive(entity)) this.#world.despawn(entity);
  }
}
