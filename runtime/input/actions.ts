import type { Time } from '../app/time.ts';
import { SpawnwrightError } from '../core/error.ts';
import { suggest } from '../core/suggest.ts';
import { resource } from '../ecs/resource.ts';
import type { Value } from '../ecs/values/stored-type.ts';
import type { World } from '../ecs/world.ts';
import type { Vec2 } from '../math/vectors.ts';
import { t } from '../reflect/fields/t.ts';
import { builtIn } from '../reflect/registry/built-in.ts';
import type { Buttons } from './buttons.ts';
import { InputButton, InputStick } from './control-names.ts';
import { GamepadAndTouch, type InputDevice } from './gamepad-touch.ts';
import { InputAccumulator } from './input-accumulator.ts';
import { Keyboard } from './keyboard.ts';
import { Pointer } from './pointer.ts';

const buttons = (doc: string) => t.list(InputButton, { doc });

/**
 * The input bindings: for each action name, the buttons, direction keys and sticks that trigger it. `Actions` reads it.
 *
 * @example
 * ```yaml
 * name: Controls
 * resources:
 *   InputMap:
 *     move: { left: [KeyA], right: [KeyD], up: [KeyW], down: [KeyS], sticks: [PadLeftStick, TouchLeft] }
 *     jump: { buttons: [Space, PadSouth] }
 * ```
 */
export const InputMap = resource(
  builtIn('InputMap'),
  t.map({
    buttons: buttons('Any of these holds the action down.'),
    left: buttons('The buttons for the direction left.'),
    right: buttons('The buttons for the direction right.'),
    up: buttons('The buttons for the direction up.'),
    down: buttons('The buttons for the direction down.'),
    sticks: t.list(InputStick, { doc: 'The analog sticks that give its direction.' }),
  }),
  { doc: "The input bindings of the game's actions, by action name." },
);

type Binding = Value<typeof InputMap> extends Map<string, infer Each> ? Each : never;

interface ActionState {
  readonly isDown: boolean;
  readonly direction: Readonly<Vec2>;
}

const ZERO: Readonly<Vec2> = Object.freeze({ x: 0, y: 0 });
const IDLE: ActionState = { isDown: false, direction: ZERO };

/**
 * The resource with the state of the named actions of the `InputMap`, on any device. The state is constant during a
 * frame. An action that is not in the map throws `unknown-action`.
 *
 * @example
 * ```ts
 * const steer = system({ actions: Actions, players: query(Transform).with(Player) }, ({ actions, players, time }) => {
 *   players.each((transform) => {
 *     transform.translation.x += actions.direction('move').x * 4 * time.delta;
 *   });
 * });
 * ```
 */
export class Actions {
  readonly #world: World;
  #states = new Map<string, ActionState>();
  /** The actions that were pressed, each with its direction at that time. */
  readonly #pressed = new InputAccumulator(() => new Map<string, Readonly<Vec2>>());
  readonly #released = new InputAccumulator(() => new Set<string>());
  /** The actions that code holds, with their directions. */
  readonly #held = new Map<string, Readonly<Vec2>>();
  readonly #tapped = new Set<string>();

  /** @internal */
  constructor(world: World) {
    this.#world = world;
  }

  /** The kind of device that was last used, for choosing button prompts. The mouse counts as `Keyboard`. */
  get device(): InputDevice {
    return this.#world.getResource(GamepadAndTouch).last;
  }

  /**
   * Whether one of the action's buttons is held, or its direction is not zero. A tap shorter than a frame or a fixed
   * step counts for that frame or step.
   */
  isDown(action: string): boolean {
    return this.#stateOf(action).isDown || this.#pressed.value.has(action);
  }

  /** Whether the action was pressed since the last frame or, in `FixedUpdate`, since the last step. */
  justPressed(action: string): boolean {
    this.#stateOf(action);
    return this.#pressed.value.has(action);
  }

  /** Whether the action was released since the last frame or, in `FixedUpdate`, since the last step. */
  justReleased(action: string): boolean {
    this.#stateOf(action);
    return this.#released.value.has(action);
  }

  /** Returns the action's direction, with Y up. Its length is at most 1, so diagonal movement is not faster. */
  direction(action: string): Readonly<Vec2> {
    const { isDown, direction } = this.#stateOf(action);
    return isDown ? direction : (this.#pressed.value.get(action) ?? ZERO);
  }

  /**
   * Holds the action, with a direction, from the next frame until `release`. Use it for tests, demos and custom
   * controls.
   */
  hold(action: string, { x, y }: Readonly<Vec2> = ZERO): void {
    this.#stateOf(action);
    // A hold that is released before the next frame still counts for that frame.
    if (!this.#held.has(action)) this.#tapped.add(action);
    this.#held.set(action, { x: x || 0, y: y || 0 });
  }

  /** Ends a `hold`. */
  release(action: string): void {
    // A held action can be released even if an edit has removed it from the map.
    if (!this.#held.delete(action)) this.#stateOf(action);
  }

  /** Holds the action for the next frame only. */
  tap(action: string): void {
    this.#stateOf(action);
    this.#tapped.add(action);
  }

  /** @internal */
  beginFrame(time: Time): void {
    this.#pressed.beginFrame(time);
    this.#released.beginFrame(time);
    const states = new Map<string, ActionState>();
    for (const [action, binding] of this.#bindings) states.set(action, this.#read(action, binding));
    this.#states = states;
    this.#tapped.clear();
  }

  get #bindings(): ReadonlyMap<string, Binding> {
    return this.#world.findResource(InputMap)?.value ?? new Map();
  }

  #stateOf(action: string): ActionState {
    const state = this.#states.get(action) ?? (this.#bindings.has(action) ? IDLE : undefined);
    if (state) return state;
    const hint =
      suggest(action, this.#bindings.keys()) ||
      ' Add it to the InputMap, in the resources of a prototype that is spawned.';
    throw new SpawnwrightError('unknown-action', `There is no action "${action}".${hint}`);
  }

  #read(action: string, { buttons, left, right, up, down, sticks }: Binding): ActionState {
    const any = (names: readonly string[], method: 'isDown' | 'justPressed'): boolean =>
      names.some((name) => this.#queryButton(name, method));
    const active = (names: readonly string[]): number => Number(any(names, 'isDown') || any(names, 'justPressed'));
    const { sticks: tilts } = this.#world.getResource(GamepadAndTouch);
    let [x, y] = [active(right) - active(left), active(up) - active(down)];
    for (const tilt of [this.#held.get(action), ...sticks.map((stick) => tilts.get(stick))]) {
      x += tilt?.x ?? 0;
      y += tilt?.y ?? 0;
    }
    const length = Math.hypot(x, y);
    const wasDown = this.#states.get(action)?.isDown ?? false;
    const isDown = length > 0 || active(buttons) > 0 || this.#held.has(action) || this.#tapped.has(action);
    const direction = length === 0 ? ZERO : { x: x / Math.max(1, length), y: y / Math.max(1, length) };
    if ((isDown && !wasDown) || any(buttons, 'justPressed') || this.#tapped.has(action))
      this.#pressed.record((pressed) => pressed.set(action, direction));
    if (wasDown && !isDown) this.#released.record((released) => released.add(action));
    return { isDown, direction };
  }

  #queryButton(name: string, method: 'isDown' | 'justPressed'): boolean {
    const devices = this.#world.getResource(GamepadAndTouch);
    if (name === devices.consumedByUi) return false;
    if (name.startsWith('Pad') || name === 'Touch') return devices[method](name);
    if (!name.startsWith('Mouse')) return this.#world.getResource(Keyboard)[method](name);
    // A touch also presses the pointer's left button, but has its own bindings.
    const pointer: Buttons<string> = this.#world.getResource(Pointer);
    return devices.last !== 'Touch' && pointer[method](name.slice('Mouse'.length));
  }
}
