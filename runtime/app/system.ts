import { messageOf, SpawnwrightError } from '../core/error.ts';
import { Commands } from '../ecs/commands/commands.ts';
import { Query } from '../ecs/query/query.ts';
import type { Runnable, World } from '../ecs/world.ts';
import { bindParam, type Param, type ParamValue } from './params.ts';
import { Time } from './time.ts';

/** The parameters that every system gets. */
export interface SystemContext {
  /** The world. Prefer `commands` for structural changes inside a loop. */
  readonly world: World;
  /** Applied when the system returns, and dropped if it throws. */
  readonly commands: Commands;
  /** The clock. In `FixedUpdate` it shows the fixed timestep. */
  readonly time: Time;
}

/** A system's parameters, by the names that its function uses. */
export type Params = { readonly [name: string]: Param } & { readonly [Taken in keyof SystemContext]?: never };

/** What a system with these parameters is called with. */
export type ContextOf<P> = SystemContext & { readonly [Name in keyof P]: ParamValue<P[Name]> };

type SystemFunction = (context: SystemContext, input: unknown) => unknown;

/** A system's queries, readers and commands in one world. */
export class BoundSystem {
  /** Its name in error messages: the key that it was added to a schedule under. */
  name: string;
  /** Summed over the runs that were timed. */
  readonly cost = { milliseconds: 0, runs: 0 };
  readonly #world: World;
  readonly #body: SystemFunction;
  readonly #context: SystemContext & Record<string, unknown>;
  readonly #queries: Query[] = [];
  readonly #fetchers: [name: string, fetch: () => unknown][] = [];
  #lastRun = 0;

  constructor(world: World, name: string, params: Params, body: SystemFunction) {
    this.name = name;
    this.#world = world;
    this.#body = body;
    this.#context = { world, commands: new Commands(world), time: world.getOrInsertResource(Time) };
    for (const [key, param] of Object.entries<Param>(params as Record<string, Param>)) {
      const bound = bindParam(key, param, world, name);
      this.#context[key] = bound instanceof Query ? bound : undefined;
      if (bound instanceof Query) this.#queries.push(bound);
      else this.#fetchers.push([key, bound]);
    }
  }

  run(input?: unknown): unknown {
    const { ticks } = this.#world.access;
    const context = this.#context;
    const outer = ticks.system;
    for (const query of this.#queries) query.detectEdits();
    ticks.advance(this.name);
    for (const query of this.#queries) query.since = this.#lastRun;
    const started = ticks.now;
    const timedFrom = ticks.profilers > 0 ? performance.now() : undefined;
    try {
      for (const [name, fetch] of this.#fetchers) context[name] = fetch();
      const output = this.#body(context, input);
      this.#lastRun = started;
      // On its next run a system sees the changes of its own commands, but not its own direct writes.
      ticks.advance(this.name);
      context.commands.apply();
      return output;
    } catch (error) {
      context.commands.discard();
      throw this.#explain(error);
    } finally {
      ticks.advance(outer);
      if (timedFrom !== undefined) {
        this.cost.milliseconds += performance.now() - timedFrom;
        this.cost.runs++;
      }
    }
  }

  #explain(error: unknown): SpawnwrightError {
    const where = this.#queries.find(({ failure }) => failure !== undefined && failure.error === error)?.failure?.where;
    const code = error instanceof SpawnwrightError ? error.code : 'system-failed';
    const message = `System "${this.name}" failed${where ? ` on ${where}` : ''}: ${messageOf(error)}`;
    return new SpawnwrightError(code, message, { cause: error });
  }
}

/** Logic that a schedule runs each frame, or that `run` runs once. It keeps separate state for each world. */
export class System<Input = void, Output = unknown> implements Runnable<Input, Output> {
  readonly kind = 'system';
  readonly #name: string;
  readonly #params: Params;
  readonly #body: SystemFunction;
  readonly #bound = new WeakMap<World, BoundSystem>();

  /** @internal */
  constructor(name: string, params: Params, body: SystemFunction) {
    this.#name = name;
    this.#params = params;
    this.#body = body;
  }

  /** Use `world.run`. */
  readonly runIn = (world: World, input: Input): Output => this.bind(world).run(input) as Output;

  /** @internal Its state in this world. */
  bind(world: World, name = this.#name): BoundSystem {
    if (!this.#bound.has(world)) this.#bound.set(world, this.bindFresh(world, name));
    return this.#bound.get(world)!;
  }

  /** @internal State that no other use of the system shares. */
  bindFresh(world: World, name: string): BoundSystem {
    return new BoundSystem(world, name, this.#params, this.#body);
  }
}

/** Declares a system that needs only the world, commands and time. A second argument of `body` is the input of `run`. */
export function system<Input = void, Output = void>(
  body: (context: SystemContext, input: Input) => Output,
): System<Input, Output>;
/**
 * Declares a system: its parameters (queries, resources, events), then the function that runs with them. It also gets
 * `world`, `commands` and `time`. Add it to a schedule with `app.addSystems`.
 *
 * @example
 * ```ts
 * const move = system({ movers: query(Transform, Speed) }, ({ movers, time }) => {
 *   movers.each((transform, speed) => {
 *     transform.translation.x += speed.value * time.delta;
 *   });
 * });
 * app.addSystems(Update, { move });
 * ```
 */
export function system<P extends Params, Input = void, Output = void>(
  params: P,
  body: (context: ContextOf<P>, input: Input) => Output,
): System<Input, Output>;
export function system(first: Params | SystemFunction, second?: unknown): System<never> {
  const [params, body] = typeof first === 'function' ? [{}, first] : [first, second as SystemFunction];
  checkDeclaration(params, body);
  return new System(body.name || callSite(), params, body);
}

function checkDeclaration(params: Params, body: SystemFunction): void {
  const refuse = (message: string): never => {
    throw new SpawnwrightError('bad-declaration', message);
  };
  if (typeof body !== 'function')
    refuse('A system needs a function, as in system({ movers }, ({ movers }) => { ... }).');
  if (body.constructor.name === 'AsyncFunction') {
    refuse('A system cannot be async: its commands are applied when it returns. Keep the result in a local instead.');
  }
  for (const name of ['world', 'commands', 'time']) {
    if (name in params) refuse(`Every system gets "${name}" without asking, so no parameter can have that name.`);
  }
}

/** Such as `shoot.ts:12`: the best name there is for a system that no schedule has named. */
function callSite(): string {
  const places = new Error().stack?.split('\n').flatMap(
    (line) =>
      line
        .match(/([^/\\(\s]+?)(?:\?[^:]*)?(:\d+):\d+\)?$/)
        ?.slice(1)
        .join('') ?? [],
  );
  return places?.[2] ?? 'unnamed';
}
