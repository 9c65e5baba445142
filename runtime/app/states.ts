import { SpawnwrightError } from '../core/error.ts';
import { suggest } from '../core/suggest.ts';
import { type Component, component } from '../ecs/component.ts';
import { query } from '../ecs/query/query-definition.ts';
import { type Resource, resource } from '../ecs/resource.ts';
import type { World } from '../ecs/world.ts';
import { t } from '../reflect/fields/t.ts';
import type { Condition } from './conditions.ts';
import type { Schedule } from './schedule.ts';
import type { Scheduler } from './scheduler.ts';
import { Time } from './time.ts';

/** The resource of a state machine, as a system sees it. */
export interface StateView<State extends string> {
  /** The state that the game is in. */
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

/**
 * Declares a state machine, such as menu, playing and paused. Add it with `app.addStates`; it starts in the first
 * state.
 *
 * @example
 * ```ts
 * const Mode = states('Mode', ['Menu', 'Playing']);
 * const start = system({ mode: Mode, keyboard: Keyboard }, ({ mode, keyboard }) => {
 *   if (keyboard.justPressed('Enter')) mode.next = 'Playing';
 * });
 * app.addStates(Mode).addSystems(Update, { start }, { runIf: Mode.is('Menu') });
 * ```
 */
export function states<const Names extends readonly [string, ...string[]]>(
  name: string,
  names: Names,
): States<Names[number]> {
  const checked = (state: string): string => {
    if (names.includes(state)) return state;
    throw new SpawnwrightError('unknown-variant', `${name} has no state "${state}".${suggest(state, names)}`);
  };
  const type = resource(name, { current: t.enum(names), next: t.option(t.enum(names)) });
  const schedules = (moment: string): ((state: string) => Schedule) => {
    const byState = new Map<string, Schedule>();
    for (const state of names)
      byState.set(state, { kind: 'schedule', name: `${name}.${moment}(${state})`, states: type });
    return (state) => byState.get(checked(state))!;
  };
  const is = (...wanted: string[]): Condition => {
    wanted.forEach(checked);
    return ({ world }) => {
      const state = world.findResource(type);
      if (!state) throw statesNotAdded(type);
      return wanted.includes(state.current);
    };
  };
  const Scope = component(`${name}Scope`, t.enum(names), {
    doc: `Despawns the entity when ${name} leaves this state.`,
  });
  return Object.assign(type, { enter: schedules('enter'), exit: schedules('exit'), is, Scope }) as unknown as States<
    Names[number]
  >;
}

/** The error for using states that the app does not run. */
export function statesNotAdded({ name }: Resource): SpawnwrightError {
  return new SpawnwrightError(
    'missing-resource',
    `The states ${name} are used but never added. Call app.addStates(${name}).`,
  );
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

  /**
   * Makes at most one transition, so that states that lead to each other cannot hang a frame.
   * It is completed whatever throws, and the errors are added to `errors`.
   */
  update(errors: unknown[]): void {
    const states = this.#states;
    const state: { current: string; next: string | null } = this.#world.getResource(states);
    if (!this.#entered) {
      this.#entered = true;
      this.#scheduler.runAll(states.enter(state.current), errors);
    }
    const { current, next } = state;
    if (next === null) return;
    state.next = null;
    this.#world.getResource(Time).stateTransitions++;
    this.#scheduler.runAll(states.exit(current), errors);
    this.#despawnScoped(current, errors);
    state.current = next;
    this.#scheduler.runAll(states.enter(next), errors);
  }

  #despawnScoped(state: string, errors: unknown[]): void {
    const world = this.#world;
    const { Scope } = this.#states;
    for (const entity of world.query(query(Scope)).entities()) {
      try {
        if (world.find(entity, Scope)?.value === state) world.despawn(entity);
      } catch (error) {
        errors.push(error);
      }
    }
  }
}
