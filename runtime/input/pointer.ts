import type { Time } from '../app/time.ts';
import type { Vec2 } from '../math/vectors.ts';
import { Buttons } from './buttons.ts';
import { InputAccumulator } from './input-accumulator.ts';

/** In the order of the bits of `PointerEvent.buttons`. */
export const BUTTONS = ['Left', 'Right', 'Middle', 'Back', 'Forward'] as const;

/** A mouse button. A finger or a pen presses `Left`. */
export type PointerButton = (typeof BUTTONS)[number];

const atRest = (): { movement: Vec2; wheel: Vec2 } => ({ movement: { x: 0, y: 0 }, wheel: { x: 0, y: 0 } });

/**
 * The resource with the state of the mouse, a pen or the first touch. Distances are CSS pixels, with Y down.
 *
 * @example
 * ```ts
 * const select = system({ pointer: Pointer, picking: Picking }, ({ pointer, picking }) => {
 *   if (pointer.justPressed('Left')) console.log(picking.hitAt(pointer.position)?.entity);
 * });
 * ```
 */
export class Pointer extends Buttons<PointerButton> {
  readonly #motion = new InputAccumulator(atRest);
  #position: Vec2 = { x: 0, y: 0 };
  #next = { ...atRest(), position: { x: 0, y: 0 } };
  #isOnCanvas = false;

  /** False until the pointer first enters the canvas, and while it is outside or over an element that covers it. */
  get isOnCanvas(): boolean {
    return this.#isOnCanvas;
  }

  /** The position in CSS pixels, from the top left of the canvas. */
  get position(): Readonly<Vec2> {
    return this.#position;
  }

  /** How far the pointer moved since the last frame. It also counts during pointer lock. */
  get movement(): Readonly<Vec2> {
    return this.#motion.value.movement;
  }

  /** How far the wheel turned since the last frame. Positive Y is towards the player, which scrolls a page down. */
  get wheel(): Readonly<Vec2> {
    return this.#motion.value.wheel;
  }

  /** Sets the position for the next frame, without adding to `movement`. */
  placeAt(x: number, y: number): void {
    Object.assign(this.#next.position, { x, y });
    this.#isOnCanvas = true;
  }

  /** @internal */
  leave(): void {
    this.#isOnCanvas = false;
  }

  /** Adds to the next frame's `position` and `movement`. */
  moveBy(x: number, y: number): void {
    add(this.#next.position, x, y);
    add(this.#next.movement, x, y);
  }

  /** Adds to the next frame's `wheel`. */
  scrollBy(x: number, y: number): void {
    add(this.#next.wheel, x, y);
  }

  /** @internal */
  override beginFrame(time: Time): void {
    super.beginFrame(time);
    const { position, movement, wheel } = this.#next;
    this.#position = position;
    this.#next = { ...atRest(), position: { ...position } };
    this.#motion.beginFrame(time);
    if (!(movement.x || movement.y || wheel.x || wheel.y)) return;
    this.#motion.record((sum) => {
      add(sum.movement, movement.x, movement.y);
      add(sum.wheel, wheel.x, wheel.y);
    });
  }
}

function add(sum: Vec2, x: number, y: number): void {
  sum.x += x;
  sum.y += y;
}
