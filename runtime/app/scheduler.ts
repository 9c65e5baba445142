import type { World } from '../ecs/world.ts';
import { SpawnwrightError } from '../reflect/error.ts';
import { conditionSystem } from './conditions.ts';
import { type Entry, order } from './ordering.ts';
import { listOf, type Placement, type Schedule, type SystemSet } from './schedule.ts';
import { type BoundSystem, System } from './system.ts';

/** The conditions of one placement, which may guard many systems. */
interface Gate {
  readonly conditions: readonly BoundSystem[];
  askedInRun: number;
  open: boolean;
}

/** A system in its place in a schedule. */
export interface Step {
  readonly name: string;
  readonly system: System;
  readonly bound: BoundSystem;
  readonly gates: readonly Gate[];
}

/** The systems of every schedule of an app. */
export class Scheduler {
  readonly #world: World;
  readonly #entries = new Map<Schedule, Entry[]>();
  readonly #setPlacements = new Map<SystemSet, Placement[]>();
  readonly #gates = new WeakMap<Placement, Gate>();
  readonly #sorted = new Map<Schedule, readonly Step[]>();
  #runs = 0;

  constructor(world: World) {
    this.#world = world;
  }

  add(schedule: Schedule, systems: Readonly<Record<string, System>>, placement: Placement): void {
    if (systems instanceof System || Array.isArray(systems)) {
      throw new SpawnwrightError(
        'bad-parameter',
        'Systems are added by name, as in addSystems(Update, { move, shoot }).',
      );
    }
    const entries = [...(this.#entries.get(schedule) ?? [])];
    for (const [name, system] of Object.entries(systems)) {
      if (!(system instanceof System)) {
        throw new SpawnwrightError('bad-parameter', `"${name}" is not a system. Declare it with system(...).`);
      }
      if (entries.some((entry) => entry.system === system)) {
        throw new SpawnwrightError('duplicate-system', `System "${name}" is already in ${schedule.name}.`);
      }
      // Binding now lets it hear of removals that happen before its first run.
      system.bind(this.#world).name = name;
      entries.push({ name, system, placement });
    }
    this.#entries.set(schedule, entries);
    this.#gate(placement, Object.keys(systems).join(', '));
    this.#sorted.delete(schedule);
  }

  configure(set: SystemSet, placement: Placement): void {
    this.#setPlacements.set(set, [...(this.#setPlacements.get(set) ?? []), placement]);
    this.#gate(placement, set.name);
    this.#sorted.clear();
  }

  has(schedule: Schedule): boolean {
    return this.#entries.has(schedule);
  }

  /** Sorts every schedule, so that a cycle in one that runs late or seldom shows at the start. */
  check(): void {
    for (const schedule of this.#entries.keys()) this.stepsOf(schedule);
  }

  stepsOf(schedule: Schedule): readonly Step[] {
    let steps = this.#sorted.get(schedule);
    if (!steps) {
      steps = order(schedule, this.#entries.get(schedule) ?? [], this.#setPlacements).map(
        ({ name, system, placements }) => {
          const gates = placements.map((placement) => this.#gates.get(placement)!);
          return { name, system, bound: system.bind(this.#world), gates };
        },
      );
      this.#sorted.set(schedule, steps);
    }
    return steps;
  }

  /** The steps whose conditions hold, each asked only once the one before it has been run. */
  *due(schedule: Schedule): Generator<Step> {
    const run = ++this.#runs;
    for (const step of this.stepsOf(schedule)) if (step.gates.every((gate) => isOpen(gate, run))) yield step;
  }

  run(schedule: Schedule): void {
    if (this.has(schedule)) for (const step of this.due(schedule)) step.bound.run();
  }

  #gate(placement: Placement, guarded: string): void {
    if (this.#gates.has(placement)) return;
    const conditions = listOf(placement.runIf).map((condition) => conditionSystem(condition).bind(this.#world));
    for (const condition of conditions) condition.name = `runIf of ${guarded}`;
    this.#gates.set(placement, { conditions, askedInRun: 0, open: true });
  }
}

function isOpen(gate: Gate, run: number): boolean {
  if (gate.askedInRun !== run) {
    gate.askedInRun = run;
    gate.open = gate.conditions.every((condition) => condition.run());
  }
  return gate.open;
}
