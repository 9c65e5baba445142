import type { Vec2 } from '../math/vectors.ts';
import { Buttons } from './buttons.ts';
import type { Stick } from './control-names.ts';

/** A kind of input device. The mouse counts as `Keyboard`. */
export type InputDevice = 'Keyboard' | 'Gamepad' | 'Touch';

/** A virtual joystick under a finger, in CSS pixels from the top left of the window. */
export interface TouchStick {
  readonly id: number;
  readonly centre: Vec2;
  readonly position: Vec2;
}

/** How many CSS pixels a finger travels to tilt its stick all the way. */
export const TOUCH_STICK_RADIUS = 48;

/** The state of all gamepads, merged into one, and of touches. Games read it through `Actions`. */
export class GamepadAndTouch extends Buttons<string> {
  /** The device that was last used. The mouse counts as `Keyboard`. */
  last: InputDevice = 'Keyboard';
  /** Each stick's tilt, with Y up and a length of at most 1. A stick at rest has no entry. */
  readonly sticks = new Map<Stick, Vec2>();
  readonly fingers = new Map<Stick, TouchStick>();
  /** The button whose last press went to a menu, and so triggers no action. */
  consumedByUi: string | undefined;

  /**
   * Sets a stick's tilt. The range outside the dead zone is rescaled to start at 0, so that slow speeds stay possible.
   */
  tilt(stick: Stick, x: number, y: number, deadZone: number): void {
    const length = Math.hypot(x, y);
    const scale = Math.min(1, (length - deadZone) / (1 - deadZone)) / length;
    if (length > deadZone) this.sticks.set(stick, { x: x * scale, y: y * scale });
    else this.sticks.delete(stick);
  }
}
