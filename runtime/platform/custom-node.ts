// The life cycle of a node that `drawWith` builds. Both renderers use it, so that they behave alike.
import { messageOf, SpawnwrightError } from '../core/error.ts';
import type { Component } from '../ecs/component.ts';
import type { Value } from '../ecs/values/stored-type.ts';
import type { World } from '../ecs/world.ts';
import type { Entity } from '../reflect/fields/field.ts';

/** The object that a game gives to `drawWith`. The arguments of `build` differ between the renderers. */
interface NodeCallbacks<T extends Component, N, Build> {
  readonly build: Build;
  update?(node: N, value: Value<T>, entity: Entity): unknown;
  dispose?(node: N, entity: Entity): void;
}

/** The arguments of `drawWith`, checked. */
export interface CustomDrawing<T extends Component, N, Build> {
  readonly type: T;
  readonly callbacks: NodeCallbacks<T, N, Build>;
  /** Whether an error fails the system, as it does for a bare `build` function. Otherwise it is a warning. */
  readonly rethrows: boolean;
}

/** The renderer's part in the life cycle of one entity's node. */
export interface NodeHost<T extends Component, N> {
  /** Calls the game's `build`, and adds the result to the scene graph. */
  build(value: Value<T>): N;
  /** Destroys the node that was built last. */
  destroy(): void;
}

export function customDrawing<T extends Component, N, Build extends (...args: never[]) => N>(
  type: T,
  given: Build | NodeCallbacks<T, N, Build>,
): CustomDrawing<T, N, Build> {
  if (typeof given === 'function') return { type, callbacks: { build: given }, rethrows: true };
  for (const name of ['build', 'update', 'dispose'] as const) {
    const callback = given?.[name];
    if (typeof callback === 'function' || (callback === undefined && name !== 'build')) continue;
    throw new SpawnwrightError(
      'bad-parameter',
      `drawWith(${type.name}) takes a function or { build, update?, dispose? }, but "${name}" is not a function.`,
    );
  }
  return { type, callbacks: given, rethrows: false };
}

/** Builds, updates and disposes of the node of one entity. */
export class CustomNode<T extends Component, N> {
  readonly #drawing: CustomDrawing<T, N, unknown>;
  readonly #world: World;
  readonly #entity: Entity;
  readonly #host: NodeHost<T, N>;
  #node: N | undefined;
  /** The callbacks that threw when they were last called. One that throws in every frame is reported once. */
  #failing: Set<string> | undefined;

  constructor(drawing: CustomDrawing<T, N, unknown>, world: World, entity: Entity, host: NodeHost<T, N>) {
    this.#drawing = drawing;
    this.#world = world;
    this.#entity = entity;
    this.#host = host;
  }

  /** Makes the node show the component's current value. */
  sync(): void {
    const { type, callbacks } = this.#drawing;
    const [node, value] = [this.#node, this.#world.read(this.#entity, type)];
    if (node !== undefined && callbacks.update) {
      // An update that throws may leave the node half changed, so it is rebuilt too.
      if (this.#attempt('update', () => callbacks.update!(node, value, this.#entity) !== false)) return;
    }
    this.dispose();
    this.#node = this.#attempt('build', () => this.#host.build(value));
  }

  dispose(): void {
    const node = this.#node;
    if (node === undefined) return;
    this.#node = undefined;
    try {
      this.#attempt('dispose', () => this.#drawing.callbacks.dispose?.(node, this.#entity));
    } finally {
      this.#host.destroy();
    }
  }

  /** Returns undefined if the callback threw. */
  #attempt<R>(name: string, call: () => R): R | undefined {
    try {
      const result = call();
      this.#failing?.delete(name);
      return result;
    } catch (cause) {
      const { type, rethrows } = this.#drawing;
      const entity = this.#world.access.describe(this.#entity);
      const message = `The ${name} callback of drawWith(${type.name}) failed on ${entity}: ${messageOf(cause)}`;
      if (rethrows) {
        throw new SpawnwrightError(cause instanceof SpawnwrightError ? cause.code : 'system-failed', message, {
          cause,
        });
      }
      if (this.#failing?.has(name)) return undefined;
      this.#failing ??= new Set();
      this.#failing.add(name);
      this.#world.onWarning(message);
      return undefined;
    }
  }
}
