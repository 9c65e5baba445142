import { describe } from '../core/describe.ts';
import { SpawnwrightError } from '../core/error.ts';
import { isMap } from '../core/plain.ts';
import type { World } from '../ecs/world.ts';
import { conditionSystem } from './conditions.ts';
import { order, type SystemEntry } from './ordering.ts';
import { listOf, type Placement, type Schedule, type SystemSet } from './schedule.ts';
import { type BoundSystem, System } from './system.ts';

/** The conditions of one placement, which may guard many systems. */
interface RunConditions {
  readonly conditions: readonly BoundSystem[];
  evaluatedInRun: number;
  result: boolean;
}

/** A system in its place in a schedule. */
export interface ScheduledSystem {
  readonly name: string;
  readonly system: System;
  readonly bound: BoundSystem;
  readonly runConditions: readonly RunConditions[];
}

/** The systems of every schedule of an app. */
export class Scheduler {
  readonly #world: World;
  readonly #entries = new Map<Schedule, SystemEntry[]>();
  readonly #setPlacements = new Map<SystemSet, Placement[]>();
  readonly #runConditions = new WeakMap<Placement, RunConditions>();
  readonly #sorted = new Map<Schedule, readonly ScheduledSystem[]>();
  #runs = 0;

  constructor(world: World) {
    this.#world = world;
  }

  add(schedule: Schedule, systems: Readonly<Record<string, System>>, given: Placement): void {
    if (schedule?.kind !== 'schedule' || !isMap(systems) || systems instanceof System) {
      throw new SpawnwrightError(
        'bad-parameter',
        'Systems are added to a schedule by name, as in addSystems(Update, { move, shoot }).',
      );
    }
    const placement = this.#register(given, Object.keys(systems).join(', '));
    const entries = [...(this.#entries.get(schedule) ?? [])];
    for (const [name, system] of Object.entries<System>(systems)) {
      if (!(system instanceof System)) {
        throw new SpawnwrightError('bad-parameter', `"${name}" is not a system. Declare it with system(...).`);
      }
      if (entries.some((entry) => entry.system === system)) {
        throw new SpawnwrightError('duplicate-system', `System "${name}" is already in ${schedule.name}.`);
      }
      // Binding now lets it see the removals that happen before its first run.
      system.bind(this.#world, name).name = name;
      entries.push({ name, system, placement });
    }
    this.#entries.set(schedule, entries);
    this.#sorted.delete(schedule);
  }

  configure(set: SystemSet, given: Placement): void {
    this.#setPlacements.set(set, [...(this.#setPlacements.get(set) ?? []), this.#register(given, set.name)]);
    this.#sorted.clear();
  }

  has(schedule: Schedule): boolean {
    return this.#entries.has(schedule);
  }

  /** The schedules that have systems. */
  schedules(): Iterable<Schedule> {
    return this.#entries.keys();
  }

  stepsOf(schedule: Schedule): readonly ScheduledSystem[] {
    let steps = this.#sorted.get(schedule);
    if (!steps) {
      steps = order(schedule, this.#entries.get(schedule) ?? [], this.#setPlacements).map(
        ({ name, system, placements }) => {
          const runConditions = placements.map((placement) => this.#runConditions.get(placement)!);
          return { name, system, bound: system.bind(this.#world), runConditions };
        },
      );
      this.#sorted.set(schedule, steps);
    }
    return steps;
  }

  /**
   * Yields the systems whose run conditions hold. Each condition is evaluated only after the previous system has run.
   */
  *due(schedule: Schedule): Generator<ScheduledSystem> {
    const run = ++this.#runs;
    for (const step of this.stepsOf(schedule)) if (shouldRun(step, run)) yield step;
  }

  run(schedule: Schedule): void {
    if (this.has(schedule)) for (const step of this.due(schedule)) step.bound.run();
  }

  /** Runs a one-off schedule to its end: a system that throws adds to `errors`, and the rest still run. */
  runAll(schedule: Schedule, errors: unknown[], steps = this.stepsOf(schedule)): void {
    const run = ++this.#runs;
    for (const step of steps) {
      try {
        if (shouldRun(step, run)) step.bound.run();
      } catch (error) {
        errors.push(error);
      }
    }
  }

  /** Validates and copies a placement. Each use of a condition gets its own state. */
  #register(given: Placement, guarded: string): Placement {
    checkPlacement(given, guarded);
    const placement = { ...given };
    const conditions = listOf(given.runIf).map((condition) =>
      conditionSystem(condition).bindFresh(this.#world, `runIf of ${guarded}`),
    );
    this.#runConditions.set(placement, { conditions, evaluatedInRun: 0, result: true });
    return placement;
  }
}

const isSet = (value: unknown): boolean => isMap(value) && value.kind === 'set';
const isOrderable = (value: unknown): boolean => value instanceof System || isSet(value);
const PLACEMENT_TAKES: Readonly<Record<keyof Placement, [wanted: string, fits: (value: unknown) => boolean]>> = {
  in: ['a set', isSet],
  before: ['a system or a set', isOrderable],
  after: ['a system or a set', isOrderable],
  runIf: ['a function or a system', (value) => value instanceof System || typeof value === 'function'],
};

function checkPlacement(placement: Placement, guarded: string): void {
  for (const [key, [wanted, fits]] of Object.entries(PLACEMENT_TAKES)) {
    for (const value of listOf<unknown>(placement[key as keyof Placement])) {
      if (fits(value)) continue;
      throw new SpawnwrightError('bad-parameter', `"${key}" of ${guarded} must be ${wanted}, not ${describe(value)}.`);
    }
  }
}

function shouldRun({ runConditions }: ScheduledSystem, run: number): boolean {
  for (const group of runConditions) if (!passes(group, run)) return false;
  return true;
}

function passes(group: RunConditions, run: number): boolean {
  if (group.evaluatedInRun !== run) {
    group.evaluatedInRun = run;
    // A condition that throws counts as false.
    group.result = false;
    group.result = group.conditions.every((condition) => condition.run());
  }
  return group.result;
}
