// Feeds the page's gamepad and touch input to an app.
import { gameCanvas } from '../platform/canvas.ts';
import { PAD_BUTTONS, type Stick } from './control-names.ts';
import { type GamepadAndTouch, TOUCH_STICK_RADIUS } from './gamepad-touch.ts';

/** Worn sticks rest up to this far from the centre. */
const PAD_DEAD_ZONE = 0.2;
const TOUCH_DEAD_ZONE = 0.12;

/** The Gamepad API has no input events, so this is called every frame. */
export function pollGamepads(devices: GamepadAndTouch): void {
  let pads: Gamepad[] = [];
  try {
    pads = navigator.getGamepads().filter((pad) => pad !== null);
  } catch {
    // A page without HTTPS, or in an iframe without permission, has no gamepads.
  }
  // Steering wheels and some mice have other mappings, and axes that rest at full tilt.
  const standard = pads.filter(({ mapping }) => mapping === 'standard');
  for (const [i, name] of PAD_BUTTONS.entries()) {
    const isDown = standard.some(({ buttons }) => buttons[i]?.pressed);
    if (isDown === devices.isDown(name)) continue;
    if (isDown) devices.press(name);
    else devices.release(name);
    devices.last = 'Gamepad';
  }
  for (const [i, stick] of (['PadLeftStick', 'PadRightStick'] as const).entries()) {
    const sum = (axis: number): number => standard.reduce((total, { axes }) => total + (axes[2 * i + axis] ?? 0), 0);
    devices.tilt(stick, sum(0), -sum(1), PAD_DEAD_ZONE);
    if (devices.sticks.has(stick)) devices.last = 'Gamepad';
  }
}

/** A finger that touches one half of the canvas is that half's stick until it lifts. */
export function bindTouchSticks(devices: GamepadAndTouch): void {
  const stickOf = (id: number): Stick | undefined => [...devices.fingers].find(([, finger]) => finger.id === id)?.[0];
  // A phone's first screen must not show keyboard prompts.
  if (matchMedia('(pointer: coarse)').matches) devices.last = 'Touch';
  window.addEventListener('keydown', () => {
    devices.last = 'Keyboard';
  });
  window.addEventListener('pointerdown', ({ pointerType, pointerId: id, target, clientX: x, clientY: y }) => {
    devices.last = pointerType === 'mouse' ? 'Keyboard' : 'Touch';
    const canvas = gameCanvas();
    if (pointerType === 'mouse' || !canvas || target !== canvas) return;
    const { left, width } = canvas.getBoundingClientRect();
    const stick = x < left + width / 2 ? 'TouchLeft' : 'TouchRight';
    if (!devices.fingers.has(stick)) devices.fingers.set(stick, { id, centre: { x, y }, position: { x, y } });
    devices.press('Touch');
  });
  window.addEventListener('pointermove', ({ pointerType, pointerId, clientX: x, clientY: y, movementX }) => {
    if (pointerType === 'mouse' && movementX !== 0) devices.last = 'Keyboard';
    const stick = stickOf(pointerId);
    if (stick === undefined) return;
    const { centre, position } = devices.fingers.get(stick)!;
    // The centre follows a finger that moves past the radius, so that reversing takes effect at once.
    const kept = Math.min(1, TOUCH_STICK_RADIUS / Math.hypot(x - centre.x, y - centre.y));
    Object.assign(centre, { x: x - (x - centre.x) * kept, y: y - (y - centre.y) * kept });
    Object.assign(position, { x, y });
    devices.tilt(stick, (x - centre.x) / TOUCH_STICK_RADIUS, (centre.y - y) / TOUCH_STICK_RADIUS, TOUCH_DEAD_ZONE);
  });
  const lift = (stick: Stick | undefined): void => {
    if (stick === undefined) return;
    devices.fingers.delete(stick);
    devices.sticks.delete(stick);
    if (devices.fingers.size === 0) devices.release('Touch');
  };
  for (const type of ['pointerup', 'pointercancel'] as const)
    window.addEventListener(type, ({ pointerId }) => lift(stickOf(pointerId)));
  window.addEventListener('blur', () => {
    for (const stick of devices.fingers.keys()) lift(stick);
  });
}
