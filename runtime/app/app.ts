import { describe } from '../core/describe.ts';
import { SpawnwrightError } from '../core/error.ts';
import { isMap } from '../core/plain.ts';
import { ChildOf, Name } from '../ecs/component.ts';
import { World } from '../ecs/world.ts';
import { isNamedType, type NamedType } from '../reflect/registry/named-type.ts';
import { TypeRegistry } from '../reflect/registry/registry.ts';
import {
  FixedUpdate,
  type Placement,
  PostUpdate,
  PreUpdate,
  Render,
  type Schedule,
  Startup,
  type SystemSet,
  Update,
} from './schedule.ts';
import { type ScheduledSystem, Scheduler } from './scheduler.ts';
import { StateMachine, type States, statesNotAdded } from './states.ts';
import { Stepping } from './stepping.ts';
import type { System } from './system.ts';
import { Time } from './time.ts';

/**
 * A function that adds a feature, or a whole game, to an app.
 *
 * @example
 * ```ts
 * const regenerate = system({ all: query(Health) }, ({ all, time }) => {
 *   all.each((health) => void (health.current += time.delta));
 * });
 * const healthPlugin: Plugin = (app) => app.register(Health).addSystems(Update, { regenerate });
 * ```
 */
export type Plugin = (app: App) => void;

/** A world, its type registry, and the schedules of systems that run on it. Make one with `play` or `createApp`. */
export class App {
  /** The entities and resources. */
  readonly world = new World();
  /** The types that files and saves can name. */
  readonly registry = new TypeRegistry().register(Name, ChildOf);
  /** The game's clock, which systems get as `time`. */
  readonly time = this.world.getOrInsertResource(Time);
  /** Pauses and single-steps the game, for debugging. */
  readonly stepping = new Stepping();
  /** @internal Runs before each frame, after `Startup` and before stepping decides whether the game is paused. */
  betweenFrames: (() => void) | undefined;
  readonly #scheduler = new Scheduler(this.world);
  readonly #plugins = new Set<Plugin>();
  readonly #machines = new Map<States, StateMachine>();
  /** The `Startup` systems that have run. */
  readonly #started = new Set<System>();
  #hasNewSystems = false;
  #frameBegun = false;
  #inFixedStep = false;
  #hasStepped = false;

  constructor() {
    this.world.insertResource(this.registry);
  }

  /** Runs each plugin now, unless this app already has. */
  addPlugins(...plugins: Plugin[]): this {
    for (const plugin of plugins) {
      if (typeof plugin !== 'function') {
        throw new SpawnwrightError('bad-parameter', `A plugin is a function of the app, not ${describe(plugin)}.`);
      }
      if (this.#plugins.has(plugin)) continue;
      this.#plugins.add(plugin);
      plugin(this);
    }
    return this;
  }

  /** Makes types usable in files. Takes types, or whole modules (`import * as components`), whose other exports it skips. */
  register(...types: (NamedType | Readonly<Record<string, unknown>>)[]): this {
    for (const given of types) {
      if (isNamedType(given) || isMap(given)) continue;
      throw new SpawnwrightError('bad-parameter', `register takes types or modules, not ${describe(given)}.`);
    }
    this.registry.register(
      ...types.flatMap((given) => (isNamedType(given) ? [given] : Object.values(given).filter(isNamedType))),
    );
    return this;
  }

  /**
   * Adds systems to a schedule. Their keys name them in error messages and in the inspector.
   *
   * @example
   * ```ts
   * const aim = system(() => {});
   * const shoot = system(() => {});
   * app.addSystems(Update, { aim, shoot }, { runIf: hasResource(Score) });
   * ```
   */
  addSystems(schedule: Schedule, systems: Readonly<Record<string, System>>, placement: Placement = {}): this {
    this.#scheduler.add(schedule, systems, placement);
    this.#hasNewSystems = true;
    return this;
  }

  /** Sets the order and run conditions of a system set, in every schedule. */
  configureSet(set: SystemSet, placement: Placement): this {
    this.#scheduler.configure(set, placement);
    return this;
  }

  /** Adds or replaces a resource of the world. */
  insertResource(value: object): this {
    this.world.insertResource(value);
    return this;
  }

  /** Adds a state machine. Its first state is entered after `Startup`. */
  addStates<State extends string>(states: States<State>): this {
    const general = states as unknown as States;
    if (!this.#machines.has(general))
      this.#machines.set(general, new StateMachine(general, this.world, this.#scheduler));
    return this.register(states, states.Scope);
  }

  /** @internal Makes the transition to a state now, unless the game is in it. What its systems throw is added to `errors`. */
  enterState(states: States, state: string, errors: unknown[]): void {
    const machine = this.#machines.get(states);
    if (!machine) return;
    const view = this.world.getResource(states);
    view.next = view.current === state ? null : state;
    machine.update(errors);
  }

  /** @internal The systems of a frame, in the order in which they run. */
  frameSteps(): (ScheduledSystem & { readonly schedule: string })[] {
    return [PreUpdate, FixedUpdate, Update, PostUpdate, Render].flatMap((schedule) =>
      this.#scheduler.stepsOf(schedule).map((step) => ({ ...step, schedule: schedule.name })),
    );
  }

  /** Runs one frame that took this many real seconds. If a system throws, the frame ends there and the next can run. */
  update(seconds: number = 1 / 60): void {
    const { time } = this;
    time.passRealTime(seconds);
    // This also runs while the game is paused or keeps throwing, when `endFrame` does not.
    this.world.maintainTicks();
    if (this.#hasNewSystems) this.#start();
    this.betweenFrames?.();
    this.#frameBegun = false;
    if (this.stepping.beginsFrame) this.#beginFrame();
    this.#scheduler.run(PreUpdate);
    const completed = this.stepping.advance(this.#gameFrame, this.#runStep);
    time.show(completed ? 'frame' : 'still');
    this.#scheduler.run(PostUpdate);
    this.#scheduler.run(Render);
    // On a fast screen several frames may pass between fixed steps, and events must wait for those too.
    if (completed && (this.#hasStepped || time.delta === 0 || !this.#scheduler.has(FixedUpdate))) {
      this.#hasStepped = false;
      this.world.endFrame();
    }
  }

  /**
   * Sorts every schedule, so that an error in one that seldom runs shows at once, and runs the new `Startup` systems.
   */
  #start(): void {
    for (const schedule of this.#scheduler.schedules()) {
      if (schedule.states && !this.#machines.has(schedule.states as States)) throw statesNotAdded(schedule.states);
      this.#scheduler.stepsOf(schedule);
    }
    this.#hasNewSystems = false;
    const steps = this.#scheduler.stepsOf(Startup).filter(({ system }) => !this.#started.has(system));
    for (const { system } of steps) this.#started.add(system);
    const errors: unknown[] = [];
    this.#scheduler.runAll(Startup, errors, steps);
    if (errors.length > 0) throw errors[0];
  }

  #beginFrame(): void {
    this.#frameBegun = true;
    this.time.beginFrame();
    this.time.show('frame');
  }

  readonly #runStep = (step: ScheduledSystem): void => {
    this.time.show(this.#inFixedStep ? 'fixed' : 'frame');
    step.bound.run();
  };

  readonly #gameFrame = (): Generator<ScheduledSystem> => this.#steps();

  *#steps(): Generator<ScheduledSystem> {
    // A `PreUpdate` system may have resumed the game.
    if (!this.#frameBegun) this.#beginFrame();
    const errors: unknown[] = [];
    for (const machine of this.#machines.values()) machine.update(errors);
    if (errors.length > 0) throw errors[0];
    this.#inFixedStep = true;
    while (this.time.takeFixedStep()) {
      this.#hasStepped = true;
      this.time.show('fixed');
      yield* this.#scheduler.due(FixedUpdate);
    }
    this.#inFixedStep = false;
    this.time.show('frame');
    yield* this.#scheduler.due(Update);
  }
}
