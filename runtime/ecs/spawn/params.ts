import { describe } from '../../core/describe.ts';
import { SpawnwrightError } from '../../core/error.ts';
import { isMap, type PlainMap } from '../../core/plain.ts';

declare const inferred: unique symbol;

/** `spawnwright schema` and the dev server add each prototype that has parameters here, with their types. */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be added to from a game
export interface PrototypeParams {}

/** Precedes the JSON of a list or a map among the steps, to tell it from text. */
const AS_JSON = null;
const NO_STEPS: readonly unknown[] = [];

/** A node of a cache that is keyed by parameters: each name and value leads one level down. */
export interface ParamsTrie<Value> {
  value: Value | undefined;
  next: Map<unknown, ParamsTrie<Value>> | undefined;
  /** The step that was taken last, and where it led. */
  lastStep: unknown;
  last: ParamsTrie<Value> | undefined;
}

export function newTrie<Value>(): ParamsTrie<Value> {
  return { value: undefined, next: undefined, lastStep: undefined, last: undefined };
}

/** Values for the parameters of a prototype. Make one with `params`. It can be used many times. */
export class SpawnParams<Values = unknown, Names = PropertyKey> {
  /** It exists only for the type checker. */
  declare readonly [inferred]?: { values: Values; names: Names };
  /** The first name and its value, if that is simple. A spawn may make one of these each time, and this spares an array. */
  readonly #name: string | undefined;
  readonly #value: unknown;
  /** Each further name, followed by its value or by `AS_JSON` and its JSON. Cache lookups need no string this way. */
  readonly #steps: readonly unknown[];

  /** @internal */
  constructor(values: object) {
    if (!isMap(values))
      throw new SpawnwrightError(
        'bad-parameter',
        `params takes an object such as { level: 3 }, not ${describe(values)}.`,
      );
    let steps: unknown[] | undefined;
    for (const name in values) {
      const value: unknown = values[name];
      if (value === undefined) continue;
      const isSimple =
        typeof value === 'number' ? Number.isFinite(value) : typeof value === 'string' || typeof value === 'boolean';
      if (isSimple && this.#name === undefined && steps === undefined) {
        this.#name = name;
        this.#value = value;
      } else if (isSimple && steps === undefined) steps = [name, value];
      else if (isSimple) steps!.push(name, value);
      else steps = [...(steps ?? []), name, AS_JSON, jsonOf(name, value)];
    }
    this.#steps = steps ?? NO_STEPS;
  }

  /** @internal A copy of the values, as JSON data. */
  get values(): PlainMap {
    const steps = this.#steps;
    const entries: [unknown, unknown][] = this.#name === undefined ? [] : [[this.#name, this.#value]];
    for (let i = 0; i < steps.length; i += 2)
      entries.push([steps[i], steps[i + 1] === AS_JSON ? JSON.parse(steps[++i + 1] as string) : steps[i + 1]]);
    return Object.fromEntries(entries);
  }

  /** @internal Returns the node for these values, adding it if it is new. */
  nodeIn<Value>(root: ParamsTrie<Value>): ParamsTrie<Value> {
    const steps = this.#steps;
    let node = this.#name === undefined ? root : childOf(childOf(root, this.#name), this.#value);
    for (let i = 0; i < steps.length; i++) node = childOf(node, steps[i]);
    return node;
  }
}

function childOf<Value>(node: ParamsTrie<Value>, step: unknown): ParamsTrie<Value> {
  // Names mostly repeat from spawn to spawn, and a comparison is cheaper than a map lookup.
  if (node.lastStep === step) return node.last!;
  node.next ??= new Map();
  let child = node.next.get(step);
  if (child === undefined) {
    child = newTrie();
    node.next.set(step, child);
  }
  node.lastStep = step;
  node.last = child;
  return child;
}

function jsonOf(name: string, value: unknown): string {
  return JSON.stringify(value, (_, part: unknown) => {
    if (part === Infinity || part === -Infinity) return String(part);
    const isData =
      typeof part !== 'function' && typeof part !== 'symbol' && typeof part !== 'bigint' && !Number.isNaN(part);
    if (isData && !(part instanceof Map || part instanceof Set)) return part;
    throw new SpawnwrightError(
      'bad-argument',
      `The parameter "${name}" must be data that JSON can hold, not ${Number.isNaN(part) ? 'NaN' : `a ${part instanceof Object ? part.constructor.name : typeof part}`}.`,
    );
  });
}

/**
 * Sets the parameters of the prototype that is spawned with it. Saves and live reload keep them. The prototype is expanded
 * once for each set of values, so for something that differs at every spawn, such as a position, patch a component instead.
 *
 * @example
 * ```ts
 * world.spawn('Wolf', params({ level: 3 }), Transform.patch({ translation: [4, 0, 2] }));
 * ```
 */
export function params<const Values extends object>(values: Values): SpawnParams<Values, keyof Values> {
  return new SpawnParams(values);
}
