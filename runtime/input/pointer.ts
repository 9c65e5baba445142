import type { Time } from '../app/time.ts';
import type { Vec2 } from '../math/vectors.ts';
import { Buttons } from './buttons.ts';
import { InputAccumulator } from './input-accumulator.ts';

/** In the order of the bits of `PointerEvent.buttons`. */
export const BUTTONS = ['Left', 'Right', 'Middle', 'Back', 'Forward'] as const;

/** A button of the mouse. A finger or a pen presses `Left`. */
export type PointerButton = (typeof BUTTONS)[number];

const atRest = (): { movement: Vec2; wheel: Vec2 } => ({ movement: { x: 0, y: 0 }, wheel: { x: 0, y: 0 } });

/** The mouse, a pen or the first finger. Distances are CSS pixels, with Y down. */
export class Pointer extends Buttons<PointerButton> {
  readonly #motion = new InputAccumulator(atRest);
  #position: Vec2 = { x: 0, y: 0 };
  #next = { ...atRest(), position: { x: 0, y: 0 } };
  #isOnCanvas = false;

  /** False before it first comes, and while it is outside or over something that lies on top. */
  get isOnCanvas(): boolean {
    return this.#isOnCanvas;
  }

  /** From the top left of the canvas. */
  get position(): Readonly<Vec2> {
    return this.#position;
  }

  /** How far it moved since the last frame. It goes on counting while the pointer is locked. */
  get movement(): Readonly<Vec2> {
    return this.#motion.value.movement;
  }

  /** How far the wheel turned since the last frame. Positive Y is towards the player, which scrolls a page down. */
  get wheel(): Readonly<Vec2> {
    return this.#motion.value.wheel;
  }

  /** Puts it here in the next frame, without counting that as movement. */
  placeAt(x: number, y: number): void {
    Object.assign(this.#next.position, { x, y });
    this.#isOnCanvas = true;
  }

  /** @internal */
  leave(): void {
    this.#isOnCanvas = false;
  }

  /** Moves it this far in the next frame. */
  moveBy(x: number, y: number): void {
    add(this.#next.position, x, y);
    add(this.#next.movement, x, y);
  }

  /** Turns the wheel this far in the next frame. */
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
