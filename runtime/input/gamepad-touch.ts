import type { Vec2 } from '../math/vectors.ts';
import { Buttons } from './buttons.ts';
import type { Stick } from './control-names.ts';

/** What a player holds. */
export type InputDevice = 'Keyboard' | 'Gamepad' | 'Touch';

/** A finger that acts as a stick, in CSS pixels from the top left of the window. */
export interface TouchStick {
  readonly id: number;
  readonly centre: Vec2;
  readonly position: Vec2;
}

/** How many CSS pixels a finger travels to tilt its stick all the way. */
export const TOUCH_STICK_RADIUS = 48;

/** The gamepads, as one, and the fingers. Games reach them through actions. */
export class GamepadAndTouch extends Buttons<string> {
  /** The one that was last used. The mouse counts as `Keyboard`. */
  last: InputDevice = 'Keyboard';
  /** With Y up, and no longer than 1. One at rest is absent. */
  readonly sticks = new Map<Stick, Vec2>();
  readonly fingers = new Map<Stick, TouchStick>();
  /** The button whose last press was meant for a menu, and so sets off no action. */
  consumedByUi: string | undefined;

  /** Leaves out the slack in the middle, and stretches the rest, so that the slowest speeds can still be had. */
  tilt(stick: Stick, x: number, y: number, deadZone: number): void {
    const length = Math.hypot(x, y);
    const scale = Math.min(1, (length - deadZone) / (1 - deadZone)) / length;
    if (length > deadZone) this.sticks.set(stick, { x: x * scale, y: y * scale });
    else this.sticks.delete(stick);
  }
}
