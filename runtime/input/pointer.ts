import type { Vec2 } from '../reflect/vectors.ts';
import { Buttons } from './buttons.ts';

/** In the order of the bits of `PointerEvent.buttons`. */
export const BUTTONS = ['Left', 'Right', 'Middle', 'Back', 'Forward'] as const;

/** A button of the mouse. A finger or a pen presses `Left`. */
export type PointerButton = (typeof BUTTONS)[number];

interface Motion {
  readonly position: Vec2;
  readonly movement: Vec2;
  readonly wheel: Vec2;
}

const restingAt = ({ x, y }: Vec2): Motion => ({ position: { x, y }, movement: { x: 0, y: 0 }, wheel: { x: 0, y: 0 } });

/** The mouse, a pen or the first finger. Distances are CSS pixels, with Y down. */
export class Pointer extends Buttons<PointerButton> {
  #now = restingAt({ x: 0, y: 0 });
  #next = restingAt({ x: 0, y: 0 });

  #isOnCanvas = false;

  /** False before it first comes, and while it is outside or over something that lies on top. */
  get isOnCanvas(): boolean {
    return this.#isOnCanvas;
  }

  /** From the top left of the canvas. */
  get position(): Readonly<Vec2> {
    return this.#now.position;
  }

  /** How far it moved since the last frame. It goes on counting while the pointer is locked. */
  get movement(): Readonly<Vec2> {
    return this.#now.movement;
  }

  /** How far the wheel turned since the last frame. Positive Y is towards the player, which scrolls a page down. */
  get wheel(): Readonly<Vec2> {
    return this.#now.wheel;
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
  override beginFrame(): void {
    super.beginFrame();
    this.#now = this.#next;
    this.#next = restingAt(this.#now.position);
  }
}

function add(sum: Vec2, x: number, y: number): void {
  sum.x += x;
  sum.y += y;
}
